package bound

import (
	"math"
	"slices"
)

// mostMatched is the most jobs that are matched to places exactly, which takes cubic time.
const mostMatched = 50

// matching gives n jobs n places, in which none costs less for coming later. It keeps its room between uses.
type matching struct {
	costs                   []float64 // by job, then place
	ofJob, ofPlace, reduced []float64
	holder, from            []int
	reached                 []bool
}

// leastMax bounds the largest cost. By Lawler's rule, the last place goes to the job that is cheapest there.
func (m *matching) leastMax(n int, cost func(job, place int) float64) float64 {
	m.reached = cleared(m.reached, n)
	worst := math.Inf(-1)
	for job := range n {
		worst = max(worst, cost(job, 0))
	}
	for place := n - 1; place > max(0, n-mostMatched); place-- {
		cheapest, least := 0, math.Inf(1)
		for job, placed := range m.reached {
			if placed {
				continue
			}
			if c := cost(job, place); c < least {
				cheapest, least = job, c
			}
		}
		m.reached[cheapest], worst = true, max(worst, least)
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
	m.costs = m.costs[:0]
	size := 0.0
	for job := range n {
		for place := range n {
			c := cost(job, place)
			m.costs, size = append(m.costs, c), max(size, math.Abs(c))
		}
	}
	if !(size < 1e300) {
		return simple
	}
	const rounding = 1e-15 // of each potential
	return max(simple, m.assign(n)-float64(float64(n)*size*rounding))
}

// assign is the Hungarian method: each job in turn gets a place by a shortest
// augmenting path. Place n is where that path starts.
func (m *matching) assign(n int) (total float64) {
	const nobody = -1
	m.ofJob, m.ofPlace, m.reduced = cleared(m.ofJob, n), cleared(m.ofPlace, n+1), cleared(m.reduced, n)
	m.holder, m.from = cleared(m.holder, n+1), cleared(m.from, n)
	for place := range m.holder {
		m.holder[place] = nobody
	}
	for job := range n {
		m.reached = cleared(m.reached, n+1)
		for place := range m.reduced {
			m.reduced[place] = math.Inf(1)
		}
		at := n
		m.holder[at] = job
		for m.holder[at] != nobody {
			at = m.extend(n, at)
		}
		for ; at != n; at = m.from[at] {
			m.holder[at] = m.holder[m.from[at]]
		}
	}
	for place, job := range m.holder[:n] {
		total += m.costs[job*n+place]
	}
	return total
}

// extend reaches on from the holder of a place, and returns the nearest place not yet reached.
func (m *matching) extend(n, at int) (nearest int) {
	m.reached[at] = true
	job, distance := m.holder[at], math.Inf(1)
	for place, cost := range m.costs[job*n : (job+1)*n] {
		if m.reached[place] {
			continue
		}
		if reduced := cost - m.ofJob[job] - m.ofPlace[place]; reduced < m.reduced[place] {
			m.reduced[place], m.from[place] = reduced, at
		}
		if m.reduced[place] < distance {
			nearest, distance = place, m.reduced[place]
		}
	}
	for place, reached := range m.reached {
		if reached {
			m.ofJob[m.holder[place]] += distance
			m.ofPlace[place] -= distance
		} else {
			m.reduced[place] -= distance
		}
	}
	return nearest
}

func cleared[T any](items []T, n int) []T {
	items = slices.Grow(items[:0], n)[:n]
	clear(items)
	return items
}
