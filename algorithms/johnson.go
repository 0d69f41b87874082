package algorithms

import (
	"context"

	"learnshop/algorithms/johnson"
	"learnshop/algorithms/param"
	"learnshop/algorithms/shop"
)

func init() {
	Register(Definition{
		Name: "johnson",
		Doc:  "Johnson's rule on the mean component time and the assembly time",
		Solve: func(_ context.Context, inst *shop.Instance, _ param.Values, _ uint64) shop.Result {
			sequence := johnson.Order(inst)
			return shop.Result{Sequence: sequence, Makespan: inst.Makespan(sequence), Status: shop.Feasible}
		},
	})
}
