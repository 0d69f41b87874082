package general

import (
	"math"

	"learnshop/algorithms/exact/internal/sweep"
)

// timePrices bounds a sum of regular costs. Each machine bears a share of each
// job's cost, as if the job were complete as soon after that machine as it can be.
// The machine then takes the cheapest path through its time, on which it may do a job
// any number of times, but not twice in a row, and earns the job's price each time.
// For a real sequence those earnings cancel the prices of the open jobs, which are paid once.
type timePrices struct {
	*term
	grids  []*timeGrid
	paths  [][]paths // by machine and cell
	job    []float64 // the price of each, on all machines together
	margin float64   // for rounding

	open      sweep.JobSet // the parent's
	openValue float64
}

// paths is the cheapest from a cell on, and the cheapest that begins with another job.
type paths [2]path

type path struct {
	cost      float64
	job, cell int32 // its first job, or -1 if it has none, and where that begins
}

// without returns the cheapest that does not begin with this job.
func (p *paths) without(job int) *path {
	if int(p[0].job) == job {
		return &p[1]
	}
	return &p[0]
}

// solve finds the cheapest paths from each cell, from the first on, for these shares and prices of the jobs.
//
// It leaves out the arcs that cost at least limit. For 0 the paths are still no dearer than any real
// sequence, which can wait in their place. They are then stronger, but not concave in the prices.
func (g *timeGrid) solve(from []paths, first int, shares, prices []float64, limit float64) {
	from[g.cells] = paths{{job: -1}, {job: -1}}
	best, second := from[g.cells][0], from[g.cells][1] // apart, they can stay in registers
	for cell := g.cells - 1; cell >= first; cell-- {
		// The machine may wait, so the next cell's paths stand.
		costs, later := g.costs[cell*g.jobs:][:g.jobs], from[cell:g.cells+1]
		steps, shares, prices := g.steps[cell*g.jobs:][:len(costs)], shares[:len(costs)], prices[:len(costs)]
		for job, cost := range costs {
			cost = float64(shares[job]*cost) - prices[job]
			// An infinite cost fails here too, even as NaN for a share of 0.
			if !(cost < limit) {
				continue
			}
			if g.copies != nil {
				cost = float64(cost * float64(g.copies[cell*g.jobs+job]))
			}
			next := &later[min(int(steps[job]), len(later)-1)]
			if cost+next[0].cost >= second.cost {
				continue
			}
			found := path{cost + next.without(job).cost, int32(job), int32(cell)}
			switch {
			case found.job == best.job:
				if found.cost < best.cost {
					best = found
				}
			case found.cost < best.cost:
				best, second = found, best
			case found.cost < second.cost:
				second = found
			}
		}
		from[cell][0], from[cell][1] = best, second
	}
}

// certify returns the bound of some multipliers, whatever they are, or nil if they are useless.
func (p *timePricer) certify(x []float64) prices {
	t := &timePrices{term: p.term, grids: p.fine, job: make([]float64, p.jobs), open: sweep.NewJobSet(p.jobs)}
	p.decode(x)
	size := 0.0
	for m, g := range p.fine {
		t.paths = append(t.paths, make([]paths, g.cells+1))
		g.solve(t.paths[m], 0, p.shares[m], p.prices[m], 0)
		size -= t.paths[m][0][0].cost
		for job, price := range p.prices[m] {
			t.job[job] += p.paid(g, m, job)
			size += math.Abs(price) + math.Abs(p.paid(g, m, job)) + math.Abs(p.least[job]) + math.Abs(p.usual[job])
		}
		if !p.Spend(g.cells * p.jobs) {
			return nil
		}
	}
	for job, machines := range p.bearers {
		if machines == nil {
			t.job[job] = p.least[job]
		}
	}
	t.margin = float64(1e-15 * float64(p.jobs+len(p.fine)) * size)
	if !(t.margin < infinity) {
		return nil
	}
	return t
}

func (t *timePrices) load(open []int, _ *node) {
	clear(t.open)
	for _, job := range open {
		t.open.Toggle(job)
	}
	t.openValue = sumOver(t.job, open)
}

func (t *timePrices) bound(n *node, job int, _ bool) float64 {
	value := t.openValue - t.margin
	if job >= 0 {
		value -= t.job[job]
	}
	for m, time := range n.elapsed() {
		from := &t.paths[m][t.grids[m].cellOf(time)]
		if first := int(from[0].job); first == job || first >= 0 && !t.open.Has(first) {
			value += from[1].cost
		} else {
			value += from[0].cost
		}
	}
	return value
}

// elapsed returns each machine's place on its timeGrid.
func (n *node) elapsed() []float64 {
	if len(n.tails) > 0 {
		return n.tails
	}
	return n.Finish
}
