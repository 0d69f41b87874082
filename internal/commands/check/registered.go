package check

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"learnshop/algorithms/check"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
	"learnshop/pipeline/input"
)

// Registered tries what is written in Go: the models, and the named rules or
// else all. hasGoal says that the user chose the objective.
func Registered(ctx context.Context, setting check.Setting, hasGoal bool, names []string, sizes check.Options, options Options) error {
	models, err := setting.Models.Build()
	if err != nil {
		return &input.Error{Err: err}
	}
	papersShop := setting.Shop == problem.PaperShop() && setting.Has == 0
	beyondPaper := func(model learning.Model) bool { return !shop.Takes(model.Traits()) }
	papersProblem := papersShop && !hasGoal && !slices.ContainsFunc(models, beyondPaper)
	forPaper, general, err := chooseRules(names, papersShop, papersProblem)
	if err != nil {
		return err
	}
	var faults []error
	if papersShop && (len(names) == 0 || len(forPaper) > 0) {
		var goal *objective.Definition
		if hasGoal {
			goal = &setting.Objective
		}
		found, err := enumerated(ctx, learning.Choices(setting.Models), papersProblem, goal, forPaper, sizes)
		if err != nil {
			return err
		}
		_, err = fmt.Fprint(options.Out, found)
		faults = append(faults, err, found.Err())
	}
	for _, rule := range general {
		faults = append(faults, tryGeneral(ctx, setting, rule, options))
	}
	return errors.Join(faults...)
}

// chooseRules parts the named rules, or else all that suit, by the form in which they are tried.
func chooseRules(names []string, papersShop, papersProblem bool) (forPaper, general []dominance.Rule, err error) {
	named := len(names) > 0
	if !named {
		names = dominance.Names()
	}
	for k, name := range names {
		switch rule, err := dominance.Lookup(name); {
		case err != nil:
			return nil, nil, &input.Error{Err: err}
		case slices.Contains(names[:k], name):
		case rule.ForPaper() && papersProblem:
			forPaper = append(forPaper, rule)
		case rule.General != nil && (named || !papersShop || !rule.ForPaper()):
			general = append(general, rule)
		case named:
			return nil, nil, input.Errorf("", 0,
				"--rule %s needs the makespan, the paper's shop, and a model that reads only r, S, p, P and n", name)
		}
	}
	return forPaper, general, nil
}

func tryGeneral(ctx context.Context, setting check.Setting, rule dominance.Rule, options Options) error {
	verdict, err := check.General(ctx, setting, rule, false, options.Effort)
	if err != nil {
		return userError(ctx, err)
	}
	text := fmt.Sprintf("\nRule %s, for %v:\n%s", rule.Name, setting, capital(verdict.String()))
	if verdict.Finding == check.Refuted {
		_, err = io.WriteString(options.Out, text)
		return errors.Join(err, fmt.Errorf("unsound: rule %s", rule.Name))
	}
	if rule.General.Interchange != nil {
		verdict, err = check.General(ctx, setting, rule, true, options.Effort)
		if err != nil {
			return userError(ctx, err)
		}
		if verdict.Finding == check.Refuted {
			text += "But it is false as written, and safe only in the search's fixed order of a pair.\n" +
				capital(verdict.String())
		}
	}
	_, err = io.WriteString(options.Out, text)
	return err
}
