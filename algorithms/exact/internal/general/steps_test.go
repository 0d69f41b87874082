package general

import (
	"flag"
	"fmt"
	"math"
	"slices"
	"testing"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/exact/internal/sweeptest"
	"learnshop/algorithms/internal/problemtest"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

var instances = flag.Int("instances", 600, "the instances of the step-by-step test")

// awkward draws a case of any kind, and by turns skews or repeats its times.
func awkward(rng *portable.Rand) problemtest.Case {
	n := []int{3, 4, 4, 5, 5, 5, 6}[rng.IntN(7)]
	c := draw(rng, n)
	switch rng.IntN(8) {
	case 0, 1:
		return steepLearning(rng)
	case 2:
		c = sumOfCosts(rng, n)
	}
	c.Data = c.Clone()
	if rng.IntN(2) == 0 {
		for _, job := range c.Jobs {
			for m, time := range job.Times {
				job.Times[m] = max(sweeptest.Skew(rng, time), min(time, 1))
			}
		}
	}
	if rng.IntN(4) == 0 {
		c.Jobs[rng.IntN(len(c.Jobs))].Times = c.Jobs[0].Times
	}
	if rng.IntN(8) == 0 {
		c.Jobs[0].Weight = 1e9 // as for a hard deadline
	}
	return c
}

// sumOfCosts draws a case for time prices, often one whose jobs are placed at the back.
func sumOfCosts(rng *portable.Rand, n int) problemtest.Case {
	s := problem.Shop{Components: 1 + rng.IntN(2), Stages: rng.IntN(2)}
	model := []learning.Choice{none, none, indexed("sum-of-times", -0.3), indexed("position", -0.2)}[rng.IntN(4)]
	goal := []string{
		"weighted-tardiness", "weighted-completion", "tardy-jobs", "sum(weight * C^2)",
		"0.3 * max(C) + 0.7 * mean(C)", "sum(weight * max(C - due, 0)) + sum(2 * (C - due))",
	}[rng.IntN(6)]
	c := problemtest.Under(rng, n, s, problemtest.Everywhere(s, model), problemtest.Objective(goal))
	features := []problem.Features{0, 0, problem.ReleaseDates, problem.OwnSetups, problem.SequenceSetups, timing}
	return problemtest.WithFeatures(rng, c, features[rng.IntN(len(features))])
}

// eager makes prices for the first label of every layer, which the search does only in large ones.
type eager struct {
	pricer
	rng *portable.Rand
}

func (e eager) forLayer(w *sweeper, parents sweep.Layer) []prices {
	var made prices
	switch p := e.pricer.(type) {
	case *positionPricer:
		w.store.get(w.parent, parents.From, w.Depth)
		w.open.Assign(w.store.Set(parents.From))
		made = p.suit(w.parent, 3)
	case *timePricer:
		// The multipliers need not be sensible, nor small.
		x, scale := slices.Clone(p.chosen[0]), []float64{0.1, 10, 1e6}[e.rng.IntN(3)]
		for range 3 {
			i := e.rng.IntN(len(x))
			x[i] += scale * p.scales[i] * e.rng.Normal()
		}
		made = p.certify(x)
	}
	if made == nil {
		return nil
	}
	return []prices{made}
}

// steepLearning draws a case of the one family in which labels of different experience dominate each other.
func steepLearning(rng *portable.Rand) problemtest.Case {
	s := problem.Shop{Components: 1 + rng.IntN(2), Stages: 1 + rng.IntN(2)}
	model := learning.Choice{Formula: fmt.Sprintf("(1 + S/%d)^-%d", 20+rng.IntN(100), 1+rng.IntN(3)), Experience: "S + actual"}
	goal := []string{"makespan", "makespan", "total-completion", "max-lateness"}[rng.IntN(4)]
	c := problemtest.Uniform(rng, 4+rng.IntN(2), s, model, goal)
	if rng.IntN(3) == 0 {
		return problemtest.WithFeatures(rng, c, problem.Features(rng.IntN(1<<30))&timing)
	}
	return c
}

// watch runs sweeps of every kind without a heuristic, and fails at the first false step.
func watch(t *testing.T, rng *portable.Rand, c problemtest.Case, counts *sweeptest.Counts, priced map[string]int) {
	t.Helper()
	p := c.Problem()
	s := newSolver(t.Context(), p, sweep.Limits{})
	watcher := sweeptest.Watch(p, s.Search, counts)
	for round := range 3 {
		s.Best, s.BestValue, s.Cutoff = p.Listed(), infinity, infinity
		if round > 0 {
			s.Cutoff = watcher.Cutoff(rng)
		}
		// Prices take far longer to make than all else here.
		if round == 2 && rng.IntN(3) == 0 {
			s.price(math.MaxInt64)
			for i, p := range s.pricing.active {
				s.pricing.active[i] = eager{p, rng}
				priced[fmt.Sprintf("%T", p)]++
			}
		}
		// The slack is far too large, so that merged labels often promise what no order keeps.
		merging := round > 0 && s.mergeable() && rng.IntN(2) == 0
		slack := slices.Repeat([]float64{[]float64{1, 20, 1000}[rng.IntN(3)]}, len(s.machines))
		s.merger.slack = sweep.Matrix(s.jobs+1, len(slack))
		for _, row := range s.merger.slack {
			copy(row, slack)
		}
		kinds := s.strategies()
		plan := sweep.Plan{Width: []int{2, 1000, 1000, 1000}[rng.IntN(4)]}
		s.sweep(plan, kinds[rng.IntN(len(kinds))].Kind, merging)
	}
	if len(watcher.Faults) > 0 {
		t.Fatalf("%s: %v", watcher.Faults[0], c)
	}
}

func TestEveryStepHoldsAgainstEnumeration(t *testing.T) {
	var counts sweeptest.Counts
	priced := map[string]int{}
	for seed := range uint64(*instances) {
		rng := portable.NewRand(*firstSeed + seed)
		watch(t, rng, awkward(rng), &counts, priced)
	}
	t.Logf("checked %+v, with the prices of %v", counts, priced)
	if n := *instances; counts.Dominance < n || counts.Merges < n/20 || counts.Twins < n/4 || len(priced) < 3 {
		t.Errorf("too few claims were checked: %+v, %v", counts, priced)
	}
}

// A lead on a component machine shrinks, as it comes with less experience.
func TestALeadUnderActualExperience(t *testing.T) {
	for _, test := range []struct {
		model learning.Choice
		times [][]float64
	}{
		{
			learning.Choice{Formula: "(1 + S/0.8289)^-2", Experience: "S + actual"},
			[][]float64{{0.98, 0.63}, {0.28, 0.19}, {0.37, 0.06}, {0.06, 0.09}},
		},
		{indexed("actual-sum", -0.2), [][]float64{{4, 4}, {41, 24}, {18, 3}, {69, 264}, {91, 11}, {576, 149}, {3, 11}}},
	} {
		c := problemtest.Case{Objective: objective.Makespan()}
		c.Shop = problem.Shop{Components: 1, Stages: 1}
		c.Models = problemtest.Everywhere(c.Shop, test.model)
		for _, times := range test.times {
			c.Jobs = append(c.Jobs, problem.Job{Times: times})
		}
		watch(t, portable.NewRand(1), c, &sweeptest.Counts{}, map[string]int{})
		p := c.Problem()
		mustProve(t, c, p, Solve(t.Context(), p, 2, sweep.Limits{}), c.Optimum())
	}
}
