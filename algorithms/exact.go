package algorithms

import (
	"context"

	"learnshop/algorithms/exact"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
)

func init() {
	Register(Definition{
		Name:   "exact",
		Doc:    "our own exact solver, for any problem and far more jobs than bnb",
		Stream: incumbentStream,
		Params: []param.Def{
			// About half a minute, so that the time limit of solve comes first.
			nodeLimitParam("1e9"),
			{
				Name: "memory_mb", Kind: param.Integer, Range: param.AtLeast(1), Default: "1024",
				Doc: "the most memory that the search takes, in megabytes",
			},
		},
		Search: func(ctx context.Context, p *problem.Problem, a Attempt) problem.Result {
			return exact.Search(ctx, p, a.Seed, exact.Options{NodeLimit: nodeLimit(a.Values), MemoryMB: a.Values.Int("memory_mb")})
		},
		Replays: true,
		Counts:  true,
		Proves:  problem.AnyFeature,
	})
}
