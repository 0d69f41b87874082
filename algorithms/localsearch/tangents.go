package localsearch

import (
	"math"

	"learnshop/algorithms/internal/expression"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/problem"
)

// tangents bound, in O(1), how a machine's work in base changes with a swap.
//
// Where all jobs share a factor that is convex in the experience, a secant lies
// below it outside its own two points. So one that is no wider than any
// difference of two gains is valid for every shift that a swap can cause.
type tangents struct {
	known           bool      // the change has a bound in O(1)
	factors, slopes []float64 // by position; nil without secants
	work, weighted  []float64 // sums before a position: of actual times, and of normal time × slope
	slack           float64   // for the secants' rounding

	width, steepness float64
	batch            *formulaBatch // without a table
	sums, values     []float64     // its columns
}

func newTangents(p *problem.Problem, machine int, t *timer) tangents {
	n := p.Len()
	g := tangents{known: !t.shifts, work: make([]float64, n+1), width: 1}
	switch {
	case t.Reads().Any(learning.Time | learning.Index):
		return g
	case t.table != nil:
		// The padding at the end of a table keeps it convex only if it falls.
		if t.shifts && (len(t.table) < 2 || !t.Has(learning.Convex|learning.NonIncreasing)) {
			return g
		}
	case t.batch == nil || t.Total() == 0 || !convex(p, machine, t):
		return g
	default:
		g.batch = newFormulaBatch(p, machine, n, expression.Position)
		g.sums, g.values, g.width = g.batch.Column(expression.Sum), g.batch.Compile(g.batch.Factor), t.Total()/4
	}
	order := p.SortedBy(t.Gain)
	for k := 1; k < n && g.batch != nil; k++ {
		if gap := t.Gain(order[k]) - t.Gain(order[k-1]); gap > 0 {
			g.width = min(g.width, gap)
		}
	}
	g.steepness = (t.Gain(order[n-1]) - t.Gain(order[0])) / g.width
	g.known, g.factors, g.slopes, g.weighted = true, make([]float64, n), make([]float64, n), make([]float64, n+1)
	return g
}

func convex(p *problem.Problem, machine int, t *timer) bool {
	low, high := expression.Step(p.Step(machine, 0, 0)), expression.Step(p.Step(machine, 0, p.Len()-1))
	high.Sum = t.Total()
	return t.batch.Factor.Shape(expression.Sum, &low, &high).Is(expression.Convex)
}

// fillTangents follows a change in the positions from to to.
func (b *bySet) fillTangents(from, to int) {
	for m := range b.tangents {
		t, g, n := &b.timers[m], &b.tangents[m], len(b.sequence)
		for k := from; k < n; k++ {
			g.work[k+1] = g.work[k] + b.base.actual[m][k]
		}
		if g.factors == nil {
			continue
		}
		g.measure(t, b.base.experience[m][:to], from)
		most := 0.0 // bounds a term of change, before its shift
		for k, job := range b.sequence {
			g.weighted[k+1] = g.weighted[k] + float64(t.times[job]*g.slopes[k])
			most += math.Abs(g.factors[k]) + float64(g.width*math.Abs(g.slopes[k]))
		}
		if t.shifts {
			// A table is convex to 1e-14, and a formula is computed about as well.
			g.slack = 4e-14 * (1 + g.steepness) * most * t.times[t.Shortest()[n-1]]
		}
	}
}

// measure takes each secant backwards, where the model is sure to be defined, except at the start.
func (g *tangents) measure(t *timer, experience []float64, from int) {
	other := func(k int) float64 {
		if experience[k] < g.width {
			return experience[k] + g.width
		}
		return experience[k] - g.width
	}
	to := len(experience)
	if g.batch == nil {
		for k := from; k < to; k++ {
			g.factors[k] = t.table[int(experience[k])]
			if t.shifts {
				g.slopes[k] = t.table[int(other(k))]
			}
		}
	} else {
		copy(g.sums, experience[from:])
		g.batch.Run(from+1, to-from)
		copy(g.factors[from:to], g.values)
		for k := from; k < to; k++ {
			g.sums[k-from] = other(k)
		}
		g.batch.Run(from+1, to-from)
		copy(g.slopes[from:to], g.values)
	}
	for k := from; k < to && t.shifts; k++ {
		g.slopes[k] = (g.slopes[k] - g.factors[k]) / (other(k) - experience[k])
	}
}
