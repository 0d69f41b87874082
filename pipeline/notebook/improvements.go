package notebook

import (
	"sync"

	"learnshop/internal/collect"
	"learnshop/pipeline/notebook/internal/formula"
	"learnshop/pipeline/notebook/internal/frame"
)

// history ties the improvements to the runs that made them.
type history struct {
	steps  frame.Frame
	runs   func() []int // the row of the results, for each step
	traces func() [][]formula.Improvement
}

func newHistory(results, steps frame.Frame) history {
	h := history{steps: steps, runs: sync.OnceValue(func() []int { return runsOf(results, steps) })}
	h.traces = sync.OnceValue(func() [][]formula.Improvement {
		traces := make([][]formula.Improvement, results.Len())
		seconds, evaluations, values := steps.Get("seconds"), steps.Get("evaluations"), steps.Get("value")
		for step, run := range h.runs() {
			if run != frame.NoRow {
				traces[run] = append(traces[run], formula.Improvement{
					Seconds: seconds.Number(step), Evaluations: evaluations.Number(step), Value: values.Number(step),
				})
			}
		}
		return traces
	})
	return h
}

func runsOf(results, steps frame.Frame) []int {
	type key struct {
		study, instance, algorithm string
		repeat                     float64
	}
	keys := func(f frame.Frame, repeat string) func(row int) key {
		studies, instances, labels, repeats := f.Get("study"), f.Get("instance"), f.Get("algorithm"), f.Get(repeat)
		return func(row int) key {
			return key{studies.Text(row), instances.Text(row), labels.Text(row), repeats.Number(row)}
		}
	}
	ofRun, ofStep := keys(results, "run_repeat"), keys(steps, "repeat")
	rowOf := map[key]int{}
	for step := range steps.Len() {
		rowOf[ofStep(step)] = frame.NoRow
	}
	for row := range results.Len() {
		if _, traced := rowOf[ofRun(row)]; traced {
			rowOf[ofRun(row)] = row
		}
	}
	return collect.Tabulate(steps.Len(), func(step int) int { return rowOf[ofStep(step)] })
}

// mark lets each row of the results find its improvements.
func (h history) mark(results frame.Frame) frame.Frame {
	if h.steps.Len() == 0 {
		return results.WithLatent(frame.Repeat("has_improvements", false, results.Len()))
	}
	traced := frame.Tabulate("has_improvements", results.Len(), func(row int) bool { return h.traces()[row] != nil })
	rows := frame.Tabulate(frame.RunOfRow, results.Len(), func(row int) float64 { return float64(row) })
	return results.WithLatent(traced).With(rows.As(frame.Carried))
}

// frame has a row per improvement, with the other columns of its run.
func (h history) frame(results frame.Frame) frame.Frame {
	all := h.steps
	for _, column := range results.Columns() {
		if !all.Has(column.Name) {
			ofSteps := func() frame.Column { return column.Take(h.runs()) }
			all = all.With(frame.Deferred(column.Name, column.Kind, ofSteps).As(column.Role))
		}
	}
	return all
}
