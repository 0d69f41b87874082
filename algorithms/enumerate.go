package algorithms

import (
	"context"
	"fmt"

	"learnshop/algorithms/enumerate"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
)

// Thirteen jobs have six billion orders, which take minutes.
const mostEnumerated = 13

func init() {
	Register(Definition{
		Name: "enumerate",
		Doc:  fmt.Sprintf("tries every order; at most %d jobs unless it has a time limit", mostEnumerated),
		Check: func(values param.Values, jobs int) error {
			if jobs > mostEnumerated && values.Duration("time_limit") == 0 {
				const cause = "enumerate needs one for more than %d jobs, and there are %d; exact is the solver for this size"
				return &param.Error{Name: "time_limit", Err: fmt.Errorf(cause, mostEnumerated, jobs)}
			}
			return nil
		},
		Search: func(ctx context.Context, p *problem.Problem, _ Attempt) problem.Result {
			return enumerate.Search(ctx, p)
		},
		Replays: true,
		Counts:  true,
		Proves:  problem.AnyFeature,
	})
}
