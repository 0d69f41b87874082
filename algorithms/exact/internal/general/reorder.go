package general

import (
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/problem"
)

// weighChangeovers returns what a flow pays beyond the least setups, by position, the job
// before and the job. The first job comes after job n. It returns nil unless the pricer reorders.
func (p *positionPricer) weighChangeovers(f *flow) [][][]float64 {
	for i := range p.changeovers {
		for before, costs := range p.changeovers[i] {
			last := problem.First
			if before < p.jobs {
				last = p.Job(before).Family
			}
			clear(costs)
			for m := range p.machines {
				// Where some job has no work, the job before need not be the machine's last.
				for job := 0; p.machines[m].full && job < p.jobs; job++ {
					costs[job] += float64(f.carried[m][i] * (p.Setup(m, last, job) - p.machines[m].setups[job]))
				}
			}
		}
		p.Spend(2 * len(p.machines) * p.jobs * p.jobs)
	}
	return p.changeovers
}

// reorder stands in for the assignment, which cannot see changeovers. It improves
// the last order of all jobs by exchanging neighbouring stretches of it.
func (p *positionPricer) reorder(f *flow) bool {
	changeovers, order, n := p.weighChangeovers(f), p.assignment.JobAt, p.jobs
	length := func(order []int, from, to int) (sum float64) {
		before := n
		if from > 0 {
			before = p.chosen[order[from-1]]
		}
		for i := from; i < min(to+1, n); i++ {
			job := p.chosen[order[i]]
			sum += p.costs[i][job] + changeovers[i][before][job]
			before = job
		}
		return sum
	}
	trial := slices.Clone(order)
	for from := range n {
		for to := from + 2; to <= n; to++ {
			least := length(order, from, to)
			for cut := from + 1; cut < to; cut++ {
				copy(trial[from+copy(trial[from:], order[cut:to]):], order[from:cut])
				if sum := length(trial, from, to); sum < least {
					least = sum
					copy(order, trial)
				}
			}
			copy(trial, order)
			p.Spend((to - from) * (to - from + sweep.StepsPerNode))
		}
	}
	return !p.Exhausted()
}
