package exact

import (
	"math"
	"slices"

	"learnshop/algorithms/shop"
)

// segments is the number of stretches of the bottleneck's load that each have
// one multiplier for each component machine.
var segments = 16

// relaxation is the Lagrangian relaxation of the rest of a sequence: a shortest
// path through the bottleneck's loads. A job may be used any number of times
// and the backlog limits may be broken, but each has a price.
//
// Its multipliers are one for each job, then those of M1's segments, then M2's.
type relaxation struct {
	bottleneck shop.Machine
	curves     [3]loadCurve
	arcs       []arc
	reachable  []bool // by load: some of the jobs add up to it
	borders    []int  // of the segments: reachable loads from 0 to the total
	limits     [2][]backlogLimit
	sums       [2][]backlogLimit // of the limits before each load

	assemblyRest []float64
	assemblyLoad []int
}

// arc is a job as the relaxation sees it. Arcs are in order of step.
type arc struct {
	job    int
	step   int        // its load on the bottleneck
	time   float64    // its normal time there
	normal [3]float64 // its normal times
	square [2]float64 // times the slope of the factor, a bound on its excess on a component machine
	tail   float64    // what follows the bottleneck if it is last
	price  float64    // its multiplier
}

func newRelaxation(inst *shop.Instance, bottleneck shop.Machine) *relaxation {
	r := &relaxation{bottleneck: bottleneck}
	for _, m := range shop.Machines {
		r.curves[m] = newLoadCurve(inst.Curve(m))
	}
	main, assembly := &r.curves[bottleneck], &r.curves[shop.Assembly]
	r.assemblyRest, r.assemblyLoad = assembly.leastRest(), main.mostLoad(assembly)
	for _, job := range main.Shortest() {
		r.arcs = append(r.arcs, r.newArc(job))
	}
	for _, rest := range main.leastRest() {
		r.reachable = append(r.reachable, rest < infinity)
	}
	// Segments are short at the start, where the factor changes most.
	for i := range segments + 1 {
		load := main.total() * i * (3 + i) / (segments * (3 + segments))
		r.borders = append(r.borders, load+slices.Index(r.reachable[load:], true))
	}
	return r
}

func (r *relaxation) newArc(job int) arc {
	main := &r.curves[r.bottleneck]
	a := arc{job: job, step: main.steps[job], time: main.Time(job)}
	for m := range a.normal {
		a.normal[m] = r.curves[m].Time(job)
	}
	for m := range a.square {
		a.square[m] = a.normal[m] * float64(r.curves[m].steps[job]-1) / 2
	}
	if r.bottleneck != shop.Assembly {
		a.tail = r.curves[shop.Assembly].Last(job)
	}
	return a
}

func (r *relaxation) total() int { return len(r.reachable) - 1 }

// multiplier returns the place of a component machine's multiplier for a segment.
func (r *relaxation) multiplier(m, segment int) int { return len(r.arcs) + m*segments + segment }

// tighten derives the backlog limits from a cutoff.
func (r *relaxation) tighten(cutoff float64) {
	for m := range r.limits {
		r.limits[m] = backlogLimits(&r.curves[m], &r.curves[shop.Assembly], r.assemblyRest, r.assemblyLoad, cutoff)
		sums := make([]backlogLimit, r.total()+1)
		for load, limit := range r.limits[m][:r.total()] {
			sums[load+1] = backlogLimit{most: sums[load].most + limit.most, weight: sums[load].weight + limit.weight}
		}
		r.sums[m] = sums
	}
}

// cell is a stretch of load within one segment. Paths are worked out from the
// start of each cell, and interpolated between.
type cell struct {
	from, to int
	segment  int
	// The mean limits over the cell, and its share of the segment.
	most, weight [2]float64
	share        float64
}

// cells divides the loads from first on. A cell starts at each segment's
// border, and at each reachable load that startsCell accepts.
func (r *relaxation) cells(first int, startsCell func(load, previous int) bool) (cells []cell) {
	from := first
	for segment, border := range r.borders[1:] {
		for to := from + 1; to <= border; to++ {
			if to < border && (!r.reachable[to] || !startsCell(to, from)) {
				continue
			}
			c := cell{from: from, to: to, segment: segment, share: float64(to-from) / float64(border-r.borders[segment])}
			for m, sums := range r.sums {
				c.most[m] = (sums[to].most - sums[from].most) / float64(to-from)
				c.weight[m] = (sums[to].weight - sums[from].weight) / float64(to-from)
			}
			cells, from = append(cells, c), to
		}
	}
	return cells
}

// prices is the solution of the relaxation for one choice of multipliers. It
// bounds any prefix in constant time.
type prices struct {
	*relaxation
	job      []float64 // the multipliers of the jobs
	tolls    []toll    // by load, at the start of each cell
	landings []landing // by load
	best     []int     // by cell, the first arc of the shortest path
}

