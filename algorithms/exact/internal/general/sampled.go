package general

import (
	"math"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/internal/expression"
	"learnshop/algorithms/internal/reach"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// The number of samples, which are then far closer than any two orders' sums need them.
const (
	samplesPerJob = 128
	mostSamples   = 4096
)

// sampled bounds a convex, falling factor of the experience from a table, where
// experience takes any value and the formula would cost twenty times as much.
type sampled struct {
	factors []float64 // at equal distances, from 0 to beyond most
	perUnit float64   // of experience
	most    float64
	// From the experience steady on, the longest job ends with more experience
	// if it starts with more. No job that starts below it ends above settled.
	steady, settled float64
}

// fill reports whether the factor has that shape up to the most experience.
func (s *sampled) fill(f *reach.Model, factor *expression.Expr, most float64) bool {
	count := min(samplesPerJob*f.High.Position, mostSamples)
	perUnit, low, high := float64(count)/most, f.Low, f.High
	high.Sum = float64(count+2) / perUnit
	if !(most > 1e-100 && most < never) || !factor.Shape(expression.Sum, &low, &high).Is(expression.Falling|expression.Convex) {
		return false
	}
	*s = sampled{factors: make([]float64, count+3), perUnit: perUnit, most: most, steady: math.Inf(1)}
	for i := range s.factors {
		low.Sum = float64(i) / perUnit
		const rounding = 1e-13
		s.factors[i] = float64(factor.At(&low) * (1 - rounding))
		if !(s.factors[i] > 0 && s.factors[i] < never) {
			return false
		}
		if i > 0 && high.Time*(s.factors[i-1]-s.factors[i])*perUnit < 0.99 {
			s.steady = min(s.steady, low.Sum)
		}
	}
	s.settled = s.steady + float64(high.Time*s.factors[0])
	return true
}

// below extends the chord of the next interval, which a convex factor lies above.
func (s *sampled) below(experience float64) float64 {
	at := float64(sweep.Lesser(experience, s.most) * s.perUnit)
	i := int(at) + 1
	return s.factors[i] + float64((float64(i)-at)*(s.factors[i]-s.factors[i+1]))
}

// share bounds the factor from an experience on, as a share of the first.
func (s *sampled) share(experience float64) float64 {
	return s.factors[int(sweep.Lesser(experience, s.most)*s.perUnit)] / s.factors[0]
}

// slope bounds how fast the factor falls from an experience on, which is at least steady.
func (s *sampled) slope(experience float64) float64 {
	i := max(1, int(sweep.Lesser(experience, s.most)*s.perUnit))
	return shop.Later(0, float64((s.factors[i-1]-s.factors[i])*s.perUnit))
}

// samplesBytes returns the most memory that the samples of all machines take.
func samplesBytes(p *problem.Problem) (bytes int) {
	for m := range p.Shop().Machines() {
		if p.Curve(m) == nil {
			bytes += 10 * min(samplesPerJob*p.Len(), mostSamples)
		}
	}
	return bytes
}
