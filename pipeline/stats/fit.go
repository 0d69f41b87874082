package stats

import (
	"cmp"
	"iter"
	"slices"

	"gonum.org/v1/gonum/mat"

	"learnshop/internal/collect"
)

// fit is a least-squares fit of values by a sum of main effects.
type fit struct {
	residuals []float64
	rank      int     // how many parameters the data determine
	noise     float64 // bounds the rounding error that fitting leaves in residuals
}

// fitEffects fits one effect per level of each factor. The factor with the most
// levels is removed by centring, so that only the others need equations: one
// factor may have as many levels as there are instances.
func fitEffects(values []float64, factors []grouping) fit {
	if len(factors) == 0 {
		factors = []grouping{{names: []string{""}, of: make([]int, len(values)), sizes: []int{len(values)}}}
	}
	factors = byLevels(factors)
	absorbed, others := factors[0], design(factors[1:])
	residuals := absorbed.centre(values)
	if len(others) == 0 {
		return fit{residuals: residuals, rank: len(absorbed.names)}
	}
	noise := roundingError * largest(residuals)
	effects, rank := others.solve(residuals, absorbed)
	for i := range residuals {
		for column := range others.columnsOf(i) {
			residuals[i] -= effects[column]
		}
	}
	return fit{absorbed.centre(residuals), len(absorbed.names) + rank, noise}
}

// gainOver returns the squares that f explains and a fit of fewer terms does not.
func (f fit) gainOver(reduced fit) (squares float64) {
	for i, residual := range f.residuals {
		squares += square(reduced.residuals[i] - residual)
	}
	return squares
}

// byLevels returns factors with the one of most levels first.
func byLevels(factors []grouping) []grouping {
	return slices.SortedStableFunc(slices.Values(factors), func(a, b grouping) int {
		return cmp.Compare(len(b.names), len(a.names))
	})
}

// design is a matrix of zeros and ones, with a row per observation and a column
// per level of each factor.
type design []grouping

func (d design) width() int {
	return collect.Sum(d, func(factor grouping) int { return len(factor.names) })
}

// columnsOf yields the columns in which an observation has a one.
func (d design) columnsOf(observation int) iter.Seq[int] {
	return func(yield func(int) bool) {
		first := 0
		for _, factor := range d {
			if !yield(first + factor.of[observation]) {
				return
			}
			first += len(factor.names)
		}
	}
}

// solve returns least-squares effects for values that are centred on absorbed,
// and how many of the effects the data determine.
func (d design) solve(centred []float64, absorbed grouping) (effects []float64, rank int) {
	totals := mat.NewVecDense(d.width(), nil)
	for i, value := range centred {
		for column := range d.columnsOf(i) {
			totals.SetVec(column, totals.AtVec(column)+value)
		}
	}
	var svd mat.SVD
	if svd.Factorize(d.crossProducts(absorbed), mat.SVDThin) {
		// The entries are counts: a singular value this small is a rounded zero.
		negligible := 1e-11 * float64(len(centred))
		rank = len(collect.Filter(svd.Values(nil), func(singular float64) bool { return singular > negligible }))
	}
	solution := mat.NewVecDense(d.width(), nil)
	if rank > 0 {
		svd.SolveVecTo(solution, totals, rank)
	}
	return solution.RawVector().Data, rank
}

// crossProducts returns the matrix of the normal equations, for columns that
// are centred on absorbed.
func (d design) crossProducts(absorbed grouping) *mat.Dense {
	products := mat.NewDense(d.width(), d.width(), nil)
	for _, members := range absorbed.members() {
		counts := map[int]float64{}
		for _, i := range members {
			for a := range d.columnsOf(i) {
				counts[a]++
				for b := range d.columnsOf(i) {
					products.RawRowView(a)[b]++
				}
			}
		}
		for a, countA := range counts {
			for b, countB := range counts {
				products.RawRowView(a)[b] -= countA * countB / float64(len(members))
			}
		}
	}
	return products
}
