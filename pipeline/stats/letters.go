package stats

import (
	"cmp"
	"iter"
	"slices"
	"strconv"

	"learnshop/internal/collect"
)

// pairs yields every i < j below n.
func pairs(n int) iter.Seq2[int, int] {
	return func(yield func(i, j int) bool) {
		for i := range n {
			for j := i + 1; j < n; j++ {
				if !yield(i, j) {
					return
				}
			}
		}
	}
}

// alikeSets are the largest sets of groups in which no two differ, from which a
// compact letter display follows.
type alikeSets struct {
	sets  []groupSet
	order []int // the groups, by increasing rank
}

// groupSet has a bit per group; maxPairedGroups of them fit.
type groupSet uint64

func (s groupSet) has(group int) bool         { return s>>group&1 == 1 }
func (s groupSet) without(group int) groupSet { return s &^ (1 << group) }

// newAlikeSets starts with all groups alike, given the rank of each.
func newAlikeSets(ranks []float64) *alikeSets {
	a := &alikeSets{order: collect.Indices(len(ranks))}
	slices.SortStableFunc(a.order, func(i, j int) int { return cmp.Compare(ranks[i], ranks[j]) })
	if len(ranks) > 0 {
		a.sets = []groupSet{1<<len(ranks) - 1}
	}
	return a
}

// separate records that groups i and j differ: each set with both splits in two.
func (a *alikeSets) separate(i, j int) {
	var kept, halves []groupSet
	for _, set := range a.sets {
		if set.has(i) && set.has(j) {
			halves = append(halves, set.without(i), set.without(j))
		} else {
			kept = append(kept, set)
		}
	}
	for _, half := range halves {
		if !slices.ContainsFunc(kept, func(set groupSet) bool { return half&^set == 0 }) {
			kept = append(kept, half)
		}
	}
	a.sets = kept
	slices.SortFunc(a.sets, a.compare)
}

// compare puts first the set with the lowest-ranked group that the other lacks.
func (a *alikeSets) compare(s, t groupSet) int {
	for _, group := range a.order {
		switch {
		case s.has(group) && !t.has(group):
			return -1
		case t.has(group) && !s.has(group):
			return 1
		}
	}
	return 0
}

// names returns the members of each set, by increasing rank.
func (a *alikeSets) names(groups []Group) [][]string {
	return collect.Map(a.sets, func(set groupSet) []string {
		return collect.Map(collect.Filter(a.order, set.has), func(group int) string { return groups[group].Name })
	})
}

// letters names the sets that hold group: a to z, then a2 to z2, and so on.
func (a *alikeSets) letters(group int) string {
	const alphabet = "abcdefghijklmnopqrstuvwxyz"
	var letters []byte
	for i, set := range a.sets {
		if !set.has(group) {
			continue
		}
		letters = append(letters, alphabet[i%len(alphabet)])
		if round := i / len(alphabet); round > 0 {
			letters = strconv.AppendInt(letters, int64(round+1), 10)
		}
	}
	return string(letters)
}
