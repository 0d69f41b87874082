package plan

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"learnshop/algorithms/objective"
	"learnshop/pipeline/internal/program"
	"learnshop/pipeline/store"
)

// Changes says why a stale run's record does not serve.
func (r *Run) Changes() string {
	changes := r.specChanges(r.Record.Inputs)
	if fault := r.misreading(r.Record.Inputs); fault != "" {
		changes = append(changes, "an earlier version "+fault)
	}
	// Another model or rule brings other code with it, which goes without saying.
	return cmp.Or(strings.Join(changes, ", "), "the solver's code changed")
}

// OtherCode reports whether the run is done by a record of code that has changed since.
func (r *Run) OtherCode() bool { return r.State == store.Done && r.Record.Code != r.Inputs.Code }

// OtherProgram reports whether the run is done by a record of a program that has changed since.
func (r *Run) OtherProgram() bool {
	return r.State == store.Done && !program.Same(r.Record.Program, r.Inputs.Program)
}

func (r *Run) specChanges(before store.Inputs) (changes []string) {
	now := r.Inputs
	// Earlier code passed over the due dates and weights of a job file.
	unread := before.Terms == "" && before.Code != now.Code
	if before.Terms != now.Terms && !unread || !r.sameJobs(before) && r.misreading(before) == "" {
		changes = append(changes, "the instance changed")
	}
	if before.Objective != now.Objective {
		changes = append(changes, fmt.Sprintf("the objective changed from %s to %s",
			cmp.Or(before.Objective, objective.Default), cmp.Or(now.Objective, objective.Default)))
	}
	if before.Budget != now.Budget || before.EvaluationBudget != now.EvaluationBudget {
		changes = append(changes, "the budget changed")
	}
	if before.Model != now.Model {
		changes = append(changes, fmt.Sprintf("the model changed from %s to %s", before.Model, now.Model))
	}
	if before.Use != now.Use {
		return append(changes, fmt.Sprintf("the algorithm changed from %s to %s", before.Use, now.Use))
	}
	// Earlier code did not follow a program's imports.
	if before.Program != now.Program && (before.Code == now.Code || !program.Same(before.Program, now.Program)) {
		changes = append(changes, "the program changed")
	}
	if before.Start != now.Start && (before.Code == now.Code || startChanged(before.Start, now.Start)) {
		changes = append(changes, "the run that it starts from changed")
	}
	changes = append(changes, ruleChanges(before.TypedRules, now.TypedRules)...)
	if before.Seed != now.Seed {
		changes = append(changes, "the seed changed")
	}
	return append(changes, parameterChanges(before.Parameters, now.Parameters)...)
}

// parameterChanges passes over a parameter that only one side has: it came or went with a change of code.
func parameterChanges(before, now string) (changes []string) {
	if before == now {
		return nil
	}
	current := map[string]string{}
	for pair := range strings.SplitSeq(now, "; ") {
		name, value, _ := strings.Cut(pair, "=")
		current[name] = value
	}
	for pair := range strings.SplitSeq(before, "; ") {
		name, was, _ := strings.Cut(pair, "=")
		if is, ok := current[name]; ok && is != was {
			changes = append(changes, fmt.Sprintf("parameter %s changed from %q to %q", name, was, is))
		}
	}
	return changes
}

func startChanged(before, now string) bool {
	return !slices.EqualFunc(strings.Split(before, "\n"), strings.Split(now, "\n"), func(was, is string) bool {
		oldRun, oldParameters, _ := strings.Cut(was, "\t")
		run, parameters, _ := strings.Cut(is, "\t")
		return oldRun == run && parameterChanges(oldParameters, parameters) == nil
	})
}

// ruleChanges names each typed rule that only one side has in that form.
func ruleChanges(before, now string) (changes []string) {
	if before == now {
		return nil
	}
	old, current := strings.Fields(before), strings.Fields(now)
	for _, rule := range slices.Concat(old, current) {
		name, _, _ := strings.Cut(rule, "=")
		change := "the typed rule " + name + " changed"
		if slices.Contains(old, rule) != slices.Contains(current, rule) && !slices.Contains(changes, change) {
			changes = append(changes, change)
		}
	}
	return changes
}
