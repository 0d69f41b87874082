// Package portable provides mathematics and random numbers that give the same
// bits on every processor.
//
// Package math does not: some of its functions are in assembly, and the
// compiler may fuse x*y + z into one rounding. A single differing bit can send
// a search down another path. So code that decides a result uses this package,
// and writes every product that feeds a sum as float64(x*y), which forbids fusing.
package portable

import "math"

// ln 2 in two parts. The high part has 32 bits, so its multiples are exact.
const (
	ln2High = 0x1.62e42feep-1
	ln2Low  = math.Ln2 - ln2High
)

// Exp returns e to the power x, to within a few units in the last place.
func Exp(x float64) float64 {
	switch {
	case x == 0: // as for every machine that has not waited
		return 1
	case math.IsNaN(x):
		return x
	case x > 710:
		return math.Inf(1)
	case x < -746:
		return 0
	}
	// x = k ln 2 + r with |r| < 0.35, where 14 terms of Taylor's series suffice.
	k := math.Floor(float64(x*math.Log2E) + 0.5)
	r := x - float64(k*ln2High) - float64(k*ln2Low)
	r2 := float64(r * r)
	even := polynomial(r2, 1.0/2, 1.0/24, 1.0/720, 1.0/40320, 1.0/3628800, 1.0/479001600)
	odd := polynomial(r2, 1.0/6, 1.0/120, 1.0/5040, 1.0/362880, 1.0/39916800, 1.0/6227020800)
	mantissa := 1 + (r + float64(r2*(even+float64(r*odd))))
	if math.Abs(k) > 1000 {
		return math.Ldexp(mantissa, int(k))
	}
	return float64(mantissa * math.Float64frombits(uint64(int(k)+1023)<<52)) // Ldexp, without its special cases
}

// Log returns the natural logarithm of x, to within a few units in the last place.
func Log(x float64) float64 {
	switch {
	case x == 0:
		return math.Inf(-1)
	case !(x > 0):
		return math.NaN()
	case math.IsInf(x, 1):
		return x
	}
	exponent := 0
	if x < 0x1p-1022 {
		x, exponent = x*0x1p52, -52
	}
	// x = m·2^k with m between √½ and √2.
	power := int64(math.Float64bits(x)-math.Float64bits(math.Sqrt2/2)) >> 52
	m := math.Float64frombits(math.Float64bits(x) - uint64(power)<<52)
	// ln m = 2 atanh s = 2s (1 + s²/3 + s⁴/5 + …) with |s| < 0.172.
	s := (m - 1) / (m + 1)
	s2 := float64(s * s)
	s4 := float64(s2 * s2)
	even := polynomial(s4, 1.0/3, 1.0/7, 1.0/11, 1.0/15, 1.0/19, 1.0/23)
	odd := polynomial(s4, 1.0/5, 1.0/9, 1.0/13, 1.0/17, 1.0/21, 1.0/25)
	rest := float64((s + s) * s2 * (even + float64(s2*odd)))
	k := float64(exponent + int(power))
	return float64(k*ln2High) + (s + s + (rest + float64(k*ln2Low)))
}

func polynomial(x, c0, c1, c2, c3, c4, c5 float64) float64 {
	return c0 + float64(x*(c1+float64(x*(c2+float64(x*(c3+float64(x*(c4+float64(x*c5)))))))))
}

// Pow returns x to the power y. A negative x needs a whole y, or gives NaN.
func Pow(x, y float64) float64 {
	switch {
	case y == 0 || x == 1:
		return 1
	case y == 1:
		return x
	case y == 2:
		return float64(x * x)
	case x < 0 && y == math.Trunc(y):
		if math.Mod(y, 2) == 0 {
			return Pow(-x, y)
		}
		return -Pow(-x, y)
	}
	return Exp(float64(y * Log(x)))
}
