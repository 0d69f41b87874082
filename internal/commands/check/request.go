package check

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"learnshop/algorithms/check"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/internal/commands/solve"
)

// Request is a kind of problem and perhaps a claim about it, as the user typed them.
type Request struct {
	solve.Request
	Rule      dominance.Typed // without a name or parameters
	Shop      problem.Shop
	With      []string // keys of Features
	JobValues []string // NAME=MIN:MAX
	NoZeros   bool
}

// Features are what Request.With can name.
var Features = map[string]problem.Features{
	"release": problem.ReleaseDates, "setups": problem.OwnSetups, "changeovers": problem.SequenceSetups,
}

// Resolve looks up every name.
func (r Request) Resolve() (setting check.Setting, rule dominance.Typed, err error) {
	rule = r.Rule
	rule.Name = "claim"
	if rule.Text()+rule.Order != "" {
		if err := rule.Validate(); err != nil {
			return setting, rule, inFlags(err)
		}
	}
	if err := r.Shop.Check(); err != nil {
		return setting, rule, err
	}
	r.Spare, _ = rule.Reads()
	setting = check.Setting{Shop: r.Shop, NoZeros: r.NoZeros, JobValues: map[string]check.Range{}}
	setting.Models, setting.Objective, err = r.Problem(r.Shop)
	if err != nil {
		return setting, rule, err
	}
	setting.Has = check.FeaturesRead(rule, setting.Objective)
	for _, name := range r.With {
		feature, known := Features[name]
		if !known {
			return setting, rule, fmt.Errorf("--with: %w", param.Unknown("feature", name, slices.Sorted(maps.Keys(Features))))
		}
		setting.Has |= feature
	}
	for _, text := range r.JobValues {
		name, within, err := parseJobValue(text)
		if err != nil {
			return setting, rule, fmt.Errorf("--job-value %s: %w", text, err)
		}
		setting.JobValues[name] = within
	}
	rule.Parameters = dominance.ModelParameters(setting.Models, r.Shop)
	for _, text := range r.Params {
		key, value, _ := strings.Cut(text, "=")
		key = strings.TrimSpace(key)
		if !slices.Contains(r.Spare, key) {
			continue
		}
		rule.Parameters[key], err = param.ParseNumber(value)
		if err != nil {
			return setting, rule, fmt.Errorf("--param %s: %w", key, err)
		}
	}
	return setting, rule, nil
}

// parseJobValue reads NAME=MIN:MAX for any numbers, or NAME=MIN..MAX for whole ones.
func parseJobValue(text string) (name string, within check.Range, err error) {
	name, ends, _ := strings.Cut(text, "=")
	low, high, whole := strings.Cut(ends, "..")
	if !whole {
		low, high, _ = strings.Cut(ends, ":")
	}
	from, lowErr := param.ParseNumber(low)
	to, highErr := param.ParseNumber(high)
	name = strings.TrimSpace(name)
	switch {
	case name == "" || lowErr != nil || highErr != nil || from > to:
		return "", within, errors.New("write NAME=MIN:MAX, or NAME=MIN..MAX for whole numbers, with the lower end first")
	case whole && (from != math.Floor(from) || to != math.Floor(to)):
		return "", within, errors.New("the ends of MIN..MAX must be whole numbers")
	case name == "due" || name == "weight":
		return "", within, fmt.Errorf("%s is no value of a job's own; put its limits in the claim", name)
	}
	return name, check.Range{Min: from, Max: to, Whole: whole || from == 0 && to == 0}, nil
}

// inFlags names the flag in place of the rule, whose name the user never chose.
func inFlags(err error) error {
	if fault, ok := errors.AsType[*dominance.TypedError](err); ok && fault.Key == "name" {
		return errors.New("--order goes only with --complete")
	} else if ok {
		return fmt.Errorf("--%s: %w", fault.Key, fault.Err)
	}
	return err
}
