package general

import (
	"math"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

var infinity = math.Inf(1)

// node is a label while it is worked on: a prefix, a suffix, and open jobs between them.
//
// Finish may be later than the prefix ends, as long as no open job could start
// before it. The same holds for tails and the last open job.
type node struct {
	problem.State
	back  int       // the number of jobs in the suffix
	tails []float64 // the largest lateness that follows if a machine is done with the open jobs at time 0
	rank  float64   // its own lower bound, by which a full layer chooses
	bound float64   // the greatest lower bound of it and its ancestors

	numbers []float64 // Finish, Experience and tails
}

// stride returns the length of a node's numbers.
func (m *model) stride() int {
	if m.byPath {
		return 3 * len(m.machines)
	}
	return 2 * len(m.machines)
}

// newNode returns the root.
func (m *model) newNode() *node {
	count := len(m.machines)
	n := &node{numbers: make([]float64, m.stride()), rank: -infinity, bound: -infinity}
	n.Finish, n.Experience, n.tails, n.Value = n.numbers[:count], n.numbers[count:2*count], n.numbers[2*count:], m.Empty()
	for i := range n.tails {
		n.tails[i] = -infinity
	}
	return n
}

// raise gives the node a lower bound.
func (n *node) raise(bound float64) {
	n.rank, n.bound = shop.Later(n.rank, bound), shop.Later(n.bound, bound)
}

// place makes the child that has an open job at the end of the parent's prefix, or at the start of its suffix.
func (b *bounder) place(child, parent *node, job int, back bool) {
	b.Spend(b.childSteps)
	child.back, child.rank, child.bound, b.skip = parent.back, -infinity, parent.bound, job
	if !back {
		b.Append(&child.State, &parent.State, job)
		copy(child.tails, parent.tails)
		return
	}
	copy(child.numbers, parent.numbers)
	child.Position, child.Value, child.back = parent.Position, shop.Later(parent.Value, b.Cost(job, 0)), parent.back+1
	after := -b.due[job]
	for m := len(b.queues) - 1; m >= 0; m-- {
		if b.needs(job, m) {
			child.tails[m] = shop.Later(parent.tails[m], after) + b.last(parent, m, job, b.queues[m].gain)
		}
		if m >= b.components {
			after = child.tails[m]
		}
	}
}

// last bounds a job's time on a machine when it is the last of the open jobs, which have this gain.
func (b *bounder) last(n *node, m, job int, gain float64) float64 {
	q := &b.queues[m]
	position := b.jobs - n.back - 1
	switch {
	case q.law == clocked:
		return q.next(job, position, 0, b.lastStarts[m])
	case q.gains == nil:
		return q.floors[job]
	}
	gain = shop.Later(0, gain-q.gains[job])
	if q.law == selfPaced {
		gain = float64(gain * q.sampled.share(n.Experience[m]))
	}
	return q.later(job, position, n.Experience[m]+gain)
}

// raiseHeads sets b.heads to the earliest that any open job can start on each machine.
func (b *bounder) raiseHeads(n *node) {
	copy(b.heads, n.Finish[:b.components])
	stages := b.heads[b.components:]
	for s := range stages {
		stages[s] = infinity
	}
	waiting, last := len(stages), len(b.queues)-1 // stages that no job has yet reached in time
	for _, job := range b.queues[0].jobs {
		if waiting == 0 {
			break
		}
		if job == b.skip {
			continue
		}
		b.Spend(b.leastSteps)
		ready := 0.0
		for m := range b.queues {
			q, start := &b.queues[m], n.Finish[m]
			if q.stage {
				if ready <= start && b.heads[m] > start {
					waiting--
				}
				start = shop.Later(start, ready)
				b.heads[m] = sweep.Lesser(b.heads[m], start)
			}
			if m < last && (q.stage || q.times[job] > 0) {
				ready = shop.Later(ready, start+q.next(job, n.Position, n.Experience[m], start))
			}
		}
	}
	for m := b.components; m <= last; m++ {
		if !b.queues[m].idles {
			n.Finish[m] = b.heads[m]
		}
	}
}

// raiseTails is the mirror image of raiseHeads.
func (b *bounder) raiseTails(n *node) {
	least, gains := b.scratch[:len(b.queues)], b.scratch[len(b.queues):]
	for m := range least {
		least[m], gains[m] = infinity, b.queues[m].gain
		if b.skip >= 0 && b.queues[m].gains != nil {
			gains[m] -= b.queues[m].gains[b.skip]
		}
	}
	staged := len(b.queues) > b.components
	for _, job := range b.queues[len(b.queues)-1].jobs {
		if job == b.skip {
			continue
		}
		b.Spend(b.leastSteps)
		after, rising := -b.due[job], false
		for m := len(b.queues) - 1; m >= 0; m-- {
			// Without a stage, a job that has no part here says nothing of this machine.
			if staged || b.needs(job, m) {
				least[m] = sweep.Lesser(least[m], after)
			}
			rising = rising || least[m] > n.tails[m]
			if m >= b.components {
				after = shop.Later(after, n.tails[m]) + b.last(n, m, job, gains[m])
			}
		}
		if !rising {
			return
		}
	}
	for m, tail := range least {
		if tail < infinity {
			n.tails[m] = shop.Later(n.tails[m], tail)
		}
	}
}
