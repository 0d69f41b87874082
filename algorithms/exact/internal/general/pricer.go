package general

import (
	"math"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/problem"
)

// The temperature starts at the time of an average operation, and falls with the root of the round.
const firstTemperature = 1.0

// pricer looks for the flow whose assignment problem has the greatest value. It
// is the method of Frank and Wolfe: the flow answers an average of sequences,
// which then moves towards the best answer to that flow.
type pricer struct {
	*solver
	router     *router
	assignment *assignment

	prefix *node // that the prices are to suit
	chosen []int // its open jobs, which are those of the assignment

	flow, mean flow
	usual      average
	linear     [][][]float64 // by machine, position and job: its part of the costs
	costs      [][]float64
	times      []float64 // by level
}

// newPricer returns nil if there is no flow.
func newPricer(s *solver) *pricer {
	count, n := len(s.machines), s.jobs
	p := &pricer{
		solver: s, router: newRouter(s.model), flow: newFlow(count, n), mean: newFlow(count, n), assignment: newAssignment(n),
		usual: newAverage(count, n), costs: sweep.Matrix(n, n),
	}
	if p.router == nil {
		return nil
	}
	for range count {
		p.linear = append(p.linear, sweep.Matrix(n, n))
	}
	return p
}

// optimise leaves the costs of the mean flow with their assignment, and reports whether it got that far.
func (p *pricer) optimise(prefix *node, open sweep.JobSet, rounds int) bool {
	p.prefix, p.chosen = prefix, open.Keep(sweep.Resized(p.chosen, p.jobs), p.Best)
	p.assignment.resize(len(p.chosen))
	for k := range p.chosen {
		p.assignment.jobAt[k] = k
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
func (p *pricer) average(share float64) {
	from := p.prefix.Position
	for m := range p.machines {
		machine, experience, last := &p.machines[m], p.prefix.Experience[m], p.prefix.last(m)
		for k, chosen := range p.assignment.jobAt {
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
	for k, chosen := range p.assignment.jobAt {
		p.usual.due[from+k] = between(p.usual.due[from+k], p.due[p.chosen[chosen]], share)
		p.usual.release[from+k] = between(p.usual.release[from+k], p.release[p.chosen[chosen]], share)
	}
}

// assign sets the costs of some jobs under a flow, and solves the assignment
// problem of the chosen ones. It reports whether the budget allows more.
func (p *pricer) assign(f *flow, jobs []int) bool {
	from := p.prefix.Position
	for i := from; i < p.jobs; i++ {
		for _, job := range jobs {
			p.costs[i][job] = -float64(f.supply[i] * p.due[job])
		}
	}
	if !supports(p.Problem, problem.Basic) {
		p.addWaits(f, jobs)
	}
	for m := range p.machines {
		p.linearise(m, f.through[m], jobs)
		if !p.Spend(len(p.chosen) * (len(jobs)*(3+p.machines[m].steps) + stepsPerFactor)) {
			return false
		}
	}
	for k, costs := range p.assignment.costs {
		for chosen, job := range p.chosen {
			costs[chosen] = p.costs[from+k][job]
		}
	}
	return p.Spend(p.assignment.solve())
}

// addWaits adds the release dates of the paths that begin at them, and the setups of those that stay on a machine.
func (p *pricer) addWaits(f *flow, jobs []int) {
	for m := range p.machines {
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
func (p *pricer) linearise(m int, weights []float64, jobs []int) {
	machine, experience, saving := &p.machines[m], p.prefix.Experience[m], 0.0
	for _, gain := range p.usual.gain[m][p.prefix.Position:] {
		experience += gain
	}
	for i := p.jobs - 1; i >= p.prefix.Position; i-- {
		experience = max(0, experience-p.usual.gain[m][i])
		linear, costs := p.linear[m][i], p.costs[i]
		for _, job := range jobs {
			linear[job] = float64(weights[i] * machine.priced(job, i, experience))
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

// loaded reports whether prices follow the machine's experience.
func (m *machine) loaded() bool { return m.learns && m.improves }

// priced bounds the time of a job at a position. If the machine is loaded, it has at most this experience.
func (m *machine) priced(job, position int, experience float64) float64 {
	switch {
	case m.loaded():
		return m.later(job, position, sweep.Lesser(experience, m.most))
	case m.learns:
		return m.floors[job]
	}
	return m.later(job, position, float64(position))
}
