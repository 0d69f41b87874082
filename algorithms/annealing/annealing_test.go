package annealing

import (
	"math"
	"testing"

	"learnshop/algorithms/portable"
)

func TestBelowExpIsThePlainComparison(t *testing.T) {
	rng := portable.NewRand(1)
	for range 100_000 {
		x := -math.Pow(10, 4-20*rng.Float64())
		exp := portable.Exp(x)
		for _, draw := range []float64{0, rng.Float64(), exp, math.Nextafter(exp, 0)} {
			if belowExp(draw, x) != (draw < exp) {
				t.Fatalf("draw %v against e^%v = %v", draw, x, exp)
			}
		}
	}
}
