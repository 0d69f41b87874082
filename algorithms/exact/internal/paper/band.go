package paper

import (
	"math"

	"learnshop/algorithms/exact/internal/ascent"
	"learnshop/algorithms/exact/internal/sweep"
)

// band is a square matrix whose rows are zero outside short stretches, factored
// in place. It is not gonum's, whose assembly rounds differently on each processor.
type band struct {
	rows    []bandRow
	entries []float64
	swaps   []int
	steps   int // the work since reset
}

type bandRow struct {
	entries  []float64
	from, to int
}

// reset makes the matrix zero, and of this size.
func (a *band) reset(size int) {
	for _, row := range a.rows {
		clear(row.entries[min(row.from, row.to):row.to])
	}
	a.rows, a.swaps = sweep.Resized(a.rows, size), sweep.Resized(a.swaps, size)
	a.entries, a.steps = sweep.Resized(a.entries, size*size), size*size/4
	for i := range a.rows {
		a.rows[i] = bandRow{entries: a.entries[i*size:][:size], from: size}
	}
}

// add adds to an entry, unless the column is negative.
func (r *bandRow) add(column int, value float64) {
	if column >= 0 {
		r.entries[column] += value
		r.from, r.to = min(r.from, column), max(r.to, column+1)
	}
}

// factor is Gaussian elimination with partial pivoting. It returns false if the matrix is singular.
func (a *band) factor() bool {
	for k := range a.rows {
		pivot, largest := k, 0.0
		for i := k; i < len(a.rows); i++ {
			if row := &a.rows[i]; row.from <= k && math.Abs(row.entries[k]) > largest {
				pivot, largest = i, math.Abs(row.entries[k])
			}
		}
		if largest == 0 {
			return false
		}
		a.rows[k], a.rows[pivot], a.swaps[k] = a.rows[pivot], a.rows[k], pivot
		top := &a.rows[k]
		for i := k + 1; i < len(a.rows); i++ {
			if row := &a.rows[i]; row.from <= k && row.entries[k] != 0 {
				row.entries[k] /= top.entries[k]
				ascent.AddScaled(row.entries[k+1:], -row.entries[k], top.entries[k+1:top.to])
				row.to = max(row.to, top.to)
				a.steps += 8 + (top.to-k)/2
			}
		}
	}
	return true
}

// solve replaces b by the x for which A x = b.
func (a *band) solve(b []float64) {
	for k, pivot := range a.swaps {
		row := &a.rows[k]
		b[k], b[pivot] = b[pivot], b[k]
		b[k] -= ascent.Dot(row.entries[row.from:k], b[row.from:])
	}
	for k := len(a.rows) - 1; k >= 0; k-- {
		row := &a.rows[k]
		b[k] = (b[k] - ascent.Dot(row.entries[k+1:row.to], b[k+1:])) / row.entries[k]
	}
}

// solveTransposed replaces b by the x for which x A = b.
func (a *band) solveTransposed(b []float64) {
	for k := range a.rows {
		row := &a.rows[k]
		b[k] /= row.entries[k]
		ascent.AddScaled(b[k+1:], -b[k], row.entries[k+1:row.to])
	}
	for k := len(a.rows) - 1; k >= 0; k-- {
		row := &a.rows[k]
		ascent.AddScaled(b[row.from:], -b[k], row.entries[row.from:k])
		b[k], b[a.swaps[k]] = b[a.swaps[k]], b[k]
	}
}
