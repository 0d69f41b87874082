package check_test

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"learnshop/algorithms/check"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
)

// known is a claim whose truth is known: a line of a file in testdata.
type known struct {
	dominance.Typed
	Holds              bool
	Components, Stages int
	Objective, Model   string
	Index              *float64
	Has                []string
	NoZeros            bool `json:"no_zeros"`
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func knownClaims(t testing.TB, files ...string) (claims []known) {
	for _, file := range files {
		text, err := os.ReadFile("testdata/" + file)
		must(t, err)
		for line := range strings.Lines(string(text)) {
			var c known
			must(t, json.Unmarshal([]byte(line), &c))
			claims = append(claims, c)
		}
	}
	return claims
}

func named(t *testing.T, name string) known {
	claims := knownClaims(t, "claims.jsonl", "narrow.jsonl")
	return claims[slices.IndexFunc(claims, func(c known) bool { return c.Name == name })]
}

func (c known) setting(t testing.TB) (check.Setting, dominance.Typed) {
	choice := learning.Choice{Name: c.Model}
	if c.Index != nil {
		choice.Params = param.Values{"index": param.FormatNumber(*c.Index)}
	}
	goal, err := objective.Lookup(c.Objective)
	must(t, err)
	s := check.Setting{Shop: problem.Shop{Components: c.Components, Stages: c.Stages}, Objective: goal, NoZeros: c.NoZeros}
	s.Models = slices.Repeat(learning.PerMachine{choice}, s.Shop.Machines())
	features := map[string]problem.Features{"release": problem.ReleaseDates, "setups": problem.OwnSetups, "changeovers": problem.SequenceSetups}
	for _, name := range c.Has {
		s.Has |= features[name]
	}
	c.Name, c.Parameters = "claim", dominance.ModelParameters(s.Models, s.Shop)
	return s, c.Typed
}

// verdict also holds any counterexample to the definition, with tables that the search does not use.
func (c known) verdict(t testing.TB, effort check.Effort) check.Verdict {
	t.Helper()
	setting, rule := c.setting(t)
	verdicts, err := check.Claims(t.Context(), setting, []dominance.Typed{rule}, effort)
	must(t, err)
	found := verdicts[0].Counterexample
	if found == nil {
		return verdicts[0]
	}
	p, err := problem.New(found.Data, found.Kind.Models, found.Kind.Objective)
	must(t, err)
	compiled, err := rule.Compile(p.Kind(), nil)
	must(t, err)
	prefix, rest := dominance.NewPrefix(p), found.Order[found.Prefix:]
	for _, job := range found.Order[:found.Prefix] {
		prefix.Push(job)
	}
	var shown bool
	switch rule.Kind() {
	case "bound":
		shown = compiled.Bound(prefix) > p.Value(found.Order)
	case "interchange":
		swapped := slices.Clone(found.Order)
		slices.Reverse(swapped[found.Prefix : found.Prefix+2])
		shown = compiled.Interchanges(prefix.Swap(rest[0], rest[1])) && p.Value(found.Order) > p.Value(swapped)
	default:
		shown = slices.Equal(compiled.Completes(prefix), rest) && slices.Equal(found.Better[:found.Prefix], prefix.Jobs()) &&
			p.Value(found.Order) > p.Value(found.Better)
	}
	if !shown {
		t.Errorf("%s: this is no counterexample: %v", c.Name, verdicts[0])
	}
	return verdicts[0]
}

func (c known) want() check.Finding {
	if c.Holds {
		return check.NotRefuted
	}
	return check.Refuted
}

func TestKnownClaimsGetTheirVerdicts(t *testing.T) {
	claims := knownClaims(t, "claims.jsonl")
	for _, name := range []string{
		"johnson-tiny", "magic-numbers", "fractions", "twenty-jobs", "both-late", "both-on-time", "zero-part",
		"p10", "p10-nearly", "no-later-changeovers", "one-family", "released-soon", "integral",
	} {
		claims = append(claims, named(t, name))
	}
	for _, c := range claims {
		effort := check.Effort{Evaluations: 10_000, Seed: 1}
		if c.Holds {
			effort.Evaluations = 3000
		}
		if v := c.verdict(t, effort); v.Finding != c.want() {
			t.Errorf("%s: %v", c.Name, v)
		}
	}
}

func TestACounterexampleIsSmallAndRound(t *testing.T) {
	effort := check.Effort{Evaluations: 10_000, Seed: 1}
	v := named(t, "forgets-m1").verdict(t, effort)
	if jobs := v.Counterexample.Jobs(); len(v.Counterexample.Data.Jobs) != 2 || strings.Trim(jobs, "(), 123") != "" {
		t.Errorf("got %s", jobs)
	}
	if again := named(t, "forgets-m1").verdict(t, effort); again.String() != v.String() {
		t.Errorf("the same seed gave %v and %v", v, again)
	}
	if v := named(t, "late-position").verdict(t, effort); !reflect.DeepEqual(v.Counterexample.Order, []int{0, 1, 2, 3, 4, 5, 6, 7, 8}) {
		t.Errorf("r >= 8 takes nine jobs, in their listed order: %v", v)
	}
}

// The open jobs come by number, so this bound is exact for the listed order alone.
func TestAFaultThatDependsOnTheNumbering(t *testing.T) {
	v := named(t, "unsorted").verdict(t, check.Effort{Evaluations: 3000, Seed: 1})
	if v.Finding != check.Refuted || slices.IsSorted(v.Counterexample.Order) {
		t.Error(v)
	}
}

func TestZerosAreTriedUnlessRuledOut(t *testing.T) {
	c, effort := named(t, "spt-zeros"), check.Effort{Evaluations: 3000, Seed: 1}
	if v := c.verdict(t, effort); v.Finding != check.Refuted || !v.Counterexample.HasZeros() {
		t.Error(v)
	}
	c.NoZeros = true
	if v := c.verdict(t, effort); v.Finding != check.NotRefuted {
		t.Error(v)
	}
}

// Tenths add up differently in two orders, and the last bit then decides whether a job is late.
func TestRoundingIsNoViolation(t *testing.T) {
	formula, err := objective.Parse("sum(C - due > 0 ? 1 : 0)")
	must(t, err)
	goal, err := formula.Bind(nil)
	must(t, err)
	setting := check.Setting{Shop: problem.Shop{Components: 1}, Models: learning.PerMachine{{Formula: "0.1"}}, Objective: goal, NoZeros: true}
	verdicts, err := check.Claims(t.Context(), setting, []dominance.Typed{
		{Name: "shorter", Interchange: "i.due == j.due and i.m1 <= j.m1"},
		{Name: "late", Bound: "cost + sum(t.m1 + 0.1 * open.m1 - open.due > 0 ? 1 : 0)"},
	}, check.Effort{Evaluations: 15_000, Seed: 1})
	must(t, err)
	for _, v := range verdicts {
		if v.Finding != check.NotRefuted {
			t.Errorf("%s: %v", v.Rule, v)
		}
	}
}

func TestUnneededConditionsAndIdleClaims(t *testing.T) {
	c, effort := named(t, "same-assembly"), check.Effort{Evaluations: 4000, Seed: 1, Conditions: true}
	c.Interchange += " and r > 1"
	if v := c.verdict(t, effort); v.Finding != check.NotRefuted || !slices.Equal(v.Unneeded, []string{"r > 1"}) {
		t.Error(v)
	}
	c.Interchange = "i.m1 < j.m1 and j.m1 < i.m1"
	if v := c.verdict(t, effort); v.Finding != check.NeverApplied || v.Tried == 0 {
		t.Error(v)
	}
	c = named(t, "late-position")
	effort.Jobs = 8
	if v := c.verdict(t, effort); v.Finding != check.NeverApplied || v.Jobs != 8 {
		t.Error(v)
	}
}

// Swapping two jobs of one due date is a tie, so both rules are true. But the six
// orders of three such jobs form a ring of swaps, in which the rules always prefer the next.
func TestTrueRulesCanPruneEveryOptimumTogether(t *testing.T) {
	setting, _ := known{Components: 1, Objective: "max-lateness", Model: "none", NoZeros: true}.setting(t)
	const turn = "i.due == j.due and (i.m1 - j.m1) * (j.m1 - k) * (k - i.m1)"
	ring := []dominance.Typed{
		{Name: "first", Interchange: "let k = sum(open.due == i.due ? open.m1 : 0) - i.m1 - j.m1; r == 1 and " + turn + " > 0"},
		{Name: "second", Interchange: "let k = t.m1; r == 2 and " + turn + " < 0"},
	}
	for count, want := range map[int]check.Finding{1: check.NotRefuted, 2: check.Refuted} {
		v, err := check.Together(t.Context(), setting, ring[:count], nil, check.Effort{Evaluations: 20_000, Seed: 1})
		must(t, err)
		if v.Finding != want {
			t.Errorf("%d rules: %v", count, v)
		}
	}
}

func TestClaimsStopsAndRefuses(t *testing.T) {
	setting, rule := named(t, "same-assembly").setting(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := check.Claims(ctx, setting, []dominance.Typed{rule}, check.Thorough()); !errors.Is(err, context.Canceled) {
		t.Errorf("after the context ended: %v", err)
	}
	setting.Models = slices.Repeat(learning.PerMachine{{Formula: "0 - r"}}, 3)
	rule.Interchange = "ij.cost < ji.cost"
	if _, err := check.Claims(t.Context(), setting, []dominance.Typed{rule}, check.Effort{Evaluations: 100}); err == nil {
		t.Error("a model that suits no instance gave a verdict")
	}
}
