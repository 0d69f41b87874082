package general

import "math"

// start is a label as the ascent sees it.
type start struct {
	elapsed []float64
	open    []int
}

// decode sets the shares, which are at least 0 and add up to 1, and the prices.
// A price moves with its share, which makes the two far easier to choose.
func (p *timePricer) decode(x []float64) {
	for job, machines := range p.bearers {
		total := p.sumOfShares(x, job)
		for _, m := range machines {
			p.shares[m][job] = 1 / float64(len(machines))
			if total > 0 {
				p.shares[m][job] = math.Abs(x[p.shareAt(m, job)]) / total
			}
			p.prices[m][job] = float64(p.shares[m][job]*p.usual[job]) + x[m*p.jobs+job]
		}
	}
}

func (p *timePricer) shareAt(m, job int) int { return (len(p.machines)+m)*p.jobs + job }

// sumOfShares returns 0 for a job that has no choice.
func (p *timePricer) sumOfShares(x []float64, job int) (total float64) {
	if len(p.bearers[job]) > 1 {
		for _, m := range p.bearers[job] {
			total += math.Abs(x[p.shareAt(m, job)])
		}
	}
	return total
}

// paid returns what an open job pays a machine: no more than it would cost beyond the grid.
func (p *timePricer) paid(g *timeGrid, m, job int) float64 {
	if p.fromBack || !g.has[job] {
		return p.prices[m][job]
	}
	return min(p.prices[m][job], float64(p.shares[m][job]*g.beyond[job]))
}

// evaluate returns the sum of the sample's bounds on the rough grids, less a constant, and sets a supergradient.
func (p *timePricer) evaluate(sample []start, x, gradient []float64) (value float64) {
	p.decode(x)
	clear(gradient)
	shared := len(p.machines) > 1
	for m, g := range p.rough {
		first := g.cells
		for _, s := range sample {
			first = min(first, g.cellOf(s.elapsed[m]))
		}
		g.solve(p.paths, first, p.shares[m], p.prices[m], infinity)
		// use notes that the machine does copies of a job at this cost, and earns their price.
		use := func(job int, copies, cost float64) {
			gradient[m*p.jobs+job] -= copies
			if shared {
				gradient[p.shareAt(m, job)] += float64(copies * (cost - p.usual[job]))
			}
		}
		for _, s := range sample {
			for _, job := range s.open {
				paid := p.paid(g, m, job)
				value += paid
				if g.has[job] {
					gradient[m*p.jobs+job]++
				}
				if paid < p.prices[m][job] {
					use(job, 1, g.beyond[job])
				}
			}
			at := &p.paths[g.cellOf(s.elapsed[m])][0]
			value += at.cost
			for at.job >= 0 {
				job, arc := int(at.job), int(at.cell)*p.jobs+int(at.job)
				if g.copies == nil {
					use(job, 1, g.costs[arc])
				} else {
					use(job, float64(g.copies[arc]), g.costs[arc])
				}
				at = p.paths[g.after(int(at.cell), arc)].without(job)
			}
		}
	}
	for job := 0; shared && job < p.jobs; job++ {
		p.chainShares(x, gradient, job)
	}
	return value
}

// chainShares turns the derivatives by a job's shares into those by their multipliers.
func (p *timePricer) chainShares(x, gradient []float64, job int) {
	mean, total := 0.0, p.sumOfShares(x, job)
	for _, m := range p.bearers[job] {
		mean += float64(p.shares[m][job] * gradient[p.shareAt(m, job)])
	}
	for _, m := range p.bearers[job] {
		i := p.shareAt(m, job)
		if total > 0 {
			gradient[i] = (gradient[i] - mean) / math.Copysign(total, x[i])
		} else {
			gradient[i] = 0
		}
	}
}
