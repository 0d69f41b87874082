package formula

import (
	"crypto/sha256"
	"encoding/binary"
	"math"

	"gonum.org/v1/gonum/floats"

	"learnshop/pipeline/stats"
)

// bootstrapSeed is fixed, so that the same values always get the same interval.
const bootstrapSeed = 1

// interval returns the bootstrap interval of the mean of values, one for each
// of the sample's rows. There is none for a single value, or with one that is not finite.
func (s sample) interval(values []float64) stats.Interval {
	if total := floats.Sum(values); len(values) < 2 || math.IsNaN(total) || math.IsInf(total, 0) {
		return stats.Interval{Low: math.NaN(), High: math.NaN()}
	}
	sums, counts := s.byInstance(values)
	bits := make([]byte, 0, 8*(len(values)+2*len(sums)))
	for _, numbers := range [][]float64{values, sums, counts} {
		for _, number := range numbers {
			bits = binary.LittleEndian.AppendUint64(bits, math.Float64bits(number))
		}
	}
	key := sha256.Sum256(bits)
	if _, ok := s.scope.intervals[key]; !ok {
		s.scope.intervals[key] = bootstrap(values, sums, counts)
	}
	return s.scope.intervals[key]
}

// bootstrap resamples whole instances where rows share them. Within a single
// instance, the rows are all that there is to resample.
func bootstrap(values, sums, counts []float64) stats.Interval {
	if len(sums) < 2 || len(sums) == len(values) {
		return stats.MeanInterval(values, bootstrapSeed)
	}
	return stats.Bootstrap(len(sums), bootstrapSeed, func(instances []int) float64 {
		sum, count := 0.0, 0.0
		for _, i := range instances {
			sum, count = sum+sums[i], count+counts[i]
		}
		return values[0] + sum/count
	})
}

// clusters numbers the sample's instances from 0. A row without one stands alone.
func (s sample) clusters() (clusters []int, count int) {
	clusters = make([]int, len(s.rows))
	places := map[float64]int{}
	for i, row := range s.rows {
		instance := s.instances.Number(row)
		place, seen := places[instance]
		if !seen {
			place = count
			count++
			if !math.IsNaN(instance) {
				places[instance] = place
			}
		}
		clusters[i] = place
	}
	return clusters, count
}

// byInstance adds up each instance's distances from the first value.
func (s sample) byInstance(values []float64) (sums, counts []float64) {
	clusters, count := s.clusters()
	sums, counts = make([]float64, count), make([]float64, count)
	for i, cluster := range clusters {
		sums[cluster] += values[i] - values[0]
		counts[cluster]++
	}
	return sums, counts
}

// slope returns the trend of the first argument in the second.
func (s sample) slope() stats.Interval {
	s = s.where(func(row int) bool { return !math.IsNaN(s.arguments[1].Number(row)) })
	clusters, _ := s.clusters()
	return stats.Slope(s.numbers(1), s.numbers(0), clusters)
}
