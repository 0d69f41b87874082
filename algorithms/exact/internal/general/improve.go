package general

import (
	"context"

	"learnshop/algorithms/greedy"
	"learnshop/algorithms/localsearch"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/shop"
)

const (
	// The first rounds of the heuristic are free of the node limit, up to so many steps.
	// Few jobs get fewer, as the first sweeps then find as much for less.
	firstRounds, jobsPerRound = 10, 3
	freeSteps                 = 1 << 26
	// improvingShare is the most of all work that later rounds take, as one part in so many.
	improvingShare = 6
	// After so many rounds in a row that found nothing, that share is halved, and so on.
	patience = 400
	// workPerStep converts the heuristic's unit, about a nanosecond.
	workPerStep = 2
)

// improver runs the heuristic between sweeps, and charges its work to the search.
type improver struct {
	ils             *greedy.ILS
	charged, steps  int64 // in the heuristic's unit, and in ours
	failures, spare int64
}

// metered is the solver's context, which also ends at its node limit.
type metered struct {
	context.Context
	solver *solver
}

func (m metered) Err() error {
	if !m.solver.charge() {
		return context.DeadlineExceeded
	}
	return nil
}

// charge pays for the heuristic's work so far, and reports whether the search may go on.
func (s *solver) charge() bool {
	h := &s.improver
	steps := 1 + (h.ils.Work()-h.charged)/workPerStep
	h.charged = h.ils.Work()
	if h.spare > steps {
		h.spare -= steps
		if !s.Exhausted() && s.ctx.Err() != nil {
			s.Stop = shop.TimeLimit
		}
		return !s.Exhausted()
	}
	h.spare, h.steps = 0, h.steps+steps
	return s.Spend(int(steps))
}

// start finds the first sequence.
func (s *solver) start(seed uint64) {
	s.improver = improver{ils: greedy.NewILS(s.Problem, nil, localsearch.Tuned, portable.NewRand(seed)), spare: freeSteps}
	for i := 0; i == 0 || i < min(firstRounds, s.jobs/jobsPerRound) && s.improver.spare > 0 && s.jobs > 1 && !s.Proved() && !s.Exhausted(); i++ {
		s.round()
	}
	s.improver.spare = 0
}

// improve catches up with the heuristic's share of the work.
func (s *solver) improve() {
	h := &s.improver
	if h.ils == nil || s.jobs == 1 {
		return
	}
	h.ils.Offer(s.Best)
	for h.steps < s.Steps/improvingShare>>(h.failures/patience) && !s.Proved() && !s.Exhausted() {
		s.round()
	}
}

func (s *solver) round() {
	h := &s.improver
	h.ils.Step(metered{s.ctx, s})
	s.charge()
	h.failures++
	if sequence, value := h.ils.Best(); s.Best == nil || value < s.Cutoff {
		s.Offer(sequence, value)
		h.failures = 0
	}
}
