package cell

import (
	"fmt"
	"strconv"
	"strings"

	"learnshop/algorithms/objective"
	"learnshop/pipeline/figures"
	"learnshop/pipeline/notebook/internal/formula"
	"learnshop/pipeline/notebook/internal/frame"
)

// drawGantt charts the sequence of the one row, on its study and instance.
func (f *figure) drawGantt(scope formula.Scope, rows frame.Frame) (figures.Figure, []string, error) {
	if _, err := rows.Select("study", "instance", f.sequence.name); err != nil {
		return nil, nil, f.sequence.Wrap(err)
	}
	if rows.Len() > 1 {
		return nil, nil, fmt.Errorf("a Gantt chart shows one row, and there are %d: add limit: 1, or draw them in a loop", rows.Len())
	}
	if rows.Len() == 0 {
		return figures.Schedule{}, nil, nil
	}
	study, instance := rows.Get("study").Text(0), rows.Get("instance").Text(0)
	run, err := scope.Schedule(study, instance, rows.Get(f.sequence.name).Text(0))
	if run.Problem == nil {
		return figures.Schedule{}, nil, f.sequence.Wrap(err)
	}
	all := scope.Frames["instances"]
	studies, instances := all.Get("study"), all.Get("instance")
	jobs := all.Filter(func(row int) bool { return instances.Text(row) == instance && studies.Text(row) == study })
	labels := make([]string, run.Len())
	for job := range labels {
		labels[job] = strconv.Itoa(job + 1)
		if jobs.Len() == len(labels) && !jobs.Get("label").Missing(job) {
			labels[job] = jobs.Get("label").Text(job)
		}
	}
	goal := run.Objective()
	chart := figures.ScheduleOf(run.Problem, run.Sequence, labels, goal.Due || !jobs.Get("due").IsBlank())
	if !goal.IsMakespan() {
		chart.Title = objectiveTitle(goal) + " " + formula.Fixed(2).Show(run.Value(run.Sequence))
	}
	return chart, nil, nil
}

// objectiveTitle gives a name as words, and a typed formula as it is.
func objectiveTitle(goal objective.Definition) string {
	if _, err := objective.Lookup(goal.Name); err != nil {
		return goal.Name + " ="
	}
	return formula.Capital(strings.ReplaceAll(goal.Name, "-", " "))
}
