package algorithms

import (
	"context"
	"fmt"

	"learnshop/algorithms/problem"
)

func init() {
	Register(Definition{
		Name: "edd",
		Doc:  "the earliest due date first; for objectives with due dates",
		Takes: func(kind problem.Kind) error {
			if !kind.Objective.Due {
				return fmt.Errorf("the objective %s has no due dates", kind.Objective.Name)
			}
			return nil
		},
		Search: func(ctx context.Context, p *problem.Problem, _ Attempt) problem.Result {
			return ordered(ctx, p, p.SortedBy(func(job int) float64 { return p.Job(job).Due }))
		},
		Replays: true,
		Counts:  true,
	})
}
