// Package frame holds the tables that a notebook queries, and the operations
// that rearrange them.
//
// Sorting and the plain summaries are gota's, and any frame converts to its
// DataFrame. The rest is done here, as gota's GroupBy rounds its keys, its joins take
// quadratic time, its Arrange misorders rows from the third key on, and each of
// its steps copies every column (see BenchmarkStepsAgainstGota).
//
// Frames and columns are immutable. A column is computed when it is first
// read, so a query pays only for the columns that it uses.
package frame

import (
	"slices"
	"sync"

	"learnshop/internal/collect"
)

// Column is a named list of values of one kind.
type Column struct {
	Name string
	Kind Kind
	Role Role

	// A pivot spreads the column called Measure over one column per Level.
	Measure, Level string

	values func() *vector
}

// Lazy returns a column whose values are computed when they are first read.
func Lazy[T float64 | string | bool](name string, compute func() []T) Column {
	var zero T
	return Column{Name: name, Kind: KindOf(zero), values: sync.OnceValue(func() *vector { return vectorOf(compute()) })}
}

// Coded is Lazy for text, given as the place of each row's value among levels.
func Coded(name string, compute func() (codes []int32, levels []string)) Column {
	return Column{Name: name, Kind: Text, values: sync.OnceValue(func() *vector {
		codes, levels := compute()
		return &vector{texts: levels, length: len(codes), places: codes}
	})}
}

// Deferred returns a column of that kind which is made when it is first read.
func Deferred(name string, kind Kind, compute func() Column) Column {
	return Column{Name: name, Kind: kind, values: sync.OnceValue(func() *vector { return compute().values() })}
}

// Of returns a column of these values.
func Of[T float64 | string | bool](name string, values []T) Column {
	return Lazy(name, func() []T { return values })
}

// Map returns a column with a value for each item.
func Map[Item any, T float64 | string | bool](name string, items []Item, value func(Item) T) Column {
	return Lazy(name, func() []T { return collect.Map(items, value) })
}

// Tabulate returns a column of that many rows, with the value that at gives for each.
func Tabulate[T float64 | string | bool](name string, rows int, at func(row int) T) Column {
	return Lazy(name, func() []T { return collect.Tabulate(rows, at) })
}

// FromValues returns a column of the values' kind, or of text if they differ.
// With nothing but nil to go by, it has the fallback kind.
func FromValues(name string, values []Value, fallback Kind) Column {
	switch commonKind(values, fallback) {
	case Number:
		return Of(name, collect.Map(values, AsNumber))
	case Boolean:
		return Of(name, collect.Map(values, func(v Value) bool { return v == true }))
	default:
		return Of(name, collect.Map(values, AsText))
	}
}

func commonKind(values []Value, fallback Kind) Kind {
	kind, found := fallback, false
	for _, value := range values {
		switch {
		case IsMissing(value):
			if value != nil && !found {
				kind = KindOf(value)
			}
		case !found:
			kind, found = KindOf(value), true
		case KindOf(value) != kind:
			return Text
		}
	}
	return kind
}

// Len returns the number of values.
func (c Column) Len() int { return c.values().length }

// At returns the value in a row.
func (c Column) At(row int) Value {
	switch c.Kind {
	case Text:
		return c.Text(row)
	case Boolean:
		return c.values().truth(row)
	}
	return c.Number(row)
}

// Number returns the value in a row as by AsNumber.
func (c Column) Number(row int) float64 {
	if c.Kind == Boolean {
		return AsNumber(c.values().truth(row))
	}
	return c.values().number(row)
}

// Text returns the value in a row as by AsText.
func (c Column) Text(row int) string {
	if c.Kind == Text {
		return c.values().text(row)
	}
	return AsText(c.At(row))
}

// Missing reports whether a row has no value.
func (c Column) Missing(row int) bool {
	if c.Kind == Text {
		return c.Text(row) == ""
	}
	return IsMissing(c.Number(row))
}

// Values returns every value.
func (c Column) Values() []Value { return collect.Tabulate(c.Len(), c.At) }

// Numbers returns every value as by AsNumber.
func (c Column) Numbers() []float64 { return collect.Tabulate(c.Len(), c.Number) }

// Texts returns every value as by AsText.
func (c Column) Texts() []string { return collect.Tabulate(c.Len(), c.Text) }

// IsBlank reports whether every value is missing.
func (c Column) IsBlank() bool {
	for row := range c.Len() {
		if !c.Missing(row) {
			return false
		}
	}
	return true
}

// Named returns a new column with the same values.
func (c Column) Named(name string) Column {
	return Column{Name: name, Kind: c.Kind, values: c.values}
}

// NoRow, among the rows to take, gives a missing value.
const NoRow = -1

// Take returns the values in those rows.
func (c Column) Take(rows []int) Column {
	source := c.values
	c.values = sync.OnceValue(func() *vector { return source().take(rows) })
	return c
}

// Spread returns a column that holds the first value of c in each of n rows.
func (c Column) Spread(n int) Column {
	source := c.values
	c.values = sync.OnceValue(func() *vector { return source().repeat(n) })
	return c
}

// blank returns a column like c of n missing values.
func (c Column) blank(n int) Column {
	c.values = func() *vector { return &vector{length: n} }
	return c
}

// concat returns the values of all the parts, under the first one's name.
func concat(parts []Column) Column {
	whole := parts[0]
	if slices.ContainsFunc(parts, func(part Column) bool { return part.Kind != whole.Kind }) {
		return FromValues(whole.Name, gather(parts, Column.At), whole.Kind).As(whole.Role)
	}
	whole.values = sync.OnceValue(func() *vector {
		switch parts[0].Kind {
		case Text:
			return vectorOf(gather(parts, Column.Text))
		case Boolean:
			return vectorOf(gather(parts, func(c Column, row int) bool { return c.Number(row) == 1 }))
		}
		return vectorOf(gather(parts, Column.Number))
	})
	return whole
}

func gather[T any](parts []Column, at func(Column, int) T) []T {
	values := make([]T, 0, collect.Sum(parts, Column.Len))
	for _, part := range parts {
		for row := range part.Len() {
			values = append(values, at(part, row))
		}
	}
	return values
}
