package stats

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"learnshop/internal/collect"
)

const (
	// roundingError is the largest relative error put down to arithmetic.
	roundingError = 1e-12
	// epsilon is the relative spacing of float64s.
	epsilon = 0x1p-52
)

// rounding decides which values count as equal, and remembers what it changed.
// Each test applies it to the values that it compares, and to no others.
type rounding struct {
	relative, absolute  float64
	values, differences merger
}

// merger holds the two numbers farthest apart that were taken as equal.
type merger struct{ from, to float64 }

func (m *merger) record(from, to float64) {
	if math.Abs(from-to) > math.Abs(m.from-m.to) {
		*m = merger{from, to}
	}
}

func newRounding(options Options) *rounding {
	if options.Exact {
		return &rounding{}
	}
	return &rounding{relative: roundingError, absolute: options.Tolerance}
}

// String says what has been made equal so far, if anything.
func (r *rounding) String() string {
	var sentences []string
	add := func(what string, m merger) {
		if m.from != m.to {
			sentences = append(sentences, fmt.Sprintf("Some %s count as equal though they are not: the farthest apart are %v and %v.", what, m.to, m.from))
		}
	}
	add("values", r.values)
	add("differences within blocks", r.differences)
	return strings.Join(sentences, " ")
}

func whole(value float64) bool { return value == math.Trunc(value) }

// ties reports whether high, which is at least low, counts as equal to it. Two
// whole numbers are counts and not rounding errors, however large they are.
func (r *rounding) ties(low, high float64) bool {
	switch distance := high - low; {
	case low == high || distance <= r.absolute:
		return true
	case whole(low) && whole(high):
		return false
	default:
		return distance <= r.relative*min(math.Abs(low), math.Abs(high))
	}
}

// zeroed returns 0 for a value within the tolerance of it.
func (r *rounding) zeroed(value float64) float64 {
	if math.Abs(value) > r.absolute {
		return value
	}
	r.values.record(value, 0)
	return 0
}

// snap returns values with those that tie made equal, so that the tests can
// compare exactly. Each tie is measured from its lowest member: small steps do
// not chain into a large one.
func (r *rounding) snap(values []float64) []float64 {
	snapped := collect.Map(values, r.zeroed)
	var lowest []float64
	for _, value := range sorted(snapped) {
		if len(lowest) == 0 || !r.ties(lowest[len(lowest)-1], value) {
			lowest = append(lowest, value)
		}
	}
	for i, value := range snapped {
		if tie, found := slices.BinarySearch(lowest, value); !found {
			snapped[i] = lowest[tie-1]
			r.values.record(value, snapped[i])
		}
	}
	return snapped
}

// difference is one value less another.
type difference struct {
	size     float64
	slack    float64 // the error in size from writing the two in binary
	positive bool
}

// subtract returns a less b, of size 0 if they tie.
func (r *rounding) subtract(a, b float64) difference {
	a, b = r.zeroed(a), r.zeroed(b)
	low, high := min(a, b), max(a, b)
	if r.ties(low, high) {
		r.values.record(high, low)
		return difference{}
	}
	d := difference{size: high - low, positive: a > b}
	// Beside a far larger value, the last bits are all that is left of the smaller.
	if r.relative > 0 && min(math.Abs(a), math.Abs(b)) > roundingError*d.size {
		d.slack = slack(a) + slack(b)
	}
	return d
}

// slack bounds the error of writing a decimal number as a float64.
func slack(value float64) float64 {
	if whole(value) {
		return 0
	}
	return epsilon * math.Abs(value)
}

// snapSizes sorts differences by size, and returns the sizes with those that tie
// made equal, as 0.3 − 0.1 and 0.5 − 0.3 do. A size joins a tie only if it ties
// with every member, so that a vague one cannot join two that are sharp.
func (r *rounding) snapSizes(differences []difference) []float64 {
	slices.SortFunc(differences, func(a, b difference) int {
		return cmp.Or(cmp.Compare(a.size, b.size), cmp.Compare(a.slack, b.slack))
	})
	sizes := make([]float64, len(differences))
	lowest, reach := math.Inf(-1), math.Inf(-1)
	for i, d := range differences {
		if d.size-lowest <= r.absolute || d.size-d.slack <= reach {
			reach = min(reach, d.size+d.slack)
			r.differences.record(d.size, lowest)
		} else {
			lowest, reach = d.size, d.size+d.slack
		}
		sizes[i] = lowest
	}
	return sizes
}
