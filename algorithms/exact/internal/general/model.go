package general

import (
	"math"
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/problem"
)

// Steps for the operations whose cost is fixed.
const (
	stepsPerFactor  = 48 // that has no table
	stepsPerSample  = 3
	stepsPerCost    = 8                      // that a user wrote
	stepsPerLookup  = 3 * sweep.StepsPerNode // of a set in a layer
	stepsPerCompare = 6                      // of two labels
	stepsPerSorted  = 16                     // job
)

// model is what the search knows of a problem. It does not change.
type model struct {
	*problem.Problem
	goal             objective.Definition
	jobs, components int
	machines         []machine
	due, weight      []float64
	release          []float64
	released         bool // some job has a release date
	layout

	// bounded holds where a job never costs less for being earlier, and the bounds know every feature.
	bounded bool
	// byPath holds for the makespan and the maximum lateness, which are the length of a longest path.
	byPath bool
	// linear holds where the value rises by at most a job's weight for each unit that it is later.
	linear bool
	// twoEnded holds where jobs may be placed at the back as well.
	twoEnded bool
	exact    bool // all machines are
	// whole holds where all operations start and end at whole times, and wholeValues where the objective has no others.
	whole, wholeValues bool
	// fromBack holds for a sum whose jobs are all placed at the back. Without stages and with constant
	// times, the set of open jobs settles when the last of them is complete. Under due dates, that is where the costs are.
	fromBack bool
	// alike is the number of first machines on which two labels must be equal for one to dominate.
	alike int
	// slides holds where a delay on the other machines delays no job by more, or by a known multiple.
	slides bool

	twins      []int // the nearest earlier job that is the same in all that counts, or -1
	byDue      []int
	byRelease  []int   // the latest first
	byWeight   []int   // the heaviest first
	byRule     [][]int // by machine, the order that is best for it alone if jobs take their floors
	childSteps int
}

// newModel returns nil if the budget ends first.
func newModel(p *problem.Problem, budget *sweep.Budget) *model {
	goal := p.Objective()
	m := &model{Problem: p, goal: goal, jobs: p.Len(), components: p.Shop().Components, exact: true}
	m.due, m.weight = p.Terms()
	m.release, m.released = make([]float64, m.jobs), p.Features().Has(problem.ReleaseDates)
	for job := range m.release {
		m.release[job] = p.Job(job).Release
	}
	m.bounded = supports(p, boundsSupport)
	if supports(p, linearCostsSupport) {
		m.byPath, m.linear = goal.Worst && !goal.Weighted, !goal.Worst
	}
	m.twoEnded, m.slides = m.byPath && supports(p, backSupports), m.linear
	m.childSteps = sweep.StepsPerNode + stepsPerCost*len(p.NewState().Terms)
	for number := range p.Shop().Machines() {
		machine := newMachine(p, number)
		if !budget.Spend(stepsPerFactor * m.jobs) {
			return nil
		}
		m.machines = append(m.machines, machine)
		m.exact = m.exact && machine.exact()
		m.twoEnded = m.twoEnded && (machine.exact() || machine.law == fading)
		if !machine.orderly || !m.bounded {
			m.alike, m.slides = number+1, m.linear
		} else if machine.slows && machine.law != clocked {
			m.slides = false
		}
		m.childSteps += 2 + machine.steps
		if machine.curve == nil {
			m.childSteps += stepsPerFactor
		}
	}
	m.whole = m.hasWholeTimes()
	m.wholeValues = m.hasWholeValues()
	m.fromBack = supports(p, fromBackSupports) && m.whole && p.Shop().Stages == 0 && !goal.Worst && (goal.Tardy || !m.linear)
	for number := 0; m.fromBack && number < len(m.machines); number++ {
		for job := range m.jobs {
			m.machines[number].total += m.machines[number].span(job)
		}
	}
	m.layout = newLayout(p, m.byPath || m.fromBack)
	m.twins = p.Twins()
	m.findLeads()
	if !m.orderJobs(budget) {
		return nil
	}
	return m
}

func (m *model) orderJobs(budget *sweep.Budget) bool {
	m.byDue, m.byWeight = jobsBy(m.Problem, m.due), jobsBy(m.Problem, m.weight)
	slices.Reverse(m.byWeight)
	if m.released {
		m.byRelease = jobsBy(m.Problem, m.release)
		slices.Reverse(m.byRelease)
	}
	m.byRule = make([][]int, len(m.machines))
	lags, keys := make([]float64, m.jobs), make([]float64, m.jobs)
	for number := len(m.machines) - 1; number >= 0; number-- {
		machine := &m.machines[number]
		machine.lags = lags
		if machine.stage {
			lags = slices.Clone(lags)
			for job, floor := range machine.floors {
				lags[job] += floor
			}
		}
		switch {
		case m.byPath && m.goal.Due:
			for job := range keys {
				keys[job] = m.due[job] - machine.lags[job]
			}
		case m.linear && m.goal.Weighted:
			for job := range keys {
				keys[job] = math.Inf(1)
				if m.weight[job] > 0 {
					keys[job] = (machine.floors[job] + machine.leastSetup(job)) / m.weight[job]
				}
			}
		default:
			continue
		}
		m.byRule[number] = jobsBy(m.Problem, keys)
		if !budget.Spend(stepsPerFactor * m.jobs) {
			return false
		}
	}
	return true
}

func (m *model) findLeads() {
	leads := m.release
	for number := range m.machines {
		machine := &m.machines[number]
		machine.leads = m.release
		if machine.stage {
			machine.leads = leads
		}
		leads = slices.Clone(leads)
		for job, floor := range machine.floors {
			leads[job] = max(leads[job], machine.leads[job]+floor)
		}
	}
}

func hashNumbers(hash uint64, numbers []float64) uint64 {
	for _, number := range numbers {
		hash = sweep.Mix(hash, math.Float64bits(number))
	}
	return hash
}

// needs reports whether a job waits for a machine.
func (m *model) needs(job, number int) bool {
	return number >= m.components || m.machines[number].times[job] > 0
}
