package stats

import (
	"math"
	"math/rand/v2"
	"testing"
)

func normalValues(n int) []float64 {
	rng := rand.New(rand.NewPCG(9, 10))
	values := make([]float64, n)
	for i := range values {
		values[i] = 10 + rng.NormFloat64()
	}
	return values
}

func TestMeanIntervalAgreesWithNormalTheory(t *testing.T) {
	values := normalValues(401)
	summary, got := Summarise(values), MeanInterval(values, 1)
	margin := 1.96 * summary.SD / math.Sqrt(float64(summary.N))
	if math.Abs(got.Estimate-summary.Mean) > 1e-12 ||
		math.Abs(got.Low-(summary.Mean-margin)) > margin/10 || math.Abs(got.High-(summary.Mean+margin)) > margin/10 {
		t.Errorf("got %+v, want %v ± %v", got, summary.Mean, margin)
	}
}

func TestSeedDecidesTheInterval(t *testing.T) {
	values := normalValues(30)
	first, again, other := MeanInterval(values, 1), MeanInterval(values, 1), MeanInterval(values, 2)
	if first != again || first == other {
		t.Errorf("seeds 1, 1 and 2 give %v, %v and %v", first, again, other)
	}
}

func TestIntervalWithoutVariationIsAPoint(t *testing.T) {
	if got := MeanInterval([]float64{0.1, 0.1, 0.1}, 1); got != (Interval{0.1, 0.1, 0.1}) {
		t.Errorf("of equal values: %v", got)
	}
	if got := MeanInterval(nil, 1); got != (Interval{}) {
		t.Errorf("of no values: %v", got)
	}
}

func TestEveryPositionDrawsEveryRowAlike(t *testing.T) {
	var counts [3][3]float64
	Bootstrap(3, 1, func(rows []int) float64 {
		for position, row := range rows {
			counts[position][row]++
		}
		return 0
	})
	for _, byRow := range counts {
		for _, count := range byRow {
			if math.Abs(count/Resamples-1.0/3) > 0.04 {
				t.Fatalf("uneven draws: %v", counts)
			}
		}
	}
}

func BenchmarkMeanInterval(b *testing.B) {
	values := normalValues(3600)
	for b.Loop() {
		MeanInterval(values, 1)
	}
}
