package exact

import (
	"testing"

	"learnshop/algorithms/portable"
	"learnshop/algorithms/shop"
	"learnshop/algorithms/shoptest"
)

// check holds a result to everything that Solve promises, whatever its status.
func check(t *testing.T, c shoptest.Case, result shop.Result, optimum float64) {
	t.Helper()
	if err := shop.CheckSequence(result.Sequence, len(c.Jobs)); err != nil {
		t.Fatalf("%v: %v", c, err)
	}
	if makespan := c.Instance().Makespan(result.Sequence); makespan != result.Makespan {
		t.Fatalf("%v: makespan %v, but the sequence takes %v", c, result.Makespan, makespan)
	}
	if result.LowerBound > optimum {
		t.Fatalf("%v: bound %v is above the optimum %v", c, result.LowerBound, optimum)
	}
	if proved := shoptest.Close(result.LowerBound, result.Makespan); result.Status == shop.Optimal && !proved {
		t.Fatalf("%v: optimal at %v, with a bound of only %v", c, result.Makespan, result.LowerBound)
	}
}

func checkOptimal(t *testing.T, c shoptest.Case, result shop.Result, optimum float64) {
	t.Helper()
	check(t, c, result, optimum)
	if result.Status != shop.Optimal || !shoptest.Close(result.Makespan, optimum) {
		t.Fatalf("%v: %s at %v, but the optimum is %v", c, result.Status, result.Makespan, optimum)
	}
}

func TestReferenceOptima(t *testing.T) {
	for _, r := range shoptest.References() {
		checkOptimal(t, r.Case, Solve(t.Context(), r.Instance(), nil, Options{}), r.Optimum)
	}
}

func TestEqualsEnumerationUnderEveryModel(t *testing.T) {
	rng := portable.NewRand(1)
	for range 1500 {
		c := shoptest.Random(rng, 1+rng.IntN(7))
		checkOptimal(t, c, Solve(t.Context(), c.Instance(), nil, Options{}), c.Optimum())
	}
}
