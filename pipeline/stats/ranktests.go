package stats

import (
	"math"
	"slices"

	"learnshop/internal/collect"
)

// KruskalWallis tests whether any group tends to higher values than another.
type KruskalWallis struct {
	H  float64 `json:"h"` // corrected for ties
	DF int     `json:"df"`
	// EpsilonSquared is the share of the variation in ranks that the groups explain.
	EpsilonSquared float64 `json:"epsilon_squared"`
	Test
}

// DSCF is the Dwass–Steel–Critchlow–Fligner comparison of two groups. Its
// p-value already allows for the number of groups.
type DSCF struct {
	A         string  `json:"a"`
	B         string  `json:"b"`
	Statistic float64 `json:"statistic"`
	P         P       `json:"p"`
	Differ    bool    `json:"differ"` // P is below the significance level
	// VarghaDelaney is the chance that a value of A exceeds one of B, with a tie
	// counting half: 0.5 is no effect.
	VarghaDelaney float64 `json:"vargha_delaney"`
}

// compareRanks adds the rank tests that take the groups as independent.
func (a *Analysis) compareRanks(groups [][]float64, r *rounding) {
	excess, spread := rankExcess(r, groups...)
	a.KruskalWallis = kruskalWallis(groups, excess, spread)
	observations := collect.Sum(groups, func(group []float64) int { return len(group) })
	meanRanks := make([]float64, len(groups))
	for i, group := range groups {
		meanRanks[i] = middleRank(observations) + excess[i]/float64(len(group))
		a.Groups[i].MeanRank = meanRanks[i]
	}
	if len(groups) > maxPairedGroups {
		return
	}

	alike := newAlikeSets(meanRanks)
	for i, j := range pairs(len(groups)) {
		pair := dscf(groups[i], groups[j], len(groups), r)
		pair.A, pair.B, pair.Differ = a.Groups[i].Name, a.Groups[j].Name, float64(pair.P) < a.Alpha
		a.DSCF = append(a.DSCF, pair)
		if pair.Differ {
			alike.separate(i, j)
		}
	}
	a.DSCFGroups = alike.names(a.Groups)
	for i := range a.Groups {
		a.Groups[i].Letters = alike.letters(i)
	}
}

// rankExcess ranks the groups together, and returns by how much each one's rank
// sum exceeds its expectation, with the spread of midRanks.
func rankExcess(r *rounding, groups ...[]float64) (excess []float64, spread float64) {
	ranks, spread := midRanks(r.snap(slices.Concat(groups...)))
	middle := middleRank(len(ranks))
	excess = make([]float64, len(groups))
	for i, group := range groups {
		for _, rank := range ranks[:len(group)] {
			excess[i] += rank - middle
		}
		ranks = ranks[len(group):]
	}
	return excess, spread
}

func kruskalWallis(groups [][]float64, excess []float64, spread float64) KruskalWallis {
	if len(groups) < 2 {
		return KruskalWallis{Test: notApplicable(tooFewGroups)}
	}
	df := len(groups) - 1
	if spread == 0 {
		return KruskalWallis{DF: df, Test: notApplicable("all values are equal")}
	}
	between, observations := 0.0, 0
	for i, group := range groups {
		between += square(excess[i]) / float64(len(group))
		observations += len(group)
	}
	h := float64(observations-1) * between / spread
	return KruskalWallis{H: h, DF: df, EpsilonSquared: between / spread, Test: Test{P: newP(chiSquaredTail(h, df))}}
}

// dscf ranks two of k groups on their own. The statistic is √2 times their
// standardised rank sum, without a continuity correction.
func dscf(a, b []float64, k int, r *rounding) DSCF {
	excess, spread := rankExcess(r, a, b)
	couples, n := float64(len(a))*float64(len(b)), float64(len(a)+len(b))
	pair := DSCF{P: 1, VarghaDelaney: 0.5 + excess[0]/couples}
	if spread > 0 {
		variance := couples * spread / (n * (n - 1))
		pair.Statistic = math.Abs(excess[0]) * math.Sqrt(2/variance)
		pair.P = newP(rangeTail(pair.Statistic, k))
	}
	return pair
}
