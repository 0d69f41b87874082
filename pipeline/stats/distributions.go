package stats

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"
)

// Upper tails are computed directly: 1 - CDF would round a tiny p to 0.

func normalCDF(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }

func chiSquaredTail(x float64, df int) float64 {
	return mathext.GammaIncRegComp(float64(df)/2, x/2)
}

func fTail(f float64, df, residualDF int) float64 {
	d1, d2 := float64(df), float64(residualDF)
	return mathext.RegIncBeta(d2/2, d1/2, d2/(d2+d1*f))
}

// rangeTail is the probability that the range of k standard normal values
// exceeds q: the studentized range with infinite degrees of freedom.
//
// It integrates, over the largest value z, the chance that another lies below
// z - q. The integrand is smooth and vanishes fast on both sides of q/2, where
// the trapezoid rule is accurate to rounding error.
func rangeTail(q float64, k int) float64 {
	if q <= 0 {
		return 1
	}
	const step, reach = 1.0 / 16, 10.0
	others := float64(k - 1)
	sum := 0.0
	for offset := -reach; offset <= reach; offset += step {
		z := q/2 + offset
		below := normalCDF(z)
		someFarBelow := -math.Expm1(others * math.Log1p(-min(normalCDF(z-q)/below, 1)))
		sum += math.Exp(-z*z/2) * math.Pow(below, others) * someFarBelow
	}
	return float64(k) * step * sum / math.Sqrt(2*math.Pi)
}

// rangeQuantile inverts rangeTail by bisection.
func rangeQuantile(tail float64, k int) float64 {
	low, high := 0.0, 64.0
	for high-low > 1e-12 {
		if middle := (low + high) / 2; rangeTail(middle, k) > tail {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}

// signedRankCDF is the probability that the ranks 1..n, each taken with chance
// one half, sum to at most v.
func signedRankCDF(v, n int) float64 {
	ways := make([]float64, v+1)
	ways[0] = 1
	for rank := 1; rank <= n; rank++ {
		for sum := v; sum >= rank; sum-- {
			ways[sum] += ways[sum-rank]
		}
	}
	return math.Ldexp(floats.Sum(ways), -n)
}
