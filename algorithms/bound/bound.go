// Package bound gives lower bounds on the value of any completion of a prefix:
// Bound in the paper's problem, and General in any other.
package bound

import (
	"math"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/shop"
)

// Bound is a lower bound, with what it needs of the models.
type Bound struct {
	Name  string
	Doc   string
	Needs shop.Needs
	// work bounds the time that a machine spends on the unscheduled jobs.
	work func(c *shop.Curve, position int, experience float64, scheduled []bool) float64
}

var (
	paper = Bound{
		Name:  "shortest-first",
		Doc:   "the paper's bound: each machine does the remaining jobs shortest first",
		Needs: shop.Everywhere(learning.ShortestFirst),
		work:  shortestFirst,
	}
	general = Bound{
		Name: "general",
		Doc:  "valid for every model: each machine uses the strongest argument that its model allows",
		work: Work,
	}
)

// All returns every bound, the most demanding first.
func All() []Bound { return []Bound{paper, general} }

// For returns the paper's bound where it is valid, and otherwise the general one.
func For(inst *shop.Instance) (b Bound, isPapers bool) {
	if inst.Meets(paper.Needs) {
		return paper, true
	}
	return general, false
}

// Root returns a bound on the optimum that is valid for the instance's models.
func Root(inst *shop.Instance) float64 {
	return general.After(inst, &shop.State{}, make([]bool, inst.Len()))
}

// After bounds every completion of the prefix that has these jobs scheduled and this state.
//
// A component machine must do its remaining work, and then one job must be
// assembled last. The assembly machine must do its own, and cannot start
// before the next job has both parts.
func (b Bound) After(inst *shop.Instance, state *shop.State, scheduled []bool) float64 {
	if state.Position == inst.Len() {
		return state.Finish[shop.Assembly]
	}
	assembly := inst.Curve(shop.Assembly)
	tail := leastOver(assembly, scheduled, assembly.Last)
	start, bound := state.Finish[shop.Assembly], 0.0
	for m := shop.M1; m <= shop.M2; m++ {
		curve, finish := inst.Curve(m), state.Finish[m]
		next := leastOver(curve, scheduled, func(job int) float64 { return inst.Actual(m, state, job) })
		start = shop.Later(start, finish+next)
		bound = shop.Later(bound, finish+b.work(curve, state.Position, state.Experience[m], scheduled)+tail)
	}
	return shop.Later(bound, start+b.work(assembly, state.Position, state.Experience[shop.Assembly], scheduled))
}

// leastOver returns the least time of an unscheduled job in one place of the
// sequence. Where shortest-first holds, that is the shortest job's.
func leastOver(c *shop.Curve, scheduled []bool, time func(job int) float64) float64 {
	least := math.Inf(1)
	for _, job := range c.Shortest() {
		if scheduled[job] {
			continue
		}
		if c.Has(learning.ShortestFirst) {
			return time(job)
		}
		least = min(least, time(job))
	}
	return least
}
