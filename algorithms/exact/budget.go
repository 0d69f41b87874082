package exact

import (
	"context"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/shop"
)

// Work is counted in steps. A step is about the cost of adding one job's time
// to a sum, and a node about the cost of making and testing a partial sequence.
const (
	stepsPerNode = 16
	stepsPerPoll = 1 << 14
)

// budget counts all work against the node limit, and watches the context.
type budget struct {
	ctx      context.Context
	limit    int64 // in nodes; 0 for none
	steps    int64
	nextPoll int64
	stop     shop.Status // why the search must end; empty while it may go on
}

// spend records work, and reports whether the search may go on.
func (b *budget) spend(steps int) bool {
	b.steps += int64(steps)
	if b.steps >= b.nextPoll {
		b.poll()
	}
	return b.stop == ""
}

func (b *budget) poll() {
	b.nextPoll = b.steps + stepsPerPoll
	switch left := b.limit - b.nodes(); {
	case b.stop != "":
	case b.limit > 0 && left == 0:
		b.stop = shop.NodeLimit
	case b.ctx.Err() != nil:
		b.stop = shop.TimeLimit
	case b.limit > 0 && left < stepsPerPoll/stepsPerNode:
		b.nextPoll = b.limit * stepsPerNode
	}
}

func (b *budget) exhausted() bool { return b.stop != "" }

func (b *budget) nodes() int64 {
	nodes := b.steps / stepsPerNode
	if b.limit > 0 {
		return min(nodes, b.limit)
	}
	return nodes
}

// costs are the steps that the models make a search pay.
type costs struct {
	child int    // to place one job
	work  [3]int // to bound a machine's work
}

func costsOf(inst *shop.Instance) (c costs) {
	const stepsPerFactor = 32 // when it must be computed
	c.child = stepsPerNode
	for _, m := range shop.Machines {
		curve := inst.Curve(m)
		factors, _ := curve.Table()
		switch n := inst.Len(); {
		case factors != nil && curve.Has(learning.ShortestFirst):
			c.work[m] = n
		case factors != nil || !curve.Reads().Any(learning.Sum):
			c.work[m] = 4 * n
		default:
			c.work[m] = stepsPerFactor * n
			c.child += stepsPerFactor
		}
	}
	return c
}
