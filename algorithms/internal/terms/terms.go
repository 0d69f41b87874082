// Package terms applies an objective's formula to the jobs of one problem.
//
// Most formulas combine a few sums and maxima of a cost for each job. Each of
// those is a term: one number that a prefix of a sequence carries along. In any
// other formula, such as a variance, each job's completion time is a term.
package terms

import (
	"math"
	"slices"

	"learnshop/algorithms/internal/expression"
)

// The columns that a formula reads, as its variables. Jobs holds one number,
// Completion none, and each of the others one for each job.
const (
	Completion = iota
	Jobs
	Due
	Weight
	Release
	FirstOwn
)

// Terms is immutable, and safe for concurrent use.
type Terms struct {
	List []Term
	// Regular holds if no cost falls as its job completes later, nor the value as a term grows.
	Regular bool
	// ByJob holds if the terms are the completion times.
	ByJob bool

	outer *expression.Expr                  // of the terms
	whole func(columns [][]float64) float64 // in its place, if ByJob
	given [][]float64
}

// Term is the sum or the largest of a cost for each job.
type Term struct {
	Max   bool
	Empty float64 // its value before any job
	// Linear is the same costs, if they have that form.
	Linear *Linear

	costs []*expression.Expr // by job, of Completion alone
}

// Combine returns the term after one more cost. A cost that is NaN is not forgotten.
func (t *Term) Combine(value, cost float64) float64 {
	if t.Max {
		return max(value, cost)
	}
	return value + cost
}

// unplaced is the term of a job that has no completion time yet.
const unplaced = -1

// Split finds the terms of a checked formula, whose parameters are bound.
func Split(formula *expression.Expr, columns [][]float64) *Terms {
	formula = withConstants(formula, columns)
	t := &Terms{Regular: true, given: columns}
	var ranges []expression.Interval
	t.outer = formula.Replace(func(part *expression.Expr) *expression.Expr {
		cost, negated, ok := costIn(part, columns[Jobs][0])
		if !ok {
			return nil
		}
		term, reach, rising := newTerm(cost, part.Op(), columns)
		variable := expression.Variable(len(t.List))
		t.List, ranges, t.Regular = append(t.List, term), append(ranges, reach), t.Regular && rising
		if negated {
			return negative(variable)
		}
		return variable
	})
	if !t.outer.Elementwise() || len(t.List) == 0 {
		list := slices.Repeat([]Term{{Max: true, Empty: unplaced}}, len(columns[Due]))
		return &Terms{List: list, ByJob: true, whole: expression.OfVectors(formula), given: columns}
	}
	for k := range t.List {
		t.Regular = t.Regular && t.outer.ShapeIn(k, ranges).Is(expression.Rising)
	}
	return t
}

// withConstants works out the numbers that no order changes, such as sum(weight).
func withConstants(formula *expression.Expr, columns [][]float64) *expression.Expr {
	return formula.Replace(func(part *expression.Expr) *expression.Expr {
		varies := part.IsVector()
		part.Walk(func(leaf *expression.Expr) {
			varies = varies || leaf.Op() == expression.OpVariable && leaf.Place() == Completion
		})
		if varies {
			return nil
		}
		return expression.Constant(expression.OfVectors(part)(columns))
	})
}

// costIn returns the cost whose sum or maximum a part of a formula is, or is the negative of.
func costIn(part *expression.Expr, jobs float64) (cost *expression.Expr, negated, ok bool) {
	operands := part.Operands()
	if len(operands) != 1 || !operands[0].Elementwise() {
		return nil, false, false
	}
	switch part.Op() {
	case expression.OpSum, expression.OpGreatest:
		return operands[0], false, true
	case expression.OpMean:
		return combine("x / y", operands[0], expression.Constant(jobs)), false, true
	case expression.OpLeast:
		return negative(operands[0]), true, true
	}
	return nil, false, false
}

func negative(x *expression.Expr) *expression.Expr {
	return combine("x - y", expression.Constant(0), x)
}

func combine(template string, x, y *expression.Expr) *expression.Expr {
	parsed, _ := expression.Parse(template) // it is one of ours
	return parsed.Bind(func(name string) *expression.Expr {
		if name == "x" {
			return x
		}
		return y
	})
}

// newTerm also returns where the term can lie, and whether every cost rises with the completion time.
func newTerm(cost *expression.Expr, op expression.Op, columns [][]float64) (t Term, reach expression.Interval, rising bool) {
	const huge = 1e100
	completions := []expression.Interval{{Low: 0, High: huge}}
	t.Max, rising = op == expression.OpGreatest || op == expression.OpLeast, true
	for job := range columns[Due] {
		own := cost.Replace(func(part *expression.Expr) *expression.Expr {
			if part.Op() != expression.OpVariable || part.Place() == Completion {
				return nil
			}
			return expression.Constant(columns[part.Place()][job])
		})
		t.costs = append(t.costs, own)
		rising = rising && own.ShapeIn(Completion, completions).Is(expression.Rising)
		span := own.Range(completions)
		reach.Low += min(0, span.Low)
		reach.High += max(0, span.High)
	}
	if t.Max && reach.Low < 0 {
		t.Empty = math.Inf(-1)
	}
	t.Linear = linear(t.costs)
	return t, expression.Interval{Low: max(reach.Low, -huge), High: min(reach.High, huge)}, rising
}

// Single reports whether the value is the one term itself.
func (t *Terms) Single() bool {
	return !t.ByJob && t.outer.Op() == expression.OpVariable && len(t.List) == 1
}

// Cost returns what a job adds to a term if it is complete at this time.
func (t *Terms) Cost(term, job int, completion float64) float64 {
	switch own := &t.List[term]; {
	case t.ByJob && term == job:
		return completion
	case t.ByJob:
		return unplaced
	case own.Linear != nil:
		return own.Linear.Cost(job, completion)
	default:
		return own.costs[job].Eval([]float64{completion})
	}
}

// Add sets the terms next, which may be last itself, to those after one more job.
func (t *Terms) Add(next, last []float64, job int, completion float64) {
	if t.ByJob {
		copy(next, last)
		next[job] = completion
		return
	}
	for k := range t.List {
		next[k] = t.List[k].Combine(last[k], t.Cost(k, job, completion))
	}
}

// Value returns what the terms make.
func (t *Terms) Value(terms []float64) float64 {
	if !t.ByJob {
		return t.outer.Eval(terms)
	}
	// A partial sequence is judged by its own jobs.
	columns := make([][]float64, len(t.given))
	columns[Jobs] = t.given[Jobs]
	for job, completion := range terms {
		if completion == unplaced {
			continue
		}
		columns[Completion] = append(columns[Completion], completion)
		for k := Due; k < len(columns); k++ {
			columns[k] = append(columns[k], t.given[k][job])
		}
	}
	if columns[Completion] == nil {
		return 0
	}
	return t.whole(columns)
}
