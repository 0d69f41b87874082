package general

import (
	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/shop"
)

// boundCostsIfUseful only tries boundCosts now and then while prices nearly always beat it.
func (b *bounder) boundCostsIfUseful(n *node) {
	const trust, credit, retry = 64, 8, 32
	b.outbid++
	if b.outbid > trust && b.outbid < trust+retry {
		return
	}
	rank := n.rank
	b.boundCosts(n)
	b.outbid = min(b.outbid, trust)
	if n.rank > rank {
		b.outbid = max(0, b.outbid-credit)
	}
}

// boundCosts bounds a regular objective by when the open jobs can be complete. It needs b.heads.
func (b *bounder) boundCosts(n *node) {
	ends := b.ends[:b.jobs-n.Position-n.back]
	clear(ends)
	completions := 0.0 // their sum
	for m := range b.queues {
		if !b.measure(n, m, b.heads[m]) {
			return
		}
		q, lag, sum := &b.queues[m], infinity, 0.0
		for _, job := range q.jobs {
			if job != b.skip {
				lag, sum = sweep.Lesser(lag, q.lags[job]), sum+q.lags[job]
			}
		}
		for r, done := range b.done[:len(ends)] {
			if done > 0 || q.stage { // or these jobs may have no part here
				ends[r] = shop.Later(ends[r], b.heads[m]+done+lag)
				sum += b.heads[m] + done
			}
		}
		completions = shop.Later(completions, sum)
		b.Spend(2 * len(ends))
		if b.byRule[m] != nil {
			n.raise(b.Combine(n.Value, b.byMachine(m)))
		}
	}
	sum := 0.0
	for _, end := range ends {
		sum += end
	}
	completions = shop.Later(sum, completions)
	switch last := ends[len(ends)-1]; {
	case n.Terms != nil:
		n.raise(b.byTerms(n, last, completions))
	case b.linear && !b.goal.Due && !b.goal.Weighted && !b.goal.Tardy:
		n.raise(n.Value + completions)
	case b.byPath:
		n.raise(b.byDueDate())
	case b.linear && !b.goal.Weighted:
		n.raise(n.Value + b.byDueDate())
		n.raise(n.Value + b.byJob(0))
	case b.linear:
		weighted, lightest := b.byWeights()
		n.raise(n.Value + weighted)
		if b.goal.Tardy {
			n.raise(n.Value + float64(lightest*b.byDueDate()) + b.byJob(lightest))
		}
	default:
		n.raise(b.Combine(n.Value, b.byAnyCost(0, last)))
	}
}

func (b *bounder) isOpen(job int) bool { return job != b.skip && b.open.Has(job) }

// lateness returns the cost of a job of weight 1.
func (b *bounder) lateness(job int, completion float64) float64 {
	if b.goal.Weighted { // a large weight would magnify the rounding
		completion = early(completion)
	}
	if b.goal.Tardy {
		return max(0, completion-b.due[job])
	}
	return completion - b.due[job]
}

// byDueDate gives the earliest completions to the earliest due dates, at weight 1.
func (b *bounder) byDueDate() float64 {
	value, r := b.Empty(), 0
	for _, job := range b.byDue {
		if b.isOpen(job) {
			value, r = b.Combine(value, b.lateness(job, b.ends[r])), r+1
		}
	}
	b.Spend(2 * b.jobs)
	return value
}

// byWeights gives the earliest completions to the heaviest jobs.
func (b *bounder) byWeights() (value, lightest float64) {
	r := 0
	for _, job := range b.byWeight {
		if b.isOpen(job) {
			lightest = b.weight[job]
			value, r = value+float64(lightest*(early(b.ends[r])-b.due[job])), r+1
		}
	}
	b.Spend(2 * b.jobs)
	return value, lightest
}

// byMachine solves one machine on its own, with every job at its floor: by
// Jackson's rule for the maximum lateness, and by Smith's for a weighted sum.
func (b *bounder) byMachine(m int) float64 {
	q, value, finish := &b.queues[m], b.Empty(), b.heads[m]
	for _, job := range b.byRule[m] {
		if b.isOpen(job) {
			completion := q.lags[job]
			if b.needs(job, m) {
				finish += q.floors[job] + q.leastSetup(job)
				completion += finish
			}
			value = b.Combine(value, float64(b.weight[job]*(early(completion)-b.due[job])))
		}
	}
	b.Spend(3 * b.jobs)
	return value
}

// earliest returns a time before which an open job cannot be complete.
func (b *bounder) earliest(job int) (completion float64) {
	completion = b.release[job]
	for m := range b.queues {
		if q := &b.queues[m]; q.stage {
			completion = shop.Later(completion, b.heads[m]+q.leastSetup(job)) + q.floors[job]
		} else if q.times[job] > 0 {
			completion = shop.Later(completion, shop.Later(b.release[job], b.heads[m]+q.leastSetup(job))+q.floors[job])
		}
	}
	b.Spend(2 * len(b.queues))
	return shop.Later(completion, b.ends[0])
}

// byJob completes every job at its earliest, with so much less weight.
func (b *bounder) byJob(less float64) (value float64) {
	for job := range b.open.All() {
		if job != b.skip {
			value += float64((b.weight[job] - less) * b.lateness(job, b.earliest(job)))
		}
	}
	return value
}

// early allows for the rounding of a completion time, which a cost that jumps
// would magnify, and so would a due date that nearly cancels it.
func early(completion float64) float64 { return shop.Target(completion) }
