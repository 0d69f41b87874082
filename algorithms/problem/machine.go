package problem

import (
	"learnshop/algorithms/learning"
	"learnshop/algorithms/shop"
)

// machine is one machine's model and its part of the jobs.
type machine struct {
	shop.Load
	number shop.Machine
	traits learning.Traits
	total  float64     // Step.Total
	curve  *shop.Curve // nil where the order matters
	table  []float64   // the curve's, if it has one
}

func newMachine(number int, load shop.Load) machine {
	m := machine{Load: load, number: shop.Machine(number), traits: load.Model.Traits()}
	for _, time := range m.Times {
		m.total += m.traits.Experience(time)
	}
	return m
}

// Step returns what a machine's model knows of a job at a position, counted
// from 0. The caller fills in Sum, Start and Idle.
func (p *Problem) Step(machine, job, position int) learning.Step {
	return p.machines[machine].step(job, position)
}

func (m *machine) step(job, position int) learning.Step {
	step := learning.Step{Position: position + 1, Time: m.Times[job], Index: m.Indices[job], Total: m.total, Jobs: len(m.Times)}
	if m.Values != nil {
		step.Own = &m.Values[job]
	}
	return step
}

// Operation returns how long a job takes on a machine at a position, counted
// from 0, and the experience after it. It can panic as Append does.
func (p *Problem) Operation(machine, job, position int, experience, start, idle float64) (actual, after float64) {
	m := &p.machines[machine]
	if m.curve != nil {
		return m.curve.Actual(job, position, experience), experience + m.curve.Gain(job)
	}
	return m.ask(job, position, experience, start, idle)
}

// neverIdle returns a machine that never waits, with the simpler model that it then has.
func (m machine) neverIdle() *machine {
	if model, ok := m.Model.(interface{ NeverIdle() learning.Model }); ok {
		m.Model = model.NeverIdle()
		m.traits = m.Model.Traits()
	}
	return &m
}

// ask returns an operation's actual time and the experience after it, from the model itself.
func (m *machine) ask(job, position int, experience, start, idle float64) (actual, after float64) {
	step := m.step(job, position)
	step.Sum, step.Start, step.Idle = experience, start, idle
	if step.Time > 0 {
		step.Actual = float64(step.Time * shop.Factor(m.Model, step, m.number, m.Name))
	}
	switch {
	case m.traits.Learn == nil:
		return step.Actual, experience + m.traits.Experience(step.Time)
	case step.Time > 0:
		return step.Actual, m.traits.Learn(step)
	}
	return 0, experience
}

// gainsAddUp reports whether the machine can have a Curve, which takes experience never to fall.
func (m *machine) gainsAddUp() bool {
	if !m.traits.BySet() {
		return false
	}
	for job, time := range m.Times {
		if m.traits.Learn != nil && time > 0 {
			if gain := m.traits.Learn(m.step(job, 0)); !(gain >= 0 && gain <= shop.MaxTime*shop.MaxTime) {
				return false
			}
		}
	}
	return true
}

// longerGainsLess is what the solvers of the paper's shop do not allow for.
func (m *machine) longerGainsLess() bool {
	order := m.curve.Shortest()
	for k := 1; k < len(order) && m.traits.Learn != nil; k++ {
		if m.curve.Gain(order[k]) < m.curve.Gain(order[k-1]) {
			return true
		}
	}
	return false
}
