// Package greedy is iterated greedy (Ruiz and Stützle) with the paper's four
// local searches: IGLS1 to IGLS4.
package greedy

import (
	"context"
	"slices"

	"learnshop/algorithms/localsearch"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/shop"
)

// Variant is the local search that follows each reconstruction.
type Variant int

// The paper's variants. See package localsearch.
const (
	LS1 Variant = iota + 1
	LS2
	LS3
	LS4
)

// Options are the settings of a run. Start from Defaults.
type Options struct {
	Variant     Variant
	Destroy     int // jobs removed in each iteration; 0 for min(4, n-1)
	Iterations  int
	Temperature float64 // in tenths of the mean normal time
	Evaluation  localsearch.Evaluation
}

// Defaults returns the paper's settings for a variant.
func Defaults(variant Variant) Options {
	return Options{Variant: variant, Iterations: 30, Temperature: 0.4}
}

// Incumbent returns the sequence of IGLS3 at its defaults, from which the exact solvers start.
func Incumbent(ctx context.Context, inst *shop.Instance, seed uint64) []int {
	return Solve(ctx, inst, Defaults(LS3), portable.NewRand(seed)).Sequence
}

// Solve returns the best sequence seen, after all iterations or when ctx ends.
func Solve(ctx context.Context, inst *shop.Instance, opts Options, rng *portable.Rand) shop.Result {
	r := run{ctx: ctx, rng: rng, variant: opts.Variant, searcher: localsearch.New(inst, opts.Evaluation)}
	destroy := opts.Destroy
	if destroy == 0 {
		destroy = 4
	}
	destroy = min(destroy, inst.Len()-1)
	temperature := opts.Temperature * meanTime(inst) / 10

	current := inst.Listed()
	rng.Shuffle(current)
	makespan := r.improve(current)
	best := shop.Result{Sequence: slices.Clone(current), Makespan: makespan, Status: shop.Feasible}

	candidate := make([]int, len(current))
	for i := 0; i < opts.Iterations && ctx.Err() == nil; i++ {
		copy(candidate, current)
		r.rebuild(candidate, destroy)
		value := r.improve(candidate)
		if shop.Better(value, best.Makespan) {
			copy(best.Sequence, candidate)
			best.Makespan = value
		}
		if !shop.Better(makespan, value) || rng.Float64() < portable.Exp((makespan-value)/temperature) {
			current, candidate, makespan = candidate, current, value
		}
	}
	if ctx.Err() != nil {
		best.Status = shop.TimeLimit
	}
	return best
}

func meanTime(inst *shop.Instance) float64 {
	total := 0.0
	for j := range inst.Len() {
		job := inst.Job(j)
		total += job.M1 + job.M2 + job.Assembly
	}
	return total / float64(3*inst.Len())
}

type run struct {
	ctx      context.Context
	rng      *portable.Rand
	variant  Variant
	searcher *localsearch.Searcher
	removed  []int
}

func (r *run) improve(sequence []int) float64 {
	switch r.variant {
	case LS1:
		return r.searcher.AdjacentSwaps(r.ctx, sequence)
	case LS2:
		return r.searcher.BestSwaps(r.ctx, sequence)
	case LS3:
		return r.searcher.Reinsertions(r.ctx, sequence, r.rng)
	case LS4:
		return r.searcher.FirstSwaps(r.ctx, sequence)
	default:
		panic("greedy: no such variant")
	}
}

// rebuild removes a uniformly random set of jobs, then reinserts each at its
// best position, in the order in which they stood.
func (r *run) rebuild(sequence []int, destroy int) {
	kept := sequence[:0]
	r.removed = r.removed[:0]
	for position, job := range sequence {
		if r.rng.IntN(len(sequence)-position) < destroy-len(r.removed) {
			r.removed = append(r.removed, job)
		} else {
			kept = append(kept, job)
		}
	}
	for _, job := range r.removed {
		if r.ctx.Err() != nil {
			kept = append(kept, job)
		} else {
			kept = r.searcher.Insert(kept, job)
		}
	}
}
