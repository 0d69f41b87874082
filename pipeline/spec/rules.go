package spec

import (
	"fmt"

	"learnshop/algorithms/param"
)

// Rule is a dominance rule or a bound, typed in the spec. It has one of Interchange, Bound and Complete.
type Rule struct {
	Name        string
	Interchange string
	Bound       string
	Complete    string
	Order       string // of the open jobs, where Complete holds

	File string
	Line int
}

// BoundRule is a rule as it is in one cell.
type BoundRule struct {
	Rule
	Values param.Values // the model's parameters and the grid keys that it reads
}

// String gives all that decides what the rule prunes, and so not its place.
func (r BoundRule) String() string {
	return fmt.Sprintf("%s %q %v", r.Name, []string{r.Interchange, r.Bound, r.Complete, r.Order}, r.Values)
}
