package frame

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"learnshop/internal/collect"
)

// Grouped is a frame whose rows are split by the values of some columns.
type Grouped struct {
	Frame
	Keys   []string
	Groups [][]int // the rows of each group, in the frame's order
}

// Whole returns the frame as one group, even if it has no rows.
func (f Frame) Whole() Grouped {
	return Grouped{Frame: f, Groups: [][]int{collect.Indices(f.rows)}}
}

// GroupBy splits the rows by the exact values of keys. Groups are sorted by
// key: numbers rising, text as it first appears, and missing values last.
func (f Frame) GroupBy(keys ...string) (Grouped, error) {
	if len(keys) == 0 {
		return f.Whole(), nil
	}
	selected, err := f.Select(keys...)
	if err != nil {
		return Grouped{}, err
	}
	return f.Split(selected.columns...), nil
}

// Split is GroupBy for columns that are at hand.
func (f Frame) Split(keys ...Column) Grouped {
	grouped := Grouped{Frame: f}
	ids, count := make([]int, f.rows), min(f.rows, 1)
	for _, key := range keys {
		grouped.Keys = append(grouped.Keys, key.Name)
		for row, code := range key.codes() {
			ids[row] = ids[row]*(f.rows+1) + code
		}
		ids, count = denseRanks(ids)
	}
	sizes, rows := make([]int, count), make([]int, f.rows)
	for _, id := range ids {
		sizes[id]++
	}
	grouped.Groups = make([][]int, count)
	for id, size := range sizes {
		grouped.Groups[id], rows = rows[:0:size], rows[size:]
	}
	for row, id := range ids {
		grouped.Groups[id] = append(grouped.Groups[id], row)
	}
	return grouped
}

// codes numbers the distinct values in the order of their groups.
func (c Column) codes() []int {
	var codes []int
	if c.Kind == Text {
		seen := map[string]int{"": c.Len()}
		codes = make([]int, c.Len())
		for row := range codes {
			code, ok := seen[c.Text(row)]
			if !ok {
				code, seen[c.Text(row)] = row, row
			}
			codes[row] = code
		}
		return codes
	}
	numbers := c.Numbers()
	known := slices.DeleteFunc(collect.Indices(len(numbers)), func(row int) bool { return math.IsNaN(numbers[row]) })
	ranks, missing := denseRanks(collect.Pick(numbers, known))
	codes = slices.Repeat([]int{missing}, len(numbers))
	for i, row := range known {
		codes[row] = ranks[i]
	}
	return codes
}

// denseRanks replaces each value by the number of distinct values below it.
func denseRanks[T cmp.Ordered](values []T) (ranks []int, distinct int) {
	rankOf := map[T]int{}
	for _, value := range values {
		rankOf[value] = 0
	}
	for rank, value := range slices.Sorted(maps.Keys(rankOf)) {
		rankOf[value] = rank
	}
	return collect.Map(values, func(value T) int { return rankOf[value] }), len(rankOf)
}

// Heads returns a frame with a row per group, which holds the keys.
func (g Grouped) Heads() Frame {
	heads := New(len(g.Groups))
	if len(g.Keys) == 0 {
		return heads
	}
	first := collect.Map(g.Groups, func(rows []int) int { return rows[0] })
	for _, key := range g.Keys {
		heads = heads.With(g.Get(key).chosen().Take(first))
	}
	return heads
}

// Membership returns the number of each row's group.
func (g Grouped) Membership() []int {
	membership := make([]int, g.rows)
	for id, rows := range g.Groups {
		for _, row := range rows {
			membership[row] = id
		}
	}
	return membership
}
