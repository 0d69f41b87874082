package bound

import (
	"math"
	"slices"

	"learnshop/algorithms/internal/assignment"
)

// mostMatched is the most jobs that are matched to places exactly, which takes cubic time.
const mostMatched = 50

// matching gives n jobs n places, in which none costs less for coming later. It keeps its room between uses.
type matching struct {
	exact  *assignment.Solver // for up to mostMatched jobs
	placed []bool
}

// leastMax bounds the largest cost. By Lawler's rule, the last place goes to the job that is cheapest there.
func (m *matching) leastMax(n int, cost func(job, place int) float64) float64 {
	m.placed = slices.Grow(m.placed[:0], n)[:n]
	clear(m.placed)
	worst := math.Inf(-1)
	for job := range n {
		worst = max(worst, cost(job, 0))
	}
	for place := n - 1; place > max(0, n-mostMatched); place-- {
		cheapest, least := 0, math.Inf(1)
		for job, placed := range m.placed {
			if placed {
				continue
			}
			if c := cost(job, place); c < least {
				cheapest, least = job, c
			}
		}
		m.placed[cheapest], worst = true, max(worst, least)
	}
	return worst
}

// leastSum bounds the sum of the costs.
func (m *matching) leastSum(n int, cost func(job, place int) float64) float64 {
	first, surcharge := 0.0, math.Inf(1)
	for job := range n {
		c := cost(job, 0)
		first, surcharge = first+c, min(surcharge, cost(job, n-1)-c)
	}
	// Every job costs what it does in the first place, and one of them comes last.
	simple := first + surcharge
	if n <= 2 || n > mostMatched {
		return simple
	}
	m.exact.Resize(n)
	size, total := 0.0, 0.0
	for place, costs := range m.exact.Costs {
		for job := range n {
			costs[job] = cost(job, place)
			size = max(size, math.Abs(costs[job]))
		}
	}
	if !(size < 1e300) {
		return simple
	}
	m.exact.Solve()
	for place, job := range m.exact.JobAt {
		total += m.exact.Costs[place][job]
	}
	const rounding = 1e-15 // of each job's and place's value
	return max(simple, total-float64(float64(n)*size*rounding))
}
