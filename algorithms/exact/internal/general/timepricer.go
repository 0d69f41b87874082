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
	// On several machines, prices pay from about so many jobs. With each job fewer, they wait twice as long.
	payingJobs = 18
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
	*term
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

// suitsTimePrices leaves the total completion time to position prices, which are stronger there.
func (m *model) suitsTimePrices(t *term) bool {
	completions := t.byPosition && !t.tardy
	return supports(m.Problem, timePricesSupport) && !t.worst && !completions && m.multipliers() <= mostMultipliers
}

// multipliers counts the prices and, unless one machine bears all, the shares.
func (m *model) multipliers() int {
	if len(m.machines) == 1 {
		return m.jobs
	}
	return 2 * m.jobs * len(m.machines)
}

func (p *timePricer) cost(job int, completion float64) float64 {
	return p.TermCost(p.index, job, completion)
}

func (p *timePricer) stepsPerEvaluation() int {
	arcs := roughCells * p.jobs * p.jobs * len(p.machines)
	if p.rough != nil {
		arcs = p.rough[0].cells * p.jobs * len(p.machines)
	}
	return arcs + p.multipliers()*p.multipliers()/2
}

func (p *timePricer) steps() int64 {
	steps := int64(rootEvaluations*p.jobs*len(p.machines)) * int64(p.stepsPerEvaluation())
	if len(p.machines) > 1 {
		steps <<= max(0, payingJobs-p.jobs)
	}
	return steps
}

func (p *timePricer) forRoot() prices {
	n, count, size := p.jobs, len(p.machines), p.multipliers()
	horizon := 0.0
	p.usual, p.least = make([]float64, n), make([]float64, n)
	for _, slot := range p.Schedule(p.Best) {
		horizon = max(horizon, slot.Completion)
		p.usual[slot.Job], p.least[slot.Job] = p.cost(slot.Job, slot.Completion), p.cost(slot.Job, 0)
	}
	if !p.pricing.take(8*size*(size+n+8)) || !p.makeGrids(horizon) {
		return nil
	}
	p.shares, p.prices, p.paths = sweep.Matrix(count, n), sweep.Matrix(count, n), make([]paths, p.fine[0].cells+1)
	p.space, p.scales, p.chosen = ascent.NewSpace(size), make([]float64, size), make([][]float64, n)

	// A price is about what the job's time costs those after it.
	x, rise := make([]float64, size), 0.0
	for job := range n {
		rise += p.cost(job, horizon*spareTime) - p.least[job]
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
	pays := parents.Size() >= timeSample && layersServed*ahead >= cost && float64(p.Steps-p.pricedAt) >= cost
	if !pays || p.chosen[w.Depth] != nil {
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
