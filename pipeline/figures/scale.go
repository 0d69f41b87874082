package figures

import (
	"math"
	"slices"
)

const (
	// zeroRoom is the length set aside for zeros at the start of a log axis.
	zeroRoom = 22.0
	// padding keeps the data off the ends of an axis.
	padding = 7.0
)

// drawable leaves out NaN and infinities, and values whose differences overflow.
func drawable(value float64) bool { return math.Abs(value) < 1e300 }

// extent is what an axis of numbers must show.
type extent struct {
	values   []float64
	log      bool
	grounded bool // bars stand on the axis, or on its zero
	marked   bool // ticks should sit at the values, if those are few
}

// scale turns values into distances from the start of an axis.
type scale struct {
	length    float64
	low, high float64 // the values, or their logarithms, found at from and to
	from, to  float64
	log       bool
	broken    bool // a log scale with a place for zero
	ticks     []tick
}

func (s scale) at(value float64) float64 {
	if s.log && value <= 0 {
		if s.broken && value == 0 {
			return zeroRoom / 3
		}
		return 0
	}
	if s.log {
		value = math.Log10(value)
	}
	return min(max(s.from+(s.to-s.from)*((value-s.low)/(s.high-s.low)), 0), s.length)
}

// newScale fits an axis of the given length to an extent, with as many ticks as
// there is room for.
func newScale(e extent, length float64, across bool) scale {
	values := slices.Compact(slices.Sorted(slices.Values(e.values)))
	if len(values) == 0 {
		values = []float64{0}
	}
	s := scale{length: length, from: padding, to: length - padding}
	s.log = e.log && values[0] >= 0 && values[len(values)-1] > 0
	var choices [][]tick
	if s.log {
		choices = s.spanLog(values, e.grounded)
	} else {
		choices = s.spanLinear(values, e.grounded)
	}
	if e.marked && len(values) <= 12 {
		choices = slices.Insert(choices, 0, ticksAt(values))
	}
	s.chooseTicks(choices, across)
	return s
}

// spanLinear sets the range from sorted values, and returns its sets of ticks.
func (s *scale) spanLinear(values []float64, grounded bool) [][]tick {
	s.low, s.high = values[0], values[len(values)-1]
	if grounded {
		s.low, s.high = min(s.low, 0), max(s.high, 0)
	}
	if size := max(-s.low, s.high); size < 1e-300 {
		s.low, s.high = 0, 1
	} else if s.high-s.low < 1e-9*size {
		s.low, s.high = s.low-size/2, s.high+size/2
	}
	if grounded && s.low > -1e-9*s.high { // a rounding error is no reason to float the bars
		s.low, s.from = 0, 0
	}
	whole := len(values) > 1 && !slices.ContainsFunc(values, func(v float64) bool { return v != math.Trunc(v) })
	low, high := s.ends()
	return linearTicks(low, high, whole && s.high-s.low > 2)
}

// spanLog is spanLinear for values of which the last is positive.
func (s *scale) spanLog(values []float64, grounded bool) [][]tick {
	if s.broken = values[0] == 0; s.broken {
		values = values[1:]
		s.from += zeroRoom
	}
	s.low, s.high = math.Log10(values[0]), math.Log10(values[len(values)-1])
	if s.high-s.low < 1e-9 {
		s.low, s.high = s.low-1, s.high+1
	}
	if grounded {
		s.low = math.Floor(s.low - 0.1)
	}
	choices := logTicks(s.ends())
	if s.broken {
		for i := range choices {
			choices[i] = slices.Insert(choices[i], 0, tick{text: "0"})
		}
	}
	return choices
}

// ends returns low and high moved out through most of the padding, where a tick
// may still stand.
func (s scale) ends() (low, high float64) {
	slack := (s.high - s.low) * (padding - 3) / (s.to - s.from)
	if s.from == 0 {
		return s.low, s.high + slack
	}
	return s.low - slack, s.high + slack
}

// chooseTicks takes the first set whose labels stay clear of one another, or
// else as much of the last as does.
func (s *scale) chooseTicks(choices [][]tick, across bool) {
	for _, ticks := range choices {
		s.ticks = nil
		for _, t := range ticks {
			if s.ticks == nil || s.clear(s.ticks[len(s.ticks)-1], t, across) {
				s.ticks = append(s.ticks, t)
			}
		}
		if len(s.ticks) == len(ticks) {
			return
		}
	}
}

func (s scale) clear(a, b tick, across bool) bool {
	room := 2.2 * textSize
	if across {
		room = 1.5*max(a.width(), b.width()) + 4
	}
	return s.at(b.value)-s.at(a.value) >= room
}

// bandScale gives each of count categories an equal share of an axis.
func bandScale(count int, length float64) scale {
	return scale{length: length, low: -0.5, high: float64(count) - 0.5, to: length}
}

// band returns the length of one category of a bandScale.
func (s scale) band() float64 { return s.length / (s.high - s.low) }
