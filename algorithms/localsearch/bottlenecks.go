package localsearch

import "learnshop/algorithms/internal/lanes"

// bottlenecks screens swaps in O(machines) for a linear objective, in a shop
// without stages whose models do not read the experience.
//
// A swap then shifts each machine by one amount inside the window, and by
// another behind it. A job moves at least as much as the machine on which it now
// ends, and its cost is convex. It holds, for each machine and position, the
// weight of the late jobs before that position which end on the machine.
type bottlenecks lanes.Matrix

func (b *bySet) fillBottlenecks(from int) {
	for k := from; k < len(b.sequence); k++ {
		weight, times := b.slopes[k]-b.slopes[k+1], b.p.Job(b.sequence[k]).Times
		for m, weights := range b.bottlenecks {
			weights[k+1] = weights[k]
			if times[m] > 0 && b.base.finish[m][k+1] == b.base.ready[k] {
				weights[k+1], weight = weights[k]+weight, 0
			}
		}
	}
}

func (b *bySet) staysTooCostly(s swap, limit float64) bool {
	early, late, n := b.sequence[s.j], b.sequence[s.i], len(b.sequence)
	values, first, second := b.base.values, 0.0, 0.0 // the two jobs' completions
	value := values[n] - (values[s.i+1] - values[s.i]) - (values[s.j+1] - values[s.j])
	*b.work += int64(3 * len(b.timers))
	for m, weights := range b.bottlenecks {
		t, actual, finish := &b.timers[m], b.base.actual[m], b.base.finish[m]
		inside := t.one(early, s.i, b.base.experience[m]) - actual[s.i]
		behind := inside + t.one(late, s.j, b.base.experience[m]) - actual[s.j]
		value += float64(inside*(weights[s.j]-weights[s.i+1])) + float64(behind*(weights[n]-weights[s.j+1]))
		if t.times[early] > 0 {
			first = max(first, finish[s.i+1]+inside)
		}
		if t.times[late] > 0 {
			second = max(second, finish[s.j+1]+behind)
		}
	}
	return value+b.p.Cost(early, first)+b.p.Cost(late, second) >= limit+b.slack
}
