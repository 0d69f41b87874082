package greedy

import (
	"context"
	"slices"
	"testing"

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
	opts := Defaults(LS2)
	opts.Start = []int{4, 2, 5, 0, 1, 3} // on one machine, every order has the same makespan
	if got := Search(t.Context(), c.Problem(), opts, portable.NewRand(1)).Sequence; !slices.Equal(got, opts.Start) {
		t.Errorf("got %v", got)
	}
}
