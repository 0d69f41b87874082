package figures

// CriticalDifference is Demšar's diagram: algorithms on an axis of mean rank,
// with a bar joining each group that a test cannot tell apart.
type CriticalDifference struct {
	Ranks    []Rank
	Groups   [][]string // names from Ranks; a group of one draws no bar
	Distance float64    // the critical difference, drawn as a ruler; 0 for none
	Label    string     // of the axis; "Mean rank" if empty
}

// Rank is one algorithm's mean rank.
type Rank struct {
	Name string
	Mean float64
}
