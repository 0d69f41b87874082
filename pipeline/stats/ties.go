package stats

import (
	"cmp"
	"math"
	"slices"
)

const (
	// roundingError is the largest error put down to arithmetic: relative to a
	// value, and absolute, since an error in percent is a small difference of
	// large numbers.
	roundingError = 1e-12
	// finestShare caps the absolute allowance at this share of the largest
	// value, so that data that are all tiny keep their order.
	finestShare = 1e-8
)

// noise is the absolute distance up to which two values count as equal.
type noise float64

// noiseOf returns the tolerance if there is one, else the noise to expect in values.
func noiseOf(values []float64, tolerance float64) noise {
	if tolerance > 0 {
		return noise(tolerance)
	}
	return noise(min(roundingError, finestShare*largest(values)))
}

// at returns the noise in a number of the given size.
func (n noise) at(size float64) noise { return max(n, noise(roundingError*math.Abs(size))) }

// between returns the noise in the differences of values.
func (n noise) between(values []float64) noise { return n.at(largest(values)) }

// covers reports whether all of values are noise about zero.
func (n noise) covers(values []float64) bool { return largest(values) <= float64(n) }

// snap returns values with those that differ only by noise made equal, so that
// the tests can compare exactly. Each tie is measured from its lowest member:
// small steps do not chain into a large one.
func (n noise) snap(values []float64) []float64 {
	snapped := slices.Clone(values)
	for i, value := range snapped {
		if math.Abs(value) <= float64(n) {
			snapped[i] = 0
		}
	}
	var lowest []float64
	for _, value := range sorted(snapped) {
		if len(lowest) == 0 || noise(value-lowest[len(lowest)-1]) > n.at(value) {
			lowest = append(lowest, value)
		}
	}
	for i, value := range snapped {
		if tie, found := slices.BinarySearch(lowest, value); !found {
			snapped[i] = lowest[tie-1]
		}
	}
	return snapped
}

// Ranks returns the rank of each value, from 1 for the lowest. Values that tie,
// also those that differ only by rounding error, share the mean of their ranks.
func Ranks(values []float64) []float64 {
	ranks, _ := midRanks(noiseOf(values, 0).snap(values))
	return ranks
}

// midRanks ranks values by exact comparison. It also returns the sum of the
// ranks' squared distances from their mean: a variance built on that sum is
// already corrected for ties.
func midRanks(values []float64) (ranks []float64, spread float64) {
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(values[i], values[j]) })
	ranks = make([]float64, len(values))
	for start, end := 0, 1; start < len(order); start, end = end, end+1 {
		for end < len(order) && values[order[end]] == values[order[start]] {
			end++
		}
		rank := float64(start+1+end) / 2
		for _, i := range order[start:end] {
			ranks[i] = rank
		}
		spread += float64(end-start) * square(rank-middleRank(len(values)))
	}
	return ranks, spread
}

// middleRank is the mean of the ranks 1..n.
func middleRank(n int) float64 { return float64(n+1) / 2 }
