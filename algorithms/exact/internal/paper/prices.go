package paper

import (
	"math"
	"slices"

	"learnshop/algorithms/shop"
)

// prices is the solution of the relaxation for one choice of multipliers. It
// bounds any prefix in constant time.
type prices struct {
	*relaxation
	job      []float64     // the multipliers of the jobs
	charges  []limitPrices // by load, at the start of each cell
	landings []landing     // by load
	margin   float64       // more than rounding can add to a bound
}

// limitPrices sums the multipliers of the limits from some load on.
type limitPrices struct {
	backlog, excess [2]float64 // the price of a unit of each, by component machine
	allowance       float64    // the worth of the limits themselves
}

// landing is what an arc needs to know of the load at which it ends.
type landing struct {
	rest    float64 // the shortest path from here
	backlog float64 // the price of a unit on both component machines
}

func (r *relaxation) newPrices() *prices {
	return &prices{
		relaxation: r,
		job:        make([]float64, len(r.arcs)),
		charges:    make([]limitPrices, r.total()+1),
		landings:   append(slices.Repeat([]landing{{rest: infinity}}, r.total()), landing{}),
	}
}

// bound is a lower bound on every sequence below the cutoff that starts with
// this prefix. openValue is the sum of the other jobs' multipliers.
func (p *prices) bound(t *times, at *cut, openValue float64) float64 {
	load := int(at.experience[p.bottleneck])
	charge := &p.charges[load]
	bound := t[p.bottleneck] + p.landings[load].rest + openValue - charge.allowance - p.margin
	for m := range charge.backlog {
		backlog, excess := p.standing(m, t, at)
		bound += float64(backlog*charge.backlog[m]) + float64(excess*charge.excess[m])
	}
	return bound
}

// standing returns the backlog and the excess of a component machine after a prefix.
func (r *relaxation) standing(m int, t *times, at *cut) (backlog, excess float64) {
	backlog = float64(at.experience[m]*r.curves[m].unit) - float64(at.experience[shop.Assembly]*r.curves[shop.Assembly].unit)
	return backlog, t[m] - r.curves[m].ideal[int(at.experience[m])]
}

// certify solves the relaxation at every load, which makes bound valid for
// sequences below the cutoff. It returns false if the multipliers are so large
// that rounding makes them useless.
func (p *prices) certify(multipliers []float64, cutoff float64) bool {
	cells := p.cells(0, func(int, int) bool { return true })
	p.solve(multipliers, cells)
	// The sizes that partial sums can reach, along a path and in the limits' prices.
	paths, charges := cutoff, 0.0
	for _, price := range p.job {
		paths += math.Abs(price)
	}
	longest, loads := 0.0, 0
	for _, curve := range p.curves {
		loads += curve.total()
		charges += float64(float64(curve.total()) * curve.unit)
	}
	whole := &p.charges[0]
	charges = float64(charges*(whole.backlog[0]+whole.backlog[1])) + float64(cutoff*(whole.excess[0]+whole.excess[1]))
	for _, c := range cells {
		longest = max(longest, math.Abs(p.landings[c.from].rest))
		for m, most := range c.most {
			charges += math.Abs(float64(c.share*multipliers[p.multiplier(m, c.segment)]) * most)
		}
	}
	const operationsPerArc = 16
	p.margin = float64(float64(roundoff*operationsPerArc*float64(len(p.arcs)))*(paths+longest+charges)) +
		float64((tableError+float64(4*roundoff*float64(loads)))*charges)
	return p.margin < cutoff // and so not NaN
}

