package general

import (
	"math"
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/shop"
)

const (
	// mostLevels is the most levels of experience that a machine's corrections tell apart.
	mostLevels = 2048
	// loadShare is the part of the reduced costs that keeps the corrections' paths near real sequences.
	loadShare = 0.7
)

// positionPrices is the Lagrangian bound of one flow. Each job and each position has a
// value, and what a job costs in a position beyond those two is never negative.
type positionPrices struct {
	jobs      int
	carried   [][]float64
	positions []float64 // the sum of the values of the positions before each
	// from[i][job] is a job's value and the least that it costs beyond that at
	// position i or later. until[i][job] is the same for the positions before i.
	from, until [][]float64
	corrections []correction
	margin      float64 // for rounding

	open [2]float64 // what the parent's open jobs are worth to a child at the front, and at the back
}

// correction is what the linear costs of a machine can be wrong by, from a position on.
type correction struct {
	machine int
	perUnit float64     // levels in a unit of experience
	least   [][]float64 // by position, then by the level that the experience is at most
}

// certify turns the last assignment into a bound for all nodes whose prefix is
// at least as long. It returns nil if the budget ends.
func (p *positionPricer) certify() prices {
	n, a, first := p.jobs, p.assignment, p.prefix.Position
	result := &positionPrices{jobs: n, carried: sweep.Matrix(len(p.machines), n+1), positions: make([]float64, n+1), from: sweep.Matrix(n+1, n)}
	for m, carried := range p.mean.carried {
		copy(result.carried[m], carried)
	}
	// A job's value is the most that leaves none of its reduced costs below 0.
	values, size := slices.Repeat([]float64{infinity}, n), 0.0
	for k, value := range a.positions[:n-first] {
		for job, cost := range p.costs[first+k] {
			values[job] = min(values[job], cost-value)
		}
		result.positions[first+k+1] = result.positions[first+k] + value
	}
	for k, value := range a.positions[:n-first] {
		costs, largest := p.costs[first+k], 0.0
		for job := range costs {
			largest = max(largest, math.Abs(costs[job])+math.Abs(values[job]))
			for m := range p.linear {
				largest = max(largest, math.Abs(p.linear[m][first+k][job]))
			}
			costs[job] -= value + values[job]
		}
		size += largest
	}
	result.margin = float64(1e-15 * float64(n+len(p.machines)) * size)

	var loaded []int
	for m := range p.machines {
		if p.machines[m].loaded() {
			loaded = append(loaded, m)
		}
	}
	kept := 1.0
	for _, m := range loaded {
		c, ok := p.correct(m, loaded, p.levels)
		if !ok {
			return nil
		}
		result.corrections, kept = append(result.corrections, c), 1-loadShare
	}
	if p.twoEnded {
		result.until = sweep.Matrix(n+1, n)
	}
	for job, value := range values {
		from, until := infinity, infinity
		for i := first; i < n; i++ {
			from, until = min(from, p.costs[n-1-i+first][job]), min(until, p.costs[i][job])
			result.from[n-1-i+first][job] = value + float64(kept*from)
			if p.twoEnded {
				result.until[i+1][job] = value + float64(kept*until)
			}
		}
	}
	if !(result.margin < infinity) {
		return nil
	}
	return result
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
func (p *positionPricer) timesByLevel(m *machine, job, position, levels int, perUnit float64) (times []float64, scale float64) {
	model, shared := job, m.law != floored
	scale = 1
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

func (p *positionPrices) load(open []int, n *node) {
	p.open[0] = sumOver(p.from[n.Position+1], open)
	if p.until != nil {
		p.open[1] = sumOver(p.until[p.jobs-n.back-1], open)
	}
}

func sumOver(values []float64, jobs []int) (sum float64) {
	for _, job := range jobs {
		sum += values[job]
	}
	return sum
}

func (p *positionPrices) bound(n *node, job int, back bool) (value float64) {
	switch {
	case n.back > 0 && p.corrections != nil: // they run to the last position
		return -infinity
	case job < 0:
		for _, own := range p.from[0] {
			value += own
		}
	case back:
		value = p.open[1] - p.until[p.jobs-n.back][job]
	default:
		value = p.open[0] - p.from[n.Position][job]
	}
	end := p.jobs - n.back
	value += p.positions[end] - p.positions[n.Position] - p.margin
	for m, carried := range p.carried {
		value += float64(carried[n.Position] * n.Finish[m])
		if n.back > 0 {
			value += float64(carried[end] * shop.Later(n.tails[m], 0))
		}
	}
	for i := range p.corrections {
		c := &p.corrections[i]
		value += c.least[n.Position][int(math.Ceil(n.Experience[c.machine]*c.perUnit))]
	}
	if len(n.tails) == 0 { // a sum
		value += n.Value
	}
	return value
}
