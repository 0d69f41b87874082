package bnb_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"learnshop/algorithms/bnb"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/greedy"
	"learnshop/algorithms/internal/problemtest"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
	"learnshop/algorithms/shoptest"
)

// typedPaperRules returns Properties 3 to 10 and the paper's bound, under the names of the Go ones.
func typedPaperRules() []dominance.Typed {
	const lets = `let r0 = t.assembly + ij.i.assembly;
		let r1 = t.m1 + ij.i.m1 + ij.i.assembly;
		let r2 = t.m2 + ij.i.m2 + ij.i.assembly;
		let start = max(r0, r1, r2, ij.m1, ij.m2);
		let loss = (ij.i.assembly + ij.j.assembly) - (ji.j.assembly + ji.i.assembly);
		i.parts <= j.parts and `
	return []dominance.Typed{
		{Name: "p3", Interchange: lets + "i.assembly >= j.assembly and ij.m1 >= start"},
		{Name: "p4", Interchange: lets + "i.assembly >= j.assembly and ij.m2 >= start"},
		{Name: "p5", Interchange: lets + "i.assembly <= j.assembly and r0 >= start"},
		{Name: "p6", Interchange: lets + "i.assembly > j.assembly and ji.j.m1 - ij.i.m1 >= loss and r1 >= start"},
		{Name: "p7", Interchange: lets + "i.assembly > j.assembly and ji.j.m2 - ij.i.m2 >= loss and r2 >= start"},
		{Name: "p8", Interchange: lets + "i.assembly <= j.assembly and r1 >= start"},
		{Name: "p9", Interchange: lets + "i.assembly <= j.assembly and r2 >= start"},
		{Name: "p10", Complete: "t.assembly >= t.m1 + sum(next.m1) and t.assembly >= t.m2 + sum(next.m2)", Order: "open.assembly"},
		{Name: "bound", Bound: `let tail = min(last.assembly);
			max(t.m1 + sum(shortest.m1) + tail, t.m2 + sum(shortest.m2) + tail,
				max(t.assembly, t.m1 + min(next.m1), t.m2 + min(next.m2)) + sum(shortest.assembly))`},
	}
}

func TestTypedPropertiesSearchAsTheGoOnesDo(t *testing.T) {
	rng, compared := portable.NewRand(6), 0
	for round := range 60 {
		c := shoptest.Paper(rng, 5+round%4, -0.1)
		p := problem.FromShop(c.Instance())
		want := bnb.Search(t.Context(), p, bnb.Options{Rules: paperRules, Bound: true})
		got := bnb.Search(t.Context(), p, bnb.Options{Typed: typedPaperRules()})
		if got.Status != problem.Claimed || len(got.Claims) != 9 || !shoptest.Close(got.Value, want.Value) ||
			got.LowerBound != want.Roots[0].Value || !slices.Equal(got.Roots, want.Roots) {
			t.Fatalf("got %+v, want %+v: %v", got, want, c)
		}
		if hasEqualParts(c.Jobs) {
			continue
		}
		compared++
		if got.Nodes != want.Nodes || !slices.Equal(got.Rules, want.Rules) {
			t.Fatalf("got %+v, want %+v: %v", got, want, c)
		}
	}
	if compared < 50 {
		t.Errorf("only %d instances were without ties", compared)
	}
}

func hasEqualParts(jobs []shop.Job) bool {
	for k, job := range jobs {
		if slices.ContainsFunc(jobs[:k], func(other shop.Job) bool { return other.M1 == job.M1 && other.M2 == job.M2 }) {
			return true
		}
	}
	return false
}

func withoutLearning(jobs ...shop.Job) *problem.Problem {
	models := problemtest.Everywhere(problem.PaperShop(), learning.Choice{Name: "none"})
	return problemtest.Case{Data: problem.PaperData(jobs), Models: models, Objective: objective.Makespan()}.Problem()
}

func TestOfTwoPrunedOrdersTheFixedOneStays(t *testing.T) {
	p := withoutLearning(shop.Job{M1: 2, M2: 1, Assembly: 1}, shop.Job{M1: 1, M2: 2, Assembly: 1}, shop.Job{M1: 5, M2: 5, Assembly: 0.5})
	twin := dominance.Typed{Name: "twin", Interchange: "ij.all <= ji.all"}
	against := dominance.Typed{Name: "against", Interchange: "ij.all <= ji.all and i.m1 > j.m1"}
	along := dominance.Typed{Name: "along", Interchange: "ij.all <= ji.all and i.m1 < j.m1"}
	for _, opts := range []bnb.Options{
		{Typed: []dominance.Typed{twin}},
		{Typed: []dominance.Typed{twin}, Rules: rules("pair")},
		{Typed: []dominance.Typed{against}, Rules: rules("pair", "memory")},
		{Typed: []dominance.Typed{against, along}, StopAtFirst: true},
	} {
		if got := bnb.Search(t.Context(), p, opts); !slices.Equal(got.Sequence, []int{1, 0, 2}) || got.Notes != nil {
			t.Errorf("%v: got %+v", opts.Typed, got)
		}
	}
	// Alone, a rule is followed against the fixed order too.
	got := bnb.Search(t.Context(), p, bnb.Options{Typed: []dominance.Typed{against}})
	if !slices.Equal(got.Sequence, []int{0, 1, 2}) || got.Rules[0].Applied == 0 {
		t.Errorf("got %+v", got)
	}
}

