// Package rival holds what sa, tabu, ga and pso share: a run that counts its
// evaluations and keeps the best sequence, and the usual operators on permutations.
package rival

import (
	"context"
	"math"
	"slices"

	"learnshop/algorithms/localsearch"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

// Solution is a sequence and its value.
type Solution struct {
	Sequence []int
	Value    float64
}

// Set makes s a copy of another.
func (s *Solution) Set(other Solution) {
	s.Sequence, s.Value = append(s.Sequence[:0], other.Sequence...), other.Value
}

// Run is one run of a heuristic.
type Run struct {
	*portable.Rand
	Best Solution

	ctx      context.Context
	p        *problem.Problem
	searcher *localsearch.Searcher
	tally    *problem.Tally
	left     int64  // of the run's own limit
	marked   []bool // by job
	spare    []int
}

// Unlimited is the limit of a run that only its context ends.
const Unlimited = math.MaxInt64

// Begin starts a run of at most so many evaluations. Its
// Best is then the initial sequence, or a random one if that is nil.
func Begin(ctx context.Context, p *problem.Problem, seed uint64, initial []int, limit int64) *Run {
	r := &Run{
		Rand: portable.NewRand(seed), ctx: ctx, p: p, searcher: localsearch.For(p, localsearch.Tuned),
		tally: problem.Evaluations(ctx), left: limit, marked: make([]bool, p.Len()),
	}
	if initial == nil {
		initial = r.RandomOrder()
		r.count()
	}
	r.Best = Solution{initial, r.searcher.Value(initial)}
	problem.Improved(ctx, r.Best.Value)
	return r
}

// Going reports whether the run may make another evaluation.
func (r *Run) Going() bool { return r.left > 0 && r.p.Len() > 1 && r.ctx.Err() == nil }

// Left returns how many evaluations remain, or Unlimited if only the clock ends the run.
func (r *Run) Left() int64 { return min(r.left, r.tally.Left()) }

func (r *Run) count() {
	r.tally.Take(1)
	if r.left != Unlimited {
		r.left--
	}
}

// Evaluate returns the value of a sequence, and keeps a copy if it is the best so far. The run must be Going.
func (r *Run) Evaluate(sequence []int) float64 {
	r.count()
	value := r.searcher.Value(sequence)
	if r.p.Better(value, r.Best.Value) {
		r.Best.Set(Solution{sequence, value})
		problem.Improved(r.ctx, value)
	}
	return value
}

// Population returns the best sequence so far and random ones, fewer than size only if the run ends.
func (r *Run) Population(size int) []Solution {
	population := []Solution{{slices.Clone(r.Best.Sequence), r.Best.Value}}
	for len(population) < size && r.Going() {
		sequence := r.RandomOrder()
		population = append(population, Solution{sequence, r.Evaluate(sequence)})
	}
	return population
}

// Result returns the best sequence seen.
func (r *Run) Result() problem.Result { return r.searcher.Result(r.ctx, r.Best.Sequence, r.Best.Value) }
