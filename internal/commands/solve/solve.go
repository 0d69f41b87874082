package solve

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"time"

	"gonum.org/v1/gonum/floats"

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
	t.method, err = request.method(&t.file)
	if err != nil {
		return err
	}
	models, err := t.models.Build()
	if err != nil {
		return err
	}
	// First without the data's features, so that no column is asked for in vain.
	if err := t.algorithm.Accepts(problem.Kind{Shop: t.file.Data.Shop, Models: models, Objective: t.goal}); err != nil {
		return err
	}
	var low, high float64
	low, high, t.readsIndex = t.models.JobIndexRange()
	if t.readsIndex && !t.file.HasIndex {
		t.file.Data.Jobs = slices.Clone(t.file.Data.Jobs)
		t.file.Data.DrawIndices(portable.NewRand(t.seed), low, high)
	}
	t.problem, err = t.file.Problem(models, t.goal)
	if err != nil {
		return err
	}
	return t.algorithm.Accepts(t.problem.Kind())
}

// ReadingNotes say what was assumed, or left unused, of the job file.
func (t *Task) ReadingNotes() []string {
	return t.file.NotesFor(t.problem.Kind().Models, t.goal)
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
	if t.goal.Formula != nil {
		if value := t.problem.Value(t.problem.Listed()); math.IsNaN(value) || math.IsInf(value, 0) {
			return nil, input.Errorf(t.file.Path, 0,
				"--objective-formula gives %v for the jobs in their listed order, and must be finite for every order", value)
		}
	}
	attempt := algorithms.Attempt{Values: t.settings, Seed: t.seed, Evaluations: t.evaluations}
	result, err := t.algorithm.Attempt(ctx, t.problem, attempt)
	if err != nil {
		return nil, err
	}
	if !result.Bounded || result.Status == problem.Claimed { // neither a heuristic nor a claim proves one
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
	attempt := algorithms.Attempt{Seed: t.seed, Budget: max(min(longest, cmp.Or(limit, math.MaxInt64)/share), 1)}
	var result problem.Result
	var err error
	attempt.Values, err = exact.Resolve(param.Values{nodeLimitParam: "1"}, t.problem.Len())
	if err == nil {
		result, err = exact.Attempt(ctx, t.problem, attempt)
	}
	if err == nil && result.Bounded && result.Status != problem.Claimed {
		return result.LowerBound, true
	}
	return 0, t.goal.Cost == nil && t.goal.Formula == nil && (!t.goal.Due || t.goal.Tardy)
}

func (t *Task) notes(result problem.Result) []string {
	notes := []string{}
	if t.dependsOnUnit(result.Sequence) {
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
	saysEarly := func(note string) bool { return strings.Contains(note, "as early as") }
	if t.problem.Features().Has(problem.Irregular) && !slices.ContainsFunc(result.Notes, saysEarly) {
		notes = append(notes, "later may be cheaper under this objective, but every operation still starts as early as it can")
	}
	if t.goal.Formula != nil && t.goal.Formula.Reads("release") && !t.problem.Features().Has(problem.ReleaseDates) {
		notes = append(notes, "the objective reads release, which is 0 for every job")
	}
	if result.Status == problem.Optimal && t.problem.Shop().Stages > 1 {
		notes = append(notes, "optimal among the schedules with one order on all machines")
	}
	if result.Status == problem.TimeLimit {
		notes = append(notes, "the time limit ended the search: a longer --time-limit may narrow the gap")
	}
	return append(notes, result.Notes...)
}

// dependsOnUnit tries the schedule in two other units, which also works for a formula.
func (t *Task) dependsOnUnit(order []int) bool {
	makespan, err := t.scaledMakespan(order, 1)
	return err == nil && slices.ContainsFunc([]float64{60, 1.0 / 60}, func(scale float64) bool {
		scaled, err := t.scaledMakespan(order, scale)
		return err != nil || math.Abs(scaled/scale-makespan) > shop.OptimalityGap*makespan
	})
}

// scaledMakespan leaves out the changeovers, which learning never changes.
func (t *Task) scaledMakespan(order []int, scale float64) (float64, error) {
	kind, data := t.problem.Kind(), t.problem.Data().Clone()
	kind.Objective, data.Changeovers = objective.Makespan(), nil
	for j := range data.Jobs {
		job := &data.Jobs[j]
		job.Due, job.Release = scale*job.Due, scale*job.Release
		floats.Scale(scale, job.Times)
		floats.Scale(scale, job.Setups)
	}
	_, makespan, _, err := problem.Evaluate(data, kind, order)
	return makespan, err
}
