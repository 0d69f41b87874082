package general

import (
	"math"
	"testing"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/exact/internal/sweeptest"
	"learnshop/algorithms/internal/problemtest"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

func TestEveryStepHoldsWithExtremeNumbers(t *testing.T) {
	for seed := range uint64(*instances / 6) {
		rng := portable.NewRand(*firstSeed + seed)
		watch(t, rng, problemtest.Extreme(rng, 3+rng.IntN(3)), &sweeptest.Counts{}, map[string]int{})
	}
}

// These are judged without the problem's own tolerance, which could hide its faults.
func TestProofsUnderSteepOrUndefinedCosts(t *testing.T) {
	for _, formula := range []string{"sum(sqrt(C - due/3))", "max(sqrt(C - due/3))", "sum(exp(C - due))", "sum(max(C - due, 0)^8)"} {
		rng, proofs := portable.NewRand(1), 0
		for range 40 {
			c := problemtest.Uniform(rng, 5, problem.Shop{Components: 1 + rng.IntN(2)}, none, formula)
			p, optimum := c.Problem(), infinity
			order := p.Listed()
			permute(order, 0, func() { optimum = sweep.Lesser(p.Value(order), optimum) })

			s := unaided(t.Context(), p, sweep.Limits{})
			sweep.Race(s.Search, &s.store.Store, s, s.strategies())
			result := s.result()
			if p.Audit(&result) != nil {
				continue // it began with an order that has no value
			}
			proofs++
			if math.Abs(result.Value-optimum) > 1e-8*optimum+1e-3 {
				t.Fatalf("got %+v, want %v: %v", result, optimum, c)
			}
		}
		if proofs < 10 {
			t.Errorf("%s: only %d proofs", formula, proofs)
		}
	}
}
