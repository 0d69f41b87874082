package stats

import (
	"cmp"
	"math"
	"slices"
)

// Wilcoxon is the two-sided signed-rank test of two groups within blocks.
type Wilcoxon struct {
	A string  `json:"a"`
	B string  `json:"b"`
	N int     `json:"n"` // the blocks in which A and B differ
	V float64 `json:"v"` // the rank sum of those in which A is higher
	// P is adjusted for the number of pairs by Holm's method; RawP is not.
	P      P    `json:"p"`
	RawP   P    `json:"raw_p"`
	Differ bool `json:"differ"` // P is below the significance level
	// RankBiserial runs from -1, where A is always lower, to 1.
	RankBiserial float64 `json:"rank_biserial"`
}

// signedRank follows R's wilcox.test: zeros are dropped, and p is exact for
// fewer than 50 differences without zeros or ties, else from the normal
// distribution with a continuity correction.
func signedRank(differences []difference, r *rounding) Wilcoxon {
	blocks := len(differences)
	differences = slices.DeleteFunc(differences, func(d difference) bool { return d.size == 0 })
	n := len(differences)
	if n == 0 {
		return Wilcoxon{RawP: 1}
	}
	sizes := r.snapSizes(differences)
	ranks, _ := midRanks(sizes)

	v, variance := 0.0, 0.0
	for i, rank := range ranks {
		if differences[i].positive {
			v += rank
		}
		variance += square(rank / 2)
	}
	expected := float64(n) * middleRank(n) / 2
	distance := math.Abs(v - expected)
	tail := normalCDF(-(distance - 0.5) / math.Sqrt(variance))
	if n < 50 && n == blocks && len(slices.Compact(sizes)) == n {
		tail = signedRankCDF(int(expected-distance), n)
	}
	return Wilcoxon{N: n, V: v, RawP: newP(2 * tail), RankBiserial: v/expected - 1}
}

// adjustPairs sets the adjusted p-value and the verdict of each pair.
func (a *Analysis) adjustPairs(faulty []string) {
	var all, faultless []*Wilcoxon
	for i := range a.Wilcoxon {
		pair := &a.Wilcoxon[i]
		all = append(all, pair)
		if !slices.Contains(faulty, pair.A) && !slices.Contains(faulty, pair.B) {
			faultless = append(faultless, pair)
		}
	}
	holm(all, a.Alpha)
	holm(faultless, a.Alpha)
	a.BlocksNeeded = blocksNeeded(cmp.Or(len(faultless), len(all)), a.Alpha)
}

// holm corrects one family of tests, and reorders it.
func holm(tests []*Wilcoxon, alpha float64) {
	slices.SortFunc(tests, func(a, b *Wilcoxon) int { return cmp.Compare(a.RawP, b.RawP) })
	var adjusted P
	for i, test := range tests {
		adjusted = max(adjusted, newP(float64(len(tests)-i)*float64(test.RawP)))
		test.P, test.Differ = adjusted, float64(adjusted) < alpha
	}
}

// blocksNeeded returns the fewest blocks whose least exact p-value, 2 / 2^blocks,
// stays below alpha after Holm's correction for that many pairs.
func blocksNeeded(pairs int, alpha float64) int {
	blocks := 1
	for math.Ldexp(float64(pairs), 1-blocks) >= alpha {
		blocks++
	}
	return blocks
}
