package general

import (
	"context"
	"flag"
	"math"
	"reflect"
	"strings"
	"testing"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/internal/meter"
	"learnshop/algorithms/internal/problemtest"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

var rounds = flag.Int("rounds", 1, "multiplies the cases of the property tests")

// unaided returns a solver that starts from the listed order, and gets no help from a heuristic.
func unaided(ctx context.Context, p *problem.Problem, limits sweep.Limits) *solver {
	s := newSolver(ctx, p, limits)
	s.Offer(p.Listed(), p.Value(p.Listed()))
	return s
}

// fault says what is wrong with a result, if anything.
func fault(p *problem.Problem, result problem.Result, optimum float64) string {
	bound := result.LowerBound
	switch err := p.Audit(&result); {
	case err != nil:
		return err.Error()
	case result.Bounded && bound > optimum:
		return "the bound exceeds the optimum"
	case result.Status == problem.Optimal && !problemtest.Close(p, result.Value, optimum):
		return "it is not optimal"
	}
	return ""
}

func mustProve(t *testing.T, c problemtest.Case, p *problem.Problem, result problem.Result, optimum float64) {
	t.Helper()
	if wrong := fault(p, result, optimum); wrong != "" || result.Status != problem.Optimal {
		t.Fatalf("%s: %+v, but the optimum is %v: %v", wrong, result, optimum, c)
	}
}

func TestReferenceOptima(t *testing.T) {
	for _, r := range append(problemtest.References(), problemtest.SetupReferences()...) {
		p := r.Problem()
		mustProve(t, r.Case, p, Solve(t.Context(), p, 0, sweep.Limits{}), r.Optimum)
	}
}

func TestTaillardsMakespans(t *testing.T) {
	for i, seed := range taillardSeeds[:4] {
		c := taillard(seed, 20, objective.Default)
		p := c.Problem()
		mustProve(t, c, p, Solve(t.Context(), p, 0, sweep.Limits{}), taillardMakespans[i])
	}
}

func TestTheSearchEqualsEnumerationAndItsBoundHoldsAtAnyLimit(t *testing.T) {
	rng := portable.NewRand(1)
	stopped := 0
	for range 250 * *rounds {
		c := draw(rng, 1+rng.IntN(6))
		p := c.Problem()
		optimum := newOracle(p).optimum()
		mustProve(t, c, p, Solve(t.Context(), p, 1, sweep.Limits{}), optimum)

		// Every kind of sweep must do on its own, with prices or without, and in the least memory.
		s := unaided(t.Context(), p, sweep.Limits{})
		kinds := s.strategies()
		kind, priced, cramped := kinds[rng.IntN(len(kinds))], rng.IntN(4) == 0, rng.IntN(2) == 0
		run := func(limit int64) problem.Result {
			s := unaided(t.Context(), p, sweep.Limits{NodeLimit: limit})
			kind.Width = 1
			if cramped {
				s.store.Room = 2 * s.jobs * s.jobs
			}
			if priced {
				s.price(math.MaxInt64)
			}
			s.pricing.waiting = nil
			sweep.Race(s.Search, &s.store.Store, s, []strategy{kind})
			if s.store.Allocated() > s.store.Room+sweep.PageSize {
				t.Fatalf("%d labels in the room of %d: %v", s.store.Allocated(), s.store.Room, c)
			}
			return s.result()
		}
		whole := run(0)
		mustProve(t, c, p, whole, optimum)
		for range 3 {
			limit := max(1, whole.Nodes-int64(rng.IntN(1+int(min(whole.Nodes, 3000)))))
			result := run(limit)
			if wrong := fault(p, result, optimum); wrong != "" || result.Nodes > limit {
				t.Fatalf("%s at %d nodes: %+v, but the optimum is %v: %v", wrong, limit, result, optimum, c)
			}
			if result.Status == problem.NodeLimit {
				stopped++
			}
		}
	}
	if stopped < 100 {
		t.Errorf("only %d runs met their limit", stopped)
	}
}

// A bound that is merely valid passes every other test.
func TestPricesProveWhatTheOtherBoundsCannot(t *testing.T) {
	rng, learns := portable.NewRand(8), indexed("sum-of-times", -0.1)
	for _, c := range []problemtest.Case{
		problemtest.Uniform(rng, 40, problem.Shop{Components: 1}, none, "weighted-tardiness"),
		problemtest.Uniform(rng, 22, problem.PaperShop(), learns, "weighted-completion"),
		withTiming(rng, problemtest.Uniform(rng, 16, problem.PaperShop(), learns, "makespan"), "changeovers"),
	} {
		if result := Solve(t.Context(), c.Problem(), 1, sweep.Limits{NodeLimit: 6e6}); result.Status != problem.Optimal {
			t.Errorf("%s: %s, from %v to %v", c.Objective.Name, result.Status, result.LowerBound, result.Value)
		}
	}
}

func TestOneHugeWeightHidesNoSmallCost(t *testing.T) {
	rng := portable.NewRand(9)
	for range 40 {
		model := []learning.Choice{none, indexed("sum-of-times", -0.1)}[rng.IntN(2)]
		c := problemtest.Uniform(rng, 6, problemtest.Shop(rng), model, "weighted-tardiness")
		c.Jobs[0].Weight, c.Jobs[0].Due = 1e9, 700
		s := unaided(t.Context(), c.Problem(), sweep.Limits{})
		sweep.Race(s.Search, &s.store.Store, s, s.strategies())
		if optimum := c.Optimum(); !s.Proved() || s.BestValue > optimum+1e-3 {
			t.Fatalf("%+v, but the optimum is %v: %v", s.result(), optimum, c)
		}
	}
}

func TestTheSameLimitGivesTheSameResult(t *testing.T) {
	p := problemtest.Uniform(portable.NewRand(2), 40, problem.Shop{Components: 2, Stages: 2}, indexed("sum-of-times", -0.1), "total-completion").Problem()
	for status, run := range map[problem.Status]func() problem.Result{
		problem.NodeLimit: func() problem.Result { return Solve(t.Context(), p, 0, sweep.Limits{NodeLimit: 500_000}) },
		problem.TimeLimit: func() problem.Result {
			return Solve(new(meter.Run).CountSteps(t.Context(), 2000), p, 0, sweep.Limits{})
		},
	} {
		if first, second := run(), run(); first.Status != status || !first.Bounded || !reflect.DeepEqual(first, second) {
			t.Errorf("at the %s, got %+v and then %+v", status, first, second)
		}
	}
}

func TestTooLittleTimeOrMemoryStillGivesASchedule(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for _, test := range []struct {
		ctx          context.Context
		jobs, memory int
		want         problem.Status
	}{{ended, 30, 0, problem.TimeLimit}, {ended, 30_000, 0, problem.TimeLimit}, {t.Context(), 30_000, 1, problem.Feasible}} {
		p := problemtest.Uniform(portable.NewRand(3), test.jobs, problem.PaperShop(), none, "total-completion").Problem()
		result := Solve(test.ctx, p, 0, sweep.Limits{MemoryMB: test.memory})
		short := strings.Contains(strings.Join(result.Notes, ""), "memory limit")
		if wrong := fault(p, result, math.Inf(1)); wrong != "" || result.Status != test.want || !result.Bounded || short != (test.want == problem.Feasible) {
			t.Errorf("%d jobs: %s, %s, %v", test.jobs, wrong, result.Status, result.Notes)
		}
	}
}

func TestNotesSayWhatIsOff(t *testing.T) {
	for _, test := range []struct {
		model learning.Choice
		want  []string
	}{
		{indexed("sum-of-times", -0.1), nil},
		{learning.Choice{Formula: "(1 + S)^-0.2"}, nil},
		{learning.Choice{Formula: "(1 + S)^0.2"}, []string{"shortest-first bound"}},
		{learning.Choice{Name: "actual-sum"}, []string{"from the back is off: on every machine"}},
		{learning.Choice{Name: "deteriorating"}, []string{"from the back is off"}},
		{learning.Choice{Name: "forgetting"}, []string{"model on s1, assembly, finishing earlier may be worse"}},
		{learning.Choice{Formula: "(1 + S)^-0.2", Experience: "0.9 * S + p"}, []string{"the same experience", "from the back", "shortest-first bound"}},
	} {
		p := problemtest.Uniform(portable.NewRand(4), 5, problem.Shop{Components: 2, Stages: 2}, test.model, objective.Default).Problem()
		notes := Solve(t.Context(), p, 0, sweep.Limits{}).Notes
		if len(notes) != len(test.want) {
			t.Fatalf("%v: got %q, want %q", test.model, notes, test.want)
		}
		for i, want := range test.want {
			if !strings.Contains(notes[i], want) {
				t.Errorf("%v: got %q, want %q", test.model, notes[i], want)
			}
		}
	}
}
