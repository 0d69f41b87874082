package annealing

import (
	"context"

	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// Solve is Search for the paper's problem.
//
// Deprecated: Use Search with problem.FromShop.
func Solve(ctx context.Context, inst *shop.Instance, opts Options, rng *portable.Rand) shop.Result {
	return Search(ctx, problem.FromShop(inst), opts, rng).ShopResult()
}

// Restarts is Search until ctx ends.
//
// Deprecated: Set Options.Restart.
func Restarts(ctx context.Context, p *problem.Problem, opts Options, rng *portable.Rand) problem.Result {
	opts.Restart = true
	return Search(ctx, p, opts, rng)
}
