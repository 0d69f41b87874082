package greedy

import (
	"context"

	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// Incumbent is Start for the paper's problem.
//
// Deprecated: Use Start with problem.FromShop.
func Incumbent(ctx context.Context, inst *shop.Instance, seed uint64) []int {
	return Start(ctx, problem.FromShop(inst), seed)
}

// Solve is Search for the paper's problem.
//
// Deprecated: Use Search with problem.FromShop.
func Solve(ctx context.Context, inst *shop.Instance, opts Options, rng *portable.Rand) shop.Result {
	return Search(ctx, problem.FromShop(inst), opts, rng).ShopResult()
}
