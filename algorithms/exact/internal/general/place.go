package general

import (
	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/shop"
)

// place makes the child that has an open job at the end of the parent's prefix, or at the start of its suffix.
func (b *bounder) place(child, parent *node, job int, back bool) {
	b.Spend(b.childSteps)
	child.back, child.rank, child.bound, b.skip = parent.back, -infinity, parent.bound, job
	if !back {
		b.Append(&child.State, &parent.State, job)
		child.encode()
		copy(child.tails, parent.tails)
		return
	}
	copy(child.numbers, parent.numbers)
	if b.fromBack {
		b.placeLast(child, parent, job)
		return
	}
	release := b.release[job]
	child.Position, child.back = parent.Position, parent.back+1
	child.Value = shop.Later(parent.Value, b.Cost(job, release))
	after := -b.due[job]
	for m := len(b.queues) - 1; m >= 0; m-- {
		if !b.needs(job, m) {
			continue
		}
		// A path that comes with the job does not wait for its setup.
		tail := shop.Later(parent.tails[m], after) + b.last(parent, m, job, b.queues[m].gain)
		child.tails[m] = tail + b.queues[m].leastSetup(job)
		if m >= b.components {
			after = tail
		}
		if release > 0 {
			child.Value = shop.Later(child.Value, release+tail)
		}
	}
}

// placeLast is place for a sum whose jobs are all placed at the back.
func (b *bounder) placeLast(child, parent *node, job int) {
	completion := 0.0
	for m := range b.machines {
		if machine := &b.machines[m]; machine.times[job] > 0 {
			completion = shop.Later(completion, machine.total-parent.tails[m])
			child.tails[m] += machine.span(job)
		}
	}
	child.Position, child.Value, child.back = 0, parent.Value+b.Cost(job, completion), parent.back+1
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

// raiseHeads sets b.heads to the latest that each machine can be free without delaying any open job.
func (b *bounder) raiseHeads(n *node) {
	copy(b.heads, n.Finish)
	waiting, last := 0, len(b.queues)-1 // machines that no job has yet reached in time
	for m := range b.queues {
		// A job without a part could be complete before such a machine's head.
		if q := &b.queues[m]; q.stage || q.waits && q.full {
			b.heads[m] = infinity
			waiting++
		}
	}
	for _, job := range b.queues[0].jobs {
		if waiting == 0 {
			break
		}
		if job == b.skip {
			continue
		}
		b.Spend(b.leastSteps)
		ready := b.release[job]
		for m := range b.queues {
			q, free, arrival, setup := &b.queues[m], n.Finish[m], ready, 0.0
			if !q.stage {
				arrival = b.release[job]
			}
			head := arrival
			if q.setups != nil {
				setup = b.Setup(m, n.last(m), job)
				head = early(arrival) - setup
			}
			if b.heads[m] > free {
				b.heads[m] = sweep.Lesser(b.heads[m], shop.Later(head, free))
				if head <= free {
					waiting--
				}
			}
			if start := shop.Later(free+setup, arrival); m < last && (q.stage || q.times[job] > 0) {
				ready = shop.Later(ready, start+q.next(job, n.Position, n.Experience[m], start))
			}
		}
	}
	for m, head := range b.heads {
		if !b.queues[m].idles {
			n.Finish[m] = head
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
