package cell

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/pipeline/report"
)

// verdict says how a reproduced result stands to a published one.
type verdict string

const (
	agrees       verdict = "agrees"
	sameOrder    verdict = "same order of magnitude"
	differs      verdict = "differs"
	inconclusive verdict = "inconclusive"
	fitted       verdict = "fitted"
	notMeasured  verdict = "not measured"
)

var tones = map[verdict]report.Tone{
	agrees: report.Good, sameOrder: report.Doubtful, inconclusive: report.Doubtful, differs: report.Bad,
}

// rules is printed under every table of claims. It states what this file does.
var rules = []string{
	"A published number agrees if, give or take half a unit of its last digit, it meets our 95% interval " +
		"(our value, where there is no interval). Otherwise it is of the same order of magnitude if it is " +
		"less than a factor of ten from our value, and else it differs.",
	"A published upper limit agrees if our value is below it, is of the same order of magnitude if our value " +
		"is below ten times the limit, and else differs.",
	"A statement agrees if its condition holds in our results, and else differs.",
}

// rulesFor adds the exceptions that some of the checks make.
func rulesFor(checks []check) []string {
	all := slices.Clone(rules)
	if slices.ContainsFunc(checks, func(c check) bool { return c.sign != 0 }) {
		all = append(all, "A trend or a difference agrees if our whole 95% interval lies on the published side of 0, "+
			"differs if it lies on the other side, and is inconclusive if it holds 0.")
	}
	if slices.ContainsFunc(checks, func(c check) bool { return c.inconclusive != nil }) {
		all = append(all, "A claim is inconclusive where our results neither support it nor tell against it.")
	}
	if slices.ContainsFunc(checks, func(c check) bool { return c.bounded }) {
		all = append(all, "A number with a bounded range either agrees or differs: its order of magnitude says nothing.")
	}
	if slices.ContainsFunc(checks, func(c check) bool { return c.fitted }) {
		all = append(all, `A claim that the study was fitted to is "fitted" where it would agree: that is no test of it.`)
	}
	return all
}

const orderOfMagnitude = 10

// judgeNumber compares our value with a published "0.015" or "< 0.1". The ends
// of its interval may be NaN.
func judgeNumber(published string, value, low, high float64) (verdict, error) {
	digits, isLimit := strings.CutPrefix(published, "<")
	theirs, err := param.ParseNumber(digits)
	switch {
	case err != nil:
		return "", err
	case math.IsNaN(value):
		return notMeasured, nil
	case isLimit:
		return grade(value < theirs, value < orderOfMagnitude*theirs), nil
	}
	if math.IsNaN(low) || math.IsNaN(high) {
		low, high = value, value
	}
	rounding, ratio := lastDigit(digits)/2, value/theirs
	return grade(low <= theirs+rounding && theirs-rounding <= high,
		ratio > 1.0/orderOfMagnitude && ratio < orderOfMagnitude), nil
}

// judgeSign compares an interval with the side of 0 on which it is claimed to lie.
func judgeSign(sign, value, low, high float64) verdict {
	switch {
	case math.IsNaN(value):
		return notMeasured
	case sign*low > 0 && sign*high > 0:
		return agrees
	case sign*low < 0 && sign*high < 0:
		return differs
	}
	return inconclusive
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
func lastDigit(text string) float64 {
	mantissa, power, _ := strings.Cut(strings.ToLower(strings.TrimSpace(text)), "e")
	_, decimals, _ := strings.Cut(mantissa, ".")
	exponent, _ := strconv.Atoi(power) // none stands for 0
	return math.Pow10(exponent - len(decimals))
}