func TestAFalseRuleIsUsedAndProvesNothing(t *testing.T) {
	p := wideProblem(4, 5, "position", "total-completion")
	optimum := bnb.Search(t.Context(), p, bnb.Options{}).Value
	for _, rule := range []dominance.Typed{
		{Name: "longest-first", Interchange: "sum(i.all) > sum(j.all)"},
		{Name: "at-once", Complete: "true", Order: "-open.assembly"},
		{Name: "hopeless", Bound: "1 / 0"},
	} {
		got := bnb.Search(t.Context(), p, bnb.Options{Typed: []dominance.Typed{rule}})
		if err := p.Audit(&got); err != nil || got.Status != problem.Claimed || got.Value <= optimum || got.LowerBound > optimum {
			t.Errorf("%s: got %+v (%v); the optimum is %v", rule.Name, got, err, optimum)
		}
	}
	got := bnb.Search(t.Context(), p, bnb.Options{Typed: []dominance.Typed{{Name: "undefined", Bound: "log(-1)"}}})
	if got.Value != optimum || got.Rules[0].Applied != 0 || got.Roots != nil {
		t.Errorf("a bound that is no number gives %+v", got)
	}
	got = bnb.Search(t.Context(), p, bnb.Options{Typed: []dominance.Typed{{Name: "faulty", Bound: "t.m9"}}})
	if got.Status != problem.Failed || !strings.Contains(got.Notes[0], `unknown name "t.m9"`) {
		t.Errorf("a faulty bound gives %+v", got)
	}
}

// Small whole times tie often, which is where true rules can prune each other's optimum.
func TestTrueRulesKeepAnOptimumAmongTies(t *testing.T) {
	for _, c := range []struct {
		shop        problem.Shop
		goal, claim string
	}{
		{problem.PaperShop(), "makespan", "ij.all <= ji.all"},
		{problem.PaperShop(), "makespan", "i.parts <= j.parts and i.assembly == j.assembly"},
		{problem.Shop{Components: 2, Stages: 2}, "total-completion", "ij.all <= ji.all and ij.cost <= ji.cost"},
		{problem.Shop{Components: 1, Stages: 1}, "makespan", "min(i.m1, j.assembly) <= min(j.m1, i.assembly)"},
		{problem.Shop{Components: 1}, "total-tardiness", "i.m1 <= j.m1 and i.due <= max(j.due, t.m1 + j.m1)"},
	} {
		rng, lost := portable.NewRand(8), map[string]int{}
		for range 40 {
			drawn := problemtest.Uniform(rng, 4+rng.IntN(3), c.shop, learning.Choice{Name: "none"}, c.goal)
			for j := range drawn.Jobs {
				drawn.Jobs[j].Due = float64(rng.IntN(10))
				for m := range drawn.Jobs[j].Times {
					drawn.Jobs[j].Times[m] = float64(1 + rng.IntN(4))
				}
			}
			p, typed := drawn.Problem(), []dominance.Typed{{Name: "true", Interchange: c.claim}}
			optimum := bnb.Search(t.Context(), p, bnb.Options{}).Value
			for _, names := range []string{"", "pair", "memory", "pair memory"} {
				got := bnb.Search(t.Context(), p, bnb.Options{Typed: typed, Rules: rules(strings.Fields(names)...)})
				if got.Value != optimum {
					lost[names]++
				}
			}
		}
		if len(lost) > 0 {
			t.Errorf("%s lost optima: %v", c.claim, lost)
		}
	}
}

// BenchmarkTypedAgainstGo reports the typed properties' nodes a second, compiling included, as a share of the Go ones'.
func BenchmarkTypedAgainstGo(b *testing.B) {
	for _, c := range []struct {
		name        string
		jobs        []int
		stopAtFirst bool
	}{
		{"credit", []int{8, 9, 10, 11}, false}, {"timed", []int{8, 9, 10, 11}, true},
		{"8-jobs", []int{8}, false}, {"11-jobs", []int{11}, false},
	} {
		b.Run(c.name, func(b *testing.B) {
			var seconds, nodes [2]float64
			for b.Loop() {
				rng := portable.NewRand(7)
				for round := range 360 {
					drawn := shoptest.Paper(rng, c.jobs[round%len(c.jobs)], []float64{-0.1, -0.01, -0.001}[round%3])
					p := problem.FromShop(drawn.Instance())
					incumbent := greedy.Start(b.Context(), p, 1)
					for k, opts := range []bnb.Options{{Rules: paperRules, Bound: true}, {Typed: typedPaperRules()}} {
						opts.Incumbent, opts.StopAtFirst = incumbent, c.stopAtFirst
						began := time.Now()
						nodes[k] += float64(bnb.Search(b.Context(), p, opts).Nodes)
						seconds[k] += time.Since(began).Seconds()
					}
				}
			}
			b.ReportMetric(nodes[0]/seconds[0], "go-nodes/s")
			b.ReportMetric(nodes[1]/seconds[1]/(nodes[0]/seconds[0]), "typed/go")
		})
	}
}
