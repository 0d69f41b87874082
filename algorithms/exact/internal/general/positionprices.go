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
	*term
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

// certify turns the last assignment into a bound for all nodes whose prefix is
// at least as long. It returns nil if the budget ends.
func (p *positionPricer) certify() prices {
	n, a, first := p.jobs, p.assignment, p.prefix.Position
	result := &positionPrices{
		term: p.term, jobs: n, carried: sweep.Matrix(len(p.machines), n+1),
		positions: make([]float64, n+1), from: sweep.Matrix(n+1, n),
	}
	for m, carried := range p.mean.carried {
		copy(result.carried[m], carried)
	}
	// A job's value is the most that leaves none of its reduced costs below 0.
	values, size := slices.Repeat([]float64{infinity}, n), 0.0
	for k, value := range a.Positions[:n-first] {
		for job, cost := range p.costs[first+k] {
			values[job] = min(values[job], cost-value)
		}
		result.positions[first+k+1] = result.positions[first+k] + value
	}
	for k, value := range a.Positions[:n-first] {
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
	return float64(p.factor * value)
}
