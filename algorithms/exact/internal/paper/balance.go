package paper

import (
	"slices"

	"learnshop/algorithms/exact/internal/ascent"
	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/portable"
)

// The settings of the game. Its pace is the logarithm by which a route's part
// falls when it is one typical time shorter than the longest.
const (
	gameRounds          = 2000
	firstPace, lastPace = 0.3, 0.015
	leastPart           = 1e-9 // lets a route come back soon once it is the longest
)

// balanceRoutes chooses the weights of the routes by a game. One side shifts the weights
// towards the longest routes, and the other reorders the jobs to suit them.
// It returns an order that suits the mean of the later weights, and its weighted length.
func (t *machinePaths) balanceRoutes(start []int, b *sweep.Budget) (order []int, value float64) {
	n := len(start)
	order = slices.Clone(start)
	parts, mean, lengths := slices.Repeat([]float64{1}, 2*n), make([]float64, 2*n), make([]float64, 2*n)
	actual := make([]times, n)
	for round := 0; round < gameRounds && b.Spend(100*n); round++ {
		t.timeOrder(actual, order)
		routeLengths(lengths, actual)
		longest := slices.Max(lengths)
		pace := firstPace / (1 + firstPace/lastPace*float64(round)/gameRounds)
		rate := pace * float64(n) / longest
		for r, length := range lengths {
			parts[r] = max(float64(parts[r]*portable.Exp(float64(rate*(length-longest)))), leastPart)
		}
		normalize(parts)
		if 2*round >= gameRounds {
			ascent.AddScaled(mean, 1, parts)
		}
		t.weights.set(parts)
		t.reinsert(order, round%n)
		t.swapNeighbours(order)
	}
	if b.Exhausted() {
		return order, 0
	}
	normalize(mean)
	t.weights.set(mean)
	for round := 0; round < 4*n && b.Spend(40*n); round++ {
		t.reinsert(order, round%n)
		t.swapNeighbours(order)
	}
	t.timeOrder(actual, order)
	routeLengths(lengths, actual)
	return order, ascent.Dot(mean, lengths)
}

// timeOrder sets the times in each position of an order.
func (t *machinePaths) timeOrder(actual []times, order []int) {
	var loads [3]int
	for position, job := range order {
		actual[position] = t.leastTimes(position, &loads, job)
		t.advance(&loads, job)
	}
}

func (t *machinePaths) advance(loads *[3]int, job int) {
	for m := range loads {
		loads[m] += t.machines[m].steps[job]
	}
}

// swapGain returns what is saved by doing the second of two jobs first, from a position and these loads.
func (t *machinePaths) swapGain(position int, loads *[3]int, first, second int) (gain float64) {
	here, next := t.weights.at(position), t.weights.at(position+1)
	for m, load := range loads {
		graph := &t.machines[m]
		gain += float64(here[m] * (graph.time(position, load, first) - graph.time(position, load, second)))
		afterFirst, afterSecond := load+graph.steps[first], load+graph.steps[second]
		gain += float64(next[m] * (graph.time(position+1, afterFirst, second) - graph.time(position+1, afterSecond, first)))
	}
	return gain
}

// swapNeighbours makes one pass of the swaps that lessen the weighted times.
func (t *machinePaths) swapNeighbours(order []int) {
	var loads [3]int
	for position := range len(order) - 1 {
		if t.swapGain(position, &loads, order[position], order[position+1]) > 0 {
			order[position], order[position+1] = order[position+1], order[position]
		}
		t.advance(&loads, order[position])
	}
}

// reinsert moves the job in a position to where the weighted times are least.
func (t *machinePaths) reinsert(order []int, from int) {
	job, loads := order[from], [3]int{}
	copy(order[from:], order[from+1:])
	best, gain, most := 0, 0.0, 0.0
	for position, other := range order[:len(order)-1] {
		gain += t.swapGain(position, &loads, job, other)
		if gain > most {
			best, most = position+1, gain
		}
		t.advance(&loads, other)
	}
	copy(order[best+1:], order[best:])
	order[best] = job
}
