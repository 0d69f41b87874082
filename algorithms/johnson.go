package algorithms

import (
	"context"

	"learnshop/algorithms/johnson"
	"learnshop/algorithms/problem"
)

func init() {
	Register(Definition{
		Name: "johnson",
		Doc:  "Johnson's rule on the mean component time and the assembly time; for other shops, our extension of it",
		Search: func(ctx context.Context, p *problem.Problem, _ Attempt) problem.Result {
			return ordered(ctx, p, johnson.Generalised(p))
		},
		Replays: true,
		Counts:  true,
	})
}
