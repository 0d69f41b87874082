package paper

import (
	"testing"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/shop"
)

// overshoot returns the most by which the bound of a prefix exceeds the makespan
// of a sequence that starts with it and is below the cutoff, relative to the cutoff.
func overshoot(s *solver, bound func(t *times, at *cut, open sweep.JobSet) float64) float64 {
	n, most := s.inst.Len(), -infinity
	open := sweep.NewJobSet(n)
	open.Complement(sweep.NewJobSet(n), n)
	var visit func(state shop.State, highest float64)
	visit = func(state shop.State, highest float64) {
		if makespan := state.Finish[shop.Assembly]; state.Position == n && makespan < s.Cutoff {
			most = max(most, highest-makespan)
		}
		highest = max(highest, bound((*times)(&state.Finish), &cut{state.Position, state.Experience}, open))
		for job := range open.All() {
			var next shop.State
			s.inst.Append(&next, &state, job)
			open.Toggle(job)
			visit(next, highest)
			open.Toggle(job)
		}
	}
	visit(shop.State{}, 0)
	return most / s.Cutoff
}

// chosenPrices returns prices that suit the empty prefix.
func chosenPrices(p *pricer) *prices {
	p.store.Put(p.store.Push(), &label{}, sweep.NewJobSet(p.inst.Len()), nil)
	p.choose(&p.stages[0], sweep.Layer{To: 1})
	return p.stages[0].prices
}

func TestPricesBoundEveryPrefixOfEverySequenceBelowTheCutoff(t *testing.T) {
	rng := portable.NewRand(10)
	tight, caught := 0, 0
	for range 300 {
		c := priceable(rng, 2+rng.IntN(5))
		s := justAbove(t, rng, c.Instance(), c.Optimum())
		p := s.pricerFor(criticalPathOf(s.inst, solve(t.Context(), s.inst, nil, sweep.Limits{}).Sequence).bottleneck)
		if p == nil {
			continue
		}
		prices := chosenPrices(p)
		bound := func(t *times, at *cut, open sweep.JobSet) float64 { return prices.bound(t, at, open.Sum(prices.job)) }
		over := overshoot(s, bound)
		if over > 1e-14 {
			t.Fatalf("%v on %v: a bound is too high by %g", c, prices.bottleneck, over)
		}
		if over > -1e-6 {
			tight++
		}
		// The same check must catch limits that are too strict.
		p.dual.tighten(0.95 * s.Cutoff)
		if prices.certify(p.stages[0].multipliers, s.Cutoff) && overshoot(s, bound) > 1e-14 {
			caught++
		}
	}
	if tight < 100 || caught < 20 {
		t.Errorf("the check is blunt: %d bounds were tight, and %d broken ones caught", tight, caught)
	}
}

// Multipliers need not be sensible for the bound to hold, nor small.
func TestPricesHoldForAnyMultipliers(t *testing.T) {
	rng := portable.NewRand(11)
	for range 300 {
		c := priceable(rng, 2+rng.IntN(5))
		s := justAbove(t, rng, c.Instance(), c.Optimum())
		p := s.pricerFor(shop.Machine(rng.IntN(3)))
		if p == nil {
			continue
		}
		multipliers, scale := make([]float64, len(p.dual.arcs)+2*segments), []float64{0.01, 1, 1e9}[rng.IntN(3)]
		for range 1 + rng.IntN(6) {
			multipliers[rng.IntN(len(multipliers))] = scale * rng.Normal()
		}
		p.dual.tighten(s.Cutoff)
		prices := p.dual.newPrices()
		if !prices.certify(multipliers, s.Cutoff) {
			continue
		}
		bound := func(t *times, at *cut, open sweep.JobSet) float64 { return prices.bound(t, at, open.Sum(prices.job)) }
		if over := overshoot(s, bound); over > 1e-14 {
			t.Fatalf("%v on %v, at %v: a bound is too high by %g", c, prices.bottleneck, multipliers, over)
		}
	}
}
