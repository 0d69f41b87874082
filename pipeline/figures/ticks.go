package figures

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
)

const maxTicks = 9

// ticker gives an axis of known length as many ticks as there is room for.
// gonum/plot's own aim at three whatever the length, and write 1e+06.
type ticker struct {
	scale      plot.Normalizer
	length     vg.Length
	across     bool      // the labels stand side by side
	whole      bool      // no tick between whole numbers
	marked     []float64 // where ticks should stand, if they fit
	markedOnly bool      // else at as many of those places as do
}

// Ticks takes the first set whose labels stay clear of one another, or else as
// much of the last as does.
func (t ticker) Ticks(low, high float64) (kept []plot.Tick) {
	var choices [][]plot.Tick
	if scale, ok := t.scale.(logScale); ok {
		choices = logTicks(t.inner(math.Log10(low), math.Log10(high)))
		for i := 0; i < len(choices) && scale.zeros > 0; i++ {
			choices[i] = slices.Insert(choices[i], 0, plot.Tick{Label: "0"})
		}
	} else {
		from, to := t.inner(low, high)
		if low == 0 { // the ground of bars
			from = 0
		}
		choices = linearTicks(from, to, t.whole)
	}
	if t.marked != nil {
		choices = slices.Insert(choices, 0, labelTicks(t.marked, -1))
	}
	if t.markedOnly {
		choices = choices[:1]
	}
	for _, ticks := range choices {
		kept = nil
		last, lastRoom := vg.Length(-pageWidth), vg.Length(0)
		for _, tick := range ticks {
			at, room := t.length*vg.Length(t.scale.Normalize(low, high, tick.Value)), vg.Length(2.2*textSize)
			if t.across {
				room = 1.5*textWidth(tick.Label, textSize) + 4
			}
			if at-last >= max(room, lastRoom) {
				last, lastRoom, kept = at, room, append(kept, tick)
			}
		}
		if len(kept) == len(ticks) {
			break
		}
	}
	// gonum/plot makes room for a label past the right end, but not past the left.
	return slices.DeleteFunc(kept, func(tick plot.Tick) bool {
		return t.across && textWidth(tick.Label, textSize)/2 > t.length*vg.Length(t.scale.Normalize(low, high, tick.Value))+panelGap
	})
}

// inner keeps ticks off the very ends of an axis, where they would crowd the next.
func (t ticker) inner(low, high float64) (from, to float64) {
	slack := (high - low) * 3 / t.length.Points()
	return low + slack, high - slack
}

// linearTicks returns sets of round values in a range, from fine to coarse.
func linearTicks(low, high float64, whole bool) [][]plot.Tick {
	var choices [][]plot.Tick
	for power := int(math.Floor(math.Log10((high - low) / maxTicks))); ; power++ {
		for _, digit := range []float64{1, 2, 5} {
			values := multiples(digit*math.Pow10(power), low, high)
			if len(values) < 2 && choices != nil {
				return choices
			}
			if len(values) <= maxTicks && (!whole || power >= 0) {
				choices = append(choices, labelTicks(values, max(-power, 0)))
			}
		}
	}
}

func multiples(step, low, high float64) []float64 {
	var values []float64
	for i := math.Ceil(low / step); i <= high/step; i++ {
		values = append(values, i*step)
	}
	return values
}

// logTicks is linearTicks for a range given as logarithms.
func logTicks(low, high float64) [][]plot.Tick {
	inDecades := func(stride int, digits ...float64) []plot.Tick {
		var values []float64
		for power := int(math.Floor(low)); float64(power) <= high; power++ {
			for _, digit := range digits {
				place := float64(power) + math.Log10(digit)
				if value := digit * math.Pow10(power); power%stride == 0 && place >= low && place <= high && value > 0 {
					values = append(values, value)
				}
			}
		}
		return labelTicks(values, -1)
	}
	fine := inDecades(1, 1, 2, 5)
	if len(fine) < 3 {
		return linearTicks(math.Pow(10, low), math.Pow(10, high), false)
	}
	var choices [][]plot.Tick
	if len(fine) <= maxTicks {
		choices = append(choices, fine)
	}
	for stride := 1 + int(high-low)/maxTicks; ; stride++ {
		decades := inDecades(stride, 1)
		if len(decades) < 2 && choices != nil {
			return choices
		}
		choices = append(choices, decades)
	}
}

// labelTicks labels values with that many decimals (-1 for those they need) or,
// if any is very large or very small, with powers of ten.
func labelTicks(values []float64, decimals int) []plot.Tick {
	extreme := slices.ContainsFunc(values, func(v float64) bool {
		return v != 0 && (math.Abs(v) < 0.99e-4 || math.Abs(v) >= 1e6)
	})
	ticks := make([]plot.Tick, len(values))
	for i, value := range values {
		rounded := roundTo(value, 12) // drops the rounding error of a multiplication
		switch {
		case value == 0:
			ticks[i].Label = "0"
		case extreme:
			ticks[i].Label = powerLabel(rounded)
		default:
			ticks[i].Label = plainNumber(rounded, decimals)
		}
		ticks[i].Value = value
	}
	return ticks
}

func roundTo(value float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64) // strconv wrote it
	return rounded
}

func powerLabel(value float64) string {
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(value, 'e', -1, 64), "e")
	power, _ := strconv.Atoi(exponent) // strconv wrote it
	raised := strings.Map(func(r rune) rune { return []rune(superscripts)[strings.IndexRune("0123456789-", r)] }, strconv.Itoa(power))
	return strings.TrimPrefix(displayName(mantissa)+"×10", "1×") + raised
}

// plainNumber writes a number with a true minus and commas between thousands.
func plainNumber(value float64, decimals int) string {
	if value < 0 {
		return "−" + plainNumber(-value, decimals)
	}
	text := strconv.FormatFloat(value, 'f', decimals, 64)
	whole, _, _ := strings.Cut(text, ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		text = text[:i] + "," + text[i:]
	}
	return text
}
