// Package bnb is the paper's branch and bound, for any problem: depth first,
// filling positions from the front, with children in job order.
package bnb

import (
	"context"
	"math"
	"slices"

	"learnshop/algorithms/bound"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/problem"
)

// Options says what prunes the search. The zero Options enumerates every order.
type Options struct {
	Rules     []dominance.Rule // those that are not known to hold in the problem are switched off
	Bound     bool
	Incumbent []int // the sequence to beat, or nil
	NodeLimit int64 // 0 for none; every child generated is a node
	// StopAtFirst leaves a node as soon as a rule closes it, and tries the bound
	// last. It gives no rule any credit.
	StopAtFirst bool
	// Typed rules are used whether they hold or not, so the result is at most problem.Claimed.
	Typed []dominance.Typed
}

// Search returns an optimal sequence or, at a limit or when ctx ends, the best one found.
func Search(ctx context.Context, p *problem.Problem, opts Options) problem.Result {
	s, err := newSearch(ctx, p, opts)
	if err != nil {
		return problem.Result{Status: problem.Failed, Notes: []string{err.Error()}}
	}
	s.expand()
	s.countNodes()

	result := s.result
	if result.Status == problem.Optimal && result.Claims != nil {
		result.Status = problem.Claimed
	}
	if result.Sequence == nil {
		if result.Status == problem.Optimal && !s.excused {
			panic("the rules pruned every order, so one of them is unsound")
		}
		if result.Status == problem.Claimed {
			result.Notes = append(result.Notes, "the rules pruned every order, so they cannot all hold together")
		}
		result.Sequence = p.Listed()
		result.Value = p.Value(result.Sequence)
	}
	if opts.StopAtFirst {
		result.Rules = nil
	}
	lower := result.Value
	if result.Status != problem.Optimal {
		lower = min(lower, rootBound(p))
	}
	if !math.IsInf(lower, 0) {
		result.LowerBound, result.Bounded = lower, true
	}
	return result
}

// rootBound returns what is proved of the optimum before any search.
func rootBound(p *problem.Problem) float64 {
	if inst := p.Paper(); inst != nil {
		return bound.Root(inst)
	}
	general, err := bound.NewGeneral(p)
	if err != nil {
		return math.Inf(-1)
	}
	start := p.NewState()
	return general.After(&start, make([]bool, p.Len()))
}

func newSearch(ctx context.Context, p *problem.Problem, opts Options) (*search, error) {
	s := &search{ctx: ctx, p: p, stopAtFirst: opts.StopAtFirst, tally: problem.Evaluations(ctx), target: math.Inf(1)}
	s.result = problem.Result{Status: problem.Optimal, Value: math.Inf(1)}
	s.nodeLimit, s.limitStatus = s.tally.Left(), problem.TimeLimit
	if opts.NodeLimit > 0 && opts.NodeLimit < s.nodeLimit {
		s.nodeLimit, s.limitStatus = opts.NodeLimit, problem.NodeLimit
	}
	const manyOperations = 3000 // a node then takes long enough to look at the clock each time
	if p.Len()*p.Shop().Machines() <= manyOperations {
		s.clockMask = 63
	}
	// No value would compare as better than one that has overflowed, or is NaN.
	if opts.Incumbent != nil && p.Value(opts.Incumbent) < math.Inf(1) {
		s.keep(slices.Clone(opts.Incumbent), p.Value(opts.Incumbent))
	}
	s.rules = make([]rule, 0, len(opts.Rules)+len(opts.Typed)+1)
	s.addRules(opts.Rules)
	if err := s.addTyped(opts.Typed); err != nil {
		return nil, err
	}
	if opts.Bound {
		s.addBuiltInBound()
	}
	if s.prefix == nil && p.Paper() != nil {
		s.paperNode()
	}
	if s.node == nil {
		s.generalPrefix()
	}
	return s, nil
}
