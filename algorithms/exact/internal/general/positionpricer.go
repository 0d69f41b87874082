package general

import (
	"math"
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/internal/assignment"
)

const (
	mostPricedJobs = 250
	// Ten times as many rounds gain a hundredth of the gap.
	rootRounds, layerRounds = 200, 50
	// A layer gets one set of prices for so many labels, up to mostPerLayer.
	labelsPerPrices, mostPerLayer = 2000, 6
	// The temperature starts at the time of an average operation, and falls with the root of the round.
	firstTemperature = 1.0
)

// positionPricer looks for the flow whose assignment problem has the greatest value. It
// is the method of Frank and Wolfe: the flow answers an average of sequences,
// which then moves towards the best answer to that flow.
type positionPricer struct {
	*solver
	*term
	router     *router
	assignment *assignment.Solver
	tried      []int // by depth: the labels that prices were made to suit
	levels     int   // of a correction

	reorders    bool          // it looks for a flow that suits the changeovers, and makes no prices itself
	changeovers [][][]float64 // see weighChangeovers

	prefix *node // that the prices are to suit
	chosen []int // its open jobs, which are those of the assignment

	flow, mean flow
	usual      average
	linear     [][][]float64 // by machine, position and job: its part of the costs
	costs      [][]float64
	times      []float64 // by level
}

func (m *model) hasFlows(t *term) bool {
	return supports(m.Problem, flowsSupport) && t.byPosition && !m.fromBack
}

// suitsPositionPrices leaves out the makespan under a model of the sum of times, unless
// there are setups. The orders that it has to tell apart differ by less than these prices resolve.
func (m *model) suitsPositionPrices(t *term) bool {
	tooFine := func(mc machine) bool { return mc.setups == nil && (mc.learns || mc.curve == nil) }
	return m.hasFlows(t) && m.jobs <= mostPricedJobs && (!t.worst || !slices.ContainsFunc(m.machines, tooFine))
}

func (p *positionPricer) steps() int64 {
	return int64(rootRounds*p.jobs*p.jobs) * int64(p.leastSteps+p.jobs/4)
}

// prepare makes the pricer's tables, and reports whether there is room for them and any flow.
func (p *positionPricer) prepare() bool {
	count, n := len(p.machines), p.jobs
	p.router = newRouter(p.model, p.term)
	if p.router == nil || !p.pricing.take((3+count)*8*(n+1)*(n+8)+150*count*(n+8)) {
		return false
	}
	p.flow, p.mean, p.usual = newFlow(count, n), newFlow(count, n), newAverage(count, n)
	p.assignment, p.costs = assignment.New(n), sweep.Matrix(n, n)
	for range count {
		p.linear = append(p.linear, sweep.Matrix(n, n))
	}
	for i := 0; p.reorders && i < n; i++ {
		p.changeovers = append(p.changeovers, sweep.Matrix(n+1, n))
	}
	return true
}

func (p *positionPricer) forRoot() prices {
	if !p.prepare() {
		return nil
	}
	p.tried = make([]int, p.jobs)
	p.levels = min(mostLevels, p.pricing.room/2/(9*len(p.machines)*(p.jobs+1)))
	p.openAll()
	return p.suit(p.root, rootRounds)
}

func (p *positionPricer) forLayer(w *sweeper, parents sweep.Layer) (made []prices) {
	wanted := min(parents.Size()/labelsPerPrices, mostPerLayer)
	for tried := &p.tried[w.Depth]; *tried < wanted && !p.Exhausted(); *tried++ {
		place := parents.From + (2**tried+1)*parents.Size()/(2*wanted)
		w.store.get(w.parent, place, w.Depth)
		p.open.Assign(w.store.Set(place))
		if suited := p.suit(w.parent, layerRounds); suited != nil {
			made = append(made, suited)
		}
	}
	return made
}

// suit returns prices that suit a node, whose open jobs are p.open, or nil.
func (p *positionPricer) suit(prefix *node, rounds int) prices {
	n := p.jobs
	bytes := (n + 1) * (24*(n+8) + 9*len(p.machines)*(p.levels+n+8))
	if p.levels < n || !p.pricing.take(bytes) || !p.optimise(prefix, p.open, rounds) {
		return nil
	}
	return p.certify()
}

