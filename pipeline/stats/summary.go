package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"learnshop/internal/collect"
)

// Summary describes a set of values. That of no values is all zeros.
type Summary struct {
	N      int     `json:"n"`
	Mean   float64 `json:"mean"`
	SD     float64 `json:"sd"` // with divisor N - 1; 0 for a single value
	Min    float64 `json:"min"`
	Q1     float64 `json:"q1"`
	Median float64 `json:"median"`
	Q3     float64 `json:"q3"`
	Max    float64 `json:"max"`
}

// Summarise describes values, given in any order. Its quartiles are those of [Quantile].
func Summarise(values []float64) Summary {
	if len(values) == 0 {
		return Summary{}
	}
	values = sorted(values)
	centre := mean(values)
	return Summary{
		N:      len(values),
		Mean:   centre,
		SD:     standardDeviation(values, centre),
		Min:    values[0],
		Q1:     Quantile(values, 0.25),
		Median: Quantile(values, 0.5),
		Q3:     Quantile(values, 0.75),
		Max:    values[len(values)-1],
	}
}

// Quantile returns the quantile p, from 0 to 1, of values sorted in increasing
// order. It interpolates linearly, as R does by default (type 7) and
// spreadsheets do. The quantile of no values is 0.
func Quantile(sorted []float64, p float64) float64 {
	if len(sorted) == 0 {
		return 0
	}
	below, fraction := math.Modf(min(max(p, 0), 1) * float64(len(sorted)-1))
	i := int(below)
	if fraction == 0 {
		return sorted[i]
	}
	if infinite(sorted[i]) || infinite(sorted[i+1]) {
		return sorted[i] + sorted[i+1]
	}
	return sorted[i] + float64(fraction*(sorted[i+1]-sorted[i]))
}

// mean sums the distances from the first value, so that equal values have
// exactly their own mean.
func mean(values []float64) float64 {
	sum, origin := 0.0, values[0]
	if infinite(origin) {
		origin = 0
	}
	for _, value := range values {
		sum += value - origin
	}
	return origin + sum/float64(len(values))
}

func infinite(value float64) bool { return math.IsInf(value, 0) }

func standardDeviation(values []float64, centre float64) float64 {
	if len(values) < 2 {
		return 0
	}
	return math.Sqrt(squaresAbout(values, centre) / float64(len(values)-1))
}

// squaresAbout sums the squared distances from a centre.
func squaresAbout(values []float64, centre float64) float64 {
	return collect.Sum(values, func(value float64) float64 { return square(value - centre) })
}

// square is rounded before any sum, so that no processor fuses the two.
func square(x float64) float64 { return float64(x * x) }

// largest returns the largest absolute value.
func largest(values []float64) float64 { return floats.Norm(values, math.Inf(1)) }

func sorted(values []float64) []float64 {
	values = slices.Clone(values)
	slices.Sort(values)
	return values
}
