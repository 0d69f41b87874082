package localsearch

import (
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

// mostTerms is where a row of numbers for each term stops paying. A formula
// that cannot be split into sums and maxima has a term for each job.
const mostTerms = 16

func newTerms(p *problem.Problem) []term {
	terms := make([]term, p.TermCount())
	for k := range terms {
		terms[k].worst = p.TermIsMax(k)
		if due, weights, floor, ok := p.LinearTerm(k); ok {
			terms[k].due, terms[k].weights, terms[k].floor = due, weights, floor
		}
	}
	return terms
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
