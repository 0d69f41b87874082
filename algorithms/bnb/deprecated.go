package bnb

import (
	"context"

	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// Solve is Search for the paper's problem.
//
// Deprecated: Use Search, with problem.FromShop.
func Solve(ctx context.Context, inst *shop.Instance, opts Options) shop.Result {
	return Search(ctx, problem.FromShop(inst), opts).ShopResult()
}
