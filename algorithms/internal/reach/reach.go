// Package reach gives the ranges within which a machine's model can be asked, for reasoning about its formulas.
package reach

import (
	"math"
	"slices"

	"learnshop/algorithms/internal/expression"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// Far is later than any schedule ends, as times and factors are limited. It can still be squared.
const Far = 1e150

// Model is a machine's formulas, and the ends of what they read at any operation that takes time.
type Model struct {
	expression.Formulas
	Low, High expression.Step
}

// Of returns false if the machine has no work, or its model no formulas.
func Of(p *problem.Problem, machine int) (m Model, ok bool) {
	written, ok := p.Kind().Models[machine].(expression.Written)
	if !ok {
		return m, false
	}
	count := len(p.Kind().Models[machine].Traits().Values)
	least, most := slices.Repeat([]float64{math.Inf(1)}, count), slices.Repeat([]float64{math.Inf(-1)}, count)
	m = Model{Formulas: written.Formulas(), Low: expression.Step(p.Step(machine, 0, 0))}
	m.High = m.Low
	m.Low.Time, m.Low.Own, m.High.Own = math.Inf(1), &least, &most
	m.High.Position, m.High.Sum, m.High.Start, m.High.Idle, m.High.Actual = p.Len(), Far, Far, Far, Far
	for job := range p.Len() {
		step := p.Step(machine, job, 0)
		if step.Time == 0 {
			continue
		}
		m.Low.Time, m.High.Time = min(m.Low.Time, step.Time), max(m.High.Time, step.Time)
		for k := range count {
			least[k], most[k] = min(least[k], step.Value(k)), max(most[k], step.Value(k))
		}
	}
	if m.Experience != nil && m.Experience.Over(&m.Low, &m.High).Low < 0 {
		m.Low.Sum = -Far
	}
	return m, m.High.Time > 0
}

// Is reports whether one of the model's formulas has a shape in some field, wherever it can be asked.
func (m *Model) Is(e *expression.Expr, in expression.Fields, shape expression.Shape) bool {
	return e.Shape(in, &m.Low, &m.High).Is(shape)
}

// MostExperience returns the most with which a job that takes time can start. The model need not be defined beyond it.
func MostExperience(c *shop.Curve) (most float64) {
	for _, job := range c.Shortest() {
		if c.Time(job) > 0 {
			most = max(most, c.Total()-c.Gain(job))
		}
	}
	return most
}
