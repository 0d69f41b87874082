package general

import (
	"math"
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
)

// correction is what the linear costs of a machine can be wrong by, from a position on.
type correction struct {
	machine int
	perUnit float64     // levels in a unit of experience
	least   [][]float64 // by position, then by the level that the experience is at most
}

// correct finds the shortest paths through a machine's levels of experience. A
// path may repeat a job, and pays its true weighted time less its linear cost.
func (p *positionPricer) correct(m int, loaded []int, levels int) (c correction, ok bool) {
	n, machine, total := p.jobs, &p.machines[m], 0.0
	for _, gain := range machine.gains {
		total += gain
	}
	// A power of two scales exactly, and rounds no whole gain unless it must.
	_, exponent := math.Frexp(max(total, 1e-100) / float64(levels))
	c = correction{machine: m, perUnit: math.Ldexp(1, -exponent), least: make([][]float64, n+1)}
	steps := make([]int, n)
	for job, gain := range machine.gains {
		steps[job] = int(math.Ceil(gain * c.perUnit))
	}
	highest := 1 // a sum may round up
	for i, step := range slices.Backward(slices.Sorted(slices.Values(steps))) {
		if n-1-i >= p.prefix.Position {
			c.least[n-1-i] = make([]float64, highest+1)
		}
		highest += step
	}
	c.least[n] = make([]float64, highest+1)

	for i := n - 1; i >= p.prefix.Position; i-- {
		weight, all := p.mean.through[m][i], 1e-300
		for _, other := range loaded {
			all += p.mean.through[other][i]
		}
		here, next := c.least[i], c.least[i+1]
		for level := range here {
			here[level] = infinity
		}
		for job, step := range steps {
			fixed := float64(loadShare*(weight/all)*p.costs[i][job]) - p.linear[m][i][job]
			times, scale := p.timesByLevel(machine, job, i, len(here), c.perUnit)
			scale *= weight
			for level, rest := range next[step:min(len(next), step+len(here))] {
				here[level] = sweep.Lesser(here[level], float64(scale*times[level])+fixed+rest)
			}
			if !p.Spend(len(here)) {
				return c, false
			}
		}
	}
	return c, true
}

// timesByLevel returns a job's times at a position as a multiple of a list. Where
// all jobs share a factor, the list is that of the longest, and is made once.
func (p *positionPricer) timesByLevel(m *machine, job, position, levels int, perUnit float64) ([]float64, float64) {
	model, shared, scale := job, m.law != floored, 1.0
	if shared && m.times[m.order[p.jobs-1]] > 0 {
		model = m.order[p.jobs-1]
		scale = m.times[job] / m.times[model]
	}
	if job == 0 || !shared {
		p.times = sweep.Resized(p.times, levels)
		for level := range p.times {
			p.times[level] = m.priced(model, position, float64(level)/perUnit)
		}
		p.Spend(levels * (2 + m.steps))
	}
	return p.times, scale
}
