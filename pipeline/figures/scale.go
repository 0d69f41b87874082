package figures

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"learnshop/internal/collect"
)

const (
	zeroRoom = 22.0 // set aside for zeros at the start of a log axis
	padding  = 7.0  // keeps the data off the ends of an axis

	fewValues = 12 // so many can each have a tick
)

// drawable leaves out NaN and infinities, and values whose differences overflow.
func drawable(value float64) bool { return math.Abs(value) < 1e300 }

// extent is what an axis of numbers must show.
type extent struct {
	values   []float64 // sorted and distinct; at least one
	log      bool
	grounded bool    // bars stand on the axis, or on its zero
	marked   bool    // ticks should sit at the values, if those are few
	margin   float64 // beyond the usual padding, for series that are set apart
	sizes    bool    // the values are whole and the only ones that were tried, so no tick stands elsewhere
}

// extent gathers what the X or the Y axis of some panels must show.
func (c Chart) extent(panels []panel, onX bool) extent {
	axis, e := c.Y, extent{grounded: c.Kind == Bars}
	if onX {
		axis, e = c.X, extent{marked: c.Kind == Lines}
	}
	values := slices.Concat(axis.Include, collect.Map(axis.References, func(r Reference) float64 { return r.Value }))
	for _, panel := range panels {
		for _, s := range panel.series {
			if onX && c.Kind == Lines {
				values = append(values, s.holes...)
			}
			if !onX && c.Kind == Boxes { // on a log scale, a quartile can lie below every positive value
				for _, box := range byX(s.points) {
					summary := summarise(box)
					values = append(values, summary.q1, summary.median, summary.q3)
				}
			}
			for _, p := range s.points {
				switch {
				case onX:
					values = append(values, p.X)
				case axis.Log && p.Low <= 0 && p.Y >= 0: // such an interval runs off the axis
					values = append(values, p.Y, p.High)
				default:
					values = append(values, p.Low, p.Y, p.High)
				}
			}
		}
	}
	values = slices.DeleteFunc(values, func(v float64) bool { return !drawable(v) })
	slices.Sort(values)
	e.values, e.log = slices.Compact(values), axis.Log
	if len(values) == 0 {
		e.values = []float64{0}
	}
	few := c.Kind == Lines && len(e.values) <= 2*fewValues || c.Kind == Scatter && len(e.values) <= fewValues
	e.sizes = onX && few && allWhole(e.values)
	if e.sizes {
		e.margin = dodgeMargin(len(panels[0].series))
	}
	return e
}

// apply gives an axis of that length its range, scale and ticks.
func (e extent) apply(a *plot.Axis, length vg.Length, across bool) {
	before, after := padding+e.margin, padding+e.margin
	values, room := e.values, length.Points()-after
	low, high := values[0], values[len(values)-1]
	t := ticker{scale: plot.LinearScale{}, length: length, across: across}
	if e.marked && len(values) <= fewValues || e.sizes {
		t.marked, t.markedOnly = values, e.sizes
	}
	log := e.log && low >= 0 && high > 0
	if log {
		t.scale = logScale{}
		zeros := low == 0
		if zeros {
			low, room, t.scale = values[1], room-zeroRoom, logScale{zeros: zeroRoom / length.Points()}
		}
		low, high = math.Log10(low), math.Log10(high)
		switch {
		case high-low >= 1e-9:
		case zeros: // the one other value may be the most there can be, as 1 is for a share
			low--
		default:
			low, high = low-1, high+1
		}
		if e.grounded {
			low = math.Floor(low - 0.1)
		}
	} else {
		if e.grounded {
			low, high = min(low, 0), max(high, 0)
		}
		if size := max(-low, high); size < 1e-300 {
			low, high = 0, 1
		} else if high-low < 1e-9*size {
			low, high = low-size/2, high+size/2
		}
		if e.grounded && low > -1e-9*high { // a rounding error is no reason to float the bars
			low, before = 0, 0
		}
		t.whole = len(values) > 1 && high-low > 2 && allWhole(values)
	}
	unit := (high - low) / (room - before)
	low, high = low-before*unit, high+after*unit
	if log {
		low, high = max(math.Pow(10, low), math.SmallestNonzeroFloat64), min(math.Pow(10, high), 1e307)
	}
	// gonum/plot asks for the ticks dozens of times a drawing.
	usual := t.Ticks(low, high)
	a.Min, a.Max, a.Scale, a.Tick.Marker = low, high, t.scale, plot.TickerFunc(func(from, to float64) []plot.Tick {
		if from == low && to == high {
			return usual
		}
		return t.Ticks(from, to)
	})
}

func allWhole(values []float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return v != math.Trunc(v) })
}

// logScale is plot.LogScale, which panics at zero, with a share of the axis set
// aside for zeros. Negative values go to the very start.
type logScale struct{ zeros float64 }

func (s logScale) Normalize(low, high, value float64) float64 {
	switch {
	case value < 0:
		return 0
	case value == 0:
		return s.zeros / 3
	}
	return s.zeros + (1-s.zeros)*plot.LogScale{}.Normalize(low, high, value)
}

// axisBreaks cuts an axis with two slashes between its zeros and the rest.
func axisBreaks(c draw.Canvas, p *plot.Plot) {
	for i, a := range []plot.Axis{p.X, p.Y} {
		scale, _ := a.Scale.(logScale)
		if scale.zeros == 0 {
			continue
		}
		at := func(along, aside vg.Length) vg.Point {
			if i == 0 {
				return vg.Point{X: c.X(0.7*scale.zeros) + along, Y: c.Min.Y + aside}
			}
			return vg.Point{X: c.Min.X + aside, Y: c.Y(0.7*scale.zeros) + along}
		}
		c.StrokeLines(solid(white, 2), []vg.Point{at(0, 0), at(2.5, 0)})
		c.StrokeLines(a.LineStyle, []vg.Point{at(-1, -2.5), at(1, 2.5)}, []vg.Point{at(1.5, -2.5), at(3.5, 2.5)})
	}
}

// nameAxis gives each name an equal share of an axis, and labels every stride-th.
func nameAxis(a *plot.Axis, names []string, stride int) {
	var ticks plot.ConstantTicks
	for i := 0; i < len(names); i += stride {
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: names[i]})
	}
	a.Min, a.Max, a.Tick.Marker = -0.5, float64(len(names))-0.5, ticks
}

var downwards = plot.InvertedScale{Normalizer: plot.LinearScale{}}
