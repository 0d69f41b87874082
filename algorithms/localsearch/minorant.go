package localsearch

import (
	"math"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/shop"
)

// parabola bounds a machine's factor from below around one experience. If the
// normal time done before grows by d, the difference of two jobs' times, the
// factor is at least factor + d·slope + d²·bend.
type parabola struct{ factor, slope, bend float64 }

// minorant gives a machine's parabola at any experience.
type minorant struct {
	table []parabola // by experience; nil if the curve has no table

	curve  *shop.Curve
	width  float64 // of the secants that stand in without a table
	latest parabola

	// magnitude bounds the terms that the screen adds up, and so its rounding error.
	magnitude float64
}

// newMinorant fails for a model that depends on the job, gains other than the
// normal time, or has neither a table nor convexity.
func newMinorant(c *shop.Curve) (m minorant, ok bool) {
	order := c.Shortest()
	shortest, longest := order[0], order[len(order)-1]
	factors, steps := c.Table()
	switch {
	case factors != nil && steps[shortest] == steps[longest]:
		return levelMinorant(factors, c.Time(longest)), true
	case !c.GainsTime():
		return m, false
	case factors != nil:
		return tableMinorant(factors, steps[longest]-steps[shortest], float64(steps[longest])/c.Time(longest), c.Time(longest)), true
	case c.Has(learning.Convex|learning.NonIncreasing) && !c.Reads().Any(learning.Position|learning.Time|learning.Index):
		return secantMinorant(c)
	}
	return m, false
}

// at returns the parabola at an experience, which is valid until the next call.
func (m *minorant) at(job int, experience float64) *parabola {
	if m.table != nil {
		return &m.table[int(experience)]
	}
	m.latest = m.secant(job, experience)
	return &m.latest
}

// levelMinorant serves when all jobs give the same experience, as in a model of
// the position. A swap then changes no factor, and the screen is exact.
func levelMinorant(factors []float64, longest float64) (m minorant) {
	m.table = make([]parabola, len(factors))
	for i, factor := range factors {
		m.table[i].factor = factor
		m.magnitude = max(m.magnitude, longest*factor)
	}
	return m
}

// tableMinorant is valid for any table, convex or not, and shifts of up to reach entries.
//
// By Newton's formula f(s+δ) = f(s) + δ Δf(s) + δ(δ-1) q, where 2q is a mean of
// the second differences between s and s+δ, and δ(δ-1) ≥ 0. Their running
// minimum from the table's start is no larger and never rises, so its mean is
// least at δ = reach, where the share of the weight beyond s+x is at most (1 - x/reach)².
func tableMinorant(factors []float64, reach int, perTime, longest float64) (m minorant) {
	last := len(factors) - 1
	difference := func(s int) float64 { return factors[min(s+1, last)] - factors[min(s, last)] }
	least := make([]float64, last+1+reach)
	running := math.Inf(1)
	for s := range least {
		if second := difference(s+1) - difference(s); second < running {
			running = second
		}
		least[s] = running
	}

	m.table = make([]parabola, len(factors))
	eighth, quarter, half := (reach+7)/8, (reach+3)/4, (reach+1)/2
	var largest, steepest, area float64
	for s := last; s >= 0; s-- {
		q := (15*least[s+eighth] + 13*least[s+quarter] + 20*least[s+half] + 16*least[s+reach]) / 128
		p := parabola{factors[s], (difference(s) - q) * perTime, q * perTime * perTime}
		m.table[s] = p
		largest = shop.Later(largest, p.factor)
		steepest = shop.Later(steepest, longest*(math.Abs(p.slope)+longest*math.Abs(p.bend)))
		area += steepest
	}
	// The jobs' terms are a Riemann sum of steepest, with steps of at most longest.
	m.magnitude = longest*(largest+2*steepest) + area/perTime
	return m
}

// secantMinorant serves a convex model without a table. A secant lies below a
// convex function outside its own two points, so it is valid if no two jobs
// differ by less than its width without being equal.
func secantMinorant(c *shop.Curve) (m minorant, ok bool) {
	order := c.Shortest()
	longest := c.Time(order[len(order)-1])
	m = minorant{curve: c, width: (c.Total() - longest) / 2} // keeps both points within the model's domain
	for k := 1; k < len(order); k++ {
		if gap := c.Gain(order[k]) - c.Gain(order[k-1]); gap > 0 {
			m.width = min(m.width, gap)
		}
	}
	if c.Time(order[0]) == 0 || m.width <= 0 {
		return m, false
	}
	// The slope is steepest at the start. Its own rounding error grows as the secant narrows.
	first := m.secant(order[0], 0)
	n := float64(len(order))
	m.magnitude = longest*(first.factor-3*longest*first.slope) - c.Total()*first.slope + 16*longest*first.factor*c.Total()/(m.width*n)
	return m, true
}

func (m *minorant) secant(job int, experience float64) parabola {
	other := experience - m.width
	if other < 0 {
		other = experience + m.width
	}
	factor := m.curve.Factor(job, 0, experience)
	return parabola{factor: factor, slope: (m.curve.Factor(job, 0, other) - factor) / (other - experience)}
}
