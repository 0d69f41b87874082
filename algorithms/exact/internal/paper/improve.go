package paper

import (
	"learnshop/algorithms/greedy"
	"learnshop/algorithms/localsearch"
	"learnshop/algorithms/portable"
)

const (
	// ilsShare is the most of all work that ils takes, as one part in so many.
	ilsShare = 5
	// patience is how many of its steps in a row may fail before it ends for good.
	patience = 2000
)

// improver runs ils beside the sweeps. Where two machines are critical the
// bounds rank prefixes poorly, and it finds what the sweeps miss.
type improver struct {
	*solver
	ils      *greedy.ILS
	spent    int64 // in steps
	failures int
}

// catchUp lets ils take its share of the work so far.
func (i *improver) catchUp() {
	n := int64(i.inst.Len())
	least := 8 * n * n // about one step, which is paid for only when it is over
	for i.failures < patience && !i.Proved() && i.spent+least <= i.Steps/ilsShare && i.Spend(0) {
		if i.ils == nil {
			i.ils = greedy.NewILS(i.problem, nil, localsearch.Tuned, portable.NewRand(1))
		}
		before := i.ils.Work()
		i.ils.Offer(i.Best)
		i.ils.Step(i.ctx)
		work := max(i.ils.Work()-before, n)
		i.spent += work
		i.Spend(int(work))
		i.failures++
		if best, makespan := i.ils.Best(); makespan < i.Cutoff {
			i.offer(best)
			i.failures = 0
		}
	}
}
