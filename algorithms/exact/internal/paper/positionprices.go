package paper

import (
	"math"

	"learnshop/algorithms/exact/internal/sweep"
)

// positionPrices is a weighted mean of the routes, with a price on each job and position. It
// bounds whatever leaves open no position outside its window.
type positionPrices struct {
	window
	weights  weights
	job      []float64
	position []float64 // the least weighted time of a job there, less the job's price
	before   []float64 // the sum of position up to each border
	margin   float64   // more than rounding can add to a bound
	basis    basis     // where the simplex method stood
}

func newPositionPrices(n int) *positionPrices {
	return &positionPrices{weights: make(weights, n+1), job: make([]float64, n), position: make([]float64, n), before: make([]float64, n+1)}
}

// certify makes the set of prices valid for sequences below the cutoff, whatever parts of
// the routes and prices of the jobs it is given. It overwrites the parts, and
// returns false if the numbers are useless.
func (m *positionPrices) certify(p *programme, w window, parts, prices []float64, cutoff float64) bool {
	size := cutoff
	normalize(parts)
	m.window = w
	m.weights.set(parts)
	for _, price := range prices {
		size += math.Abs(price)
	}
	// On this grain, the prices of a set add up exactly in any order.
	_, exponent := math.Frexp(size)
	grain := math.Ldexp(1, max(exponent-52, -1000))
	for job, price := range prices {
		m.job[job] = float64(math.Round(price/grain) * grain)
	}
	m.before[w.from] = 0
	for position := w.from; position < w.to; position++ {
		weight, least := m.weights.at(position), infinity
		for i := range p.options[position] {
			o := &p.options[position][i]
			least = sweep.Lesser(least, o.actual.dot(&weight)-m.job[o.job])
		}
		m.position[position], m.before[position+1] = least, m.before[position]+least
		size += math.Abs(least)
	}
	const operationsPerJob = 8
	m.margin = float64(float64(roundoff*operationsPerJob*float64(len(prices)+4)) * size)
	return m.margin < cutoff // and so not NaN
}

// normalize makes some parts at least 0, and their sum 1.
func normalize(parts []float64) {
	total := 0.0
	for i, part := range parts {
		parts[i] = max(part, 0)
		total += parts[i]
	}
	for i := range parts {
		parts[i] /= total
	}
}

// face is what a set of prices makes of the subproblems of one window.
type face struct {
	weight spans
	base   float64
}

func (m *positionPrices) face(w window) face {
	from, to := &m.weights[w.from], &m.weights[w.to]
	return face{
		weight: spans{times{from[0] - to[0], from[1] - to[1], from[2]}, [2]float64{to[0], to[1]}},
		base:   m.before[w.to] - m.before[w.from] - m.margin,
	}
}

// bound is a lower bound on every sequence below the cutoff that fills a subproblem.
// openValue is the sum of the open jobs' prices.
func (f *face) bound(s *spans, openValue float64) float64 {
	return s.dot(&f.weight) + f.base + openValue
}

// surcharge is the least that choosing an option adds to a bound. weight is theirs at that position.
func (m *positionPrices) surcharge(o *option, position int, weight *times) float64 {
	return o.actual.dot(weight) - m.job[o.job] - m.position[position]
}
