package assignment

import (
	"math"
	"slices"
	"testing"

	"learnshop/algorithms/portable"
)

// leastBySets gives the first positions each set of jobs in turn.
func leastBySets(costs [][]float64, n int) float64 {
	least := slices.Repeat([]float64{math.Inf(1)}, 1<<n)
	least[0] = 0
	for set := range least {
		position := 0
		for job := range n {
			position += set >> job & 1
		}
		for job := range n {
			if set>>job&1 == 0 {
				least[set|1<<job] = min(least[set|1<<job], least[set]+costs[position][job])
			}
		}
	}
	return least[len(least)-1]
}

func TestSolveFindsTheLeastSum(t *testing.T) {
	rng, a := portable.NewRand(1), New(8)
	for range 300 {
		n := 1 + rng.IntN(8)
		a.Resize(n)
		for range 2 { // the second starts from the values of the first
			spread := []int{2, 10, 1000}[rng.IntN(3)]
			for _, row := range a.Costs {
				for job := range row {
					row[job] = float64(rng.IntN(spread) - spread/2)
				}
			}
			a.Solve()
			total := 0.0
			for position, job := range a.JobAt {
				total += a.Costs[position][job]
			}
			distinct := slices.Compact(slices.Sorted(slices.Values(a.JobAt)))
			if want := leastBySets(a.Costs, n); total != want || len(distinct) != n {
				t.Fatalf("%v costs %v, and the least is %v: %v", a.JobAt, total, want, a.Costs)
			}
		}
	}
}