// toll sums the multipliers of the limits from some load on.
type toll struct {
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
		tolls:      make([]toll, r.total()+1),
		landings:   append(slices.Repeat([]landing{{rest: infinity}}, r.total()), landing{}),
		best:       make([]int, r.total()),
	}
}

// valueOf sums the multipliers of some jobs.
func (p *prices) valueOf(jobs []int) (value float64) {
	for _, job := range jobs {
		value += p.job[job]
	}
	return value
}

// bound is a lower bound on every sequence below the cutoff that starts with
// this prefix. openValue is the valueOf the other jobs.
func (p *prices) bound(t *times, at *cut, openValue float64) float64 {
	load := int(at.experience[p.bottleneck])
	toll := &p.tolls[load]
	bound := t[p.bottleneck] + p.landings[load].rest + openValue - toll.allowance
	for m := range toll.backlog {
		backlog, excess := p.standing(m, t, at)
		bound += float64(backlog*toll.backlog[m]) + float64(excess*toll.excess[m])
	}
	return bound
}

// standing returns the backlog and the excess of a component machine after a prefix.
func (r *relaxation) standing(m int, t *times, at *cut) (backlog, excess float64) {
	backlog = float64(at.experience[m]*r.curves[m].unit) - float64(at.experience[shop.Assembly]*r.curves[shop.Assembly].unit)
	return backlog, t[m] - r.curves[m].ideal[int(at.experience[m])]
}

// solve finds the shortest paths. The result is a valid bound only if every
// reachable load starts a cell. A limit's multiplier counts by its magnitude.
func (p *prices) solve(multipliers []float64, cells []cell) {
	copy(p.job, multipliers)
	for i := range p.arcs {
		p.arcs[i].price = p.job[p.arcs[i].job]
	}
	for i := range slices.Backward(cells) {
		c := &cells[i]
		toll := p.tolls[c.to]
		for m := range toll.backlog {
			price := float64(c.share * math.Abs(multipliers[p.multiplier(m, c.segment)]))
			toll.backlog[m] += price
			toll.excess[m] += float64(price * c.weight[m])
			toll.allowance += float64(price * c.most[m])
		}
		p.tolls[c.from] = toll
		p.landings[c.from].backlog = toll.backlog[0] + toll.backlog[1]
		p.landings[c.from].rest, p.best[i] = p.shortestPath(c)
		p.interpolate(c)
	}
}

// shortestPath returns the length and the first arc of the best path from the start of a cell.
func (p *prices) shortestPath(c *cell) (least float64, best int) {
	toll, landings := &p.tolls[c.from], p.landings[c.from:]
	factor, price1, price2 := p.curves[p.bottleneck].factors[c.from], toll.backlog[0], toll.backlog[1]
	excess1, excess2 := toll.excess[0]*p.limits[0][c.from].slope, toll.excess[1]*p.limits[1][c.from].slope
	cost := func(a *arc, backlog float64) float64 {
		return (float64(a.time*factor) - a.price) + (float64(a.normal[0]*price1) + float64(a.normal[1]*price2)) +
			(float64(a.square[0]*excess1) + float64(a.square[1]*excess2) - float64(a.normal[2]*backlog))
	}
	least = infinity
	arcs, length, ideal := p.arcs, c.to-c.from, p.curves[p.bottleneck].ideal[c.from:]
	i := 0
	// A job shorter than the cell is repeated to fill it.
	for ; i < len(arcs) && arcs[i].step < length; i++ {
		a := &arcs[i]
		part := float64(a.step) / float64(length)
		backlog := landings[0].backlog + float64(part*(landings[length].backlog-landings[0].backlog))
		path := (cost(a, backlog)-(ideal[a.step]-ideal[0]))/part + (ideal[length] - ideal[0]) + landings[length].rest
		if path < least {
			least, best = path, i
		}
	}
	for ; i < len(arcs) && arcs[i].step < len(landings); i++ {
		a := &arcs[i]
		path := cost(a, landings[a.step].backlog) + landings[a.step].rest
		if a.step == len(landings)-1 {
			path += a.tail
		}
		if path < least {
			least, best = path, i
		}
	}
	return least, best
}

// interpolate fills in the landings inside a cell. The ideal time is known
// exactly, so only what a path takes beyond it is interpolated.
func (p *prices) interpolate(c *cell) {
	ideal := p.curves[p.bottleneck].ideal
	first, last, length := p.landings[c.from], p.landings[c.to], float64(c.to-c.from)
	restRate, backlogRate := (last.rest+ideal[c.to]-first.rest-ideal[c.from])/length, (last.backlog-first.backlog)/length
	for load := c.from + 1; load < c.to; load++ {
		if into := float64(load - c.from); p.reachable[load] {
			p.landings[load] = landing{first.rest + (ideal[c.from] - ideal[load]) + float64(into*restRate), first.backlog + float64(into*backlogRate)}
		}
	}
}
