// Package paper has the labels and bounds of the paper's problem: the makespan
// on three machines, under models of the set of earlier jobs.
//
// docs/exact.md has a glossary, says why each bound is valid, and names its files.
package paper

import (
	"context"
	"fmt"

	"learnshop/algorithms/bound"
	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// Solve searches a problem whose Paper is not nil, and so has no feature.
// incumbent is the sequence to beat, or nil.
func Solve(ctx context.Context, p *problem.Problem, incumbent []int, limits sweep.Limits) problem.Result {
	s := newSolver(ctx, p, incumbent, limits)
	defer s.store.Release()
	s.search()
	return s.result()
}

// solver is what the sweeps of one search share.
type solver struct {
	sweep.Search
	ctx        context.Context
	problem    *problem.Problem
	inst       *shop.Instance
	childSteps int
	method     method // the strongest that suits it

	front, back *end
	store       sweep.Store[times]
	next, guide index // of the layer being built, and of the one that guides it

	// These are made on demand.
	pricers    [3]*pricer // by bottleneck
	positional *positionPricer
	paths      *machinePaths
	priceRoom  int // the bytes left for them
}

func newSolver(ctx context.Context, p *problem.Problem, incumbent []int, limits sweep.Limits) *solver {
	const gap = sweep.GapShare * shop.OptimalityGap
	inst, twins := p.Paper(), p.Twins()
	s := &solver{
		Search: sweep.NewSearch(ctx, limits.NodeLimit, func(makespan float64) float64 { return float64(makespan * (1 - gap)) }),
		ctx:    ctx, problem: p, inst: inst, childSteps: stepsPerChild(inst), method: bestMethod(inst),
		front: newEnd(inst, twins, false), back: newEnd(inst, twins, true),
	}
	s.Lower = bound.Root(inst)
	s.shareMemory(limits.Bytes())
	if incumbent == nil {
		incumbent = inst.Listed()
	}
	s.offer(incumbent)
	return s
}

func (s *solver) offer(sequence []int) { s.Offer(sequence, s.inst.Makespan(sequence)) }

func (s *solver) result() problem.Result {
	result := s.Result(s.notes())
	result.Makespan, result.LowerBound = result.Value, shop.Target(min(s.Lower, s.Cutoff))
	result.Bounded = result.LowerBound != 0
	return result
}

// notes says which bounds the instance rules out.
func (s *solver) notes() []string {
	switch {
	case s.method != byWork:
		return nil
	case s.inst.Len() > mostPathJobs:
		return []string{fmt.Sprintf("the Lagrangian bounds are off: %d jobs are too many for them", s.inst.Len())}
	default:
		return []string{"the Lagrangian bounds are off: a factor that reads the experience must not read the job too, " +
			"and must fall with it unless the times are small whole numbers"}
	}
}
