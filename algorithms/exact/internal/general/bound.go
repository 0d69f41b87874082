package general

import (
	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/shop"
)

// bounder makes and bounds the children of one node at a time.
type bounder struct {
	*model
	*sweep.Search
	prices []prices // those in force

	// The parent's open jobs.
	open       sweep.JobSet
	queues     []queue
	count      int
	leastSteps int // the cost of bounding one job's time on all machines

	// The child. It has the parent's open jobs but skip, which is -1 for the root itself.
	skip        int
	heads, work []float64 // by machine
	lastStarts  []float64 // by machine: the last open job starts no earlier
	done        []float64 // by position, for one machine
	ends        []float64 // no r+1 open jobs are complete before ends[r]
	scratch     []float64
	terms       []float64
	outbid      int // how often prices have lately beaten the other bounds
	culprit     int // the machine that last ruled a child out
}

func newBounder(m *model, search *sweep.Search) *bounder {
	count := len(m.machines)
	b := &bounder{
		model: m, Search: search, open: sweep.NewJobSet(m.jobs), queues: make([]queue, count),
		heads: make([]float64, count), work: make([]float64, count),
		lastStarts: make([]float64, count), scratch: make([]float64, 2*count),
		done: make([]float64, m.jobs), ends: make([]float64, m.jobs), terms: make([]float64, len(m.TermList())),
	}
	for number := range b.queues {
		machine := &m.machines[number]
		b.queues[number] = queue{machine: machine, jobs: make([]int, m.jobs), teaching: make([]int, len(machine.teachers))}
		b.queues[number].changes = newSetups(m.Problem, number)
		b.leastSteps += 2 + machine.steps
	}
	return b
}

// load takes on the jobs of b.open, which are those of this parent.
func (b *bounder) load(parent *node) {
	b.count, b.skip = b.jobs-parent.Position-parent.back, -1
	for m := range b.queues {
		q := &b.queues[m]
		q.fill(b.open)
		if q.changes != nil {
			// A child's own job is the machine's last, if it has work there.
			b.Spend(q.changes.fill(q.jobs, parent.last(m), !q.full || parent.Position == 0))
		}
		if !b.Spend(b.jobs + b.count) {
			return
		}
	}
	for _, p := range b.prices {
		p.load(b.queues[0].jobs, parent)
		b.Spend(b.count)
	}
}

// screen gives a node the bounds that cost least, and reports whether it stays below the limit.
func (b *bounder) screen(n *node, back bool, limit float64) bool {
	if !b.bounded {
		// Nothing bounds what the open jobs cost, but a maximum never falls.
		n.rank = orNoBound(n.Value)
		rises := b.goal.Worst && supports(b.Problem, dominanceSupports)
		if rises {
			n.raise(n.Value)
		}
		return n.rank < limit || !rises
	}
	if n.Terms != nil {
		return true // one term's prices mean nothing without bounds on the others
	}
	for i, p := range b.prices {
		b.Spend(4 * len(b.queues))
		n.raise(b.Combine(n.Value, p.bound(n, b.skip, back)))
		if n.rank >= limit {
			b.prices[0], b.prices[i] = p, b.prices[0] // it is likely to rule out the next child too
			return false
		}
	}
	if b.goal.Worst {
		n.raise(n.Value)
	}
	for i := 0; b.byPath && i < len(b.queues) && n.rank < limit; i++ {
		m := b.culprit + i
		if m >= len(b.queues) {
			m -= len(b.queues)
		}
		if !b.measure(n, m, n.Finish[m]) {
			return false
		}
		n.raise(n.Finish[m] + b.work[m] + n.tails[m])
		if n.rank >= limit {
			b.culprit = m
		}
	}
	return n.rank < limit
}

// measure sets a machine's work and b.done, unless the budget has ended.
func (b *bounder) measure(n *node, m int, start float64) bool {
	q := &b.queues[m]
	if !b.Spend(4 + q.steps*b.count) {
		return false
	}
	b.work[m] = q.work(b.done, b.skip, n.Position, n.Experience[m], start)
	if q.changes != nil {
		b.work[m] += q.changes.add(b.done, b.skip, n.last(m))
		b.Spend(b.count)
	}
	b.lastStarts[m] = start
	if b.jobs-n.Position-n.back > 1 {
		b.lastStarts[m] += b.done[b.jobs-n.Position-n.back-2]
	}
	return true
}

// tighten gives a screened node, which has open jobs, all the other bounds.
// What it has when the budget ends is valid too.
func (b *bounder) tighten(n *node) {
	if !b.bounded {
		return
	}
	b.raiseHeads(n)
	if b.Exhausted() {
		return
	}
	if !b.byPath {
		b.boundCostsIfUseful(n)
		return
	}
	ready := 0.0
	for m, work := range b.work {
		if m >= b.components {
			b.lastStarts[m] = shop.Later(b.lastStarts[m], ready)
		}
		ready = shop.Later(ready, b.heads[m]+work)
	}
	b.raiseTails(n)
	if b.Exhausted() {
		return
	}
	total := 0.0
	for m, work := range b.work {
		path := b.heads[m] + work + n.tails[m]
		n.raise(path)
		total += shop.Later(path, 0)
	}
	if b.released {
		b.boundByReleases(n)
	}
	if b.goal.Due {
		b.boundCosts(n)
	}
	// Many nodes share their bound. Those that have wasted less on the other machines go first.
	const tieBreak = 1e-10
	n.rank += float64(tieBreak * total)
}

// boundByReleases bounds the longest path by the open jobs that are released last,
// however many. A machine does them all after the first of them is ready. It needs the raised tails.
func (b *bounder) boundByReleases(n *node) {
	for m := range b.queues {
		q, ready, work := &b.queues[m], infinity, 0.0
		for _, job := range b.byRelease {
			if b.release[job] <= n.Finish[0] {
				break
			}
			if b.isOpen(job) && b.needs(job, m) {
				ready, work = sweep.Lesser(ready, q.leads[job]), work+q.floors[job]
				n.raise(ready + work + n.tails[m])
			}
			b.Spend(2)
		}
	}
}
