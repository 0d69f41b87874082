package localsearch

import (
	"learnshop/algorithms/internal/expression"
	"learnshop/algorithms/internal/vector"
	"learnshop/algorithms/problem"
)

// formulaBatch works out a machine's formula for many operations at once, which
// is several times faster than one by one, and has the same bits.
type formulaBatch struct {
	*expression.Batch
	expression.Formulas
	times []float64   // normal, by job
	own   [][]float64 // the jobs' own values, by place and job

	timeColumn []float64
	ownColumns [][]float64
}

// newFormulaBatch returns nil for a model that exists only in Go.
func newFormulaBatch(p *problem.Problem, machine, size int, varying expression.Fields) *formulaBatch {
	model := p.Kind().Models[machine]
	written, ok := model.(expression.Written)
	if !ok {
		return nil
	}
	f := &formulaBatch{Formulas: written.Formulas(), times: p.Times(machine)}
	if machine < p.Shop().Components && !p.Features().Has(problem.ReleaseDates) {
		f.Formulas = f.WithoutIdle()
	}
	varying |= expression.Sum | expression.Time | expression.Own
	f.Batch = expression.NewBatch(size, expression.Step(p.Step(machine, 0, 0)), varying)
	f.timeColumn = f.Column(expression.Time)
	for place := range model.Traits().Values {
		values := make([]float64, p.Len())
		for job := range values {
			values[job] = p.Step(machine, job, 0).Value(place)
		}
		f.own, f.ownColumns = append(f.own, values), append(f.ownColumns, f.OwnColumn(place))
	}
	return f
}

// emitActual adds the operations' actual times to the program, which ends at an unusable factor.
func (f *formulaBatch) emitActual(actual []float64) {
	f.Emit(vector.Usable, actual, f.Compile(f.Factor), nil)
	f.Emit(vector.Multiply, actual, actual, f.timeColumn)
}

// fill gives the columns the jobs' numbers, and reports whether each of them takes time.
func (f *formulaBatch) fill(jobs []int) (all bool) {
	column, times := f.timeColumn[:len(jobs)], f.times
	all = true
	for k, job := range jobs {
		column[k] = times[job]
		if column[k] == 0 {
			all = false
		}
	}
	for place, values := range f.own {
		for k, job := range jobs {
			f.ownColumns[place][k] = values[job]
		}
	}
	return all
}
