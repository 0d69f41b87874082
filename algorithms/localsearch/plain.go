package localsearch

import (
	"context"
	"slices"

	"learnshop/algorithms/problem"
)

// plain evaluates every move in full. It is the reference for the others.
type plain struct {
	p        *problem.Problem
	work     *int64
	sequence []int
	leader   swap
	least    float64 // the leader's value
}

func (p *plain) value(sequence []int) float64 {
	*p.work += int64(len(sequence) * p.p.Shop().Machines())
	return p.p.Value(sequence)
}

func (p *plain) insertion(ctx context.Context, partial []int, job, from, to int) (position int, value float64) {
	sequence, values := slices.Concat(partial[:from], []int{job}, partial[from:]), make([]float64, to-from)
	for k := range values {
		if overdue(ctx, k, p.p.Shop().Machines()*len(partial)) {
			return len(partial), unknown
		}
		if k > 0 {
			swap{from + k - 1, from + k}.apply(sequence)
		}
		values[k] = p.value(sequence)
	}
	position, value = firstBest(p.p, values)
	return from + position, value
}

func (p *plain) load(sequence []int) {
	p.sequence, p.leader, p.least = sequence, swap{}, p.value(sequence)
}

func (p *plain) next(i, from, to int) int {
	for j := from; j < to; j++ {
		swap{i, j}.apply(p.sequence)
		value := p.value(p.sequence)
		swap{i, j}.apply(p.sequence)
		if p.p.Better(value, p.least) {
			p.leader, p.least = swap{i, j}, value
			return j
		}
	}
	return to
}

func (p *plain) commit() {
	p.leader.apply(p.sequence)
	p.leader = swap{}
}
