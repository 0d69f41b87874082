package algorithms

import (
	"context"

	"learnshop/algorithms/greedy"
	"learnshop/algorithms/localsearch"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
)

func init() {
	Register(Definition{
		Name:   "neh",
		Doc:    "inserts the jobs one by one, each where it does best (Nawaz, Enscore and Ham)",
		Params: []param.Def{evaluationParam},
		Search: func(ctx context.Context, p *problem.Problem, a Attempt) problem.Result {
			return greedy.NEH(ctx, p, localsearch.Evaluation(a.Values.Text("evaluation")))
		},
		Replays: true, Counts: true,
	})
}
