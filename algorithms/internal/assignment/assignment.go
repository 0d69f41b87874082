// Package assignment gives jobs positions at the least cost, by shortest augmenting paths.
package assignment

import "math"

// Solver keeps its room between problems.
type Solver struct {
	Costs [][]float64 // by position, then job; all finite
	JobAt []int
	// No cost is below the sum of its job's and its position's value, and the chosen ones equal it.
	Positions, jobs []float64

	placeOf, via, unseen []int
	distance             []float64
}

// New returns a Solver for up to n jobs.
func New(n int) *Solver {
	a := &Solver{
		JobAt: make([]int, n), jobs: make([]float64, n), Positions: make([]float64, n),
		placeOf: make([]int, n), via: make([]int, n), unseen: make([]int, n), distance: make([]float64, n),
	}
	for range n {
		a.Costs = append(a.Costs, make([]float64, n))
	}
	return a
}

// Resize starts afresh with so many jobs. The rows of Costs keep their length.
func (a *Solver) Resize(n int) {
	a.Costs, a.JobAt, a.placeOf, a.unseen = a.Costs[:n], a.JobAt[:n], a.placeOf[:n], a.unseen[:n]
	clear(a.jobs)
}

// Solve returns the steps that it took. It starts from the jobs' last values,
// which shortens the paths when the costs have changed little.
func (a *Solver) Solve() (steps int) {
	for job := range a.placeOf {
		a.placeOf[job] = -1
	}
	for position := range a.Costs {
		steps += a.augment(position)
	}
	return steps
}

// augment gives one more position a job.
func (a *Solver) augment(first int) (steps int) {
	for job := range a.unseen {
		a.unseen[job], a.distance[job], a.via[job] = job, math.Inf(1), first
	}
	a.Positions[first] = 0
	left, position, reached, job := len(a.unseen), first, 0.0, 0
	for position >= 0 {
		nearest, costs, offset := 0, a.Costs[position], reached-a.Positions[position]
		for i, other := range a.unseen[:left] {
			if distance := offset + costs[other] - a.jobs[other]; distance < a.distance[other] {
				a.distance[other], a.via[other] = distance, position
			}
			if a.distance[other] < a.distance[a.unseen[nearest]] {
				nearest = i
			}
		}
		steps, left = steps+2*left, left-1
		job = a.unseen[nearest]
		a.unseen[nearest], a.unseen[left] = a.unseen[left], job
		position, reached = a.placeOf[job], a.distance[job]
	}
	a.Positions[first] = reached
	for _, seen := range a.unseen[left+1:] {
		a.jobs[seen] -= reached - a.distance[seen]
		a.Positions[a.placeOf[seen]] += reached - a.distance[seen]
	}
	for position != first {
		position = a.via[job]
		a.placeOf[job], a.JobAt[position], job = position, job, a.JobAt[position]
	}
	return steps
}
