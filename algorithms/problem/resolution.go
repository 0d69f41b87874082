package problem

import (
	"math"
	"slices"
)

// gentlestRise returns the least that a job would cost for a delay of its own longest time, at the rate
// of a shorter delay. That is far below its usual rise where a cost is steep, or one aim dwarfs another.
func (p *Problem) gentlestRise() float64 {
	c, least := &p.costs, math.Inf(1)
	if c.several && c.typed.ByJob {
		return least
	}
	terms := make([]float64, len(c.list))
	probe := func(job int, from, parts float64) {
		for k := range terms {
			terms[k] = p.TermCost(k, job, from)
		}
		before, later := p.ValueOf(terms), from+slices.Max(p.jobs[job].Times)/parts
		for k, cost := range terms {
			terms[k] = p.TermCost(k, job, later)
			if rise := math.Abs(p.ValueOf(terms) - before); rise > 0 {
				least = min(least, rise*parts)
			}
			terms[k] = cost
		}
	}
	for job, due := range c.due {
		probe(job, 0, 8)
		probe(job, due, 8)
		probe(job, due, 1<<20)
	}
	return least
}

// spreadValue returns the size of a formula's value if the jobs are complete at even intervals, or infinity
// if that shows nothing. It gives the unit of a formula, such as a ratio, in which no job has a cost of its own.
func (p *Problem) spreadValue(horizon float64) float64 {
	if !p.costs.several {
		return math.Inf(1)
	}
	terms := p.emptyTerms()
	for j := range p.jobs {
		p.costs.typed.Add(terms, terms, j, horizon*float64(j+1)/float64(len(p.jobs)))
	}
	if size := math.Abs(p.ValueOf(terms)); size > 0 {
		return size
	}
	return math.Inf(1)
}
