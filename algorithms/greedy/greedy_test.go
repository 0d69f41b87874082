package greedy

import (
	"context"
	"math"
	"slices"
	"testing"
	"time"

	"learnshop/algorithms/internal/meter"
	"learnshop/algorithms/internal/problemtest"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/localsearch"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

// counted runs a search under a budget of evaluations, 0 for none, and returns how many it used.
func counted(t *testing.T, budget int64, search func(context.Context) problem.Result) (problem.Result, int64) {
	ctx, run := meter.Begin(t.Context(), 0, budget)
	defer run.Stop()
	result := search(ctx)
	return result, run.Tally.Used()
}

func TestNEHEvaluatesEachPositionOnce(t *testing.T) {
	p := problemtest.Uniform(portable.NewRand(1), 20, problem.PaperShop(), learning.Choice{Name: "position"}, "makespan").Problem()
	_, used := counted(t, 0, func(ctx context.Context) problem.Result { return NEH(ctx, p, localsearch.Tuned) })
	if used != 20*21/2 {
		t.Errorf("%d evaluations", used)
	}
}

func TestPlainAndTunedCountAlike(t *testing.T) {
	rng := portable.NewRand(2)
	for i := range 300 {
		c := problemtest.RandomWithFeatures(rng, 2+rng.IntN(9))
		if i%3 == 0 {
			c = problemtest.Uniform(rng, len(c.Jobs), problem.PaperShop(), learning.Choice{Name: "sum-of-times"}, "makespan")
		}
		p, opts, budget := c.Problem(), Defaults(Variant(1+i%4)), int64(1+rng.IntN(400))
		opts.Iterations = 1000
		run := func(evaluation localsearch.Evaluation) (problem.Result, int64) {
			opts.Evaluation = evaluation
			return counted(t, budget, func(ctx context.Context) problem.Result { return Search(ctx, p, opts, portable.NewRand(3)) })
		}
		want, wantUsed := run(localsearch.Plain)
		got, used := run(localsearch.Tuned)
		if !slices.Equal(got.Sequence, want.Sequence) || used != budget || wantUsed != budget {
			t.Fatalf("IGLS%d gives %v in %d of %d, and plain %v in %d: %v", opts.Variant, got.Sequence, used, budget, want.Sequence, wantUsed, c)
		}
	}
}

func TestIGLSKeepsAStartThatItCannotImprove(t *testing.T) {
	c := problemtest.Uniform(portable.NewRand(4), 6, problem.Shop{Components: 1}, learning.Choice{Name: "none"}, "makespan")
	start := []int{4, 2, 5, 0, 1, 3} // on one machine, every order has the same makespan
	if got := SearchFrom(t.Context(), c.Problem(), start, Defaults(LS2), portable.NewRand(1)).Sequence; !slices.Equal(got, start) {
		t.Errorf("got %v", got)
	}
}

func TestILSUsesUpItsEvaluationsAndRepeats(t *testing.T) { checkILSEvaluations(t, 10) }

func checkILSEvaluations(t *testing.T, cases int) {
	rng := portable.NewRand(5)
	for range cases {
		c := problemtest.RandomWithFeatures(rng, 2+rng.IntN(45))
		p, budget := c.Problem(), int64(1+rng.IntN(1<<(4+rng.IntN(10))))
		var s *ILS
		run := func() (problem.Result, int64) {
			s = NewILS(p, nil, localsearch.Tuned, portable.NewRand(6))
			return counted(t, budget, func(ctx context.Context) problem.Result { return s.RunFor(ctx, math.MaxInt, 0) })
		}
		first, used := run()
		if again, _ := run(); !slices.Equal(first.Sequence, again.Sequence) || used != budget && !s.punctual() {
			t.Fatalf("%v, then %v, in %d of %d evaluations: %v", first.Sequence, again.Sequence, used, budget, c)
		}
		if err := p.Audit(&first); err != nil {
			t.Fatalf("%v: %v", err, c)
		}
	}
}

func TestBeamsBeatStepsAloneOnALargeShop(t *testing.T) {
	flowShop := problem.Shop{Components: 1, Stages: 9}
	p := problemtest.Uniform(portable.NewRand(7), 100, flowShop, learning.Choice{Name: "none"}, "total-completion").Problem()
	search := func() *ILS { return NewILS(p, nil, localsearch.Tuned, portable.NewRand(1)) }
	steps, _ := counted(t, 3e5, func(ctx context.Context) problem.Result { return search().Run(ctx, math.MaxInt) })
	all, _ := counted(t, 3e5, func(ctx context.Context) problem.Result { return search().RunFor(ctx, math.MaxInt, 0) })
	if all.Value > 0.99*steps.Value {
		t.Errorf("%v with beams, and %v without", all.Value, steps.Value)
	}
}

func TestILSEndsAfterItsStepsHoweverFew(t *testing.T) {
	for jobs := 1; jobs < 9; jobs++ {
		p := problemtest.Uniform(portable.NewRand(8), jobs, problem.Shop{Components: 1, Stages: 2}, learning.Choice{Name: "none"}, "makespan").Problem()
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		r := NewILS(p, nil, localsearch.Tuned, portable.NewRand(1)).RunFor(ctx, jobs, 0)
		cancel()
		if r.Status != problem.Feasible {
			t.Fatalf("%d jobs: %+v", jobs, r)
		}
	}
}

func TestOneStepCannotTakeTheWholeBudget(t *testing.T) {
	shop := problem.Shop{Components: 2, Stages: 2}
	c := problemtest.Uniform(portable.NewRand(9), 30, shop, learning.Choice{Name: "position"}, "total-completion")
	s := NewILS(c.Problem(), c.Problem().Listed(), localsearch.Tuned, portable.NewRand(1))
	ctx, run := meter.Begin(t.Context(), 0, 2000)
	defer run.Stop()
	p := &plan{ILS: s, tally: run.Tally, budget: 2000}
	p.step(ctx)
	if used := run.Tally.Used(); used > 2000/8+31 || !p.large {
		t.Errorf("it took %d evaluations, and single moves follow: %v", used, p.large)
	}
}
