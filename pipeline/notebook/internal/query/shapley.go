package query

import (
	"math"
	"math/bits"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/combin"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/notebook/internal/syntax"
)

// shapley splits, in each group, the value of the full set over its members.
// Each row gives the value of one subset, whose members are separated by spaces.
func shapley(n syntax.Node) step {
	var membersColumn, valueColumn string
	n.Read(syntax.Readers{
		"members": syntax.Into(&membersColumn, syntax.Node.Text),
		"value":   syntax.Into(&valueColumn, syntax.Node.Text),
	}, "members", "value")
	return inGroups(func(s *state, grouped frame.Grouped) error {
		if _, err := s.rows.Select(membersColumn, valueColumn); err != nil {
			return err
		}
		subsets, values := s.rows.Get(membersColumn).Texts(), s.rows.Get(valueColumn).Numbers()
		members := union(subsets)
		var (
			heads           []int
			credits, shares []float64
		)
		for id, rows := range grouped.Groups {
			credit := shapleyValues(len(members), subsetValues(members, collect.Pick(subsets, rows), collect.Pick(values, rows)))
			for _, value := range credit {
				heads, credits, shares = append(heads, id), append(credits, value), append(shares, value/floats.Sum(credit))
			}
		}
		s.keys = nil
		s.rows = grouped.Heads().With(grouped.Inherited()...).Take(heads).With(
			frame.Of("member", slices.Repeat(members, len(grouped.Groups))),
			frame.Of("shapley", credits), frame.Of("share", shares))
		return nil
	})
}

func union(subsets []string) []string {
	members := collect.Distinct(collect.Flatten(collect.Distinct(subsets), strings.Fields))
	slices.SortFunc(members, param.CompareNames)
	return members
}

// subsetValues returns the mean value of each subset, indexed by its bit mask,
// or nil unless every subset has only known values, and at least one.
func subsetValues(members, subsets []string, values []float64) []float64 {
	if len(members) >= bits.Len(uint(len(subsets))) {
		return nil
	}
	sums, counts := make([]float64, 1<<len(members)), make([]float64, 1<<len(members))
	for row, subset := range subsets {
		mask := 0
		for member := range strings.FieldsSeq(subset) {
			mask |= 1 << slices.Index(members, member)
		}
		sums[mask] += values[row]
		counts[mask]++
	}
	floats.Div(sums, counts)
	if floats.HasNaN(sums) {
		return nil
	}
	return sums
}

// shapleyValues returns what each of n members adds to the value of those
// before it, on average over all orders. Without values they are missing.
func shapleyValues(n int, values []float64) []float64 {
	if values == nil {
		return slices.Repeat([]float64{math.NaN()}, n)
	}
	credit := make([]float64, n)
	for mask := range len(values) - 1 {
		weight := 1 / float64(n*combin.Binomial(n-1, bits.OnesCount(uint(mask))))
		for member := range n {
			credit[member] += weight * (values[mask|1<<member] - values[mask])
		}
	}
	return credit
}
