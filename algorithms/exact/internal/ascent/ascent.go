// Package ascent maximises a concave function that has ridges, as a Lagrangian bound is of its multipliers.
package ascent

import (
	"math"
	"slices"
)

// The settings of the r-algorithm. A dilation above the customary 3 suits short runs.
const (
	dilation   = 5.0  // how much space shrinks across a ridge
	stepGrowth = 1.2  // after every few steps in one direction
	stepDecay  = 0.95 // when the first step already overshoots
)

// Objective returns a concave function's value at x and sets a supergradient.
// It returns false for more when the search should end.
type Objective func(x, gradient []float64) (value float64, more bool)

// Maximize is Shor's r-algorithm: supergradient ascent in a space that shrinks
// along the difference of successive supergradients, so that it follows ridges
// instead of zigzagging across them. scales gives the size of a first step in
// each coordinate. It returns the best point seen.
func (s *Space) Maximize(f Objective, start, scales []float64) []float64 {
	x, best := slices.Clone(start), slices.Clone(start)
	gradient, previous := make([]float64, len(x)), make([]float64, len(x))
	for i, row := range s.rows {
		clear(row)
		row[i] = scales[i]
	}
	highest, more := f(x, gradient)
	for step := 1.0; more && s.aim(gradient); {
		copy(previous, gradient)
		steps := 0
		for rising := true; rising && more; rising = Dot(s.direction, gradient) > 0 {
			AddScaled(x, step, s.direction)
			var value float64
			value, more = f(x, gradient)
			if value > highest {
				highest = value
				copy(best, x)
			}
			steps++
			if steps%3 == 0 {
				step *= stepGrowth
			}
		}
		if steps == 1 {
			step *= stepDecay
		}
		AddScaled(previous, -1, gradient)
		s.shrink(previous)
	}
	return best
}

// Space is a linear change of coordinates.
type Space struct {
	rows      [][]float64
	unit      []float64 // the last vector aimed at, in the new coordinates and of length 1
	direction []float64 // unit, in the original coordinates
}

// NewSpace returns one for so many multipliers.
func NewSpace(n int) *Space {
	s := &Space{rows: make([][]float64, n), unit: make([]float64, n), direction: make([]float64, n)}
	for i := range s.rows {
		s.rows[i] = make([]float64, n)
	}
	return s
}

// aim sets unit and direction for a gradient, unless it vanishes in this space.
func (s *Space) aim(gradient []float64) bool {
	clear(s.unit)
	for i, row := range s.rows {
		if gradient[i] != 0 {
			AddScaled(s.unit, gradient[i], row)
		}
	}
	length := math.Sqrt(Dot(s.unit, s.unit))
	if !(length > 0 && length < math.Inf(1)) {
		return false
	}
	for i := range s.unit {
		s.unit[i] /= length
	}
	for i, row := range s.rows {
		s.direction[i] = Dot(row, s.unit)
	}
	return true
}

// shrink contracts the space along a vector.
func (s *Space) shrink(along []float64) {
	if s.aim(along) {
		for i, row := range s.rows {
			AddScaled(row, (1/dilation-1)*s.direction[i], s.unit)
		}
	}
}

// Dot and AddScaled are not gonum's, whose assembly rounds differently on each processor.
func Dot(a, b []float64) (sum float64) {
	b = b[:len(a)]
	for i, value := range a {
		sum += float64(value * b[i])
	}
	return sum
}

// AddScaled adds a multiple of one vector to another.
func AddScaled(to []float64, scale float64, from []float64) {
	to = to[:len(from)]
	for i, value := range from {
		to[i] += float64(scale * value)
	}
}
