// Package localsearch holds the paper's four local searches and the insertion
// step that iterated greedy shares with them.
//
// Each search is written once, over a neighbourhood that finds improving swaps.
// The plain neighbourhood evaluates every swap in full. The tuned one first
// rules out swaps by a lower bound, and evaluates the others with the very same
// arithmetic, so the two make identical moves.
package localsearch

import (
	"context"
	"slices"

	"learnshop/algorithms/portable"
	"learnshop/algorithms/shop"
)

// Evaluation selects how moves are evaluated. It changes the time, never the result.
type Evaluation int

// The two ways to evaluate.
const (
	Tuned Evaluation = iota
	Plain
)

// neighbourhood is the swaps of one sequence. Positions i and j have i < j.
type neighbourhood interface {
	// load starts on a sequence, which apply then changes in place, and returns its makespan.
	load(sequence []int) float64
	// next returns the first j in [from, to) whose swap with i is Better than a
	// makespan, and the makespan that it gives. If there is none, j is to.
	next(i, from, to int, than float64) (j int, makespan float64)
	apply(i, j int)
}

// Searcher runs local searches on one instance, and is for one goroutine.
//
// Every search improves a whole sequence in place and returns its makespan.
// When ctx ends, it returns early with what it has.
type Searcher struct {
	inst  *shop.Instance
	swaps neighbourhood
	inserter
}

// New returns a Searcher for the instance.
func New(inst *shop.Instance, evaluation Evaluation) *Searcher {
	s := &Searcher{inst: inst, inserter: newInserter(inst)}
	s.swaps = &plain{inst: inst}
	return s
}

// AdjacentSwaps is LS1: it sweeps the adjacent swaps, keeping each that
// improves, until a sweep keeps none.
func (s *Searcher) AdjacentSwaps(ctx context.Context, sequence []int) float64 {
	return s.sweeps(ctx, sequence, 1)
}

// BestSwaps is LS2: it applies the best of all swaps until none improves.
func (s *Searcher) BestSwaps(ctx context.Context, sequence []int) float64 {
	n, makespan := len(sequence), s.swaps.load(sequence)
	for {
		bestI, bestJ := 0, 0
		for i := 0; i < n-1 && ctx.Err() == nil; i++ {
			for j, value := s.swaps.next(i, i+1, n, makespan); j < n; j, value = s.swaps.next(i, j+1, n, makespan) {
				bestI, bestJ, makespan = i, j, value
			}
		}
		if bestI == bestJ {
			return makespan
		}
		s.swaps.apply(bestI, bestJ)
	}
}

// Reinsertions is LS3: it takes each job once, in random order, and moves it to its best position.
func (s *Searcher) Reinsertions(ctx context.Context, sequence []int, rng *portable.Rand) float64 {
	jobs := s.inst.Listed()
	rng.Shuffle(jobs)
	for _, job := range jobs {
		if ctx.Err() != nil {
			break
		}
		at := slices.Index(sequence, job)
		s.Insert(slices.Delete(sequence, at, at+1), job)
	}
	return s.inst.Makespan(sequence)
}

// FirstSwaps is LS4: it sweeps all pairs, keeping each swap that improves,
// until a sweep keeps none.
func (s *Searcher) FirstSwaps(ctx context.Context, sequence []int) float64 {
	return s.sweeps(ctx, sequence, len(sequence))
}

// Interchange is a single sweep of FirstSwaps.
func (s *Searcher) Interchange(ctx context.Context, sequence []int) float64 {
	return s.sweep(ctx, len(sequence), len(sequence), s.swaps.load(sequence))
}

func (s *Searcher) sweeps(ctx context.Context, sequence []int, reach int) float64 {
	makespan := s.swaps.load(sequence)
	for {
		swept := s.sweep(ctx, len(sequence), reach, makespan)
		if swept == makespan {
			return makespan
		}
		makespan = swept
	}
}

// sweep keeps each improving swap of positions at most reach apart.
func (s *Searcher) sweep(ctx context.Context, n, reach int, makespan float64) float64 {
	for i := 0; i < n-1 && ctx.Err() == nil; i++ {
		to := min(n, i+reach+1)
		for j, value := s.swaps.next(i, i+1, to, makespan); j < to; j, value = s.swaps.next(i, j+1, to, makespan) {
			s.swaps.apply(i, j)
			makespan = value
		}
	}
	return makespan
}
