package algorithms

import (
	"context"

	"learnshop/algorithms/exact"
	"learnshop/algorithms/greedy"
	"learnshop/algorithms/param"
	"learnshop/algorithms/shop"
)

func init() {
	Register(Definition{
		Name:   "exact",
		Doc:    "our own exact solver, for far more jobs than bnb; starts from IGLS3",
		Stream: incumbentStream,
		Params: []param.Def{
			// About half a minute, so that the time limit of solve comes first.
			nodeLimitParam("1e9"),
			{Name: "memory_mb", Kind: param.Integer, Range: param.AtLeast(1), Default: "1024", Doc: "the most memory that the search takes, in megabytes"},
		},
		Solve: func(ctx context.Context, inst *shop.Instance, values param.Values, seed uint64) shop.Result {
			incumbent := greedy.Incumbent(ctx, inst, seed)
			return exact.Solve(ctx, inst, incumbent, exact.Options{NodeLimit: nodeLimit(values), MemoryMB: values.Int("memory_mb")})
		},
	})
}
