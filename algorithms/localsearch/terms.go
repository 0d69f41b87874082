package localsearch

import (
	"math"

	"learnshop/algorithms/internal/lanes"
	"learnshop/algorithms/problem"
)

// term is one sum or maximum of the objective.
type term struct {
	worst bool
	// If due is not nil, a job costs its weight times its lateness, which is at least floor.
	due, weights []float64
	floor        float64
}

func newTerms(p *problem.Problem) []term {
	terms := make([]term, p.TermCount())
	for k := range terms {
		t := &terms[k]
		t.worst = p.TermIsMax(k)
		if p.Features()&(problem.CostFunction|problem.SeveralTerms) == 0 {
			t.due, t.weights = p.Terms()
			t.floor = math.Inf(-1)
			if p.Objective().Tardy {
				t.floor = 0
			}
		}
	}
	return terms
}

// empty is the term of no jobs.
func (t *term) empty() float64 {
	if t.worst {
		return math.Inf(-1)
	}
	return 0
}

func (t *term) combine(value, cost float64) float64 {
	if t.worst {
		return max(value, cost)
	}
	return value + cost
}

// valueAt returns the value that one column of terms makes.
func valueAt(p *problem.Problem, terms lanes.Matrix, column int, scratch []float64) float64 {
	if !p.Features().Has(problem.SeveralTerms) {
		return terms[0][column]
	}
	scratch = scratch[:0]
	for _, row := range terms {
		scratch = append(scratch, row[column])
	}
	return p.ValueOf(scratch)
}

// valuesOf returns the values that the first columns of terms make, in place of the first term.
func valuesOf(p *problem.Problem, terms lanes.Matrix, columns int, scratch []float64) []float64 {
	values := terms[0][:columns]
	for column := 0; column < columns && p.Features().Has(problem.SeveralTerms); column++ {
		values[column] = valueAt(p, terms, column, scratch)
	}
	return values
}
