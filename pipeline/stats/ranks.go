package stats

import (
	"cmp"
	"slices"

	"learnshop/internal/collect"
)

// Ranks returns the rank of each value, from 1 for the lowest. Values that tie
// share the mean of their ranks. It is meant for computed errors, so values also
// tie that agree to a relative 1e-12, or are at most 1e-12 apart: less where all are tiny.
func Ranks(values []float64) []float64 {
	const finestShare = 1e-8 // of the largest value
	r := rounding{relative: roundingError, absolute: min(roundingError, finestShare*largest(values))}
	ranks, _ := midRanks(r.snap(values))
	return ranks
}

// midRanks ranks values by exact comparison. It also returns the sum of the
// ranks' squared distances from their mean: a variance built on that sum is
// already corrected for ties.
func midRanks(values []float64) (ranks []float64, spread float64) {
	order := collect.Indices(len(values))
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
