// Package enumerate tries every order. It uses no rule and no bound, which
// makes it the judge of those that do.
package enumerate

import (
	"context"
	"math"

	"learnshop/algorithms/shop"
)

// Solve returns the first optimal sequence in lexicographic order or, when ctx
// ends, the best one so far. Nodes counts the prefixes that it made.
func Solve(ctx context.Context, inst *shop.Instance) shop.Result {
	n := inst.Len()
	best := shop.Result{Sequence: make([]int, n), Makespan: math.Inf(1), Status: shop.Optimal}
	sequence, scheduled, states := make([]int, n), make([]bool, n), make([]shop.State, n+1)

	var extend func(length int)
	extend = func(length int) {
		if length == n {
			if makespan := states[n].Finish[shop.Assembly]; shop.Better(makespan, best.Makespan) {
				copy(best.Sequence, sequence)
				best.Makespan = makespan
			}
			if ctx.Err() != nil {
				best.Status = shop.TimeLimit
			}
			return
		}
		for job := 0; job < n && best.Status == shop.Optimal; job++ {
			if !scheduled[job] {
				best.Nodes++
				inst.Append(&states[length+1], &states[length], job)
				sequence[length], scheduled[job] = job, true
				extend(length + 1)
				scheduled[job] = false
			}
		}
	}
	extend(0)
	if best.Status == shop.Optimal {
		best.LowerBound = best.Makespan
	}
	return best
}
