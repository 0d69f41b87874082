// Package check is the check command without its flags: Registered for what is
// registered, and Claim and Spec for typed rules.
package check

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"learnshop/algorithms/check"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
	"learnshop/internal/collect"
	"learnshop/internal/console"
	"learnshop/pipeline/input"
)

// findings is what a check found under one choice of models.
type findings struct {
	models     learning.Choices
	options    check.Options
	falseTrait error // the first trait that a model or the objective declares and lacks
	outcomes   []check.Outcome
}

// enumerated tests the models, then the rules and every bound of the paper's
// problem. For any other problem it tests the solvers instead, under goal or else
// under every objective. An unusable formula is an *input.Error.
func enumerated(
	ctx context.Context, models learning.Choices, papersProblem bool, goal *objective.Definition,
	rules []dominance.Rule, options check.Options,
) (_ *findings, err error) {
	found := &findings{models: models, options: options}
	if papersProblem {
		found.outcomes, err = check.Run(ctx, models, rules, options)
	} else {
		err = found.trySolvers(ctx, goal)
	}
	if _, ok := errors.AsType[*shop.FactorError](err); ok {
		err = &input.Error{Err: err}
	}
	if err != nil {
		return nil, err
	}
	for _, model := range models {
		// A formula declares nothing: its properties are worked out for each instance.
		if model.Formula == "" && found.falseTrait == nil {
			if err := check.Model(model, options); err != nil {
				found.falseTrait = fmt.Errorf("model %s: %w", model.Name, err)
			}
		}
	}
	return found, nil
}

func (f *findings) trySolvers(ctx context.Context, goal *objective.Definition) (err error) {
	goals := objective.Definitions()
	if goal != nil {
		goals = []objective.Definition{*goal}
		if err := check.Objective(*goal, f.options); err != nil {
			f.falseTrait = fmt.Errorf("objective %s: %w", goal.Name, err)
		}
	}
	f.outcomes, err = check.Solvers(ctx, f.models, goals, f.options)
	return err
}

// Err returns an error if a solver could be misled under these models.
func (f *findings) Err() error {
	var unsound []string
	for _, outcome := range f.outcomes {
		if outcome.Unsound() {
			unsound = append(unsound, outcome.Kind+" "+outcome.Name)
		}
	}
	if unsound == nil {
		return f.falseTrait
	}
	return errors.Join(f.falseTrait, fmt.Errorf("unsound: %s", strings.Join(unsound, ", ")))
}

// String gives a line for each rule and bound, then each counterexample as a job file.
func (f *findings) String() string {
	rows := [][]string{{"", "", "in use", "applied", "finding"}}
	for _, outcome := range f.outcomes {
		rows = append(rows, []string{
			outcome.Kind, outcome.Name, strconv.Itoa(outcome.Used), strconv.Itoa(outcome.Applied), finding(outcome),
		})
	}
	var text strings.Builder
	fmt.Fprintf(&text, "Under %v, against enumeration on %d instances of 2 to %d jobs:\n\n%s",
		f.models, f.outcomes[0].Tried, f.options.Jobs, console.Table("llrrl", rows))
	// Those that matter come last, where they stay in view.
	for _, unsound := range []bool{false, true} {
		for _, outcome := range f.outcomes {
			switch {
			case outcome.Unsound() != unsound:
			case unsound:
				text.WriteString(f.counterexample(outcome, "UNSOUND", outcome.Counterexample))
			case outcome.AsWritten != nil:
				text.WriteString(f.counterexample(outcome, "false as written", outcome.AsWritten) + fixedOrder)
			case outcome.Counterexample != nil:
				text.WriteString(f.counterexample(outcome, "switched off", outcome.Counterexample))
			}
		}
	}
	return text.String()
}

func finding(outcome check.Outcome) string {
	switch {
	case outcome.Unsound():
		return "UNSOUND"
	case outcome.AsWritten != nil:
		return "false as written, but safe in the search"
	case outcome.Counterexample != nil:
		return "wrong only where it is switched off"
	case outcome.Applied == 0:
		return "never applied, so untested"
	default:
		return "no counterexample"
	}
}

const fixedOrder = `  The search asks this rule only where I precedes J by M1 time, then M2 time, then number,
  and no fault was found there. A theorem needs that order among its hypotheses.
`

func (f *findings) counterexample(outcome check.Outcome, state string, example *check.Counterexample) string {
	data, heading := example.Data, fmt.Sprintf("%s %s (%s)", outcome.Kind, outcome.Name, state)
	var more []string // columns after the times
	if example.Objective == "" {
		data = problem.PaperData(example.Jobs)
	} else {
		heading += " for " + example.Objective
		more = append([]string{"due", "weight"}, slices.Sorted(maps.Keys(data.Jobs[0].Values))...)
		if data.Features().Has(problem.ReleaseDates) {
			more = append(more, "release")
		}
	}
	if _, _, hasIndex := f.models.JobIndexRange(); hasIndex {
		more = append(more, "index")
	}
	text := fmt.Sprintf("\n%s: %s\n  job,%s", heading, example.Fault, strings.Join(append(data.Shop.Names(), more...), ","))
	for j, job := range data.Jobs {
		values := slices.Clone(job.Times)
		for _, name := range more {
			value, _ := job.Value(name)
			values = append(values, value)
		}
		text += fmt.Sprintf("\n  %d,%s", j+1, strings.Join(collect.Map(values, param.FormatNumber), ","))
	}
	return text + "\n"
}
