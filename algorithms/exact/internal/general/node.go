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
// Finish may be later than the prefix ends, as long as no open job would then start
// later. The same holds for tails and the last open job.
type node struct {
	problem.State
	back int // the number of jobs in the suffix
	// tails is the largest lateness that follows if a machine is done with the
	// open jobs at time 0 or, for a sum, the machine's work in the suffix.
	tails []float64
	rank  float64 // its own lower bound, by which a full layer chooses
	bound float64 // the greatest lower bound of it and its ancestors

	numbers []float64 // see layout
	encoded []float64 // the same, after the two that State.Encode writes first; nil if Finish and Experience are all of it
}

// layout says where a node's numbers are. First is Finish, then Experience.
type layout struct {
	termsAt int
	restAt  int // all else in a State, such as each machine's last family
	tailsAt int
	stride  int // the end
	// equalAt is where those begin, up to the tails, in which two labels must agree for one to dominate.
	equalAt int
}

func newLayout(p *problem.Problem, hasTails bool) (l layout) {
	state := p.NewState()
	l.termsAt = 2 * len(state.Finish)
	l.restAt, l.tailsAt = l.termsAt+len(state.Terms), p.StateLen()-2
	l.stride = l.tailsAt
	if hasTails {
		l.stride += len(state.Finish)
	}
	switch {
	case supports(p, boundsSupport):
		l.equalAt = l.restAt
	case supports(p, dominanceSupports):
		l.equalAt = l.termsAt
	}
	return l
}

// newNode returns the root.
func (m *model) newNode() *node {
	count, all := len(m.machines), make([]float64, 2+m.stride)
	n := &node{State: m.NewState(), numbers: all[2:], rank: -infinity, bound: -infinity}
	n.Encode(all[:0])
	n.Finish, n.Experience, n.tails = n.numbers[:count], n.numbers[count:2*count], n.numbers[m.tailsAt:]
	if m.tailsAt > m.termsAt {
		n.encoded = all[:2+m.tailsAt]
	}
	for i := 0; m.byPath && i < len(n.tails); i++ {
		n.tails[i] = -infinity
	}
	return n
}

// encode brings the numbers up to date with the State, and decode does the reverse.
func (n *node) encode() {
	if n.encoded != nil {
		n.Encode(n.encoded[:0])
	}
}

func (n *node) decode() {
	if n.encoded != nil {
		n.encoded[0], n.encoded[1] = float64(n.Position), n.Value
		n.Decode(n.encoded)
	}
}

// last returns the family of a machine's last job.
func (n *node) last(machine int) int {
	if n.Last == nil {
		return problem.First
	}
	return n.Last[machine]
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
		child.encode()
		copy(child.tails, parent.tails)
		return
	}
	copy(child.numbers, parent.numbers)
	if b.fromBack {
		b.placeLast(child, parent, job)
		return
	}
	child.Position, child.Value, child.back = parent.Position, shop.Later(parent.Value, b.Cost(job, b.release[job])), parent.back+1
	release := b.release[job]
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
			if head <= free && b.heads[m] > free {
				waiting--
			}
			b.heads[m] = sweep.Lesser(b.heads[m], shop.Later(head, free))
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
