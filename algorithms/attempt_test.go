package algorithms_test

import (
	"context"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"learnshop/algorithms"
	"learnshop/algorithms/internal/meter"
	"learnshop/algorithms/internal/problemtest"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

func attempt(ctx context.Context, tb testing.TB, name string, p *problem.Problem, a algorithms.Attempt) problem.Result {
	tb.Helper()
	d, err := algorithms.Lookup(name)
	if err == nil {
		a.Values, err = d.Resolve(a.Values, p.Len())
	}
	if err != nil {
		tb.Fatal(err)
	}
	result, err := d.Attempt(ctx, p, a)
	if err != nil {
		tb.Fatalf("%s: %v", name, err)
	}
	return result
}

func TestEnumerationMatchesTheReference(t *testing.T) {
	for _, r := range append(problemtest.References(), problemtest.SetupReferences()...) {
		p := r.Problem()
		if got := attempt(t.Context(), t, "enumerate", p, algorithms.Attempt{}); !problemtest.Close(p, got.Value, r.Optimum) {
			t.Errorf("%s: got %v, want %v", r.Form, got.Value, r.Optimum)
		}
	}
}

// Attempt audits each result, so what is left to test is optimality, and refusals.
func TestEveryAlgorithmSolvesOrRefusesEveryProblem(t *testing.T) {
	rng := portable.NewRand(1)
	var seen problem.Features
	for round := range 400 {
		c := problemtest.RandomWithFeatures(rng, 1+rng.IntN(5))
		if round%3 == 0 { // so that one feature is often all that is not the paper's
			bare := problemtest.Uniform(rng, 5, problem.PaperShop(), learning.Choice{Name: "sum-of-times"}, "makespan")
			c = problemtest.WithFeatures(rng, bare, problem.Fields()[rng.IntN(len(problem.Fields()))].Feature)
		}
		p, optimum := c.Problem(), c.Optimum()
		seen |= p.Features()
		for _, d := range builtIn {
			if err := d.Accepts(p.Kind()); err != nil {
				if d.Name != "edd" || p.Objective().Due {
					t.Fatalf("%s: %v: %v", d.Name, err, c)
				}
				continue
			}
			got, proves := attempt(t.Context(), t, d.Name, p, algorithms.Attempt{Values: short(d.Name)}), slices.Contains(provers, d.Name)
			if proves != (got.Status == problem.Optimal) || proves && !problemtest.Close(p, got.Value, optimum) {
				t.Fatalf("%s gives %+v, and the optimum is %v: %v", d.Name, got, optimum, c)
			}
		}
	}
	t.Logf("the problems had %v", seen)
}

func TestEveryHeuristicSaysWhenItEvaluatesInFull(t *testing.T) {
	for goal, inFull := range map[string]bool{"sum((C - mean(C))^2)": true, "total-completion": false} {
		p := problemtest.Uniform(portable.NewRand(1), 20, problem.PaperShop(), learning.Choice{Name: "none"}, goal).Problem()
		for _, name := range slices.Concat([]string{"ils", "neh"}, heuristics, rivals) {
			notes := attempt(t.Context(), t, name, p, algorithms.Attempt{Evaluations: 300}).Notes
			if strings.Contains(strings.Join(notes, "\n"), "evaluated in full") != inFull {
				t.Errorf("%s under %s has the notes %q", name, goal, notes)
			}
		}
	}
}

func TestABudgetIsUsedUpAndReplays(t *testing.T) {
	rng := portable.NewRand(2)
	for _, c := range []problemtest.Case{
		problemtest.Uniform(rng, 30, problem.PaperShop(), learning.Choice{Name: "sum-of-times"}, "makespan"),
		problemtest.Uniform(rng, 8, problem.PaperShop(), learning.Choice{Name: "forgetting"}, "total-completion"),
		problemtest.Uniform(rng, 20, problem.Shop{Components: 3, Stages: 2}, learning.Choice{Name: "position"}, "max-lateness"),
	} {
		p := c.Problem()
		for _, name := range slices.Concat([]string{"ils"}, heuristics, rivals) {
			a := algorithms.Attempt{Seed: 5, Budget: 10 * time.Millisecond}
			first := attempt(t.Context(), t, name, p, a)
			if last := first.Trace[len(first.Trace)-1]; first.Status != shop.TimeLimit || first.Steps == 0 || last.Value != first.Value || len(first.Trace) > meter.MostPoints {
				t.Fatalf("%s: %+v", name, first)
			}
			a.Steps = first.Steps
			again := attempt(t.Context(), t, name, p, a)
			again.Seconds, again.Trace = first.Seconds, first.Trace
			if !reflect.DeepEqual(first, again) {
				t.Errorf("%s gave %+v, and its replay %+v", name, first, again)
			}
		}
	}
}

// watch is a context that ends at its so-manieth look, and counts what a model is asked between looks.
type watch struct {
	context.Context
	looks          int
	asked, longest atomic.Int64
}

func (w *watch) Err() error {
	w.longest.Store(max(w.longest.Load(), w.asked.Swap(0)))
	w.looks--
	if w.looks < 0 {
		return context.DeadlineExceeded
	}
	return nil
}

func TestHugeInstancesAreNeverLongWithoutALookAtTheContext(t *testing.T) {
	const jobs = 20_000
	for _, reads := range []learning.Inputs{learning.Sum | learning.Position, learning.Start} {
		w := &watch{Context: t.Context()}
		model := learning.New(learning.Traits{Reads: reads}, func(step learning.Step) float64 {
			w.asked.Add(1)
			return 1 + 1/float64(step.Position)
		})
		c := problemtest.Uniform(portable.NewRand(3), jobs, problem.PaperShop(), learning.Choice{Name: "none"}, "makespan")
		p, err := problem.New(c.Data, []learning.Model{model, model, model}, c.Objective)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range append([]string{"ils", "neh"}, heuristics...) {
			w.looks = 4
			w.asked.Store(0)
			attempt(w, t, name, p, algorithms.Attempt{})
			_ = w.Err()
			if w.longest.Swap(0) > 4e6 {
				t.Errorf("%s timed millions of operations at a stretch", name)
			}
		}
	}
}

func TestAWrongValueFailsWithBothNumbers(t *testing.T) {
	p := problemtest.Uniform(portable.NewRand(4), 4, problem.PaperShop(), learning.Choice{Name: "none"}, "makespan").Problem()
	right := p.Value(p.Listed())
	d := algorithms.Definition{Name: "flattering", Solve: func(_ context.Context, inst *shop.Instance, _ param.Values, _ uint64) shop.Result {
		return shop.Result{Sequence: inst.Listed(), Makespan: right - 2, Status: shop.Feasible}
	}}
	_, err := d.Attempt(t.Context(), p, algorithms.Attempt{})
	if err == nil || !strings.Contains(err.Error(), param.FormatNumber(right)) || !strings.Contains(err.Error(), param.FormatNumber(right-2)) {
		t.Errorf("got %v", err)
	}
}
