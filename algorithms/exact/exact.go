// Package exact proves optima of any problem, well beyond the reach of the
// paper's branch and bound. At a limit it returns its best sequence and a lower bound.
//
// One engine, internal/sweep, does the search. The labels and bounds come from
// internal/paper, which is tuned to the paper's problem, or from internal/general.
// docs/exact.md explains the method, and says why each step is valid.
package exact

import (
	"context"

	"learnshop/algorithms/exact/internal/general"
	"learnshop/algorithms/exact/internal/paper"
	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/greedy"
	"learnshop/algorithms/problem"
)

// Options limits a search. The zero Options searches until the optimum is proved.
type Options struct {
	NodeLimit int64 // 0 for none; all work counts, in units of about one partial sequence
	MemoryMB  int   // 0 for 1024
}

// Search returns an optimal sequence or, at the node limit or when ctx ends, the
// best one found with a lower bound. The seed is that of its heuristics.
//
// The status is Feasible if the memory is too small to search this many jobs.
func Search(ctx context.Context, p *problem.Problem, seed uint64, opts Options) problem.Result {
	if p.Paper() == nil {
		return general.Solve(ctx, p, seed, sweep.Limits(opts))
	}
	return paper.Solve(ctx, p, greedy.Start(ctx, p, seed), sweep.Limits(opts))
}
