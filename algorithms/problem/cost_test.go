package problem_test

import (
	"math"
	"testing"

	"learnshop/algorithms/internal/problemtest"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/problem"
)

func onOneMachine(formula string, times, due []float64) *problem.Problem {
	c := problemtest.Case{Objective: problemtest.Objective(formula)}
	c.Shop = problem.Shop{Components: 1}
	c.Models = problemtest.Everywhere(c.Shop, learning.Choice{Name: "none"})
	for j, time := range times {
		c.Jobs = append(c.Jobs, problem.Job{Times: []float64{time}, Due: due[j]})
	}
	return c.Problem()
}

func TestTheToleranceHidesNoDifferenceUnderAnyFormula(t *testing.T) {
	for formula, unit := range map[string]float64{
		"sum(exp(C - due))":                     1,
		"sum(max(C - due, 0)^8)":                1,
		"max(max(C - due, 0)^8) + min(C) / 1e3": 1,
		"sqrt(mean((C - mean(C))^2)) / mean(C)": 1e12,
	} {
		p := onOneMachine(formula, []float64{50 * unit, 60 * unit, 70 * unit}, []float64{178, 179, 180})
		a, b := p.Value([]int{0, 1, 2}), p.Value([]int{2, 1, 0})
		better, worse := min(a, b), max(a, b)
		if !p.Better(better, worse) || p.ProofGap(worse) > (worse-better)/100 {
			t.Errorf("%s: the gap %v hides the difference between %v and %v", formula, p.ProofGap(worse), better, worse)
		}
	}
}

func TestAHeavyAimHidesNoLightOne(t *testing.T) {
	for _, formula := range []string{
		"1e12 * sum(max(C - due, 0)) + sum(C - due)", "sum(C > due ? 1e15 : C - due)", "1e15 * sum(C > due ? 1 : 0) + max(C - due)",
	} {
		p := onOneMachine(formula, []float64{50, 60, 70}, []float64{181, 182, 100})
		if a, b := p.Value([]int{2, 0, 1}), p.Value([]int{2, 1, 0}); !p.Better(a, b) || p.ProofGap(b) > 0.01 {
			t.Errorf("%s: the gap %v hides the difference between %v and %v", formula, p.ProofGap(b), a, b)
		}
	}
}

func TestAMaximumKeepsACostThatIsNotANumber(t *testing.T) {
	p := onOneMachine("max(sqrt(C - due))", []float64{100, 1, 1}, []float64{0, 500, 101})
	if value := p.Value(p.Listed()); !math.IsNaN(value) {
		t.Errorf("got %v, though the first job costs 10 and the second has no cost", value)
	}
}
