package general

import (
	"math"
	"slices"

	"learnshop/algorithms/exact/internal/ascent"
	"learnshop/algorithms/exact/internal/sweep"
)

const (
	// mostMultipliers limits the ascent, whose steps take the square of their number.
	mostMultipliers = 1000
	// A grid has up to so many cells for each job, and all grids together so many arcs.
	fineCells, roughCells, mostArcs = 400, 14, 1 << 22
	// spareTime is how much longer than the best sequence the grids are.
	spareTime = 1.1

	// An ascent gets so many evaluations for each price. Twice as many gain a hundredth of the gap.
	rootEvaluations, layerEvaluations = 10, 3
	// An ascent's first step changes a share by about this much. From earlier multipliers, all steps are shorter.
	firstShareStep, warmStep = 0.3, 0.1
	// timeSample labels of a layer choose its prices, which repay their cost over so many layers.
	timeSample, layersServed = 24, 16
)

// timePricer chooses the multipliers of timePrices: a price and a share of each job on each machine.
type timePricer struct {
	*solver
	fine, rough []*timeGrid // by machine; the same where times are small whole numbers
	bearers     [][]int     // by job: the machines whose grid has it
	usual       []float64   // by job: its cost in the best sequence
	least       []float64   // and its least
	space       *ascent.Space
	scales      []float64   // of a first step
	chosen      [][]float64 // by depth: the multipliers, if it has any
	pricedAt    int64       // the steps when the last were chosen

	// Of the multipliers last decoded, by machine and job.
	shares, prices [][]float64
	paths          []paths
}

// start is a label as the ascent sees it.
type start struct {
	elapsed []float64
	open    []int
}

// suitsTimePrices leaves the total completion time to position prices, which are stronger there.
func (m *model) suitsTimePrices() bool {
	plain := m.linear && !m.goal.Weighted && !m.goal.Tardy
	return supports(m.Problem, timePricesSupport) && !m.goal.Worst && !plain && m.multipliers() <= mostMultipliers
}

// multipliers counts the prices and, unless one machine bears all, the shares.
func (m *model) multipliers() int {
	if len(m.machines) == 1 {
		return m.jobs
	}
	return 2 * m.jobs * len(m.machines)
}

func (p *timePricer) stepsPerEvaluation() int {
	arcs := roughCells * p.jobs * p.jobs * len(p.machines)
	if p.rough != nil {
		arcs = p.rough[0].cells * p.jobs * len(p.machines)
	}
	return arcs + p.multipliers()*p.multipliers()/2
}

func (p *timePricer) steps() int64 {
	return int64(rootEvaluations*p.jobs*len(p.machines)) * int64(p.stepsPerEvaluation())
}

func (p *timePricer) forRoot() prices {
	n, count, size := p.jobs, len(p.machines), p.multipliers()
	horizon := 0.0
	p.usual, p.least = make([]float64, n), make([]float64, n)
	for _, slot := range p.Schedule(p.Best) {
		horizon = max(horizon, slot.Completion)
		p.usual[slot.Job], p.least[slot.Job] = p.Cost(slot.Job, slot.Completion), p.Cost(slot.Job, 0)
	}
	if !p.pricing.take(8*size*(size+n+8)) || !p.makeGrids(horizon) {
		return nil
	}
	p.shares, p.prices, p.paths = sweep.Matrix(count, n), sweep.Matrix(count, n), make([]paths, p.fine[0].cells+1)
	p.space, p.scales, p.chosen = ascent.NewSpace(size), make([]float64, size), make([][]float64, n)

	// A price is about what the job's time costs those after it.
	x, rise := make([]float64, size), 0.0
	for job := range n {
		rise += p.Cost(job, horizon*spareTime) - p.least[job]
	}
	for i := range x {
		p.scales[i] = rise / float64(n*n*count)
		if i >= n*count {
			x[i], p.scales[i] = 1, firstShareStep
		}
	}
	return p.choose(0, []start{{p.root.elapsed(), p.Listed()}}, x, 1, rootEvaluations)
}

func (p *timePricer) makeGrids(horizon float64) bool {
	n, count := p.jobs, len(p.machines)
	if !p.fromBack {
		horizon *= spareTime
	}
	if !(horizon > 1e-100 && horizon < never) {
		return false
	}
	widthFor := func(cells int) float64 {
		_, exponent := math.Frexp(horizon / float64(min(cells, math.MaxUint16-1)))
		return math.Ldexp(1, exponent)
	}
	most := min(mostArcs, p.pricing.room/2/(bytesPerArc+32/n+1)) / (n * count)
	if most < roughCells*n/2 {
		return false
	}
	fine := widthFor(min(fineCells*n, most))
	if p.whole {
		fine = max(fine, 1)
	}
	by := int(horizon / fine / float64(roughCells*n))
	p.bearers = make([][]int, n)
	for m := range count {
		grid := p.newTimeGrid(m, horizon, fine)
		if grid == nil || !p.pricing.take(bytesPerArc*n*grid.cells*3/2) {
			return false
		}
		p.fine, p.rough = append(p.fine, grid), append(p.rough, grid.roughened(by))
		for job, has := range p.fine[m].has {
			if has {
				p.bearers[job] = append(p.bearers[job], m)
			}
		}
	}
	return true
}

func (p *timePricer) forLayer(w *sweeper, parents sweep.Layer) []prices {
	cost := float64(layerEvaluations * p.jobs * len(p.machines) * p.stepsPerEvaluation())
	ahead := float64(parents.Size() * (p.jobs - w.Depth) * p.childSteps)
	if p.chosen[w.Depth] != nil || parents.Size() < timeSample || layersServed*ahead < cost || float64(p.Steps-p.pricedAt) < cost {
		return nil
	}
	sample := make([]start, timeSample)
	for i := range sample {
		place := parents.From + (2*i+1)*parents.Size()/(2*timeSample)
		w.store.get(w.parent, place, w.Depth)
		sample[i] = start{slices.Clone(w.parent.elapsed()), slices.Collect(w.store.Set(place).All())}
	}
	earlier := w.Depth
	for p.chosen[earlier] == nil {
		earlier--
	}
	if made := p.choose(w.Depth, sample, p.chosen[earlier], warmStep, layerEvaluations); made != nil {
		return []prices{made}
	}
	return nil
}

// choose returns prices that suit some labels at a depth, or nil.
func (p *timePricer) choose(depth int, sample []start, x []float64, step float64, evaluations int) prices {
	if !p.pricing.take(32 * len(p.fine) * (p.fine[0].cells + p.jobs)) {
		return nil
	}
	scales, left := make([]float64, len(x)), evaluations*p.jobs*len(p.machines)
	ascent.AddScaled(scales, step, p.scales)
	p.chosen[depth] = p.space.Maximize(func(x, gradient []float64) (float64, bool) {
		left--
		return p.evaluate(sample, x, gradient), p.Spend(p.stepsPerEvaluation()) && left > 0
	}, x, scales)
	p.pricedAt = p.Steps
	return p.certify(p.chosen[depth])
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
