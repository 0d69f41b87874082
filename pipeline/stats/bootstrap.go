package stats

import (
	"math/rand/v2"
	"slices"

	"learnshop/internal/collect"
)

// Resamples is how many resamples stand behind a bootstrap interval.
const Resamples = 2000

// Interval is an estimate with its 95% interval. The bootstrap's is a percentile
// interval: the same values and seed give the same one, and no values give zeros.
type Interval struct {
	Estimate float64 `json:"estimate"`
	Low      float64 `json:"low"`
	High     float64 `json:"high"`
}

// MeanInterval estimates the mean of values. For the geometric mean of paired
// ratios, pass their logarithms and exponentiate the result.
func MeanInterval(values []float64, seed uint64) Interval {
	return Bootstrap(len(values), seed, func(rows []int) float64 {
		first, sum := values[0], 0.0
		for _, row := range rows {
			sum += values[row] - first
		}
		return first + sum/float64(len(rows))
	})
}

// Bootstrap estimates any statistic of n observations. It calls statistic with
// the rows 0..n-1, then with rows drawn with replacement. Using the same rows
// for several columns keeps them paired.
func Bootstrap(n int, seed uint64, statistic func(rows []int) float64) Interval {
	if n == 0 {
		return Interval{}
	}
	rows := collect.Indices(n)
	estimate := statistic(rows)

	source := rand.NewPCG(seed, uint64(n))
	estimates := make([]float64, Resamples)
	for i := range estimates {
		drawRows(rows, source)
		estimates[i] = statistic(rows)
	}
	slices.Sort(estimates)
	return Interval{estimate, Quantile(estimates, 0.025), Quantile(estimates, 0.975)}
}

// drawRows gets two rows from each random number. The bias of scaling 32 bits,
// n in 2^32, is far below the error of the bootstrap itself.
func drawRows(rows []int, source *rand.PCG) {
	n := uint64(len(rows))
	for i := 0; i < len(rows); i += 2 {
		random := source.Uint64()
		rows[i] = int((random >> 32) * n >> 32)
		if i+1 < len(rows) {
			rows[i+1] = int(uint64(uint32(random)) * n >> 32)
		}
	}
}
