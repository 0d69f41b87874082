package beam

import (
	"context"
	"testing"

	"learnshop/algorithms/internal/meter"
	"learnshop/algorithms/internal/problemtest"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

var (
	none     = learning.Choice{Name: "none"}
	flowShop = problem.Shop{Components: 1, Stages: 4}
)

func TestEveryProblemGetsASequenceOfAllItsJobs(t *testing.T) {
	rng := portable.NewRand(1)
	for i := range 200 {
		c := problemtest.RandomWithFeatures(rng, 3+rng.IntN(1+i%2*70))
		if i%8 < 2 {
			c = problemtest.Under(rng, len(c.Jobs), flowShop, problemtest.Everywhere(flowShop, none), problemtest.Objective("makespan"))
		}
		p := c.Problem()
		if !Suits(p) {
			continue
		}
		sequence := New(p, p.Listed(), FirstGuide(p).Vary(p, rng)).Run(t.Context(), 1+rng.IntN(8))
		if err := shop.CheckSequence(sequence, p.Len()); err != nil {
			t.Fatalf("%v: %v", err, c)
		}
	}
}

// On one machine without learning, all orders of a set of jobs end at the same time,
// so a beam with room for every set is the dynamic programme.
func TestAWideBeamIsExactOnOneMachine(t *testing.T) {
	rng := portable.NewRand(2)
	for _, goal := range []string{"weighted-tardiness", "weighted-completion", "tardy-jobs", "sum(abs(C - due))"} {
		for range 5 {
			c := problemtest.Uniform(rng, 6, problem.Shop{Components: 1}, none, goal)
			p := c.Problem()
			guide := Guide{Idle: 1, Size: 1, Steady: true}
			if got := p.Value(New(p, p.Listed(), guide).Run(t.Context(), 30)); !problemtest.Close(p, got, c.Optimum()) {
				t.Errorf("%v, want %v: %v", got, c.Optimum(), c)
			}
		}
	}
}

func TestANarrowBeamComesCloseToTheOptimum(t *testing.T) {
	rng := portable.NewRand(3)
	for _, goal := range []string{"makespan", "total-completion", "max(C) + mean(C)"} {
		var found, optima float64
		for range 8 {
			c := problemtest.Uniform(rng, 7, flowShop, none, goal)
			p := c.Problem()
			found += p.Value(New(p, p.Listed(), FirstGuide(p)).Run(t.Context(), 8))
			optima += c.Optimum()
		}
		if found > 1.02*optima {
			t.Errorf("%s: %v in all, against %v", goal, found, optima)
		}
	}
}

func TestEachChildIsAnEvaluation(t *testing.T) {
	p := problemtest.Uniform(portable.NewRand(4), 20, flowShop, none, "total-completion").Problem()
	const children = 20 * 21 / 2
	for _, budget := range []int64{children - 1, children, children + 1} {
		ctx, run := meter.Begin(t.Context(), 0, budget)
		sequence := New(p, p.Listed(), FirstGuide(p)).Run(ctx, 1)
		run.Stop()
		if (sequence != nil) != (budget >= children) || run.Tally.Used() != min(budget, children) {
			t.Errorf("%d evaluations of %d gave %v", run.Tally.Used(), budget, sequence)
		}
	}
}

func TestASearchOutOfTimeCompletesItsBestNode(t *testing.T) {
	p := problemtest.Uniform(portable.NewRand(5), 30, flowShop, none, "makespan").Problem()
	ctx, run := meter.Begin(t.Context(), 0, 0)
	defer run.Stop()
	ctx, cancel := context.WithCancel(ctx)
	cancel()
	sequence := New(p, p.Listed(), FirstGuide(p)).Run(ctx, 1000)
	if err := shop.CheckSequence(sequence, p.Len()); err != nil || run.Tally.Used() != 30*31/2 {
		t.Errorf("%v after %d evaluations: %v", sequence, run.Tally.Used(), err)
	}
}
