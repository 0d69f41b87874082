package bnb_test

import (
	"math"
	"testing"

	"learnshop/algorithms/bnb"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/internal/problemtest"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

func TestEveryStepHoldsWithExtremeNumbers(t *testing.T) {
	for seed := range uint64(*stepInstances / 5) {
		rng := portable.NewRand(seed)
		c := problemtest.Extreme(rng, 3+rng.IntN(2))
		o := newOracle(c, map[string]int{})
		o.fail = func(text string) { t.Fatalf("seed %d: %s\n%v", seed, text, c) }
		o.tryEveryPrefix()
		o.tryMemory()
	}
}

func TestCostsThatOverflow(t *testing.T) {
	c := problemtest.Case{Objective: problemtest.Objective("max(exp(C - due))")}
	c.Shop = problem.Shop{Components: 1}
	c.Models = problemtest.Everywhere(c.Shop, learning.Choice{Name: "none"})
	opts := bnb.Options{Rules: dominance.Rules(), Bound: true, Incumbent: []int{0, 1}}

	c.Jobs = []problem.Job{{Times: []float64{1000}, Due: 2000}, {Times: []float64{1000}, Due: 1000}}
	if result := bnb.Search(t.Context(), c.Problem(), opts); result.Status != problem.Optimal || result.Value != 1 {
		t.Errorf("from an incumbent that overflows: %+v", result)
	}
	c.Jobs[0].Due = 1000
	if result := bnb.Search(t.Context(), c.Problem(), opts); !math.IsInf(result.Value, 1) || result.Bounded {
		t.Errorf("where every order overflows: %+v", result)
	}
}
