package formula

import (
	"math"
	"slices"
	"sort"

	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/stats"
)

// window maps the values of a group to as many values. It may reuse the slice.
type window func(values []float64) []float64

var windows = map[string]window{
	"rank":     rank,
	"cdf":      cdf,
	"cumsum":   cumulativeSum,
	"previous": previous,
}

// rank gives mid-ranks, in which values that differ only by rounding tie.
func rank(values []float64) []float64 {
	known := slices.DeleteFunc(frame.Sequence(len(values)), func(i int) bool { return math.IsNaN(values[i]) })
	for i, rank := range stats.Ranks(frame.Pick(values, known)) {
		values[known[i]] = rank
	}
	return values
}

// cdf gives the share of the group that is no larger. A missing value counts as
// larger than all, as an unsolved instance does in a performance profile.
func cdf(values []float64) []float64 {
	sorted := slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	slices.Sort(sorted)
	for i, value := range values {
		if !math.IsNaN(value) {
			within := sort.Search(len(sorted), func(j int) bool { return difference(sorted[j], value) > 0 })
			values[i] = float64(within) / float64(len(values))
		}
	}
	return values
}

func cumulativeSum(values []float64) []float64 {
	total := 0.0
	for i, value := range values {
		if !math.IsNaN(value) {
			total += value
			values[i] = total
		}
	}
	return values
}

func previous(values []float64) []float64 {
	return append([]float64{math.NaN()}, values...)[:len(values)]
}
