// Package localsearch holds the paper's four local searches and the insertion
// step that iterated greedy shares with them.
//
// Each search is written once, over a neighbourhood that finds improving swaps.
// The plain neighbourhood evaluates every swap in full. The tuned one first
// rules out swaps by a lower bound and estimates the rest; where rounding could
// tip a comparison it evaluates in full too, so the two make identical moves.
package localsearch

import (
	"context"
	"slices"

	"learnshop/algorithms/portable"
	"learnshop/algorithms/shop"
)

// Evaluation selects how moves are evaluated. It changes the time, never the result.
type Evaluation string

// The two ways to evaluate. The empty Evaluation is Tuned.
const (
	Tuned Evaluation = "tuned"
	Plain Evaluation = "plain"
)

// neighbourhood is the swaps of one sequence. It keeps a leader: the sequence
// itself at first, then the last swap that was Better than the leader before it.
type neighbourhood interface {
	// load starts on a sequence, which commit changes in place.
	load(sequence []int)
	// next finds the first j in [from, to) whose swap with position i, before
	// from, is Better than the leader, and makes it the leader. If there is
	// none, it returns to.
	next(i, from, to int) (j int)
	// commit applies the leading swap.
	commit()
}

// swap exchanges two positions. The zero swap changes nothing.
type swap struct{ i, j int }

func (s swap) apply(sequence []int) { sequence[s.i], sequence[s.j] = sequence[s.j], sequence[s.i] }

// makespan evaluates the swapped sequence in full.
func (s swap) makespan(inst *shop.Instance, sequence []int) float64 {
	s.apply(sequence)
	makespan := inst.Makespan(sequence)
	s.apply(sequence)
	return makespan
}

// Searcher runs local searches on one instance, and is for one goroutine.
//
// Every search improves a whole sequence in place and returns its makespan.
// When ctx ends, it returns early with what it has.
type Searcher struct {
	swaps neighbourhood
	inserter
}

// New returns a Searcher for the instance.
func New(inst *shop.Instance, evaluation Evaluation) *Searcher {
	s := &Searcher{inserter: inserter{inst: inst, slots: make([]slot, inst.Len())}}
	if evaluation != Plain && inst.SumsExactly() {
		s.tables = newTables(inst)
		s.swaps = newTuned(inst, s.tables)
	} else {
		s.swaps = &plain{inst: inst}
	}
	return s
}

// Makespan is the instance's Makespan, to the last bit, by the Searcher's evaluation.
func (s *Searcher) Makespan(sequence []int) float64 {
	var state shop.State
	s.tables.advance(s.inst, &state, sequence)
	return state.Finish[shop.Assembly]
}

// AdjacentSwaps is LS1: it sweeps the adjacent swaps, keeping each that
// improves, until a sweep keeps none.
func (s *Searcher) AdjacentSwaps(ctx context.Context, sequence []int) float64 {
	return s.sweeps(ctx, sequence, 1)
}

// BestSwaps is LS2: it applies the best of all swaps until none improves.
func (s *Searcher) BestSwaps(ctx context.Context, sequence []int) float64 {
	s.swaps.load(sequence)
	for n := len(sequence); ; s.swaps.commit() {
		improves := false
		for i := 0; i < n-1 && ctx.Err() == nil; i++ {
			for j := s.swaps.next(i, i+1, n); j < n; j = s.swaps.next(i, j+1, n) {
				improves = true
			}
		}
		if !improves {
			return s.Makespan(sequence)
		}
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
	return s.Makespan(sequence)
}

// FirstSwaps is LS4: it sweeps all pairs, keeping each swap that improves,
// until a sweep keeps none.
func (s *Searcher) FirstSwaps(ctx context.Context, sequence []int) float64 {
	return s.sweeps(ctx, sequence, len(sequence))
}

// Interchange is a single sweep of FirstSwaps.
func (s *Searcher) Interchange(ctx context.Context, sequence []int) float64 {
	s.swaps.load(sequence)
	s.sweep(ctx, len(sequence), len(sequence))
	return s.Makespan(sequence)
}

func (s *Searcher) sweeps(ctx context.Context, sequence []int, reach int) float64 {
	s.swaps.load(sequence)
	for s.sweep(ctx, len(sequence), reach) {
	}
	return s.Makespan(sequence)
}

// sweep keeps each improving swap of positions at most reach apart.
func (s *Searcher) sweep(ctx context.Context, n, reach int) (improved bool) {
	for i := 0; i < n-1 && ctx.Err() == nil; i++ {
		to := min(n, i+reach+1)
		for j := s.swaps.next(i, i+1, to); j < to; j = s.swaps.next(i, j+1, to) {
			s.swaps.commit()
			improved = true
		}
	}
	return improved
}
