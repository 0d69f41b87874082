package bnb_test

import (
	"context"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"learnshop/algorithms/bnb"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
	"learnshop/algorithms/shoptest"
)

func rules(names ...string) []dominance.Rule {
	return slices.DeleteFunc(dominance.Rules(), func(r dominance.Rule) bool { return !slices.Contains(names, r.Name) })
}

var paperRules = rules("p3", "p4", "p5", "p6", "p7", "p8", "p9", "p10")

func solve(ctx context.Context, inst *shop.Instance, opts bnb.Options) shop.Result {
	return bnb.Search(ctx, problem.FromShop(inst), opts).ShopResult()
}

func requireOptimum(t *testing.T, c shoptest.Case, opts bnb.Options, optimum float64) shop.Result {
	t.Helper()
	result := solve(t.Context(), c.Instance(), opts)
	makespan, err := shop.Evaluate(c.Jobs, c.Build(), result.Sequence)
	if err != nil || result.Status != shop.Optimal || !shoptest.Close(makespan, optimum) ||
		!shoptest.Close(result.Makespan, optimum) || !shoptest.Close(result.LowerBound, optimum) {
		t.Fatalf("got %+v (%v), want %v: %v", result, err, optimum, c)
	}
	return result
}

func TestReferenceOptima(t *testing.T) {
	for _, reference := range shoptest.References() {
		requireOptimum(t, reference.Case, bnb.Options{Rules: dominance.Rules(), Bound: true}, reference.Optimum)
		if len(reference.Jobs) <= 10 {
			requireOptimum(t, reference.Case, bnb.Options{Rules: paperRules, Bound: true}, reference.Optimum)
		}
	}
}

func randomOptions(rng *portable.Rand, n int) bnb.Options {
	opts := bnb.Options{Bound: rng.IntN(2) == 0}
	for _, rule := range dominance.Rules() {
		if rng.IntN(3) > 0 {
			opts.Rules = append(opts.Rules, rule)
		}
	}
	if rng.IntN(2) == 0 {
		for j := range n {
			opts.Incumbent = append(opts.Incumbent, j)
		}
		rng.Shuffle(opts.Incumbent)
	}
	return opts
}

func TestEqualsEnumerationForEveryModelAndRandomRules(t *testing.T) {
	rng := portable.NewRand(1)
	sole := map[string]int64{}
	check := func(c shoptest.Case) {
		optimum := c.Optimum()
		requireOptimum(t, c, bnb.Options{Rules: dominance.Rules()}, optimum)
		for _, count := range requireOptimum(t, c, randomOptions(rng, len(c.Jobs)), optimum).Rules {
			sole[count.Name] += count.Only
		}
	}
	for _, model := range shoptest.Models() {
		for range 40 {
			check(shoptest.Under(rng, 1+rng.IntN(7), learning.Everywhere(model)))
		}
	}
	for range 700 {
		check(shoptest.Random(rng, 2+rng.IntN(6)))
	}
	for _, name := range append(dominance.Names(), "bound") {
		if sole[name] == 0 {
			t.Errorf("%s never closed a node alone, so nothing tested it", name)
		}
	}
}

// Looser forms of pair lose the optimum on these.
func TestTiedOrdersDoNotPruneEachOther(t *testing.T) {
	job := func(a, b, c float64) shop.Job { return shop.Job{M1: a, M2: b, Assembly: c} }
	for _, c := range []shoptest.Case{
		{Jobs: []shop.Job{job(2, 1, 1), job(1, 1, 1)}, Models: learning.Everywhere(learning.Choice{Name: "sum-of-times", Params: param.Values{"index": "0"}})},
		{Jobs: slices.Repeat([]shop.Job{job(3, 3, 3)}, 6), Models: learning.Everywhere(learning.Choice{Name: "sum-of-times"})},
		{
			Jobs:   []shop.Job{job(43, 46, 72), job(92, 85, 56), job(33, 41, 13), job(47, 43, 16)},
			Models: learning.Everywhere(learning.Choice{Name: "truncated-sum", Params: param.Values{"floor": "0.62"}}),
		},
	} {
		for _, set := range [][]dominance.Rule{rules("pair"), rules("pair", "memory"), paperRules, dominance.Rules()} {
			requireOptimum(t, c, bnb.Options{Rules: set}, c.Optimum())
		}
	}
}

func TestCreditDoesNotDependOnTheOrderOfRules(t *testing.T) {
	inst := shoptest.Paper(portable.NewRand(2), 9, -0.1).Instance()
	credit := func(set []dominance.Rule) map[string]shop.RuleCount {
		counts := map[string]shop.RuleCount{}
		for _, count := range solve(t.Context(), inst, bnb.Options{Rules: set, Bound: true}).Rules {
			counts[count.Name] = count
		}
		return counts
	}
	reversed := dominance.Rules()
	slices.Reverse(reversed)
	forward, backward := credit(dominance.Rules()), credit(reversed)
	if !reflect.DeepEqual(forward, backward) || forward["pair"].Only == 0 || forward["pair"].Only >= forward["pair"].Applied {
		t.Errorf("forward %v, backward %v", forward, backward)
	}
}

func TestEveryChildIsANode(t *testing.T) {
	inst := shoptest.Paper(portable.NewRand(3), 5, -0.1).Instance()
	if got, want := solve(t.Context(), inst, bnb.Options{}).Nodes, int64(5+20+60+120+120); got != want {
		t.Errorf("%d nodes, want %d", got, want)
	}
}

func TestLimitsGiveAScheduleAndAValidBound(t *testing.T) {
	rng := portable.NewRand(4)
	for range 300 {
		c := shoptest.Random(rng, 6)
		opts := bnb.Options{NodeLimit: int64(1 + rng.IntN(60))}
		result := solve(t.Context(), c.Instance(), opts)
		makespan, err := shop.Evaluate(c.Jobs, c.Build(), result.Sequence)
		if err != nil || result.Status != shop.NodeLimit || result.Nodes != opts.NodeLimit ||
			math.Abs(makespan-result.Makespan) > 1e-9 || shop.Better(c.Optimum(), result.LowerBound) {
			t.Fatalf("limit %d gives %+v (%v): %v", opts.NodeLimit, result, err, c)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	result := solve(ctx, shoptest.Paper(rng, 100, -0.1).Instance(), bnb.Options{})
	if result.Status != shop.TimeLimit || shop.CheckSequence(result.Sequence, 100) != nil {
		t.Errorf("an ended context gives %+v", result)
	}
}

func TestSaysWhatItSwitchedOff(t *testing.T) {
	for model, want := range map[string][]string{
		"sum-of-times": nil,
		"log-sum":      {"p3, p4, p5, p6, p7, p8, p9, p10", "general bound"},
	} {
		c := shoptest.Under(portable.NewRand(5), 5, learning.Everywhere(learning.Choice{Name: model}))
		notes := solve(t.Context(), c.Instance(), bnb.Options{Rules: dominance.Rules(), Bound: true}).Notes
		if !slices.EqualFunc(notes, want, strings.Contains) {
			t.Errorf("%s: notes %q, want %q", model, notes, want)
		}
	}
}
