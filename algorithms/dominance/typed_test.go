package dominance_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"learnshop/algorithms/dominance"
	"learnshop/algorithms/internal/problemtest"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

// example has done job 0, so that m1 is free at 5 and assembly at 7. The factor is 1/r.
func example(t *testing.T, goal string, tables bool) *dominance.Prefix {
	t.Helper()
	s := problem.Shop{Components: 1, Stages: 1}
	p := problemtest.Case{
		Data: problem.Data{Shop: s, Jobs: []problem.Job{
			{Times: []float64{4, 2}, Setups: []float64{1, 0}, Due: 3, Weight: 1, Values: map[string]float64{"gain": 1}},
			{Times: []float64{12, 6}, Setups: []float64{2, 0}, Due: 10, Weight: 2, Values: map[string]float64{"gain": 2}},
			{Times: []float64{6, 24}, Release: 8, Due: 50, Weight: 3, Values: map[string]float64{"gain": 4}},
		}},
		Models:    problemtest.Everywhere(s, learning.Choice{Name: "position", Params: param.Values{"index": "-1"}}),
		Objective: problemtest.Objective(goal),
	}.Problem()
	if !tables {
		var err error
		p, err = problem.Plain(p.Data(), p.Kind())
		if err != nil {
			t.Fatal(err)
		}
	}
	prefix := dominance.NewPrefix(p)
	prefix.Push(0)
	return prefix
}

func compile(t *testing.T, rule dominance.Typed, prefix *dominance.Prefix) *dominance.Claim {
	t.Helper()
	rule.Parameters = map[string]float64{"alpha": 0.5, "n": 99}
	claim, err := rule.Compile(prefix.Problem().Kind(), []string{"gain"})
	if err != nil {
		t.Fatal(err)
	}
	return claim
}

func TestEveryNameHasItsValue(t *testing.T) {
	for formula, want := range map[string]float64{
		"r": 2, "n": 3, "sum(positions)": 5, "cost": 4, "alpha": 0.5,
		"t.m1": 5, "sum(t.all)": 12, "S.m1": 4, "sum(S.all)": 6, "sum(S.parts)": 4,
		"i.m1": 12, "j.assembly": 24, "sum(j.all)": 30, "i.due": 10, "j.weight": 3, "j.release": 8,
		"i.setup_m1": 2, "j.setup_m1": 0, "j.gain": 4,
		"sum(open.m1 * open.gain)": 48, "max(open.release)": 8,
		"ij.m1": 15, "ij.assembly": 24, "ij.cost": 10, "ji.m1": 17, "ji.assembly": 25, "ji.cost": 19,
		"ij.i.m1": 6, "sum(ij.j.all)": 10, "ji.j.assembly": 12, "ji.i.m1": 4,
		"ij.i.completion": 16, "ji.j.completion": 23, "ji.i.setup_m1": 2,
		"first(shortest.m1)": 3, "sum(shortest.m1)": 7, "first(longest.m1)": 6, "sum(longest.assembly)": 14,
		"sum(next.m1)": 9, "sum(last.assembly)": 10, "sum(next.completion)": 39, "first(next.setup_m1)": 2,
		"factor.m1(0, 4)": 0.25, "sum(factor.m1(S.m1, positions))": 5.0 / 6, "sum(actual.m1(0, positions))": 8,
	} {
		for _, tables := range []bool{true, false} {
			prefix := example(t, "total-tardiness", tables)
			claim := compile(t, dominance.Typed{Interchange: "0 <= " + formula}, prefix)
			ahead := claim.SwapMargin(prefix.Swap(1, 2))
			prefix.Push(2)
			prefix.Push(1)
			if behind := claim.SwapMargin(prefix.LastSwap()); math.Abs(ahead-want) > 1e-13 || behind != ahead {
				t.Errorf("%s is %v and %v, want %v (tables: %v)", formula, ahead, behind, want, tables)
			}
		}
	}
}

func TestTheCostOfNoJobs(t *testing.T) {
	for goal, want := range map[string]float64{
		"makespan": 0, "total-tardiness": 0, "max-lateness": math.Inf(-1), "max(C - due)": math.Inf(-1),
		"max(C)": 0, "max(C^2)": 0, "max(max(C - due, 0))": 0, "0.5 * max(C) + 0.5 * mean(C)": 0, "sum(C) + max(C - due)": math.Inf(-1),
	} {
		prefix := example(t, goal, true)
		prefix.Pop()
		if got := compile(t, dominance.Typed{Bound: "cost"}, prefix).Bound(prefix); got != want {
			t.Errorf("%s: got %v, want %v", goal, got, want)
		}
	}
}

func TestCompletesByRisingOrder(t *testing.T) {
	prefix := example(t, "makespan", true)
	for rule, want := range map[[2]string][]int{
		{"r == 2", "open.m1"}:      {2, 1},
		{"r == 2", "0 * open.m1"}:  {1, 2},
		{"r == 3", "open.m1"}:      nil,
		{"true", "sqrt(-open.m1)"}: nil,
	} {
		got := compile(t, dominance.Typed{Complete: rule[0], Order: rule[1]}, prefix).Completes(prefix)
		if !slices.Equal(got, want) {
			t.Errorf("%v: got %v", rule, got)
		}
	}
}

