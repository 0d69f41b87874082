package localsearch

import (
	"learnshop/algorithms/internal/lanes"
	"learnshop/algorithms/problem"
)

// mostTerms is where a row of numbers for each term stops paying. A formula
// that cannot be split into sums and maxima has a term for each job.
const mostTerms = 16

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
