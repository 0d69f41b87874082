package johnson

import (
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// Order is Generalised for the paper's problem.
//
// Deprecated: Use Generalised with problem.FromShop.
func Order(inst *shop.Instance) []int { return Generalised(problem.FromShop(inst)) }
