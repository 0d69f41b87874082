package paper

import (
	"slices"
	"testing"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/shop"
	"learnshop/algorithms/shoptest"
)

// priceable draws a case that suits the relaxation, with whole, tied or decimal times.
func priceable(rng *portable.Rand, n int) shoptest.Case {
	models := []learning.Choice{
		{Name: "sum-of-times"}, {Name: "normalized-sum"}, {Formula: "(1 + S)^-0.2"},
		{Name: "sum-of-times", Params: param.Values{"index": "-0.001"}},
		{Name: "sum-of-times", Params: param.Values{"index": "-1.5"}},
		{Name: "truncated-sum", Params: param.Values{"floor": "0.62"}},
	}
	for {
		choices := learning.Everywhere(models[rng.IntN(len(models))])
		if rng.IntN(4) == 0 {
			choices[rng.IntN(3)] = models[rng.IntN(len(models))]
		}
		if c := shoptest.Under(rng, n, choices); suitsPrices(c.Instance()) {
			return c
		}
	}
}

// justAbove returns a solver that has no sequence but a cutoff close above the
// optimum, so that a bound which is slightly too high loses it.
func justAbove(t *testing.T, rng *portable.Rand, inst *shop.Instance, optimum float64) *solver {
	s := solverOf(t, inst, sweep.Limits{})
	s.BestValue, s.Cutoff = infinity, optimum*(1+[]float64{1e-10, 1e-4, 1e-2}[rng.IntN(3)])
	if rng.IntN(4) == 0 {
		s.boundIdleTimes()
		s.Budget = sweep.NewBudget(t.Context(), 0)
	}
	return s
}

type plan struct {
	sweep.Plan
	setting
}

// anyPlan draws plans that the search would seldom choose for so few jobs.
func anyPlan(rng *portable.Rand, s *solver) plan {
	p := plan{setting: setting{end: s.front, bottleneck: shop.Machine(rng.IntN(3))}}
	p.Width, p.slack = []int{1, 5, 1 << 20, 1 << 20}[rng.IntN(4)], []float64{0, 0.05, 20}[rng.IntN(3)]
	if rng.IntN(2) == 0 {
		p.end = s.back
	}
	if rng.IntN(5) == 0 {
		p.Batched, p.slack, s.store.Room = true, 0, 2000
	}
	return p
}

// checkSweep runs a plan. Its bound must hold, and unless it is narrow it must find the optimum.
func checkSweep(t *testing.T, c shoptest.Case, s *solver, p plan, optimum float64) {
	t.Helper()
	reached := s.sweep(p.Plan, p.setting)
	if bound := shop.Target(min(reached.Bound, s.Cutoff)); bound > optimum {
		t.Fatalf("%v, %+v: bound %v is above the optimum %v", c, p, bound, optimum)
	}
	if wide := p.Batched || p.Width > 1000; wide && !s.Exhausted() && (reached.Bound < s.Cutoff || !shoptest.Close(s.BestValue, optimum)) {
		t.Fatalf("%v, %+v: %v to %v, but the optimum is %v", c, p, reached.Bound, s.BestValue, optimum)
	}
}

func TestEveryKindOfSweepUnderEveryModel(t *testing.T) {
	rng := portable.NewRand(7)
	for range 150 {
		c := shoptest.Random(rng, 3+rng.IntN(7))
		inst, optimum := c.Instance(), optimumOf(c)
		for i := range 6 {
			s := justAbove(t, rng, inst, optimum)
			if i%3 == 0 {
				s.Budget = sweep.NewBudget(t.Context(), 1+int64(rng.IntN(3000)))
			}
			if optimum > 0 {
				checkSweep(t, c, s, anyPlan(rng, s), optimum)
			}
		}
	}
}

