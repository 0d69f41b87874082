package localsearch

import (
	"math"
	"slices"

	"learnshop/algorithms/shop"
)

// inserter finds a job's best position in O(n). The jobs behind the new one
// have the same position and experience wherever it goes, so one backward pass
// gives, for each position, how long the rest takes after each machine is free.
type inserter struct {
	inst  *shop.Instance
	heads []shop.State
	tails [][3]float64
}

func newInserter(inst *shop.Instance) inserter {
	return inserter{inst: inst, heads: make([]shop.State, inst.Len()), tails: make([][3]float64, inst.Len())}
}

// Insert puts a job into a partial sequence where the makespan is least, at the
// first such position if several tie. Like append, it uses the slice's spare room.
func (in *inserter) Insert(partial []int, job int) []int {
	return slices.Insert(partial, in.bestPosition(partial, job), job)
}

func (in *inserter) bestPosition(partial []int, job int) (best int) {
	inst, heads, tails := in.inst, in.heads, in.tails
	for k, other := range partial {
		inst.Append(&heads[k+1], &heads[k], other)
	}
	tails[len(partial)] = [3]float64{}
	for k, other := range slices.Backward(partial) {
		var time [3]float64
		for m := shop.M1; m <= shop.Assembly; m++ {
			curve := inst.Curve(m)
			time[m] = curve.Actual(other, k+1, heads[k].Experience[m]+curve.Gain(job))
		}
		assembly := time[shop.Assembly] + tails[k+1][shop.Assembly]
		tails[k] = [3]float64{
			time[shop.M1] + shop.Later(assembly, tails[k+1][shop.M1]),
			time[shop.M2] + shop.Later(assembly, tails[k+1][shop.M2]),
			assembly,
		}
	}
	least := math.Inf(1)
	for k, tail := range tails[:len(partial)+1] {
		var s shop.State
		inst.Append(&s, &heads[k], job)
		makespan := shop.Later(shop.Later(s.Finish[0]+tail[0], s.Finish[1]+tail[1]), s.Finish[2]+tail[2])
		if shop.Better(makespan, least) {
			best, least = k, makespan
		}
	}
	return best
}
