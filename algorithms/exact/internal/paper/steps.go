package paper

import (
	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/shop"
)

// Steps for the operations whose cost is fixed, measured on the paper's model.
const (
	stepsPerInsert  = 3 * sweep.StepsPerNode
	stepsPerCompare = 4  // of two labels
	stepsPerPrice   = 8  // bound from one set of prices
	stepsPerLookup  = 8  // of a set in a guide
	stepsPerFactor  = 64 // that has no table
)

// stepsPerChild returns the cost of placing one job, which depends on the models.
func stepsPerChild(inst *shop.Instance) int {
	steps := sweep.StepsPerNode
	for _, m := range shop.Machines {
		if inst.Curve(m).ComputesFactors() {
			steps += stepsPerFactor
		}
	}
	return steps
}
