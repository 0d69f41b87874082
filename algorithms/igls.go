package algorithms

import (
	"context"
	"fmt"
	"math"

	"learnshop/algorithms/greedy"
	"learnshop/algorithms/localsearch"
	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

func init() {
	Register(igls(greedy.LS1, "sweeps of adjacent swaps"))
	Register(igls(greedy.LS2, "the best of all swaps"))
	Register(igls(greedy.LS3, "one pass of reinsertions"))
	Register(igls(greedy.LS4, "sweeps of all swaps"))
}

func igls(variant greedy.Variant, search string) Definition {
	defaults := greedy.Defaults(variant)
	return Definition{
		Name: fmt.Sprintf("igls%d", variant),
		Doc:  "iterated greedy with " + search,
		Params: []param.Def{
			{
				Name: "destroy", Kind: param.Integer, Range: param.AtLeast(0), Default: fmt.Sprint(defaults.Destroy),
				Doc: "jobs removed in each iteration, 0 for min(4, jobs - 1)",
			},
			{
				Name: "iterations", Kind: param.Integer, Range: param.AtLeast(0), Default: fmt.Sprint(defaults.Iterations),
				Doc: "rounds of removing and reinserting; under a budget, it goes on until that is used",
			},
			{
				Name: "temperature", Range: param.AtLeast(0), Default: fmt.Sprint(defaults.Temperature),
				Doc: "for accepting a worse sequence, in tenths of the mean normal time",
			},
			evaluationParam,
		},
		Check: func(values param.Values, jobs int) error {
			if destroy := values.Int("destroy"); destroy >= jobs {
				return &param.Error{Name: "destroy", Err: fmt.Errorf("must be below the number of jobs (%d), not %d", jobs, destroy)}
			}
			return nil
		},
		Replays: true, Counts: true, Improves: true,
		Search: func(ctx context.Context, p *problem.Problem, a Attempt) problem.Result {
			values, iterations := a.Values, a.Values.Int("iterations")
			if a.Budgeted() {
				iterations = math.MaxInt
			}
			return greedy.SearchFrom(ctx, p, a.Initial, greedy.Options{
				Variant:     variant,
				Destroy:     values.Int("destroy"),
				Iterations:  iterations,
				Temperature: values.Number("temperature"),
				Evaluation:  localsearch.Evaluation(values.Text("evaluation")),
			}, portable.NewRand(a.Seed))
		},
	}
}
