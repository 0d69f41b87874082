// Package frame holds the tables that a notebook queries, and the operations
// that rearrange them.
//
// The values live in gota series, which also subset, append and order them.
// Grouping, joining and sorting by several keys are done here: gota's GroupBy
// rounds its keys, its joins take quadratic time, and its Arrange misorders
// rows from the third key on.
//
// Frames and columns are immutable. A column is computed when it is first
// read, so a query pays only for the columns that it uses.
package frame

import (
	"math"
	"slices"
	"strconv"
	"sync"

	"github.com/go-gota/gota/series"

	"learnshop/algorithms/param"
)

// Kind is the type of a column's values.
type Kind = series.Type

// The kinds of column.
const (
	Number  = series.Float  // NaN is missing
	Text    = series.String // the empty text is missing
	Boolean = series.Bool   // never missing
)

// Value is a float64, a string or a bool. Where the kind is not known, nil is
// a missing value.
type Value = any

// Column is a named list of values of one kind.
type Column struct {
	Name string
	Kind Kind

	// A pivot spreads the column called Measure over one column per Level.
	Measure, Level string

	values func() series.Series
}

// Lazy returns a column whose values are computed when they are first read.
func Lazy[T float64 | string | bool](name string, compute func() []T) Column {
	var zero T
	kind := KindOf(zero)
	return Column{Name: name, Kind: kind, values: sync.OnceValue(func() series.Series {
		return series.New(compute(), kind, name)
	})}
}

// Of returns a column of these values.
func Of[T float64 | string | bool](name string, values []T) Column {
	return Lazy(name, func() []T { return values })
}

// Map returns a column with a value for each item.
func Map[Item any, T float64 | string | bool](name string, items []Item, value func(Item) T) Column {
	return Lazy(name, func() []T { return convert(items, value) })
}

// FromValues returns a column of the values' kind, or of text if they differ.
// With nothing but nil to go by, it has the fallback kind.
func FromValues(name string, values []Value, fallback Kind) Column {
	switch commonKind(values, fallback) {
	case Number:
		return Of(name, convert(values, AsNumber))
	case Boolean:
		return Of(name, convert(values, func(v Value) bool { return v == true }))
	default:
		return Of(name, convert(values, AsText))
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

func convert[From, To any](values []From, as func(From) To) []To {
	converted := make([]To, len(values))
	for i, value := range values {
		converted[i] = as(value)
	}
	return converted
}

// KindOf returns the kind of column that holds value.
func KindOf(value Value) Kind {
	switch value.(type) {
	case string:
		return Text
	case bool:
		return Boolean
	}
	return Number
}

// Missing returns what stands for no value in a column of that kind.
func Missing(kind Kind) Value {
	switch kind {
	case Text:
		return ""
	case Boolean:
		return false
	}
	return math.NaN()
}

// IsMissing reports whether value stands for no value.
func IsMissing(value Value) bool {
	if number, ok := value.(float64); ok {
		return math.IsNaN(number)
	}
	return value == nil || value == ""
}

// AsNumber returns a number as it is, true as 1, false as 0, and else NaN.
func AsNumber(value Value) float64 {
	switch v := value.(type) {
	case float64:
		return v
	case bool:
		if v {
			return 1
		}
		return 0
	}
	return math.NaN()
}

// AsText returns a value in full, and the empty text for a missing one.
func AsText(value Value) string {
	switch v := value.(type) {
	case string:
		return v
	case bool:
		return strconv.FormatBool(v)
	case float64:
		if !math.IsNaN(v) {
			return param.FormatNumber(v)
		}
	}
	return ""
}

// Len returns the number of values.
func (c Column) Len() int { return c.values().Len() }

// At returns the value in a row.
func (c Column) At(row int) Value {
	element := c.values().Elem(row)
	switch c.Kind {
	case Text:
		return element.String()
	case Boolean:
		return element.Float() == 1
	}
	return element.Float()
}

// Values returns every value.
func (c Column) Values() []Value {
	values := make([]Value, c.Len())
	for row := range values {
		values[row] = c.At(row)
	}
	return values
}

// Numbers returns every value as by AsNumber.
func (c Column) Numbers() []float64 {
	if c.Kind == Text {
		return slices.Repeat([]float64{math.NaN()}, c.Len())
	}
	return c.values().Float()
}

// Texts returns every value as by AsText.
func (c Column) Texts() []string {
	if c.Kind == Text {
		return c.values().Records()
	}
	return convert(c.Values(), AsText)
}

// IsBlank reports whether every value is missing.
func (c Column) IsBlank() bool {
	for row := range c.Len() {
		if !IsMissing(c.At(row)) {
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
	c.values = sync.OnceValue(func() series.Series {
		values := source()
		if !slices.Contains(rows, NoRow) {
			return values.Subset(rows)
		}
		padded := slices.Clone(rows)
		for i, row := range padded {
			if row == NoRow {
				padded[i] = values.Len()
			}
		}
		return values.Concat(series.New(Missing(c.Kind), c.Kind, "")).Subset(padded)
	})
	return c
}

// blank returns a column like c of n missing values.
func (c Column) blank(n int) Column {
	c.values = sync.OnceValue(func() series.Series {
		return series.New(Missing(c.Kind), c.Kind, "").Subset(make([]int, n))
	})
	return c
}

// concat returns the values of all the parts, under the first one's name.
func concat(parts []Column) Column {
	whole := parts[0]
	if slices.ContainsFunc(parts, func(part Column) bool { return part.Kind != whole.Kind }) {
		var values []Value
		for _, part := range parts {
			values = append(values, part.Values()...)
		}
		return FromValues(whole.Name, values, whole.Kind)
	}
	whole.values = sync.OnceValue(func() series.Series {
		values := parts[0].values().Copy()
		for _, part := range parts[1:] {
			values.Append(part.values())
		}
		return values
	})
	return whole
}
