package sweep

import (
	"context"

	"learnshop/algorithms/problem"
)

// Work is counted in steps. A step is about the cost of adding one job's time
// to a sum, and a node about the cost of making and testing a partial sequence.
const (
	StepsPerNode = 16
	// StepsPerTrimmed is the cost of each label of a layer that is trimmed or indexed.
	StepsPerTrimmed = 16
	stepsPerPoll    = 1 << 14
)

// Budget counts all work against the node limit, and watches the context.
type Budget struct {
	Steps int64
	Stop  problem.Status // why the search must end; empty while it may go on

	ctx      context.Context
	limit    int64 // in nodes; 0 for none
	nextPoll int64
	tally    *problem.Tally // a node is an evaluation
	counted  int64          // the nodes that it has granted
}

// NewBudget returns a budget of so many nodes, or without a limit for 0.
func NewBudget(ctx context.Context, nodes int64) Budget {
	return Budget{ctx: ctx, limit: nodes, tally: problem.Evaluations(ctx)}
}

// Spend records work, and reports whether the search may go on.
func (b *Budget) Spend(steps int) bool {
	b.Steps += int64(steps)
	if b.Steps >= b.nextPoll {
		b.poll()
	}
	return b.Stop == ""
}

func (b *Budget) poll() {
	b.count()
	b.nextPoll = b.Steps + StepsPerNode*min(stepsPerPoll/StepsPerNode, b.tally.Left())
	switch left := b.limit - b.Nodes(); {
	case b.Stop != "":
	case b.limit > 0 && left == 0:
		b.Stop = problem.NodeLimit
	case b.ctx.Err() != nil:
		b.Stop = problem.TimeLimit
	case b.limit > 0 && left <= stepsPerPoll/StepsPerNode:
		b.nextPoll = min(b.nextPoll, b.limit*StepsPerNode)
	}
}

// count takes the new nodes from the run's evaluations, and returns all that it was granted.
func (b *Budget) count() int64 {
	b.counted += int64(b.tally.Take(int(b.Nodes() - b.counted)))
	return b.counted
}

// Exhausted reports whether the search must end.
func (b *Budget) Exhausted() bool { return b.Stop != "" }

// Nodes returns the work done, which never exceeds the limit.
func (b *Budget) Nodes() int64 {
	nodes := b.Steps / StepsPerNode
	if b.limit > 0 {
		return min(nodes, b.limit)
	}
	return nodes
}
