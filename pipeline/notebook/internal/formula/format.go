package formula

import (
	"fmt"
	"math"
	"regexp"
	"strconv"

	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/report"
)

// Format says how to show a number. The zero Format shows whole numbers in
// full and others to three significant digits.
type Format struct {
	style  string
	digits int
}

// Exact shows every digit that the number has.
var Exact = Format{style: "exact"}

// PValue shows a p-value, and never as 0.
var PValue = Format{style: "p"}

// Fixed shows that many decimals.
func Fixed(decimals int) Format { return Format{"f", decimals} }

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
		return report.FormatFixed(value, f.digits)
	case "g":
		return report.FormatSignificant(value, f.digits)
	case "%":
		return report.FormatFixed(100*value, f.digits) + "%"
	case "p":
		return report.FormatP(value)
	case "exact":
		return frame.AsText(value)
	}
	if value == math.Trunc(value) {
		return report.FormatFixed(value, 0)
	}
	return report.FormatSignificant(value, 3)
}
