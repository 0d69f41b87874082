package exact

import (
	"context"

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
	case b.limit > 0 && left <= stepsPerPoll/stepsPerNode:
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

// Steps for the operations whose cost is fixed, measured on the paper's model.
const (
	stepsPerInsert  = 3 * stepsPerNode
	stepsPerCompare = 4  // of two labels
	stepsPerTrimmed = 16 // label of a layer that is trimmed or indexed
	stepsPerPrice   = 8  // bound from one set of prices
	stepsPerLookup  = 8  // of a set in a guide
	stepsPerFactor  = 64 // that has no table
)

// stepsPerChild returns the cost of placing one job, which depends on the models.
func stepsPerChild(inst *shop.Instance) int {
	steps := stepsPerNode
	for _, m := range shop.Machines {
		if inst.Curve(m).ComputesFactors() {
			steps += stepsPerFactor
		}
	}
	return steps
}
