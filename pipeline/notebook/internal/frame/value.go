package frame

import (
	"math"
	"strconv"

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

// KnownIf returns value if it is known, and else the missing number.
func KnownIf(known bool, value float64) float64 {
	if known {
		return value
	}
	return math.NaN()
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