// optimise leaves the costs of the mean flow with their assignment, and reports whether it got that far.
func (p *positionPricer) optimise(prefix *node, open sweep.JobSet, rounds int) bool {
	p.prefix, p.chosen = prefix, open.Keep(sweep.Resized(p.chosen, p.jobs), p.Best)
	p.assignment.Resize(len(p.chosen))
	for k := range p.chosen {
		p.assignment.JobAt[k] = k
	}
	p.average(1)
	typical := 0.0
	for _, times := range p.usual.actual {
		for _, time := range times[prefix.Position:] {
			typical += time / float64(len(p.chosen)*len(p.usual.actual))
		}
	}
	if !(typical > 1e-100) {
		return false
	}
	for round := range rounds {
		p.router.route(&p.flow, prefix, &p.usual, firstTemperature*typical/math.Sqrt(float64(round+1)))
		p.mean.approach(&p.flow, min(1, 4/float64(round+2)))
		if !p.assign(&p.flow, p.chosen) {
			return false
		}
		p.average(2 / float64(round+3))
	}
	return p.assign(&p.mean, p.Best)
}

// average moves the average sequence by a share of the way to that of the assignment.
func (p *positionPricer) average(share float64) {
	from := p.prefix.Position
	for m := range p.machines {
		machine, experience, last := &p.machines[m], p.prefix.Experience[m], p.prefix.last(m)
		for k, chosen := range p.assignment.JobAt {
			job, i := p.chosen[chosen], from+k
			p.usual.actual[m][i] = between(p.usual.actual[m][i], machine.priced(job, i, experience), share)
			p.usual.setup[m][i] = between(p.usual.setup[m][i], p.Setup(m, last, job), share)
			last = p.Job(job).Family
			if machine.loaded() {
				p.usual.gain[m][i] = between(p.usual.gain[m][i], machine.gains[job], share)
				experience += p.usual.gain[m][i]
			}
		}
	}
	for k, chosen := range p.assignment.JobAt {
		p.usual.due[from+k] = between(p.usual.due[from+k], p.dueDates[p.chosen[chosen]], share)
		p.usual.release[from+k] = between(p.usual.release[from+k], p.release[p.chosen[chosen]], share)
	}
}

// assign sets the costs of some jobs under a flow, and solves the assignment
// problem of the chosen ones. It reports whether the budget allows more.
func (p *positionPricer) assign(f *flow, jobs []int) bool {
	from := p.prefix.Position
	p.setFixedCosts(f, jobs)
	for m := range p.machines {
		p.linearise(m, f.through[m], jobs)
		if !p.Spend(len(p.chosen) * (len(jobs)*(3+p.machines[m].steps) + stepsPerFactor)) {
			return false
		}
	}
	if p.reorders {
		return p.reorder(f)
	}
	for k, costs := range p.assignment.Costs {
		for chosen, job := range p.chosen {
			costs[chosen] = p.costs[from+k][job]
		}
	}
	return p.Spend(p.assignment.Solve())
}

// setFixedCosts sets the costs but for the actual times: the due dates, the release dates
// of the paths that begin at them, and the least setups of those that stay on a machine.
func (p *positionPricer) setFixedCosts(f *flow, jobs []int) {
	for i := p.prefix.Position; i < p.jobs; i++ {
		for _, job := range jobs {
			p.costs[i][job] = -float64(f.supply[i] * p.dueDates[job])
		}
	}
	for m := 0; m < len(p.machines) && p.Features()&timing != 0; m++ {
		machine := &p.machines[m]
		for i := p.prefix.Position; i < p.jobs; i++ {
			begins := f.through[m][i] - f.carried[m][i]
			if machine.stage {
				begins = 0
			}
			for _, job := range jobs {
				p.costs[i][job] += float64(begins*p.release[job]) + float64(f.carried[m][i]*machine.leastSetup(job))
			}
		}
		p.Spend(2 * len(p.chosen) * len(jobs))
	}
}

// linearise adds what each job costs on a machine in each position, amid the
// average sequence: its own time, less the time that it saves the later jobs.
func (p *positionPricer) linearise(m int, weights []float64, jobs []int) {
	machine, experience, saving := &p.machines[m], p.prefix.Experience[m], 0.0
	for _, gain := range p.usual.gain[m][p.prefix.Position:] {
		experience += gain
	}
	for i := p.jobs - 1; i >= p.prefix.Position; i-- {
		experience = max(0, experience-p.usual.gain[m][i])
		linear, costs := p.linear[m][i], p.costs[i]
		factor, shared := machine.sharedFactor(i, experience)
		for _, job := range jobs {
			time := float64(machine.times[job] * factor)
			if !shared {
				time = machine.priced(job, i, experience)
			}
			linear[job] = float64(weights[i] * time)
			if machine.loaded() {
				linear[job] -= float64(saving * machine.gains[job])
			}
			costs[job] += linear[job]
		}
		if probe := machine.order[p.jobs-1]; machine.loaded() && machine.most > 0 {
			step := machine.most / float64(4*p.jobs)
			less, more := max(0, experience-step), experience+step
			if before := machine.priced(probe, i, less); before > 0 {
				saving += float64(weights[i] * p.usual.actual[m][i] * (1 - machine.priced(probe, i, more)/before) / (more - less))
			}
		}
	}
}
