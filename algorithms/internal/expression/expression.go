// Package expression is the language of the formulas that users type: models,
// objectives, rules and bounds. Parse reads one, Check gives it a type, and Bind
// gives its names a meaning. It can then be evaluated at one point (At, Eval), at
// many side by side (Batch), over ranges (Over, Shape) or on vectors (Program).
package expression

// JobPrefix starts the names of a job's own values.
const JobPrefix = "job."

// Step has the fields of learning.Step, which converts to it at no cost.
type Step struct {
	Position int
	Sum      float64
	Time     float64
	Index    float64
	Total    float64
	Jobs     int
	Start    float64
	Idle     float64
	Actual   float64
	Own      *[]float64
}

// Fields is a set of the fields of Step, with the bits of learning.Inputs.
type Fields uint

// The fields of Step.
const (
	Position Fields = 1 << iota
	Sum
	Time
	Index
	Total
	Jobs
	Start
	Idle
	Actual
	Own
)

// Formulas is a learning model as expressions. Experience is nil for a model
// whose experience is a plain sum.
type Formulas struct{ Factor, Experience *Expr }

// NewFormulas leaves out an experience that is the plain sum.
func NewFormulas(factor, experience *Expr) Formulas {
	if experience.IsSumPlus(Time) {
		experience = nil
	}
	return Formulas{factor, experience}
}

// WithoutIdle returns the model of a machine that never waits.
func (f Formulas) WithoutIdle() Formulas {
	return NewFormulas(f.Factor.WithoutIdle(), f.Experience.WithoutIdle())
}

// Written is a learning model that can give its Formulas.
type Written interface{ Formulas() Formulas }

// Field returns one field of the Step, other than Own.
func Field(f Fields) *Expr { return &Expr{op: OpVariable, reads: f} }

// OwnValue returns one of the job's own values.
func OwnValue(place int) *Expr { return &Expr{op: OpVariable, reads: Own, own: place} }

// Reads returns the fields that a bound formula depends on.
func (e *Expr) Reads() Fields {
	if e == nil {
		return 0
	}
	return e.reads
}

// Adds reports whether the formula is Sum plus terms that read only the allowed fields.
func (e *Expr) Adds(allowed Fields) bool {
	term := func(t *Expr) bool { return t.reads&^allowed == 0 }
	switch e.op {
	case OpVariable:
		return e.reads == Sum
	case OpAdd:
		return e.left.Adds(allowed) && term(e.right) || term(e.left) && e.right.Adds(allowed)
	case OpSubtract:
		return e.left.Adds(allowed) && term(e.right)
	}
	return false
}

// IsSumPlus reports whether the formula, which may be nil, is Sum plus one other field.
func (e *Expr) IsSumPlus(other Fields) bool {
	return e.Reads() == Sum|other && e.op == OpAdd && e.left.op == OpVariable && e.right.op == OpVariable
}

// At evaluates a bound formula.
func (e *Expr) At(s *Step) float64 {
	switch {
	case e.op == OpConstant:
		return e.value
	case e.op == OpVariable:
		return e.fieldAt(s)
	case e.right == nil:
		return e.op.apply(e.left.At(s), 0)
	case e.op == OpIf:
		condition := e.left.At(s)
		if condition == 1 {
			return e.right.At(s)
		}
		return choose(condition, 0, e.third.At(s))
	}
	x, y := e.left.value, e.right.value // most operations have a constant, which is not worth a call
	if e.left.op != OpConstant {
		x = e.left.At(s)
	}
	if e.right.op != OpConstant {
		y = e.right.At(s)
	}
	switch e.op { // nor are the two commonest operations
	case OpAdd:
		return x + y
	case OpMultiply:
		return float64(x * y)
	}
	return e.op.apply(x, y)
}

// Eval evaluates a bound, Elementwise formula in which Variable k is values[k].
func (e *Expr) Eval(values []float64) float64 { return e.At(&Step{Own: &values}) }

func (e *Expr) fieldAt(s *Step) float64 {
	switch e.reads {
	case Position:
		return float64(s.Position)
	case Sum:
		return s.Sum
	case Time:
		return s.Time
	case Index:
		return s.Index
	case Total:
		return s.Total
	case Jobs:
		return float64(s.Jobs)
	case Start:
		return s.Start
	case Idle:
		return s.Idle
	case Actual:
		return s.Actual
	default:
		return (*s.Own)[e.own]
	}
}
