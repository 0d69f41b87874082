package localsearch

import "learnshop/algorithms/shop"

// plain evaluates every swap in full. It is the reference for tuned.
type plain struct {
	inst     *shop.Instance
	sequence []int
	leader   swap
	least    float64 // the leader's makespan
}

func (p *plain) load(sequence []int) {
	p.sequence, p.leader, p.least = sequence, swap{}, p.inst.Makespan(sequence)
}

func (p *plain) next(i, from, to int) int {
	for j := from; j < to; j++ {
		if makespan := (swap{i, j}).makespan(p.inst, p.sequence); shop.Better(makespan, p.least) {
			p.leader, p.least = swap{i, j}, makespan
			return j
		}
	}
	return to
}

func (p *plain) commit() {
	p.leader.apply(p.sequence)
	p.leader = swap{}
}
