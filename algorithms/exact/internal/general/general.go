// Package general has the labels and bounds of every problem but the paper's:
// any shop, any objective, and any model on any machine. The problem's features
// and what its models read decide which labels dominate, and which bounds hold.
//
// docs/exact-general.md gives the reason why each step is valid.
package general

import (
	"context"
	"math"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/problem"
)

const (
	// The memory that grows with the problem alone, garbage included.
	bytesPerJob       = 400
	bytesPerOperation = 192
	// A problem of fewer operations gets its first bound even when time is up.
	fewOperations = 1 << 16
)

// Solve searches any problem. The seed is that of its heuristic.
func Solve(ctx context.Context, p *problem.Problem, seed uint64, limits sweep.Limits) problem.Result {
	s := newSolver(ctx, p, limits)
	defer s.store.Release()
	if s.bounder == nil {
		s.Offer(p.Listed(), p.Value(p.Listed()))
	} else {
		s.start(seed)
		sweep.Race(s.Search, &s.store.Store, s, s.strategies())
	}
	return s.result()
}

// solver is what the sweeps of one search share.
type solver struct {
	*sweep.Search
	*bounder // nil if time or memory did not suffice to make one
	ctx      context.Context
	problem  *problem.Problem
	root     *node
	store    store
	improver improver
	pricing  pricing
	merger   merger
	sequence []int // room for one
}

// newSolver bounds the root, which the node limit does not pay for.
func newSolver(ctx context.Context, p *problem.Problem, limits sweep.Limits) *solver {
	s := &solver{ctx: ctx, problem: p}
	s.Search = new(sweep.NewSearch(ctx, 0, s.cutoffBelow))
	if supports(p, boundsSupport) {
		s.Lower = valueAtZero(p)
	}
	operations := p.Len() * p.Shop().Machines()
	bytes := limits.Bytes() - bytesPerJob*p.Len() - bytesPerOperation*operations - samplesBytes(p)
	if bytes <= 0 {
		return s
	}
	if operations < fewOperations {
		s.Budget = sweep.NewBudget(context.WithoutCancel(ctx), 0)
	}
	if m := newModel(p, &s.Budget); m != nil {
		s.bounder, s.root, s.sequence = newBounder(m, s.Search), m.newNode(), make([]int, m.jobs)
		s.pricing = pricing{room: bytes / 8, waiting: s.pricers()}
		s.store = newStore(m, bytes-s.pricing.room)
		s.boundRoot()
	}
	late := s.Exhausted()
	s.Budget = sweep.NewBudget(ctx, limits.NodeLimit)
	if late {
		s.bounder, s.Stop = nil, problem.TimeLimit
	}
	return s
}

func (s *solver) cutoffBelow(value float64) float64 {
	gap := s.problem.ProofGap(value)
	if s.roundsUp(value) {
		gap = max(gap, 1)
	}
	return value - float64(sweep.GapShare*gap)
}

// roundsUp reports whether a bound near this value may be rounded up to a whole number.
func (s *solver) roundsUp(value float64) bool {
	return s.bounder != nil && s.wholeValues && s.problem.Scale(value) < mostWhole
}

func (s *solver) boundRoot() {
	s.openAll()
	s.load(s.root)
	if !s.Exhausted() && s.screen(s.root, false, infinity) {
		s.tighten(s.root)
	}
	s.Lower = max(s.Lower, s.root.bound)
}

func (s *solver) result() problem.Result {
	var notes []string
	if s.bounder != nil {
		notes = s.notes()
	}
	result := s.Result(notes)
	if s.Lower > -infinity {
		result.Bounded, result.LowerBound = true, s.problem.Target(min(s.Lower, s.Cutoff))
		if s.roundsUp(s.BestValue) {
			result.LowerBound = math.Ceil(result.LowerBound) + 0 // not -0
		}
		if goal := s.problem.Objective(); supports(s.problem, linearCostsSupport) && (goal.Tardy || !goal.Due) {
			result.LowerBound = max(result.LowerBound, 0)
		}
	}
	return result
}
