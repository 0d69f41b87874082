package greedy

import (
	"context"
	"math"
	"slices"
)

// window is how many adjacent positions stepWithin changes.
const window = 32

// stepWithin is a step of iterated greedy in one window. It costs far less than a whole step.
func (s *ILS) stepWithin(ctx context.Context) {
	n := len(s.current)
	// Windows that would hang over an end move in, so that the ends get their turns.
	from := min(max(s.rng.IntN(n-window/2+1)-window/4, 0), n-window)
	to := from + window
	s.candidate, s.removed = append(s.candidate[:0], s.current...), s.removed[:0]
	for range s.removals() {
		at := from + s.rng.IntN(window-len(s.removed))
		s.removed = append(s.removed, s.candidate[at])
		s.candidate = slices.Delete(s.candidate, at, at+1)
	}
	var value float64
	for _, job := range s.removed {
		var position int
		position, value = s.searcher.BestInsertion(ctx, s.candidate, job, from, to-(n-len(s.candidate))+1)
		s.candidate = slices.Insert(s.candidate, position, job)
	}
	s.settleWithin(ctx, from, to, value)
	s.judge(ctx, s.searcher.Value(s.candidate), &s.local)
}

// settleWithin moves the candidate's jobs between two positions, each to its best place there, until none improves.
func (s *ILS) settleWithin(ctx context.Context, from, to int, least float64) {
	jobs := append(s.removed[:0], s.candidate[from:to]...)
	s.removed = jobs
	s.rng.Shuffle(jobs)
	for turn, end := 0, len(jobs); turn < end && ctx.Err() == nil; turn++ {
		job := jobs[turn%len(jobs)]
		at := from + slices.Index(s.candidate[from:to], job)
		partial := slices.Delete(s.candidate, at, at+1)
		position, value := s.searcher.BestInsertion(ctx, partial, job, from, to)
		if math.IsInf(value, 1) || s.p.Better(least, value) { // it was cut short
			position = at
		}
		s.candidate = slices.Insert(partial, position, job)
		if s.p.Better(value, least) {
			least, end = value, turn+len(jobs)
		}
	}
}

// moveOne moves one job to its best position in the whole sequence.
func (s *ILS) moveOne(ctx context.Context) {
	n := len(s.current)
	at := s.rng.IntN(n)
	job := s.current[at]
	partial := append(append(s.candidate[:0], s.current[:at]...), s.current[at+1:]...)
	position, _ := s.searcher.BestInsertion(ctx, partial, job, 0, n)
	s.candidate = slices.Insert(partial, position, job)
	s.consider(ctx, s.searcher.Value(s.candidate), 0)
}
