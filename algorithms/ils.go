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
	const untimedSteps = 1000
	Register(Definition{
		Name: "ils",
		Doc:  "our own anytime heuristic: beam searches, and iterated greedy with insertions and swaps",
		Params: []param.Def{
			{
				Name: "steps", Kind: param.Integer, Range: param.AtLeast(0), Default: "0",
				Doc: fmt.Sprintf("stop after this many iterations; 0 for all the time that it has, or %d if it has no limit", untimedSteps),
			},
		},
		Search: func(ctx context.Context, p *problem.Problem, a Attempt) problem.Result {
			steps := a.Values.Int("steps")
			switch {
			case steps == 0 && (a.Limit() > 0 || a.Budgeted()):
				steps = math.MaxInt
			case steps == 0:
				steps = untimedSteps
			}
			return greedy.NewILS(p, a.Initial, localsearch.Tuned, portable.NewRand(a.Seed)).RunFor(ctx, steps, a.Limit())
		},
		Replays: true, Traces: true, Counts: true, Improves: true,
	})
}
