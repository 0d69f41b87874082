package shop

const (
	// Tolerance is the relative difference below which two makespans tie.
	Tolerance = 1e-12
	// OptimalityGap is the relative distance from the optimum within which Optimal is proved.
	OptimalityGap = 1e-9
)

// Better reports whether makespan a is lower than b by more than rounding.
func Better(a, b float64) bool { return a < Target(b) }

// Target returns what a makespan must be below to be Better than this one.
func Target(makespan float64) float64 { return float64(makespan * (1 - Tolerance)) }

// Status says how a run ended.
type Status string

// The ways a run can end.
const (
	Optimal   Status = "optimal"
	Feasible  Status = "feasible" // a heuristic ran to its end
	NodeLimit Status = "node-limit"
	TimeLimit Status = "time-limit"
	Failed    Status = "failed"
	Claimed   Status = "claimed" // optimal if a typed rule, or a program, is right
)

// Result is what every algorithm returns.
type Result struct {
	Sequence   []int
	Makespan   float64
	LowerBound float64 // proved; 0 if the algorithm gives none
	Status     Status
	Nodes      int64
	Rules      []RuleCount
	Notes      []string // what the user should know, such as rules switched off
}

// RuleCount is the credit of one dominance rule, or of the bound, in a search.
type RuleCount struct {
	Name    string
	Applied int64 // nodes that it closed, alone or with others
	Only    int64 // nodes that nothing else would have closed
}
