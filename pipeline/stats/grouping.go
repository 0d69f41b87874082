package stats

import (
	"maps"
	"slices"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
)

// grouping is a column of labels with the distinct labels numbered.
type grouping struct {
	names []string
	of    []int // for each observation, its index in names
	sizes []int
}

// newGrouping numbers the labels in order first, and the rest in natural order,
// so that the order of the observations does not matter.
func newGrouping(labels, order []string) grouping {
	unplaced := map[string]bool{}
	for _, label := range labels {
		unplaced[label] = true
	}
	var g grouping
	index := make(map[string]int, len(unplaced))
	for _, name := range slices.Concat(order, slices.SortedFunc(maps.Keys(unplaced), param.CompareNames)) {
		if unplaced[name] {
			delete(unplaced, name)
			index[name] = len(g.names)
			g.names = append(g.names, name)
		}
	}
	g.of, g.sizes = make([]int, len(labels)), make([]int, len(g.names))
	for i, label := range labels {
		g.of[i] = index[label]
		g.sizes[g.of[i]]++
	}
	return g
}

func (f Factor) grouping() grouping { return newGrouping(f.Levels, nil) }

// members returns the observations of each group.
func (g grouping) members() [][]int {
	members := make([][]int, len(g.names))
	for group, size := range g.sizes {
		members[group] = make([]int, 0, size)
	}
	for i, group := range g.of {
		members[group] = append(members[group], i)
	}
	return members
}

// sortedValues returns the values of each group in increasing order.
func (g grouping) sortedValues(values []float64) [][]float64 {
	return collect.Map(g.members(), func(members []int) []float64 { return sorted(collect.Pick(values, members)) })
}

// centre returns each value less the mean of its group.
func (g grouping) centre(values []float64) []float64 {
	centred := slices.Clone(values)
	for range 2 { // the second pass removes the rounding error of the first
		sums := make([]float64, len(g.names))
		for i, group := range g.of {
			sums[group] += centred[i]
		}
		for i, group := range g.of {
			centred[i] -= sums[group] / float64(g.sizes[group])
		}
	}
	return centred
}