func TestPricedSweeps(t *testing.T) {
	rng := portable.NewRand(8)
	priced := 0
	for range 40 {
		c := priceable(rng, 10+rng.IntN(3))
		inst, optimum := c.Instance(), optimumOf(c)
		s := justAbove(t, rng, inst, optimum)
		p := anyPlan(rng, s)
		p.end, p.pricer = s.front, s.pricerFor(p.bottleneck)
		if p.pricer == nil {
			continue
		}
		p.pricer.leastFrontier = 1
		checkSweep(t, c, s, p, optimum)
		p.Width = 1 << 20 // with the prices of an earlier cutoff
		checkSweep(t, c, s, p, optimum)
		if len(p.pricer.inForce) > 0 {
			priced++
		}
	}
	if priced < 30 {
		t.Errorf("only %d sweeps had prices", priced)
	}
}

// A far cutoff lets labels merge freely, so the optimum is left to the checking sweeps.
func TestMergedLabelsAreChecked(t *testing.T) {
	rng := portable.NewRand(14)
	for range 300 {
		c := shoptest.Paper(rng, 7, -0.3)
		c.Jobs[1], c.Jobs[5] = c.Jobs[4], c.Jobs[2] // the checks must follow the twins' order
		s := solverOf(t, c.Instance(), sweep.Limits{})
		s.BestValue, s.Cutoff = infinity, 1e6
		p := plan{sweep.Plan{Width: 1 << 20}, setting{end: []*end{s.front, s.back}[rng.IntN(2)], bottleneck: shop.Machine(rng.IntN(3)), slack: 1000}}
		checkSweep(t, c, s, p, optimumOf(c))
	}
}

// A sweep stops at the first child that fails, if it is told that the later ones are no better.
func TestWorkGrowsWhereItSaysSo(t *testing.T) {
	rng := portable.NewRand(15)
	checked := 0
	for range 500 {
		c := shoptest.Random(rng, 2+rng.IntN(8))
		inst := c.Instance()
		e, placed, open := newEnd(inst, nil, rng.IntN(2) == 0), sweep.NewJobSet(inst.Len()), sweep.NewJobSet(inst.Len())
		open.Complement(placed, inst.Len())
		at, w, before := e.cutAt(placed, open), &e.workloads[shop.M1], 0.0
		if !w.grows() {
			continue
		}
		w.load(open, at.position, at.experience[shop.M1])
		order := slices.Clone(w.curve.Shortest())
		if e.back {
			slices.Reverse(order)
		}
		for _, job := range order {
			var next cut
			var actual times
			e.place(&next, &actual, &at, job)
			work, _ := w.without(job, next.position, next.experience[shop.M1])
			work += actual[shop.M1]
			if shop.Better(work, before) {
				t.Fatalf("%v, back %v: job %d gives %v after %v", c, e.back, job, work, before)
			}
			before = work
		}
		checked++
	}
	if checked < 50 {
		t.Errorf("only %d cases were checked", checked)
	}
}

func TestLeastIdleAgainstEnumeration(t *testing.T) {
	rng := portable.NewRand(16)
	for range 300 {
		c := shoptest.Random(rng, 1+rng.IntN(5))
		s := solverOf(t, c.Instance(), sweep.Limits{})
		s.boundIdleTimes()
		least := times{infinity, infinity, infinity}
		var visit func(sequence []int, from int)
		visit = func(sequence []int, from int) {
			for i := from; i < len(sequence); i++ {
				sequence[from], sequence[i] = sequence[i], sequence[from]
				visit(sequence, from+1)
				sequence[from], sequence[i] = sequence[i], sequence[from]
			}
			for m := range least {
				idle := s.inst.Makespan(sequence)
				for _, slot := range s.inst.Schedule(sequence) {
					idle -= slot.End[m] - slot.Start[m]
				}
				least[m] = min(least[m], idle)
			}
		}
		visit(s.inst.Listed(), 0)
		for m, found := range (times{s.front.idle[shop.M1], s.front.idle[shop.M2], s.back.idle[shop.Assembly]}) {
			// A component machine's bound leaves out the wait for the other one.
			if rounding := 1e-11 * s.BestValue; found > least[m]+rounding || m == int(shop.Assembly) && found < least[m]-rounding {
				t.Fatalf("%v: machine %d is idle for at least %v, not %v", c, m, least[m], found)
			}
		}
	}
}
