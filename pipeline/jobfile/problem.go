package jobfile

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/problem"
	"learnshop/pipeline/input"
)

// needs lists the columns that the models and the objective read, besides the times.
func needs(models []learning.Model, goal objective.Definition) []string {
	names := slices.Concat(learning.JobValues(models), goal.Values())
	if goal.Due {
		names = append(names, dueColumn)
	}
	if goal.Weighted {
		names = append(names, weightColumn)
	}
	return names
}

func readsIndex(models []learning.Model) bool {
	return slices.ContainsFunc(models, func(model learning.Model) bool { return model.Traits().Reads.Any(learning.Index) })
}

func (f *File) checkIndices(models []learning.Model) error {
	if readsIndex(models) {
		return f.indexErr
	}
	return nil
}

// DataFor returns a copy of Data in which the jobs have the values that the
// models and the objective read. It refuses a file that lacks any of them.
//
// A column that a model reads as job.NAME is the model's alone: it gives no
// release dates, setups or families. The Changeovers are shared, and must not be changed.
func (f *File) DataFor(models []learning.Model, goal objective.Definition) (problem.Data, error) {
	data, err := f.withValues(models, goal)
	if err == nil {
		_, err = f.addTiming(&data, learning.JobValues(models))
	}
	return data, err
}

func (f *File) withValues(models []learning.Model, goal objective.Definition) (problem.Data, error) {
	data := f.Data
	data.Jobs = slices.Clone(data.Jobs)
	if err := f.checkIndices(models); err != nil {
		return data, err
	}
	modelReads := learning.JobValues(models)
	for _, name := range slices.Concat(modelReads, goal.Values()) {
		_, given := data.Jobs[0].Values[name]
		drawn := name == indexColumn && readsIndex(models)
		if given || drawn || name == dueColumn && f.HasDue || name == weightColumn && f.HasWeight {
			continue
		}
		reader := "the objective"
		if slices.Contains(modelReads, name) {
			reader = "the model"
		}
		if err := f.giveValues(data.Jobs, name, reader); err != nil {
			return data, err
		}
	}
	var missing string
	switch {
	case goal.Due && !f.HasDue:
		missing = dueColumn
	case goal.Weighted && !f.HasWeight:
		missing = weightColumn
	default:
		return data, nil
	}
	_, err := f.Values(missing)
	return data, fmt.Errorf("%w; %s needs a number in the column %s for each job", err, goal.Name, missing)
}

// giveValues adds what a formula reads as job.NAME to the jobs, whose maps it leaves as they were.
func (f *File) giveValues(jobs []problem.Job, name, reader string) error {
	values, err := f.Values(name)
	if err != nil {
		return fmt.Errorf("%w; %s reads job.%s", err, reader, name)
	}
	if name == dueColumn || name == weightColumn {
		return nil // they have fields of their own
	}
	for j, value := range values {
		own := map[string]float64{name: value}
		maps.Copy(own, jobs[j].Values)
		jobs[j].Values = own
	}
	return nil
}

// Problem puts the jobs under the models and the objective, as [problem.New]
// does, but names the line and the column of a number that they cannot take.
func (f *File) Problem(models []learning.Model, goal objective.Definition) (*problem.Problem, error) {
	data, err := f.DataFor(models, goal)
	if err != nil {
		return nil, err
	}
	p, err := problem.New(data, models, goal)
	if fault, ok := errors.AsType[*problem.JobError](err); ok {
		return nil, f.locate(fault.Job, fault.Column, fault.Err)
	}
	if err != nil {
		return nil, &input.Error{File: f.Path, Err: err}
	}
	return p, nil
}

// locate says where a job's number is, by the name of its machine or its column.
func (f *File) locate(job int, name string, cause error) error {
	machine, line := slices.Index(f.Data.Shop.Names(), name), f.Lines[job]
	switch column := f.extra(name); {
	case machine >= 0 && f.table != nil:
		return f.table.Errorf(job, f.Columns[machine], "%w", cause)
	case column != nil && f.table != nil:
		return f.table.Errorf(job, column.title, "%w", cause)
	case machine >= 0 && f.machineLines != nil:
		line = f.machineLines[machine]
	}
	return input.Errorf(f.Path, line, "job %s on %s: %w", f.Labels[job], name, cause)
}
