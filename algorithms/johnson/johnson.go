// Package johnson is the constructive rule that annealing starts from.
package johnson

import (
	"cmp"
	"slices"

	"learnshop/algorithms/shop"
)

// Order sequences the jobs by Johnson's rule for two machines, taking the mean
// of the two component times as the first. It ignores learning; ties go by job number.
func Order(inst *shop.Instance) []int {
	key := func(j int) (group int, time float64) {
		job := inst.Job(j)
		if parts := (job.M1 + job.M2) / 2; parts <= job.Assembly {
			return 0, parts
		}
		return 1, -job.Assembly
	}
	sequence := inst.Listed()
	slices.SortFunc(sequence, func(i, j int) int {
		groupI, timeI := key(i)
		groupJ, timeJ := key(j)
		return cmp.Or(groupI-groupJ, cmp.Compare(timeI, timeJ), i-j)
	})
	return sequence
}
