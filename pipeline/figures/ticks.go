package figures

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

const (
	maxTicks   = 9
	tickLength = 3.0
	tickGap    = 2.5 // between a tick and its label
	powerSize  = 6.0
)

// tick is a labelled value on an axis.
type tick struct {
	value float64
	text  string
	power string // set as a superscript after the text
}

func (t tick) width() float64 { return textWidth(t.text, textSize) + textWidth(t.power, powerSize) }

func (d *Drawing) writeTick(t tick, left xy) {
	d.write(label{text: t.text, at: left, size: textSize})
	d.write(label{text: t.power, at: xy{left.x + textWidth(t.text, textSize), left.y - 2.5}, size: powerSize})
}

// linearTicks returns sets of round values in a range, from fine to coarse.
func linearTicks(low, high float64, whole bool) [][]tick {
	var choices [][]tick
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
func logTicks(low, high float64) [][]tick {
	inDecades := func(stride int, digits ...float64) []tick {
		var values []float64
		for power := int(math.Floor(low)); float64(power) <= high; power++ {
			for _, digit := range digits {
				place := float64(power) + math.Log10(digit)
				if value := digit * math.Pow10(power); power%stride == 0 && place >= low && place <= high && value > 0 {
					values = append(values, value)
				}
			}
		}
		return ticksAt(values)
	}
	fine := inDecades(1, 1, 2, 5)
	if len(fine) < 3 {
		return linearTicks(math.Pow(10, low), math.Pow(10, high), false)
	}
	var choices [][]tick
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

// ticksAt labels each value with the digits that it needs.
func ticksAt(values []float64) []tick { return labelTicks(values, -1) }

// labelTicks labels values with that many decimals or, if any is very large or
// very small, with powers of ten.
func labelTicks(values []float64, decimals int) []tick {
	extreme := slices.ContainsFunc(values, func(v float64) bool {
		return v != 0 && (math.Abs(v) < 0.99e-4 || math.Abs(v) >= 1e6)
	})
	ticks := make([]tick, len(values))
	for i, value := range values {
		rounded := roundTo(value, 12) // drops the rounding error of a multiplication
		switch {
		case value == 0:
			ticks[i] = tick{text: "0"}
		case extreme:
			ticks[i] = powerTick(rounded)
		default:
			ticks[i] = tick{text: plainNumber(rounded, decimals)}
		}
		ticks[i].value = value
	}
	return ticks
}

func roundTo(value float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', digits, 64), 64) // strconv wrote it
	return rounded
}

func powerTick(value float64) tick {
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(value, 'e', -1, 64), "e")
	power, _ := strconv.Atoi(exponent) // strconv wrote it
	t := tick{text: displayName(mantissa) + "×10", power: displayName(strconv.Itoa(power))}
	if mantissa == "1" {
		t.text = "10"
	}
	return t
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
