package algorithms_test

import (
	"context"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"learnshop/algorithms"
	"learnshop/algorithms/internal/problemtest"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

func timeless(r problem.Result) problem.Result {
	r.Seconds, r.Trace = 0, slices.Clone(r.Trace)
	for k := range r.Trace {
		r.Trace[k].Seconds = 0
	}
	return r
}

func TestABudgetInEvaluationsIsKeptUsedUpAndRepeats(t *testing.T) {
	rng := portable.NewRand(6)
	for round := range 60 {
		c := problemtest.RandomWithFeatures(rng, 2+rng.IntN(9))
		if round%3 == 0 {
			c = problemtest.Uniform(rng, 12, problem.PaperShop(), learning.Choice{Name: "sum-of-times"}, "makespan")
		}
		p, budget := c.Problem(), int64(1+rng.IntN(1<<rng.IntN(11)))
		for _, d := range builtIn {
			if d.Accepts(p.Kind()) != nil {
				continue
			}
			a := algorithms.Attempt{Seed: 3, Evaluations: budget}
			first := timeless(attempt(t.Context(), t, d.Name, p, a))
			if first.Evaluations > budget || d.Improves && first.Evaluations != budget || first.Status == problem.TimeLimit || first.Steps != 0 {
				t.Fatalf("%s with %d evaluations gives %+v: %v", d.Name, budget, first, c)
			}
			if _, both := param.Find(d.Params, "evaluation"); both {
				a.Values = param.Values{"evaluation": "plain"}
			}
			if again := timeless(attempt(t.Context(), t, d.Name, p, a)); !slices.Equal(first.Sequence, again.Sequence) || !reflect.DeepEqual(first.Trace, again.Trace) {
				t.Fatalf("%s with %d evaluations gives %+v, and then %+v: %v", d.Name, budget, first, again, c)
			}
		}
	}
}

func TestEachRivalBeatsNEH(t *testing.T) {
	rng, excess := portable.NewRand(7), map[string]float64{}
	for range 3 {
		p := problemtest.Uniform(rng, 30, problem.PaperShop(), learning.Choice{Name: "sum-of-times"}, "total-completion").Problem()
		neh := attempt(t.Context(), t, "neh", p, algorithms.Attempt{}).Value
		for _, name := range rivals {
			excess[name] += attempt(t.Context(), t, name, p, algorithms.Attempt{Evaluations: 3000 * 30}).Value - neh
		}
	}
	for _, name := range rivals {
		if excess[name] >= 0 {
			t.Errorf("%s is above neh by %v in all", name, excess[name])
		}
	}
}

func TestAStartIsNeverLostAndItsCostCounts(t *testing.T) {
	p := problemtest.Uniform(portable.NewRand(8), 25, problem.Shop{Components: 1, Stages: 4}, learning.Choice{Name: "position"}, "total-completion").Problem()
	neh := attempt(t.Context(), t, "neh", p, algorithms.Attempt{})
	for _, d := range builtIn {
		if !d.Improves {
			continue
		}
		from := algorithms.Attempt{Values: param.Values{"start_from": "neh"}, Evaluations: neh.Evaluations}
		if got := attempt(t.Context(), t, d.Name, p, from); !slices.Equal(got.Sequence, neh.Sequence) || got.Notes == nil {
			t.Errorf("%s has no evaluation left after neh, but gives %v and not %v", d.Name, got.Value, neh.Value)
		}
		from.Evaluations += 40
		if got := attempt(t.Context(), t, d.Name, p, from); p.Better(neh.Value, got.Value) || got.Evaluations != from.Evaluations {
			t.Errorf("%s from neh's %v gives %v in %d evaluations", d.Name, neh.Value, got.Value, got.Evaluations)
		}

		timed := algorithms.Attempt{Values: param.Values{"start_from": "random"}, Budget: 2 * time.Millisecond}
		first := attempt(t.Context(), t, d.Name, p, timed)
		timed.Steps = first.Steps
		if again := attempt(t.Context(), t, d.Name, p, timed); first.Steps == 0 || !slices.Equal(first.Sequence, again.Sequence) {
			t.Errorf("%s from a random order does not replay", d.Name)
		}
	}
}

func listed(status problem.Status) algorithms.Definition {
	return algorithms.Definition{Name: "mine", Search: func(_ context.Context, p *problem.Problem, _ algorithms.Attempt) problem.Result {
		value := p.Value(p.Listed())
		return problem.Result{Sequence: p.Listed(), Value: value, LowerBound: value, Bounded: true, Status: status}
	}}
}

func TestWhatAnAlgorithmDoesNotDeclareIsNotAssumed(t *testing.T) {
	rng := portable.NewRand(9)
	plain := problemtest.Uniform(rng, 4, problem.PaperShop(), learning.Choice{Name: "none"}, "makespan")
	released := problemtest.WithFeatures(rng, plain, problem.ReleaseDates).Problem()

	if got, _ := listed(problem.Optimal).Attempt(t.Context(), plain.Problem(), algorithms.Attempt{}); got.Status != problem.Optimal {
		t.Errorf("in the paper's problem: %+v", got)
	}
	if got, _ := listed(problem.Optimal).Attempt(t.Context(), released, algorithms.Attempt{}); got.Status != problem.Claimed || got.Notes == nil {
		t.Errorf("a proof with release dates: %+v", got)
	}
	if got, _ := listed(problem.Feasible).Attempt(t.Context(), released, algorithms.Attempt{}); got.Bounded {
		t.Errorf("a bound with release dates: %+v", got)
	}
	_, err := listed(problem.Feasible).Attempt(t.Context(), released, algorithms.Attempt{Evaluations: 10})
	if err == nil || !strings.Contains(err.Error(), "does not count its evaluations") {
		t.Errorf("with a budget of evaluations: %v", err)
	}
	ga, _ := algorithms.Lookup("ga")
	values, _ := ga.Resolve(nil, 4)
	_, err = ga.Attempt(t.Context(), released, algorithms.Attempt{Values: values, Start: &algorithms.Start{Definition: listed(problem.Failed)}})
	if err == nil || !strings.Contains(err.Error(), "its start, mine, failed") {
		t.Errorf("from a start that fails: %v", err)
	}
}