// solve finds the shortest paths, and notes in each cell the first arc of its
// own. A limit's multiplier counts by its magnitude.
func (p *prices) solve(multipliers []float64, cells []cell) {
	copy(p.job, multipliers)
	for i := range slices.Backward(cells) {
		c := &cells[i]
		charge := p.charges[c.to]
		for m := range charge.backlog {
			price := float64(c.share * math.Abs(multipliers[p.multiplier(m, c.segment)]))
			charge.backlog[m] += price
			charge.excess[m] += float64(price * c.weight[m])
			charge.allowance += float64(price * c.most[m])
		}
		p.charges[c.from] = charge
		p.landings[c.from].backlog = charge.backlog[0] + charge.backlog[1]
		p.landings[c.from].rest, c.best = p.shortestPath(c)
		p.interpolate(c)
	}
}

// rates is what each part of an arc costs at some load.
type rates struct {
	factor             float64
	backlog1, backlog2 float64
	excess1, excess2   float64
}

func (p *prices) ratesAt(load int) rates {
	charge := &p.charges[load]
	return rates{
		factor:   p.curves[p.bottleneck].factors[load],
		backlog1: charge.backlog[0], backlog2: charge.backlog[1],
		excess1: charge.excess[0] * p.limits[0][load].slope, excess2: charge.excess[1] * p.limits[1][load].slope,
	}
}

// path is the length of an arc and of the shortest path from its landing.
func (r *rates) path(a *arc, price float64, to *landing) float64 {
	return float64(a.time*r.factor) - price + (float64(a.m1*r.backlog1) + float64(a.m2*r.backlog2)) +
		(float64(a.square1*r.excess1) + float64(a.square2*r.excess2)) + (to.rest - float64(a.assembly*to.backlog))
}

// shortestPath returns the length and the first arc of the best path from the start of a cell.
func (p *prices) shortestPath(c *cell) (least float64, best int) {
	rates, landings, length := p.ratesAt(c.from), p.landings[c.from:], c.to-c.from
	arcs, prices, last, i := p.arcs, p.job, len(landings)-1, 0
	least = infinity
	// The arcs rise by step: those within the cell, those that land further on, those that end the path.
	for ; i < len(arcs) && arcs[i].step < length; i++ {
		if path := p.repeated(&arcs[i], prices[arcs[i].job], c, &rates); path < least {
			least, best = path, i
		}
	}
	for ; i < len(arcs) && arcs[i].step < last; i++ {
		a := &arcs[i]
		if path := rates.path(a, prices[a.job], &landings[a.step]); path < least {
			least, best = path, i
		}
	}
	for ; i < len(arcs) && arcs[i].step == last; i++ {
		if path := rates.path(&arcs[i], prices[arcs[i].job], &landings[last]) + arcs[i].tail; path < least {
			least, best = path, i
		}
	}
	return least, best
}

// repeated is the length of a path that starts by filling a cell with a job shorter than it.
func (p *prices) repeated(a *arc, price float64, c *cell, rates *rates) float64 {
	first, last, ideal := &p.landings[c.from], &p.landings[c.to], p.curves[p.bottleneck].ideal
	part := float64(a.step) / float64(c.to-c.from)
	once := rates.path(a, price, &landing{
		rest:    ideal[c.from] - ideal[c.from+a.step],
		backlog: first.backlog + float64(part*(last.backlog-first.backlog)),
	})
	return once/part + (ideal[c.to] - ideal[c.from]) + last.rest
}

// interpolate fills in the landings inside a cell. The ideal time is known
// exactly, so only what a path takes beyond it is interpolated.
func (p *prices) interpolate(c *cell) {
	ideal := p.curves[p.bottleneck].ideal
	first, last, length := p.landings[c.from], p.landings[c.to], float64(c.to-c.from)
	restRate, backlogRate := (last.rest+ideal[c.to]-first.rest-ideal[c.from])/length, (last.backlog-first.backlog)/length
	for load := c.from + 1; load < c.to; load++ {
		if into := float64(load - c.from); p.reachable[load] {
			rest := first.rest + (ideal[c.from] - ideal[load]) + float64(into*restRate)
			p.landings[load] = landing{rest, first.backlog + float64(into*backlogRate)}
		}
	}
}
