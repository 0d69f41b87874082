package paper

import (
	"math"

	"learnshop/algorithms/exact/internal/sweep"
)

// paths holds the length of a graph's shortest path from each border, at every few loads.
type paths struct {
	*graph
	stride int
	rest   [][]float64 // by border, then load from low in strides
	scaled []float64   // one position's weighted factors
}

func newPaths(t *graph, stride int) paths {
	p := paths{graph: t, stride: stride, rest: make([][]float64, len(t.low))}
	for border := range p.rest {
		p.rest[border] = make([]float64, (t.loads(border)+stride-2)/stride+1)
	}
	return p
}

// solve finds the shortest paths for a stride of 1, and reports whether the budget
// lasted. A job costs its weighted time and its arc price, by position and job.
func (p *paths) solve(weight func(position int) float64, arcPrices [][]float64, b *sweep.Budget) bool {
	for position := len(p.steps) - 1; position >= 0; position-- {
		rest, next, factors := p.rest[position], p.rest[position+1], p.factors[position]
		if !b.Spend(len(rest) * len(p.steps)) {
			return false
		}
		for i := range rest {
			rest[i] = infinity
		}
		for job, step := range p.steps {
			time, arcPrice := float64(weight(position)*p.base[position][job]), arcPrices[position][job]
			shift := p.low[position] + step - p.low[position+1]
			for i := max(0, -shift); i < min(len(rest), len(next)-shift); i++ {
				rest[i] = sweep.Lesser(rest[i], float64(time*factors[i])+arcPrice+next[i+shift])
			}
		}
	}
	return true
}

// estimate is solve on every few loads, with interpolation between them.
func (p *paths) estimate(weight func(position int) float64, arcPrices [][]float64) (steps int) {
	for position := len(p.steps) - 1; position >= 0; position-- {
		rest, factors, w := p.rest[position], p.factors[position], weight(position)
		p.scaled = sweep.Resized(p.scaled, len(rest))
		for i := range rest {
			rest[i], p.scaled[i] = infinity, float64(w*factors[min(i*p.stride, len(factors)-1)])
		}
		next := p.extended(position + 1)
		for job, step := range p.steps {
			time, arcPrice := p.base[position][job], arcPrices[position][job]
			shift := float64(p.low[position]+step-p.low[position+1]) / float64(p.stride)
			whole := int(math.Floor(shift))
			part := shift - float64(whole)
			for i := max(0, -whole); i < min(len(rest), len(next)-1-whole); i++ {
				after := next[i+whole] + float64(part*(next[i+whole+1]-next[i+whole]))
				rest[i] = sweep.Lesser(rest[i], float64(time*p.scaled[i])+arcPrice+after)
			}
		}
		steps += len(p.steps) * (2*len(rest) + 8)
	}
	return steps
}

// extended returns the paths from a border, and from as many loads above the
// most as a job can overshoot it by. There they are no shorter than from the most.
func (p *paths) extended(border int) []float64 {
	rest := p.rest[border]
	last, rise := rest[len(rest)-1], 0.0
	if len(rest) > 1 {
		rise = math.Abs(last - rest[len(rest)-2])
	}
	for range p.high[1]/p.stride + 3 {
		last += rise
		rest = append(rest, last)
	}
	p.rest[border] = rest[:len(p.rest[border])]
	return rest
}

// follow sets the jobs of about the shortest path, after estimate.
func (p *paths) follow(jobs []int, weight func(position int) float64, arcPrices [][]float64) {
	load := 0
	for position := range jobs {
		next, least := p.extended(position+1), infinity
		factor := float64(weight(position) * p.factors[position][load-p.low[position]])
		for job, step := range p.steps {
			if above := load + step - p.low[position+1]; above >= 0 {
				at := float64(above) / float64(p.stride)
				i := int(at)
				length := float64(p.base[position][job]*factor) + arcPrices[position][job] + next[i] + float64((at-float64(i))*(next[i+1]-next[i]))
				if length < least {
					least, jobs[position] = length, job
				}
			}
		}
		load = max(p.low[position+1], min(load+p.steps[jobs[position]], p.high[position+1]))
	}
}
