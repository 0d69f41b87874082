package param

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Word processors and PDFs turn a minus into one of these.
var minusSigns = strings.NewReplacer("−", "-", "–", "-", "‐", "-", "‑", "-")

// ParseNumber reads a finite decimal number such as 1e8, -.1 or −0.1.
func ParseNumber(text string) (float64, error) {
	plain := minusSigns.Replace(strings.TrimSpace(text))
	value, err := strconv.ParseFloat(plain, 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) || strings.ContainsAny(plain, "xX") {
		return 0, fmt.Errorf("must be a number, not %q", text)
	}
	if value == 0 {
		return 0, nil // not -0, which prints differently
	}
	return value, nil
}

// FormatNumber returns the shortest text that reads back as value, with whole
// numbers written out.
func FormatNumber(value float64) string {
	if value == math.Trunc(value) && math.Abs(value) <= 1<<53 {
		return strconv.FormatFloat(value, 'f', 0, 64)
	}
	return strconv.FormatFloat(value, 'g', -1, 64)
}

// Range is an interval of allowed numbers, built as in Above(0).AtMost(1).
type Range struct {
	lower, upper Limit
}

// Limit is one end of a Range.
type Limit struct {
	Value float64
	Set   bool // false for no limit
	Open  bool // Value itself is excluded
}

// AtLeast allows low and everything above it.
func AtLeast(low float64) Range { return Range{lower: Limit{Value: low, Set: true}} }

// Above allows everything above low.
func Above(low float64) Range { return Range{lower: Limit{Value: low, Set: true, Open: true}} }

// AtMost allows high and everything below it.
func AtMost(high float64) Range { return Range{}.AtMost(high) }

// AtMost narrows r to high and below.
func (r Range) AtMost(high float64) Range {
	r.upper = Limit{Value: high, Set: true}
	return r
}

// Below narrows r to below high.
func (r Range) Below(high float64) Range {
	r.upper = Limit{Value: high, Set: true, Open: true}
	return r
}

// Limits returns the two ends of r.
func (r Range) Limits() (lower, upper Limit) { return r.lower, r.upper }

// Contains reports whether r allows value.
func (r Range) Contains(value float64) bool {
	tooLow := r.lower.Set && (value < r.lower.Value || r.lower.Open && value == r.lower.Value)
	tooHigh := r.upper.Set && (value > r.upper.Value || r.upper.Open && value == r.upper.Value)
	return !tooLow && !tooHigh
}

// String says the range in words, such as "above 0 and at most 1".
func (r Range) String() string {
	var parts []string
	describe := func(limit Limit, closed, open string) {
		switch {
		case limit.Open:
			parts = append(parts, open+FormatNumber(limit.Value))
		case limit.Set:
			parts = append(parts, closed+FormatNumber(limit.Value))
		}
	}
	describe(r.lower, "at least ", "above ")
	describe(r.upper, "at most ", "below ")
	if parts == nil {
		return "any number"
	}
	return strings.Join(parts, " and ")
}
