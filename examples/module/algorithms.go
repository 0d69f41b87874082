package main

import (
	"cmp"
	"context"
	"slices"

	"learnshop/algorithms"
	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

func init() {
	algorithms.Register(algorithms.Definition{
		Name: "swaps",
		Doc:  "swaps two random jobs, and keeps the swap unless it is worse",
		Params: []param.Def{
			{Name: "tries", Kind: param.Integer, Range: param.AtLeast(1), Default: "1000", Doc: "swaps to try without a budget"},
		},
		Search: swaps,

		Replays:  true, // it learns of time only through ctx.Err
		Traces:   true,
		Counts:   true,
		Improves: true,
	})

	// This takes the place of the built-in edd.
	algorithms.Register(algorithms.Definition{Name: "edd", Doc: "earliest due date, and the longer job first in a tie", Search: edd})
}

func swaps(ctx context.Context, p *problem.Problem, a algorithms.Attempt) problem.Result {
	order := p.Listed()
	copy(order, a.Initial)
	best := problem.Result{Sequence: order, Value: p.Value(order), Status: problem.Feasible}
	problem.Improved(ctx, best.Value)
	rng, evaluations := portable.NewRand(a.Seed), problem.Evaluations(ctx)
	for try := 0; a.Budgeted() || try < a.Values.Int("tries"); try++ {
		if ctx.Err() != nil || evaluations.Take(1) == 0 {
			best.Status = problem.TimeLimit
			break
		}
		i, j := rng.IntN(len(order)), rng.IntN(len(order))
		order[i], order[j] = order[j], order[i]
		if value := p.Value(order); value <= best.Value {
			best.Value = value
			problem.Improved(ctx, value)
		} else {
			order[i], order[j] = order[j], order[i]
		}
	}
	return best
}

func edd(_ context.Context, p *problem.Problem, _ algorithms.Attempt) problem.Result {
	order := p.Listed()
	slices.SortStableFunc(order, func(i, j int) int {
		a, b := p.Job(i), p.Job(j)
		return cmp.Or(cmp.Compare(a.Due, b.Due), cmp.Compare(slices.Max(b.Times), slices.Max(a.Times)))
	})
	return problem.Result{Sequence: order, Value: p.Value(order), Status: problem.Feasible}
}
