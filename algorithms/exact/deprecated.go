package exact

import (
	"context"

	"learnshop/algorithms/exact/internal/paper"
	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// Solve is Search for the paper's problem. incumbent is the sequence to beat, or nil.
//
// Deprecated: Use Search, which takes any problem.
func Solve(ctx context.Context, inst *shop.Instance, incumbent []int, opts Options) shop.Result {
	return paper.Solve(ctx, problem.FromShop(inst), incumbent, sweep.Limits(opts)).ShopResult()
}
