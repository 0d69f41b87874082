package solve

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"learnshop/algorithms"
	"learnshop/algorithms/bound"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
	"learnshop/pipeline/input"
	"learnshop/pipeline/jobfile"
)

// Task is a job file and a request that have passed every check.
type Task struct {
	method
	file    jobfile.File
	problem *problem.Problem
	seed    uint64
	given   bool // the user gave the order
	// readsIndex is set when a model takes each job's own learning index.
	readsIndex bool
}

// Prepare checks a request against the jobs. Every error is an *input.Error.
func Prepare(file *jobfile.File, request Request) (*Task, error) {
	t := &Task{file: *file, seed: request.Seed, given: request.Sequence != nil}
	switch err := t.prepare(request); {
	case err == nil:
		return t, nil
	case input.IsError(err):
		return nil, err
	default:
		return nil, &input.Error{Err: err}
	}
}

func (t *Task) prepare(request Request) (err error) {
	kind := problem.Kind{Shop: t.file.Data.Shop}
	if kind.Objective, err = objective.Lookup(cmp.Or(request.Objective, objective.Default)); err != nil {
		return err
	}
	if t.method, err = request.method(&t.file); err != nil {
		return err
	}
	if kind.Models, err = t.models.Build(); err != nil {
		return err
	}
	if err := t.algorithm.Accepts(kind); err != nil {
		return err
	}
	var low, high float64
	low, high, t.readsIndex = t.models.JobIndexRange()
	if t.readsIndex && !t.file.HasIndex {
		t.file.Data.Jobs = slices.Clone(t.file.Data.Jobs)
		t.file.Data.DrawIndices(portable.NewRand(t.seed), low, high)
	}
	t.problem, err = t.file.Problem(kind.Models, kind.Objective)
	return err
}

// ReadingNotes say what was assumed, or left unused, of the job file.
func (t *Task) ReadingNotes() []string {
	return t.file.NotesFor(t.problem.Kind().Models, t.problem.Objective())
}

// Solve schedules the jobs. A model that turns out unusable is an *input.Error.
func (t *Task) Solve(ctx context.Context) (*Plan, error) {
	plan, err := t.solve(ctx)
	if _, ok := errors.AsType[*shop.FactorError](err); ok {
		return nil, &input.Error{File: t.file.Path, Err: err}
	}
	return plan, err
}

func (t *Task) solve(ctx context.Context) (plan *Plan, err error) {
	defer shop.RecoverFactorError(&err)
	attempt := algorithms.Attempt{Values: t.settings, Seed: t.seed}
	result, err := t.algorithm.Attempt(ctx, t.problem, attempt)
	if err != nil {
		return nil, err
	}
	if !result.Bounded { // a heuristic proves none
		lower, bounded := t.rootBound(ctx, attempt.Limit())
		result.LowerBound, result.Bounded = min(lower, result.Value), bounded
	}
	return t.plan(result), nil
}

// rootBound returns what is known of the optimum before any search: the bound of
// bnb where that applies, and else that of exact, for which it takes little time.
func (t *Task) rootBound(ctx context.Context, limit time.Duration) (lower float64, bounded bool) {
	if inst := t.problem.Paper(); inst != nil {
		return bound.Root(inst), true
	}
	const longest, share = time.Second, 4
	exact, _ := algorithms.Lookup("exact") // it is built in
	values, err := exact.Resolve(param.Values{nodeLimitParam: "1"}, t.problem.Len())
	if err == nil {
		budget := max(min(longest, cmp.Or(limit, math.MaxInt64)/share), 1)
		if result, err := exact.Attempt(ctx, t.problem, algorithms.Attempt{Values: values, Seed: t.seed, Budget: budget}); err == nil && result.Bounded {
			return result.LowerBound, true
		}
	}
	goal := t.problem.Objective()
	return 0, goal.Cost == nil && (!goal.Due || goal.Tardy)
}

func (t *Task) notes(result problem.Result) []string {
	notes := []string{}
	if t.dependsOnUnit(result) {
		notes = append(notes, "this model depends on the time unit: the same jobs in hours and in minutes can have different best orders")
	}
	switch {
	case t.readsIndex && t.file.HasIndex:
		notes = append(notes, "each job's learning index comes from the index column, not from the model's range")
	case t.readsIndex:
		notes = append(notes, "there is no index column, so each job's learning index is drawn from the model's range, by the seed")
	case t.file.HasIndex && !slices.Contains(learning.JobValues(t.problem.Kind().Models), "index"):
		notes = append(notes, "this model ignores the index column; --model job-position uses it")
	}
	if result.Status == shop.Optimal && t.problem.Shop().Stages > 1 {
		notes = append(notes, "optimal among the schedules with one order on all machines")
	}
	if result.Status == shop.TimeLimit {
		notes = append(notes, "the time limit ended the search: a longer --time-limit may narrow the gap")
	}
	return append(notes, result.Notes...)
}

// dependsOnUnit tries the schedule in two other units, which also works for a formula.
func (t *Task) dependsOnUnit(result problem.Result) bool {
	kind := t.problem.Kind()
	kind.Objective = objective.Makespan()
	return slices.ContainsFunc([]float64{60, 1.0 / 60}, func(scale float64) bool {
		data := problem.Data{Shop: kind.Shop, Jobs: make([]problem.Job, t.problem.Len())}
		for j := range data.Jobs {
			job := *t.problem.Job(j)
			job.Times, job.Due = slices.Clone(job.Times), scale*job.Due
			for m := range job.Times {
				job.Times[m] *= scale
			}
			data.Jobs[j] = job
		}
		_, makespan, _, err := problem.Evaluate(data, kind, result.Sequence)
		return err != nil || math.Abs(makespan/scale-result.Makespan) > shop.OptimalityGap*result.Makespan
	})
}
