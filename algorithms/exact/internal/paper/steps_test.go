package paper

import (
	"flag"
	"testing"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/exact/internal/sweeptest"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/shoptest"
)

var instances = flag.Int("instances", 200, "the instances of the step-by-step test")

// awkward draws a case under any model, and by turns skews or repeats its times.
func awkward(rng *portable.Rand) shoptest.Case {
	n := []int{3, 4, 5, 5, 6}[rng.IntN(5)]
	c := shoptest.Random(rng, n)
	switch rng.IntN(6) {
	case 0:
		c = priceable(rng, n)
	case 1:
		c = suiting(rng, n, byPositions, positionModels)
	case 2:
		c = suiting(rng, n, byPaths, pathModels)
	}
	if rng.IntN(2) == 0 {
		for j := range c.Jobs {
			for _, time := range []*float64{&c.Jobs[j].M1, &c.Jobs[j].M2, &c.Jobs[j].Assembly} {
				*time = max(sweeptest.Skew(rng, *time), min(*time, 1))
			}
		}
	}
	if rng.IntN(4) == 0 {
		c.Jobs[rng.IntN(n)] = c.Jobs[0]
	}
	return c
}

// withBestBounds gives a plan the instance's Lagrangian bound, if it has one.
func withBestBounds(s *solver, p *plan) {
	cutoff := s.Cutoff
	p.end = s.front
	switch s.method {
	case byPrices:
		p.pricer = s.pricerFor(p.bottleneck)
		if p.pricer != nil {
			p.pricer.leastFrontier = 1
		}
	case byPositions:
		p.slack, p.positions = 0, s.positionPricerFor()
	case byPaths:
		p.machines = s.pathsFor()
		s.BestValue, s.Cutoff = infinity, cutoff // it offers a sequence
	}
}

func TestEveryStepHoldsAgainstEnumeration(t *testing.T) {
	var counts sweeptest.Counts
	for seed := range uint64(*instances) {
		rng := portable.NewRand(seed)
		c := awkward(rng)
		s := solverOf(t, c.Instance(), sweep.Limits{})
		if s.BestValue == 0 {
			continue
		}
		watcher := sweeptest.Watch(s.problem, &s.Search, &counts)
		for round := range 3 {
			s.BestValue, s.Cutoff = infinity, watcher.Cutoff(rng)
			p := anyPlan(rng, s)
			if round == 1 {
				s.boundIdleTimes()
			}
			// Those bounds take far longer to make than all else here.
			if round == 2 && (s.method == byPositions || rng.IntN(4) == 0) {
				withBestBounds(s, &p)
			}
			s.sweep(p.Plan, p.setting)
		}
		if len(watcher.Faults) > 0 {
			t.Fatalf("%s: %v", watcher.Faults[0], c)
		}
	}
	t.Logf("checked %+v", counts)
	if n := *instances; counts.Dominance < n || counts.Merges < n || counts.Twins < n/4 {
		t.Errorf("too few claims were checked: %+v", counts)
	}
}
