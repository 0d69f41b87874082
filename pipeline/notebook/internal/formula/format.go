package formula

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"learnshop/internal/collect"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/report"
)

// Format says how to show a number. The zero Format shows whole numbers in
// full and others to three significant digits.
type Format struct {
	style  string
	digits int

	// These are set for a whole column, by For.
	exponent bool // every number has one
	plain    bool // none has one
	bounded  bool // one too small to show is "< 0.001", not 0
}

// Exact shows every digit that the number has.
var Exact = Format{style: "exact"}

// PValue shows a p-value, and never as 0.
var PValue = Format{style: "p"}

// Fixed shows that many decimals.
func Fixed(decimals int) Format { return Format{style: "f", digits: decimals} }

var formatPattern = regexp.MustCompile(`^(?:\.(\d\d?)([fg%])|(d|p|exact))$`)

// ParseFormat reads a format such as .2f.
func ParseFormat(text string) (Format, error) {
	parts := formatPattern.FindStringSubmatch(text)
	if parts == nil {
		return Format{}, fmt.Errorf("unknown format %q (known: .2f for decimals, .3g for significant digits, .1%%, d, p, exact)", text)
	}
	digits, _ := strconv.Atoi(parts[1]) // none stands for 0
	return Format{style: parts[2] + parts[3], digits: digits}, nil
}

// For returns the format that shows a column of these numbers in one style.
// Without a style of its own, it gives them one number of decimals.
func (f Format) For(numbers []float64) Format {
	const smallestPlain, largestPlain = 1e-9, 1e15
	some := func(is func(size float64) bool) bool {
		return slices.ContainsFunc(numbers, func(x float64) bool { return !math.IsInf(x, 0) && is(math.Abs(x)) })
	}
	switch f.style {
	case "":
		f = Fixed(fittingDecimals(numbers))
		f.bounded = true
	case "g":
		f.exponent = some(func(size float64) bool { return size > 0 && size < smallestPlain || size >= largestPlain })
		f.plain = !f.exponent
	case "p":
		f.bounded = some(func(size float64) bool { return size >= smallestPlainP })
	}
	return f
}

// fittingDecimals is report.Decimals, but a few tiny values do not lengthen all
// the others: it stops once the largest has four digits and the median two.
func fittingDecimals(numbers []float64) int {
	counts := func(size float64) bool { return size > 0 && !math.IsInf(size, 0) }
	sizes := collect.Filter(collect.Map(numbers, math.Abs), counts)
	if sizes == nil {
		return 0
	}
	slices.Sort(sizes)
	toShow := func(size float64, digits int) int { return digits - 1 - int(math.Floor(math.Log10(size))) }
	enough := max(toShow(sizes[len(sizes)-1], 4), toShow(sizes[len(sizes)/2], 2), 1)
	return min(report.Decimals(numbers, 3), enough)
}

// smallestPlainP is where report.FormatP starts to write an exponent.
const smallestPlainP = 1e-4

// Show returns a value as a reader should see it.
func (f Format) Show(value frame.Value) string {
	number, ok := value.(float64)
	switch {
	case value == true:
		return "yes"
	case value == false:
		return "no"
	case !ok && value != nil:
		return frame.AsText(value)
	case frame.IsMissing(value) || math.IsInf(number, 0):
		return report.FormatFixed(frame.AsNumber(value), 0)
	}
	return f.number(number)
}

func (f Format) number(value float64) string {
	switch f.style {
	case "f", "d":
		if unit := math.Pow10(-f.digits); f.bounded && value > 0 && value < unit/2 {
			return "< " + report.FormatFixed(unit, f.digits)
		}
		return report.FormatFixed(value, f.digits)
	case "g":
		return f.significant(value)
	case "%":
		return report.FormatFixed(100*value, f.digits) + "%"
	case "p":
		if f.bounded && value < smallestPlainP {
			return "< " + report.FormatFixed(smallestPlainP, 4)
		}
		return report.FormatP(value)
	case "exact":
		return frame.AsText(value)
	}
	if value == math.Trunc(value) {
		return report.FormatFixed(value, 0)
	}
	return report.FormatSignificant(value, 3)
}

func (f Format) significant(value float64) string {
	if value == 0 || !f.exponent && !f.plain {
		return report.FormatSignificant(value, f.digits)
	}
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(value, 'e', max(f.digits-1, 0), 64), "e")
	exponent, _ := strconv.Atoi(power) // strconv wrote it
	if f.exponent {
		return mantissa + "e" + strconv.Itoa(exponent)
	}
	return report.FormatFixed(value, f.digits-1-exponent)
}
