package formula

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"learnshop/internal/collect"
)

// window maps the values of a group to as many values. It may reuse the slice.
type window func(values []float64) []float64

var windows = map[string]window{
	"rank":     rank,
	"cdf":      cdf,
	"cumsum":   cumulativeSum,
	"previous": previous,
}

// rank gives mid-ranks. Each tie is measured from its lowest member, so that
// small steps do not chain into a large one.
func rank(values []float64) []float64 {
	order := slices.DeleteFunc(collect.Indices(len(values)), func(i int) bool { return math.IsNaN(values[i]) })
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(values[i], values[j]) })
	for start, end := 0, 1; start < len(order); start, end = end, end+1 {
		for end < len(order) && ties(values[order[start]], values[order[end]]) {
			end++
		}
		for _, i := range order[start:end] {
			values[i] = float64(start+1+end) / 2
		}
	}
	return values
}

// ties reports whether only rounding parts two values. A small gap has the
// absolute error of the large numbers behind it, so fewer of its digits count.
func ties(a, b float64) bool {
	const absolute, finest = 1e-12, 1e-8
	return a == b || difference(a, b) == 0 || math.Abs(a-b) <= min(absolute, finest*max(math.Abs(a), math.Abs(b)))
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
