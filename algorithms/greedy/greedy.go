// Package greedy is iterated greedy (Ruiz and Stützle): with the paper's four
// local searches as IGLS1 to IGLS4, and with our own choices as ILS. It also
// has NEH, which is one reconstruction from nothing.
package greedy

import (
	"context"
	"slices"

	"learnshop/algorithms/localsearch"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

// walk is the state of iterated greedy.
type walk struct {
	p        *problem.Problem
	rng      *portable.Rand
	searcher *localsearch.Searcher

	current, best      []int
	value, least       float64
	candidate, removed []int
}

// start sets out from a sequence of this value.
func (w *walk) start(ctx context.Context, sequence []int, value float64) {
	w.current, w.value = append(w.current[:0], sequence...), value
	if w.best == nil || w.p.Better(value, w.least) {
		w.record(ctx, sequence, value)
	}
}

func (w *walk) record(ctx context.Context, sequence []int, value float64) {
	w.best, w.least = append(w.best[:0], sequence...), value
	problem.Improved(ctx, value)
}

// consider moves to the candidate, which has this value, if that is no worse,
// or else by Metropolis's rule. It returns the loss.
func (w *walk) consider(ctx context.Context, value, temperature float64) (loss float64, moved bool) {
	if w.p.Better(value, w.least) {
		w.record(ctx, w.candidate, value)
	}
	if w.p.Better(w.value, value) {
		loss = value - w.value
		if w.rng.Float64() >= portable.Exp(-loss/temperature) {
			return loss, false
		}
	}
	w.current, w.candidate, w.value = w.candidate, w.current, value
	return loss, true
}

// rebuild makes a candidate: it removes a uniformly random set of jobs, then
// reinserts each at its best position, in the order in which they stood.
func (w *walk) rebuild(ctx context.Context, destroy int) {
	destroy = min(destroy, len(w.current)-1)
	w.candidate, w.removed = slices.Grow(w.candidate[:0], len(w.current)), w.removed[:0]
	for position, job := range w.current {
		if w.rng.IntN(len(w.current)-position) < destroy-len(w.removed) {
			w.removed = append(w.removed, job)
		} else {
			w.candidate = append(w.candidate, job)
		}
	}
	w.candidate = w.searcher.InsertAll(ctx, w.candidate, w.removed)
}