// A claim that has seen many prefixes remembers what the set of open jobs decides.
func TestWhatIsRememberedEqualsWhatIsWorkedOut(t *testing.T) {
	rule := dominance.Typed{Bound: "sum(shortest.m1) + t.m1 * max(next.m1)^0.5 + S.m1 + sum(next.completion) + r^0.3 + min(last.m1)"}
	rng := portable.NewRand(1)
	for round := range 9 {
		p := problemtest.RandomWithFeatures(rng, []int{5, 16, 70}[round%3]).Problem()
		prefix := dominance.NewPrefix(p)
		seasoned := compile(t, rule, prefix)
		for step := range 1200 / (1 + p.Len()/64*10) {
			if open := prefix.Open(); len(open) > 1 && (len(open) > 4 || rng.IntN(2) == 0) {
				prefix.Push(open[rng.IntN(len(open))])
			} else {
				prefix.Pop()
			}
			if got := seasoned.Bound(prefix); step%32 == 0 && got != compile(t, rule, prefix).Bound(prefix) {
				t.Fatalf("round %d: %v after %v", round, got, prefix.Jobs())
			}
		}
	}
}

func TestFaultyRulesSayWhereAndWhy(t *testing.T) {
	kind := example(t, "makespan", true).Problem().Kind()
	own, err := learning.Choice{Name: "job-position"}.Build()
	if err != nil {
		t.Fatal(err)
	}
	kind.Models = []learning.Model{own, own}
	for want, rule := range map[string]dominance.Typed{
		`name: must start with a letter`:                  {Name: "My rule", Bound: "1"},
		`name: is taken`:                                  {Name: "pair", Bound: "1"},
		`needs a formula`:                                 {Name: "a"},
		`only one of`:                                     {Name: "a", Bound: "1", Interchange: "true"},
		`complete: needs the order`:                       {Name: "a", Complete: "true"},
		`order: goes only with complete`:                  {Name: "a", Bound: "1", Order: "open.due"},
		`order: formula "r", at character 1: it gives a`:  {Name: "a", Complete: "true", Order: "r"},
		`but a condition is needed`:                       {Name: "a", Interchange: "i.m1 - j.m1"},
		`character 9: unknown name "j.m2"; did you mean`:  {Name: "a", Interchange: "i.m1 <= j.m2"},
		`(known: j.m1, j.assembly, j.parts, j.all, j.due`: {Name: "a", Interchange: "i.m1 <= j.gain"},
		`only an interchange has the jobs i and j`:        {Name: "a", Bound: "i.m1"},
		`t needs a field: use t.m1, t.assembly`:           {Name: "a", Bound: "t"},
		`"position"; did you mean "positions"? (known: r`: {Name: "a", Bound: "sum(position)"},
		`say which, as in index.m1`:                       {Name: "a", Bound: "index", Parameters: map[string]float64{"index.m1": 0}},
		`joins a vector over the open jobs and one over`:  {Name: "a", Bound: "sum(open.m1 + t.all)"},
		`each job has its own factor on m1`:               {Name: "a", Bound: "factor.m1(0, 1)"},
	} {
		err := rule.Validate()
		if err == nil {
			_, err = rule.Compile(kind, nil)
		}
		if _, ok := errors.AsType[*dominance.TypedError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestWhatARuleReads(t *testing.T) {
	rule := dominance.Typed{
		Name:        "a",
		Interchange: "let slack = j.due - t.m1; i.m1 <= 2.5 * slack and i.setup_m1 < assembly.max and r^index < min(open.gain)",
		Parameters:  map[string]float64{"index": -0.1, "assembly.max": 20, "jobs": 8},
	}
	parameters, values := rule.Reads()
	if !slices.Equal(parameters, []string{"assembly.max", "index"}) || !slices.Equal(values, []string{"due", "gain", "setup_m1"}) {
		t.Errorf("it reads %v and %v", parameters, values)
	}
	if got := rule.Without(1).Without(1).Interchange; got != "let slack = j.due - t.m1; i.m1 <= 2.5 * slack" {
		t.Errorf("its first condition is %s", got)
	}
	if got := rule.Without(0).Without(0).Without(0).Text(); !strings.HasSuffix(got, "; true") {
		t.Errorf("without conditions it is %s", got)
	}
	identity := rule.Identity()
	rule.Parameters["jobs"] = 9
	unread := rule.Identity()
	rule.Parameters["index"] = -0.2
	if unread != identity || rule.Identity() == identity {
		t.Errorf("%s became %s, and then %s", identity, unread, rule.Identity())
	}
}

func TestModelParametersArePlainWhereMachinesAgree(t *testing.T) {
	models := learning.PerMachine{{Name: "dejong"}, {Name: "sum-of-times"}}
	got := dominance.ModelParameters(models, problem.Shop{Components: 1, Stages: 1})
	if _, plain := got["index"]; plain || got["floor"] != 0.5 || got["index.m1"] != -0.322 || got["index.assembly"] != -0.1 {
		t.Errorf("got %v", got)
	}
}
