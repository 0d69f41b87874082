package localsearch

import "learnshop/algorithms/shop"

// plain evaluates every swap in full. It is the reference for tuned.
type plain struct {
	inst     *shop.Instance
	sequence []int
}

func (p *plain) load(sequence []int) float64 {
	p.sequence = sequence
	return p.inst.Makespan(sequence)
}

func (p *plain) next(i, from, to int, than float64) (int, float64) {
	for j := from; j < to; j++ {
		p.apply(i, j)
		makespan := p.inst.Makespan(p.sequence)
		p.apply(i, j)
		if shop.Better(makespan, than) {
			return j, makespan
		}
	}
	return to, than
}

func (p *plain) apply(i, j int) { p.sequence[i], p.sequence[j] = p.sequence[j], p.sequence[i] }
