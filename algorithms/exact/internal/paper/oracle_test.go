package paper

import (
	"context"
	"math"
	"slices"

	"learnshop/algorithms/greedy"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
	"learnshop/algorithms/shoptest"
)

// move adds one job to a set of jobs.
type move struct {
	to     int
	actual [3]float64
}

// movesOf lists the moves from each set, straight from the models' factors.
// Identical jobs are counted: a set is a number with one digit for each kind.
func movesOf(c shoptest.Case) [][]move {
	models := c.Build()
	var kinds []shop.Job
	var total [3]float64
	count := map[shop.Job]int{}
	for _, job := range c.Jobs {
		count[job]++
		if count[job] == 1 {
			kinds = append(kinds, job)
		}
		for _, m := range shop.Machines {
			total[m] += models[m].Traits().Experience(job.Time(m))
		}
	}
	digit, sets := make([]int, len(kinds)), 1
	for k, kind := range kinds {
		digit[k], sets = sets, sets*(count[kind]+1)
	}
	moves, used := make([][]move, sets), make([]int, len(kinds))
	for set := range moves {
		var sum [3]float64
		position := 1
		for k, kind := range kinds {
			used[k] = set / digit[k] % (count[kind] + 1)
			position += used[k]
			for _, m := range shop.Machines {
				sum[m] += float64(used[k]) * models[m].Traits().Experience(kind.Time(m))
			}
		}
		for k, kind := range kinds {
			if used[k] == count[kind] {
				continue
			}
			next := move{to: set + digit[k]}
			for _, m := range shop.Machines {
				if time := kind.Time(m); time > 0 {
					step := learning.Step{Position: position, Sum: sum[m], Time: time, Index: kind.Index, Total: total[m], Jobs: len(c.Jobs)}
					next.actual[m] = time * models[m].Factor(step)
				}
			}
			moves[set] = append(moves[set], next)
		}
	}
	return moves
}

// optimumOf is a plain dynamic programme that keeps the Pareto-optimal finishing
// times of each set. It drops only those from which some machine, even on its
// own, would end after a heuristic's makespan.
func optimumOf(c shoptest.Case) float64 {
	moves := movesOf(c)
	all := len(moves) - 1
	rest := make([][3]float64, len(moves))
	for set := all - 1; set >= 0; set-- {
		for m := range rest[set] {
			rest[set][m] = math.Inf(1)
			for _, next := range moves[set] {
				after := rest[next.to][m]
				if next.to == all && m != int(shop.Assembly) {
					after = next.actual[shop.Assembly]
				}
				rest[set][m] = min(rest[set][m], next.actual[m]+after)
			}
		}
	}
	heuristic := greedy.Options{Variant: greedy.LS3, Iterations: 5, Temperature: 0.4}
	ceiling := greedy.Search(context.Background(), problem.FromShop(c.Instance()), heuristic, portable.NewRand(1)).Value * (1 + 1e-9)

	fronts := make([][][3]float64, len(moves))
	fronts[0] = [][3]float64{{}}
	for set := range moves {
		for _, next := range moves[set] {
			for _, t := range fronts[set] {
				t1, t2 := t[0]+next.actual[0], t[1]+next.actual[1]
				t3 := max(t1, t2, t[2]) + next.actual[2]
				if r := rest[next.to]; max(t1+r[0], t2+r[1], t3+r[2]) <= ceiling {
					fronts[next.to] = withPoint(fronts[next.to], [3]float64{t1, t2, t3})
				}
			}
		}
	}
	optimum := math.Inf(1)
	for _, t := range fronts[all] {
		optimum = min(optimum, t[2])
	}
	return optimum
}

func withPoint(front [][3]float64, point [3]float64) [][3]float64 {
	// Sums in different orders differ by rounding, which must not fill the front.
	within := func(a, b [3]float64) bool {
		const rounding = 1 + 1e-15
		return a[0] <= b[0]*rounding && a[1] <= b[1]*rounding && a[2] <= b[2]*rounding
	}
	if slices.ContainsFunc(front, func(old [3]float64) bool { return within(old, point) }) {
		return front
	}
	return append(slices.DeleteFunc(front, func(old [3]float64) bool { return within(point, old) }), point)
}
