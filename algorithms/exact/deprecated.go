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
// Deprecated: use Search, which takes any problem.
func Solve(ctx context.Context, inst *shop.Instance, incumbent []int, opts Options) shop.Result {
	r := paper.Solve(ctx, problem.FromShop(inst), incumbent, sweep.Limits(opts))
	return shop.Result{
		Sequence: r.Sequence, Makespan: r.Value, LowerBound: r.LowerBound, Status: r.Status, Nodes: r.Nodes, Notes: r.Notes,
	}
}
