package report

import (
	"math"
	"strconv"
	"strings"
)

// noValue stands where a number does not exist.
const noValue = "–"

// FormatFixed shows value with that many decimals and with commas between
// thousands: 12,345.60. NaN shows as a dash.
func FormatFixed(value float64, decimals int) string {
	switch {
	case math.IsNaN(value):
		return noValue
	case math.IsInf(value, 1):
		return "∞"
	case math.IsInf(value, -1):
		return "-∞"
	}
	digits := strconv.FormatFloat(math.Abs(value), 'f', max(decimals, 0), 64)
	whole, _, _ := strings.Cut(digits, ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if value < 0 && strings.ContainsAny(digits, "123456789") {
		return "-" + digits
	}
	return digits
}

// FormatSignificant shows value to that many significant digits, but keeps the
// whole part whole: 0.00123, 45.6, 12,346. Values below 0.00001 or from 1e15 up
// take an exponent, so nothing but zero shows as 0.
func FormatSignificant(value float64, digits int) string {
	if value == 0 || !isFinite(value) {
		return FormatFixed(value, 0)
	}
	mantissa, exponent := scientific(value, digits)
	if exponent < -5 || exponent >= 15 {
		return mantissa + "e" + strconv.Itoa(exponent)
	}
	return FormatFixed(value, digits-1-exponent)
}

// FormatP shows a p-value, never as 0: 0.532, 0.0041, 3.2e-12, or "< 1e-300"
// for one too small to compute.
func FormatP(p float64) string {
	switch {
	case p < 1e-300:
		return "< 1e-300"
	case p < 1e-4:
		mantissa, exponent := scientific(p, 2)
		return mantissa + "e" + strconv.Itoa(exponent)
	case p < 0.01:
		return FormatSignificant(p, 2)
	}
	return FormatFixed(p, 3)
}

// Decimals chooses one number of decimals for a column, so that its digits line
// up: none for whole numbers, and otherwise enough, up to six, to give the
// largest value that many significant digits and the smallest at least one.
func Decimals(values []float64, digits int) int {
	decimals, whole := 0, true
	largest := 0.0
	for _, value := range values {
		if value == 0 || !isFinite(value) {
			continue
		}
		_, exponent := scientific(value, 1)
		decimals = max(decimals, -exponent)
		largest = max(largest, math.Abs(value))
		whole = whole && value == math.Trunc(value)
	}
	if whole {
		return 0
	}
	_, exponent := scientific(largest, digits)
	return min(max(decimals, digits-1-exponent), 6)
}

// scientific rounds a finite value to that many significant digits.
func scientific(value float64, digits int) (mantissa string, exponent int) {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(value, 'e', max(digits-1, 0), 64), "e")
	exponent, _ = strconv.Atoi(power) // strconv wrote it
	return mantissa, exponent
}

func isFinite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }
