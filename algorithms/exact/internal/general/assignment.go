package general

import "learnshop/algorithms/exact/internal/sweep"

// assignment solves linear assignment problems of one size, by shortest augmenting paths.
type assignment struct {
	costs [][]float64 // by position, then job
	jobAt []int
	// No cost is below the sum of its job's and its position's value, and the chosen ones equal it.
	jobs, positions []float64

	placeOf, via, unseen []int
	distance             []float64
}

func newAssignment(n int) *assignment {
	return &assignment{
		costs: sweep.Matrix(n, n), jobAt: make([]int, n), jobs: make([]float64, n), positions: make([]float64, n),
		placeOf: make([]int, n), via: make([]int, n), unseen: make([]int, n), distance: make([]float64, n),
	}
}

// resize makes the problem smaller, or as large again as it was at first.
func (a *assignment) resize(n int) {
	a.costs, a.jobAt, a.placeOf, a.unseen = a.costs[:n], a.jobAt[:n], a.placeOf[:n], a.unseen[:n]
	clear(a.jobs)
}

// solve returns the steps that it took. It starts from the jobs' last values,
// which shortens the paths when the costs have changed little.
func (a *assignment) solve() (steps int) {
	for job := range a.placeOf {
		a.placeOf[job] = -1
	}
	for position := range a.costs {
		steps += a.augment(position)
	}
	return steps
}

// augment gives one more position a job.
func (a *assignment) augment(first int) (steps int) {
	for job := range a.unseen {
		a.unseen[job], a.distance[job], a.via[job] = job, infinity, first
	}
	a.positions[first] = 0
	left, position, reached, job := len(a.unseen), first, 0.0, 0
	for position >= 0 {
		nearest, costs, offset := 0, a.costs[position], reached-a.positions[position]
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
	a.positions[first] = reached
	for _, seen := range a.unseen[left+1:] {
		a.jobs[seen] -= reached - a.distance[seen]
		a.positions[a.placeOf[seen]] += reached - a.distance[seen]
	}
	for position != first {
		position = a.via[job]
		a.placeOf[job], a.jobAt[position], job = position, job, a.jobAt[position]
	}
	return steps
}
