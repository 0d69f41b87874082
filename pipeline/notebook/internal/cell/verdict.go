package cell

import (
	"math"
	"strconv"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/pipeline/report"
)

// verdict says how a reproduced result stands to a published one.
type verdict string

const (
	agrees      verdict = "agrees"
	sameOrder   verdict = "same order of magnitude"
	differs     verdict = "differs"
	notMeasured verdict = "not measured"
)

var tones = map[verdict]report.Tone{agrees: report.Good, sameOrder: report.Doubtful, differs: report.Bad}

// rules is printed under every table of claims. It states what this file does.
var rules = []string{
	"A published number agrees if, give or take half a unit of its last digit, it meets our 95% interval " +
		"(our value, where there is no interval). Otherwise it is of the same order of magnitude if it is " +
		"less than a factor of ten from our value, and else it differs.",
	"A published upper limit agrees if our value is below it, is of the same order of magnitude if our value " +
		"is below ten times the limit, and else differs.",
	"A statement agrees if its condition holds in our results, and else differs.",
}

const orderOfMagnitude = 10

// estimate is a reproduced number. The ends of its interval may be NaN.
type estimate struct{ value, low, high float64 }

// judgeNumber compares ours with a published "0.015" or "< 0.1".
func judgeNumber(published string, ours estimate) (verdict, error) {
	digits, isLimit := strings.CutPrefix(published, "<")
	theirs, err := param.ParseNumber(digits)
	switch {
	case err != nil:
		return "", err
	case math.IsNaN(ours.value):
		return notMeasured, nil
	case isLimit:
		return grade(ours.value < theirs, ours.value < orderOfMagnitude*theirs), nil
	}
	if math.IsNaN(ours.low) || math.IsNaN(ours.high) {
		ours.low, ours.high = ours.value, ours.value
	}
	rounding, ratio := lastDigit(digits)/2, ours.value/theirs
	return grade(ours.low <= theirs+rounding && theirs-rounding <= ours.high,
		ratio > 1.0/orderOfMagnitude && ratio < orderOfMagnitude), nil
}

func grade(agreeing, near bool) verdict {
	switch {
	case agreeing:
		return agrees
	case near:
		return sameOrder
	}
	return differs
}

// lastDigit returns the value of one unit in the last digit of a number's text.
func lastDigit(number string) float64 {
	mantissa, power, _ := strings.Cut(strings.ToLower(strings.TrimSpace(number)), "e")
	_, decimals, _ := strings.Cut(mantissa, ".")
	exponent, _ := strconv.Atoi(power) // none stands for 0
	return math.Pow10(exponent - len(decimals))
}
