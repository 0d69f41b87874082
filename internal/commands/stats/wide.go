package stats

import (
	"maps"
	"slices"
	"strconv"

	"learnshop/pipeline/input"
)

// chooseColumns picks the groups of a wide table, and says which.
func (s *source) chooseColumns() error {
	rest := s.table.Rest()
	for i, column := range rest {
		if slices.Contains(rest[:i], column) {
			return input.Errorf(s.path, 0, "two columns are named %q: rename one, or choose others with --column", column)
		}
		namesRows := i == 0 && len(s.Blocks) == 0 && s.namesRows(column)
		if !namesRows && !isRowTitle(column) && s.hasValue(column) {
			s.values = append(s.values, column)
		}
	}
	if slices.ContainsFunc(rest, func(column string) bool { return plainTitle(column) == "n" }) {
		s.values = slices.DeleteFunc(s.values, func(column string) bool { return plainTitle(column) == "m" })
	}
	for len(s.values) > 2 && s.isFactor(s.values[0]) {
		s.values = s.values[1:]
	}
	// A table may also compare nothing but times, or bounds.
	if results := slices.DeleteFunc(slices.Clone(s.values), isOtherMeasure); len(results) >= 2 {
		s.values = results
	}
	others := slices.DeleteFunc(slices.Clone(rest), func(column string) bool { return slices.Contains(s.values, column) })
	if len(s.values) < 2 {
		return input.Errorf(s.path, 0, "--wide needs two columns of numbers to compare, and found %q: name them with --column, "+
			"or use --group and --value if each row is one observation", s.values)
	}
	if first := s.values[0]; len(s.values) > 2 && s.isBalanced(first) {
		s.note("%q is compared, though it repeats its values as a size or a factor would", first)
	}
	if len(others) == 0 {
		s.note("the columns %q are compared; choose others with --column", s.values)
		return nil
	}
	s.note("the columns %q are compared, and not %q; choose others with --column", s.values, others)
	if first := rest[0]; len(s.Blocks) == 0 && first == others[0] && s.repeats(first) {
		s.note("each row counts as a block, though %q has a label twice; if those are repeats, --block %q takes their mean", first, first)
	}
	return nil
}

// isFactor reports whether a column that stands before all results describes the rows.
func (s *source) isFactor(column string) bool {
	title := plainTitle(column)
	return title == "m" || slices.Contains(symbols, title) && s.repeats(column) || isOtherMeasure(column) && s.isBalanced(column)
}

// isBalanced reports whether a column has several values, each equally often and more than once.
func (s *source) isBalanced(column string) bool {
	counts := s.counts(column)
	return len(counts) > 1 && slices.Min(counts) > 1 && slices.Min(counts) == slices.Max(counts)
}

// namesRows reports whether a column is mostly text, or counts up from 0 or 1.
func (s *source) namesRows(column string) bool {
	first, counts := 0, s.table.Len() > 2
	if s.table.Text(0, column) == "1" {
		first = 1
	}
	for row := range s.table.Len() {
		if s.calledInfinite(row, column) {
			return false
		}
		counts = counts && s.table.Text(row, column) == strconv.Itoa(first+row)
	}
	return counts || !s.table.HoldsNumbers(column)
}

// hasValue is true even of a column that is mostly "timeout".
func (s *source) hasValue(column string) bool {
	for row := range s.table.Len() {
		if _, err := s.table.Number(row, column); err == nil || s.calledInfinite(row, column) {
			return true
		}
	}
	return false
}

func (s *source) repeats(column string) bool { return len(s.counts(column)) < s.table.Len() }

// counts returns how often each of a column's texts occurs, in no order.
func (s *source) counts(column string) []int {
	counts := map[string]int{}
	for row := range s.table.Len() {
		counts[s.table.Text(row, column)]++
	}
	return slices.Collect(maps.Values(counts))
}
