// Package johnson is the constructive rule that annealing starts from.
package johnson

import (
	"cmp"
	"slices"

	"learnshop/algorithms/problem"
)

// Generalised sequences the jobs by Johnson's rule for two machines. In the
// paper's shop, the mean of the two component times is the first machine.
//
// Our extension to any shop: the mean component time and the stages form a line,
// whose first half is one machine and whose second half the other; a middle step
// counts for both. It ignores learning, setups and the objective; ties go by job number.
func Generalised(p *problem.Problem) []int {
	type key struct {
		group int
		time  float64
	}
	components, steps := p.Shop().Components, 1+p.Shop().Stages
	keys, line := make([]key, p.Len()), make([]float64, steps)
	for job := range keys {
		times := p.Job(job).Times
		line = append(append(line[:0], sum(times[:components])/float64(components)), times[components:]...)
		if first, second := sum(line[:(steps+1)/2]), sum(line[steps/2:]); first <= second {
			keys[job] = key{0, first}
		} else {
			keys[job] = key{1, -second}
		}
	}
	sequence := p.Listed()
	slices.SortFunc(sequence, func(i, j int) int {
		return cmp.Or(keys[i].group-keys[j].group, cmp.Compare(keys[i].time, keys[j].time), i-j)
	})
	return sequence
}

func sum(times []float64) (total float64) {
	for _, time := range times {
		total += time
	}
	return total
}
