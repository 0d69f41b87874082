package check_test

import (
	"math"
	"strings"
	"testing"

	"learnshop/algorithms/check"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/shop"
	"learnshop/algorithms/shoptest"
)

var (
	quick = check.Options{Instances: 60, Jobs: 5, Seed: 1}
	paper = learning.Everywhere(learning.Choice{Name: "sum-of-times"})
	// Taken before any test registers a faulty model.
	registered, models = learning.Definitions(), shoptest.Models()
)

func outcomes(t *testing.T, choices learning.Choices, rules []dominance.Rule, opts check.Options) map[string]check.Outcome {
	t.Helper()
	list, err := check.Run(t.Context(), choices, rules, opts)
	if err != nil {
		t.Fatal(err)
	}
	byName := map[string]check.Outcome{}
	for _, outcome := range list {
		byName[outcome.Name] = outcome
	}
	return byName
}

// Every registered model is tested here, at its defaults and across its ranges.
func TestRegisteredModelsConform(t *testing.T) {
	rng := portable.NewRand(1)
	for _, definition := range registered {
		for round := range 5 {
			choice := learning.Choice{Name: definition.Name, Params: param.Values{}}
			for _, def := range definition.Params {
				if value := float64(rng.IntN(41)-20) / 10; round > 0 && def.Range.Contains(value) {
					choice.Params[def.Name] = param.FormatNumber(value)
				}
			}
			if _, err := choice.Resolve(); err != nil && round > 0 {
				continue
			}
			if err := check.Model(choice, quick); err != nil {
				t.Errorf("%v: %v", choice, err)
			}
		}
	}
}

func TestRegisteredRulesAndBoundsAreSoundUnderEveryModel(t *testing.T) {
	for _, model := range models {
		for name, outcome := range outcomes(t, learning.Everywhere(model), dominance.Rules(), check.Options{Instances: 30, Jobs: 5, Seed: 1}) {
			if outcome.Unsound() || outcome.AsWritten != nil {
				t.Errorf("%s under %v: %+v", name, model, outcome)
			}
		}
	}
}

func TestConformanceCatchesFalseTraits(t *testing.T) {
	power := func(s learning.Step) float64 { return math.Pow(1+s.Sum, -0.5) }
	for want, model := range map[string]learning.Model{
		"position":      learning.New(learning.Traits{}, func(s learning.Step) float64 { return 1 / float64(s.Position) }),
		"nonincreasing": learning.New(learning.Traits{Reads: learning.Sum, Has: learning.NonIncreasing}, func(s learning.Step) float64 { return 1 + s.Sum }),
		"convex":        learning.New(learning.Traits{Reads: learning.Sum, Has: learning.Convex}, func(s learning.Step) float64 { return math.Sqrt(1 + s.Sum) }),
		"shortestfirst": learning.New(learning.Traits{Reads: learning.Sum, Has: learning.Regular, Gain: math.Log, MinTime: 1}, power),
		"gain":          learning.New(learning.Traits{Reads: learning.Sum, Gain: func(time float64) float64 { return 1000 - time }}, power),
		"factor":        learning.New(learning.Traits{}, func(learning.Step) float64 { return 0 }),
	} {
		name := "faulty-" + want
		if _, err := learning.Lookup(name); err != nil {
			learning.Register(learning.Definition{Name: name, New: func(param.Values) learning.Model { return model }})
		}
		if err := check.Model(learning.Choice{Name: name}, check.Defaults()); err == nil || !strings.Contains(strings.ToLower(err.Error()), want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestFindsTheSmallestCounterexampleToAnUnsoundRule(t *testing.T) {
	shorterPartFirst := dominance.Rule{Name: "wrong", Interchange: func(p *dominance.Pair) bool { return p.I.M1 < p.J.M1 }}
	outcome := outcomes(t, paper, []dominance.Rule{shorterPartFirst}, quick)["wrong"]
	if !outcome.Unsound() || len(outcome.Counterexample.Jobs) != 2 {
		t.Fatalf("got %+v", outcome)
	}
	c := shoptest.Case{Jobs: outcome.Counterexample.Jobs, Models: paper}
	kept := c.Instance().Makespan(c.Instance().Curve(shop.M1).Shortest())
	if !shop.Better(c.Optimum(), kept) || kept > 10 {
		t.Errorf("on %v the rule's order gives %v, and the optimum is %v", c, kept, c.Optimum())
	}
}

func TestCatchesRulesThatPruneOrCompleteWrongly(t *testing.T) {
	endsIn := func(name string, job int) dominance.Rule {
		return dominance.Rule{Name: name, Prune: func(node *dominance.Node) bool {
			inst := node.Instance()
			return inst.Len() == 2 && inst.Job(0) == inst.Job(1) && node.Prefix()[0] == job
		}}
	}
	found := outcomes(t, paper, []dominance.Rule{endsIn("first", 0), endsIn("second", 1)}, quick)
	if found["first"].Unsound() || found["second"].Unsound() || !found["together"].Unsound() {
		t.Errorf("two rules that prune each other's twin: %+v", found)
	}
	dropsJobs := dominance.Rule{Name: "short", Complete: func(*dominance.Node) []int { return []int{} }}
	if outcome := outcomes(t, paper, []dominance.Rule{dropsJobs}, quick)["short"]; !outcome.Unsound() {
		t.Errorf("a rule that drops jobs: %+v", outcome)
	}
}

// The reason for each Needs: without it, the paper's rule and bound fail.
func TestShowsWhyRulesAreSwitchedOff(t *testing.T) {
	for _, model := range []learning.Choice{{Name: "log-sum"}, {Name: "job-position"}, {Formula: "1 + 0.1 * r"}, {Formula: "1 - 0.9 * (S/P)^2"}} {
		found := outcomes(t, learning.Everywhere(model), dominance.Rules(), check.Options{Instances: 300, Jobs: 4, Seed: 1})
		for _, name := range []string{"p8", "shortest-first"} {
			if found[name].Counterexample == nil || found[name].Unsound() {
				t.Errorf("%s under %v: %+v", name, model, found[name])
			}
		}
	}
}
