package bound

import (
	"fmt"
	"math"
	"slices"

	"learnshop/algorithms/internal/assignment"
	"learnshop/algorithms/problem"
)

// generalSupports is what General was written for.
const generalSupports = problem.Basic&^problem.Irregular |
	problem.SeveralTerms | problem.ReleaseDates | problem.OwnSetups | problem.SequenceSetups

// shaved keeps a time that was added up in another order below the true one.
// Where a cost jumps at the due date, the last bit matters.
const shaved = 1 - 1e-13

// General is the bound for any shop, model and regular objective. It works out
// how early each open job can be complete, and how early the first, the second
// and so on can be. It then gives the jobs those places at the least cost.
// It is for one goroutine.
type General struct {
	p        *problem.Problem
	machines []machine

	open     []int
	earliest []float64 // by place in open
	ends     []float64 // no k+1 open jobs are complete before ends[k]
	sorted   []float64
	terms    []float64
	matching matching
}

// NewGeneral returns the bound, or an error that says why it does not hold.
func NewGeneral(p *problem.Problem) (*General, error) {
	if beyond := p.Features().Beyond(generalSupports); beyond != 0 {
		return nil, fmt.Errorf("not known to hold with %v", beyond)
	}
	g := &General{p: p, terms: make([]float64, len(p.TermList()))}
	g.matching.exact = assignment.New(min(p.Len(), mostMatched))
	for m := range p.Shop().Machines() {
		g.machines = append(g.machines, newMachine(p, m))
	}
	return g, nil
}

// After bounds every completion of the prefix that has these jobs scheduled and this state.
func (g *General) After(state *problem.State, scheduled []bool) float64 {
	g.open, g.earliest, g.ends = g.open[:0], g.earliest[:0], g.ends[:0]
	for job, done := range scheduled {
		if !done {
			g.open = append(g.open, job)
			g.earliest, g.ends = append(g.earliest, g.p.Job(job).Release), append(g.ends, 0)
		}
	}
	if len(g.open) == 0 {
		return state.Value
	}
	for m := range g.machines {
		if m < g.p.Shop().Components {
			g.passComponent(&g.machines[m], state, scheduled)
		} else {
			g.passStage(&g.machines[m], state, scheduled)
		}
	}
	g.raiseEnds()
	for k := range g.open {
		g.earliest[k], g.ends[k] = float64(g.earliest[k]*shaved), float64(g.ends[k]*shaved)
	}
	if g.p.Objective().IsMakespan() {
		return max(state.Value, g.ends[len(g.ends)-1])
	}
	return g.value(state)
}

// raiseEnds uses that k+1 jobs are not complete before the last of the k+1 earliest.
func (g *General) raiseEnds() {
	g.sorted = append(g.sorted[:0], g.earliest...)
	slices.Sort(g.sorted)
	for k, time := range g.sorted {
		g.ends[k] = max(g.ends[k], time)
	}
}

// passComponent allows for jobs that have no part from the machine, and so do not wait for it.
func (g *General) passComponent(m *machine, state *problem.State, scheduled []bool) {
	free, released := state.Finish[m.number], math.Inf(1)
	m.measure(state, scheduled, g.open, free)
	for k, job := range g.open {
		if j := g.p.Job(job); j.Times[m.number] > 0 {
			released = min(released, j.Release)
			g.earliest[k] = max(g.earliest[k], max(free+m.setup[job], j.Release)+m.least[k])
		}
	}
	for k := range g.ends {
		if m.work[k] > 0 {
			g.ends[k] = max(g.ends[k], m.done(k, free, released))
		}
	}
}

func (g *General) passStage(m *machine, state *problem.State, scheduled []bool) {
	g.raiseEnds()
	free, arrival := state.Finish[m.number], g.ends[0]
	m.measure(state, scheduled, g.open, max(free, arrival))
	shortest := slices.Min(m.least)
	for k, job := range g.open {
		g.earliest[k] = max(g.earliest[k], free+m.setup[job]) + m.least[k]
		g.ends[k] = max(g.ends[k]+shortest, m.done(k, free, arrival))
	}
}

// value bounds each term of the objective on its own.
func (g *General) value(state *problem.State) float64 {
	g.terms[0] = state.Value
	copy(g.terms, state.Terms)
	for term := range g.terms {
		cost := func(job, place int) float64 {
			return g.p.TermCost(term, g.open[job], max(g.earliest[job], g.ends[place]))
		}
		if g.p.TermList()[term].Max {
			g.terms[term] = max(g.terms[term], g.matching.leastMax(len(g.open), cost))
		} else {
			g.terms[term] += g.matching.leastSum(len(g.open), cost)
		}
	}
	if value := g.p.ValueOf(g.terms); !math.IsNaN(value) {
		return value
	}
	return math.Inf(-1)
}
