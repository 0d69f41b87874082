// Package reach gives the ranges within which a machine's model can be asked, for reasoning about its formulas.
package reach

import (
	"math"

	"learnshop/algorithms/internal/expression"
	"learnshop/algorithms/problem"
)

// far is beyond any time, and can still be squared.
const far = 1e150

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
	least, most := make([]float64, count), make([]float64, count)
	m = Model{Formulas: written.Formulas(), Low: expression.Step(p.Step(machine, 0, 0))}
	m.High = m.Low
	m.Low.Time, m.Low.Own, m.High.Own = math.Inf(1), &least, &most
	m.High.Position, m.High.Sum, m.High.Start, m.High.Idle, m.High.Actual = p.Len(), far, far, far, far
	for job := range p.Len() {
		step := p.Step(machine, job, 0)
		if step.Time > 0 {
			m.Low.Time, m.High.Time = min(m.Low.Time, step.Time), max(m.High.Time, step.Time)
		}
		for k := range count {
			if job == 0 {
				least[k], most[k] = step.Value(k), step.Value(k)
			}
			least[k], most[k] = min(least[k], step.Value(k)), max(most[k], step.Value(k))
		}
	}
	if m.Experience != nil && m.Experience.Over(&m.Low, &m.High).Low < 0 {
		m.Low.Sum = -far
	}
	return m, m.High.Time > 0
}
