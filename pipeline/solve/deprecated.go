package solve

import (
	"context"
	"time"

	"learnshop/algorithms/shop"
	"learnshop/pipeline/generate"
)

// Solve is Attempt for the paper's problem.
//
// Deprecated: Use [Solver.Attempt], which takes any problem.
func (s Solver) Solve(ctx context.Context, run generate.Run) (result shop.Result, took time.Duration, err error) {
	general, took, err := s.Attempt(ctx, run, 0)
	return general.ShopResult(), took, err
}
