package frame

import (
	"cmp"
	"fmt"
	"slices"

	"learnshop/internal/collect"
)

// MaxRows bounds the frames that multiply rows, so that a slip in a query is
// an error and does not exhaust memory.
const MaxRows = 50_000_000

// CheckSize refuses a frame past MaxRows, before any of it is made.
func CheckSize(rows int) error {
	if rows > MaxRows {
		return fmt.Errorf("the result would have %d rows, and the limit is %d", rows, MaxRows)
	}
	return nil
}

// Stack returns the rows of all the frames. A column is missing in the rows of
// a frame that lacks it.
func Stack(frames ...Frame) Frame {
	if len(frames) == 1 {
		return frames[0]
	}
	stacked := Frame{rows: collect.Sum(frames, Frame.Len)}
	for _, f := range frames {
		for _, column := range f.columns {
			if !stacked.Has(column.Name) || stacked.Get(column.Name).hidden() && !column.hidden() {
				stacked = stacked.With(stackColumn(column, frames))
			}
		}
	}
	return stacked
}

func stackColumn(like Column, frames []Frame) Column {
	parts := make([]Column, len(frames))
	for i, f := range frames {
		parts[i] = like.blank(f.rows)
		if own := f.Get(like.Name); f.Has(like.Name) && (like.Role != Plain || own.Role != Latent) {
			parts[i] = own.As(like.Role)
		}
	}
	return concat(parts)
}

// Join pairs each row with every row of right that has the same keys. A row
// without a partner stays, with missing values, unless matchedOnly is set.
func (f Frame) Join(right Frame, keys []string, matchedOnly bool) (Frame, error) {
	partners, err := f.partners(right, keys)
	if err != nil {
		return Frame{}, err
	}
	added := right.Without(keys...)
	added = added.keep(func(c Column) bool { return !c.hidden() || !f.Has(c.Name) })
	if shown := added.Shown().Names(); slices.ContainsFunc(shown, f.Shown().Has) {
		twice := shown[slices.IndexFunc(shown, f.Shown().Has)]
		return Frame{}, fmt.Errorf("both frames have a column %q: join on it, or leave it out of one with select", twice)
	}
	total := 0
	for _, matches := range partners {
		total += len(matches)
		if len(matches) == 0 && !matchedOnly {
			total++
		}
	}
	if err := CheckSize(total); err != nil {
		return Frame{}, err
	}
	leftRows, rightRows := make([]int, 0, total), make([]int, 0, total)
	for row, matches := range partners {
		if len(matches) == 0 && !matchedOnly {
			matches = []int{NoRow}
		}
		for _, match := range matches {
			leftRows, rightRows = append(leftRows, row), append(rightRows, match)
		}
	}
	return f.Take(leftRows).With(added.Take(rightRows).columns...), nil
}

// partners returns, for each row, the rows of right with the same keys.
func (f Frame) partners(right Frame, keys []string) ([][]int, error) {
	leftKeys, leftErr := f.Select(keys...)
	rightKeys, rightErr := right.Select(keys...)
	if err := cmp.Or(leftErr, rightErr); err != nil {
		return nil, err
	}
	both := Stack(leftKeys, rightKeys)
	partners := make([][]int, f.rows)
	for _, rows := range both.Split(both.columns...).Groups {
		boundary, _ := slices.BinarySearch(rows, f.rows)
		matches := rows[boundary:]
		for i := range matches {
			matches[i] -= f.rows
		}
		for _, row := range rows[:boundary] {
			partners[row] = matches
		}
	}
	return partners, nil
}

// maxSpread bounds the columns of a pivot, each of which takes a pass over the others.
const maxSpread = 20_000

// Pivot spreads each of the measures over one column per value of names. The
// other columns tell the rows apart, which keep their order.
func (f Frame) Pivot(names string, measures []string) (Frame, error) {
	spread, err := f.Select(append([]string{names}, measures...)...)
	if err != nil {
		return Frame{}, err
	}
	lines := f.Split(f.Shown().Without(spread.Names()...).columns...)
	slices.SortFunc(lines.Groups, func(a, b []int) int { return a[0] - b[0] })
	lineOf, wide := lines.Membership(), lines.Heads()
	levels := f.Split(f.Get(names)).Groups
	if columns := len(levels) * len(measures); columns > maxSpread || columns*wide.rows > MaxRows {
		return Frame{}, fmt.Errorf("the result would have %d columns of %d rows, and the limits are %d columns and %d values",
			columns, wide.rows, maxSpread, MaxRows)
	}
	for _, rows := range levels {
		level := AsText(f.Get(names).At(rows[0]))
		source := slices.Repeat([]int{NoRow}, wide.rows)
		for _, row := range rows {
			if source[lineOf[row]] != NoRow {
				return Frame{}, fmt.Errorf("several rows with %s %q fall in one place: summarize them first", names, level)
			}
			source[lineOf[row]] = row
		}
		for _, measure := range measures {
			column := f.Get(measure).Take(source).As(Plain)
			column.Name, column.Measure, column.Level = level, measure, level
			if len(measures) > 1 || level == "" || wide.Has(level) {
				column.Name = level + "_" + measure
			}
			wide = wide.With(column)
		}
	}
	wide.spread = measures
	return wide.With(lines.Inherited()...), nil
}

// Spread returns the columns that a pivot made of a measure, and whether one
// did. A pivot of no rows makes no columns.
func (f Frame) Spread(measure string) ([]Column, bool) {
	columns := slices.DeleteFunc(slices.Clone(f.columns), func(c Column) bool { return c.Measure != measure })
	return columns, len(columns) > 0 || slices.Contains(f.spread, measure)
}

// Unpivot gathers columns into two: names says where each of values came from.
func (f Frame) Unpivot(columns []string, names, values string) (Frame, error) {
	gathered, err := f.Select(columns...)
	if err != nil {
		return Frame{}, err
	}
	parts := collect.Map(gathered.columns, func(column Column) Frame {
		return f.Without(columns...).With(Repeat(names, column.Name, f.rows), column.Named(values))
	})
	return Stack(parts...), nil
}

// Repeat returns a column that holds one value n times.
func Repeat(name string, value Value, n int) Column {
	return FromValues(name, []Value{value}, Number).Spread(n)
}

// Blank returns the frame with every value of those columns missing.
func (f Frame) Blank(names ...string) (Frame, error) {
	selected, err := f.Select(names...)
	for _, column := range selected.columns {
		f = f.With(column.blank(f.rows))
	}
	return f, err
}
