// Package published compares a result with a number that was rounded for print.
package published

import (
	"math"
	"strconv"
	"strings"
)

// coarsest is the most that rounding is taken to hide, as a share of the
// number: a 3 may have been printed as 3.00, and is not 3.4.
const coarsest = 1e-3

// RoundsTo reports whether value, rounded to as many decimals as printed has, may be printed.
func RoundsTo(value, printed float64) bool {
	_, decimals, _ := strings.Cut(strconv.FormatFloat(printed, 'f', -1, 64), ".")
	return math.Abs(value-printed) <= min(math.Pow10(-len(decimals))/2, coarsest*math.Abs(printed))
}
