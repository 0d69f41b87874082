// Package localsearch holds the paper's four local searches and the insertion
// step that iterated greedy shares with them.
//
// Each search is written once, over an evaluator. The plain one evaluates every
// move in full. The others take the shortcuts that the problem allows: tuned in
// the paper's shop, bySet wherever a job's time depends only on the set of
// earlier jobs, and ordered otherwise. They rule out swaps by lower bounds, with
// a margin for rounding, so they make the same moves as plain. Each lists the
// features that it supports, and any other problem gets plain.
package localsearch

import (
	"context"
	"slices"

	"learnshop/algorithms/internal/meter"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

// Evaluation selects how moves are evaluated. It changes the time, never the result.
type Evaluation string

// The two ways to evaluate. The empty Evaluation is Tuned.
const (
	Tuned Evaluation = "tuned"
	Plain Evaluation = "plain"
)

// Searcher runs local searches on one problem, and is for one goroutine.
//
// Every search improves a whole sequence in place and returns its value. Each
// position or swap that it judges is one of problem.Evaluations, however cheaply
// it is judged. When ctx ends, it returns early with what it has.
type Searcher struct {
	p      *problem.Problem
	values evaluator
	swaps  neighbourhood
	notes  []string
	stride int // swaps between two looks at the context
	work   int64
	order  []int
}

// For returns a Searcher for any problem.
func For(p *problem.Problem, evaluation Evaluation) *Searcher {
	s := &Searcher{p: p, stride: max(1, operationsPerLook/(p.Len()*p.Shop().Machines()))}
	s.choose(evaluation)
	return s
}

// Result is what a heuristic returns that ends at this sequence. It has a note if every move was evaluated in full.
func (s *Searcher) Result(ctx context.Context, sequence []int, value float64) problem.Result {
	result := problem.Result{Sequence: sequence, Value: value, Status: problem.Feasible, Notes: s.notes}
	if ctx.Err() != nil {
		result.Status = problem.TimeLimit
	}
	return result
}

// Value is the problem's Value, to the last bit. It is not counted as an evaluation.
func (s *Searcher) Value(sequence []int) float64 { return s.values.value(sequence) }

// Work measures what the Searcher has done, in units of a nanosecond or two. It is the same on every processor.
func (s *Searcher) Work() int64 { return s.work }

// BestInsertion returns the first of the positions in [from, to) at which a job
// gives a partial sequence its least value, and that value within rounding. It
// judges only as many positions as there are evaluations left, and returns +Inf for none.
func (s *Searcher) BestInsertion(ctx context.Context, partial []int, job, from, to int) (position int, value float64) {
	return s.bestInsertion(ctx, meter.Evaluations(ctx), partial, job, from, to)
}

func (s *Searcher) bestInsertion(ctx context.Context, tally *meter.Tally, partial []int, job, from, to int) (int, float64) {
	if from < 0 || to > len(partial)+1 || len(partial) >= s.p.Len() {
		panic("localsearch: an insertion outside the sequence")
	}
	to = affordable(tally, from, to)
	if to <= from {
		return len(partial), unknown
	}
	position, value := s.values.insertion(ctx, partial, job, from, to)
	tally.Take(to - from) // only now, as the last evaluation ends ctx
	return position, value
}

// affordable shortens the range [from, to) to the evaluations that are left.
func affordable(tally *meter.Tally, from, to int) int {
	return from + int(min(int64(to-from), tally.Left()))
}

// Insert puts a job into a partial sequence where the value is least, at the
// first such position if several tie. Like append, it uses the slice's spare room.
func (s *Searcher) Insert(partial []int, job int) []int {
	return s.InsertAll(context.Background(), partial, []int{job})
}

// InsertAll inserts the jobs in turn. When ctx ends, it appends the rest.
func (s *Searcher) InsertAll(ctx context.Context, partial, jobs []int) []int {
	tally := meter.Evaluations(ctx)
	for k, job := range jobs {
		if ctx.Err() != nil {
			return append(partial, jobs[k:]...)
		}
		position, _ := s.bestInsertion(ctx, tally, partial, job, 0, len(partial)+1)
		partial = slices.Insert(partial, position, job)
	}
	return partial
}

// AdjacentSwaps is LS1: it sweeps the adjacent swaps, keeping each that
// improves, until a sweep keeps none.
func (s *Searcher) AdjacentSwaps(ctx context.Context, sequence []int) float64 {
	return s.sweeps(ctx, sequence, 1)
}

// BestSwaps is LS2: it applies the best of all swaps until none improves.
func (s *Searcher) BestSwaps(ctx context.Context, sequence []int) float64 {
	s.swaps.load(sequence)
	for s.sweep(ctx, len(sequence), len(sequence), false) {
		s.swaps.commit()
	}
	return s.Value(sequence)
}

// Reinsertions is LS3: it takes each job once, in random order, and moves it to its best position.
func (s *Searcher) Reinsertions(ctx context.Context, sequence []int, rng *portable.Rand) float64 {
	return s.reinsert(ctx, sequence, rng, false)
}

// SettleReinsertions goes on with Reinsertions until no job's move has improved since its last turn.
func (s *Searcher) SettleReinsertions(ctx context.Context, sequence []int, rng *portable.Rand) float64 {
	return s.reinsert(ctx, sequence, rng, true)
}

func (s *Searcher) reinsert(ctx context.Context, sequence []int, rng *portable.Rand, settle bool) float64 {
	s.order = s.order[:0]
	for job := range sequence {
		s.order = append(s.order, job)
	}
	rng.Shuffle(s.order)
	var least float64
	if settle {
		least = s.Value(sequence)
	}
	tally := meter.Evaluations(ctx)
	for turn, end := 0, len(sequence); turn < end && ctx.Err() == nil; turn++ {
		job := s.order[turn%len(sequence)]
		at := slices.Index(sequence, job)
		partial := slices.Delete(sequence, at, at+1)
		reached := tally.Left() > int64(at) // or the job's own position goes unjudged
		position, value := s.bestInsertion(ctx, tally, partial, job, 0, len(sequence))
		if value == unknown || !reached {
			position = at
		}
		_ = slices.Insert(partial, position, job) // in the room of sequence
		if settle && s.p.Better(value, least) {
			least, end = value, turn+len(sequence)
		}
	}
	return s.Value(sequence)
}

// FirstSwaps is LS4: it sweeps all pairs, keeping each swap that improves,
// until a sweep keeps none.
func (s *Searcher) FirstSwaps(ctx context.Context, sequence []int) float64 {
	return s.sweeps(ctx, sequence, len(sequence))
}

// Interchange is a single sweep of FirstSwaps.
func (s *Searcher) Interchange(ctx context.Context, sequence []int) float64 {
	s.swaps.load(sequence)
	s.sweep(ctx, len(sequence), len(sequence), true)
	return s.Value(sequence)
}

func (s *Searcher) sweeps(ctx context.Context, sequence []int, reach int) float64 {
	s.swaps.load(sequence)
	for s.sweep(ctx, len(sequence), reach, true) {
	}
	return s.Value(sequence)
}

// sweep goes through the swaps of positions at most reach apart. It keeps each
// that improves, or else leaves the best as the leader.
func (s *Searcher) sweep(ctx context.Context, n, reach int, keep bool) (improved bool) {
	tally := meter.Evaluations(ctx)
	for i := range n - 1 {
		for from, end := i+1, min(n, i+reach+1); from < end; from += s.stride {
			if ctx.Err() != nil {
				return improved
			}
			to := affordable(tally, from, min(end, from+s.stride))
			for j := s.swaps.next(i, from, to); j < to; j = s.swaps.next(i, j+1, to) {
				improved = true
				if keep {
					s.swaps.commit()
				}
			}
			tally.Take(to - from)
		}
	}
	return improved
}
