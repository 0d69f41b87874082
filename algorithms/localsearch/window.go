package localsearch

import (
	"math"
	"slices"

	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// swaps is what bySet knows of the sequence whose swaps it searches. A swap
// changes only the window between its two positions, and the changeovers just after it.
type swaps struct {
	sequence    []int
	base, trial timetable // of the sequence, and of a swap
	tails       tails
	slopes      []float64   // for a linear objective: the weight of the late jobs from each position on
	path        path        // for the makespan
	tangents    []tangents  // the same, by machine; nil where that screen does not apply
	bottlenecks bottlenecks // nil where that screen does not apply
	leader      swap
	least       float64 // the leader's value
	slack       float64 // bounds the rounding error of an estimate
}

// screenFeatures is what the screens of swaps were written for.
const screenFeatures = problem.Basic

func (b *bySet) prepareSwaps() {
	b.base, b.trial, b.slopes = b.newTimetable(), b.newTimetable(), make([]float64, b.p.Len()+1)
	if b.hasTails {
		b.tails = b.newTails()
	}
	if b.p.Features().Beyond(screenFeatures) != 0 {
		return
	}
	for m := 0; m < len(b.timers) && b.makespan; m++ {
		b.tangents = append(b.tangents, newTangents(b.p, m, &b.timers[m]))
	}
	if b.linear && b.components == len(b.timers) && !slices.ContainsFunc(b.timers, func(t timer) bool { return t.shifts }) {
		b.bottlenecks = bottlenecks(b.newMatrix())
	}
}

func (b *bySet) load(sequence []int) {
	if b.slopes == nil {
		b.prepareSwaps()
	}
	b.sequence, b.leader = sequence, swap{}
	if b.hasTails {
		b.tails.endAt(len(sequence))
	}
	b.refresh(0, len(sequence))
}

func (b *bySet) commit() {
	b.leader.apply(b.sequence)
	b.refresh(b.leader.i, b.windowEnd(b.leader))
	b.leader = swap{}
}

func (b *bySet) windowEnd(s swap) int { return min(s.j+1+b.setups.reach(), len(b.sequence)) }

// refresh follows a change in the positions from to to.
func (b *bySet) refresh(from, to int) {
	n := len(b.sequence)
	b.time(&b.base, b.sequence, from, to)
	b.setups.along(b.base.setups, 0, b.sequence, from, to)
	b.flow(&b.base, &b.base, b.sequence, from, n)
	b.least = valueAt(b.p, b.base.terms, n, b.scratch)
	reach := 0.0 // the largest number that an estimate adds up
	for _, finish := range b.base.finish {
		reach = max(reach, finish[n])
	}
	switch due, weights := b.p.Terms(); {
	case b.hasTails:
		b.fillTails(&b.tails, b.base.actual, b.base.setups, b.sequence, 0, to)
	case b.linear:
		for k, job := range slices.Backward(b.sequence) {
			b.slopes[k] = b.slopes[k+1]
			// A job without any operation is complete at 0, wherever it stands.
			if b.base.ready[k] > 0 && b.base.ready[k]-due[job] > b.terms[0].Linear.Floor {
				b.slopes[k] += weights[job]
			}
		}
		reach = float64(reach * b.p.Pace())
		if b.bottlenecks != nil {
			b.fillBottlenecks(from)
		}
	}
	b.slack = float64(8 * float64(n+len(b.timers)) * unitRoundoff * (reach + math.Abs(b.least)))
	if b.tangents != nil {
		b.findPath()
		b.fillTangents(from, to)
	}
}

func (b *bySet) next(i, from, to int) int {
	limit := b.p.Target(b.least) + b.slack
	for j := from; j < to; j++ {
		if b.tangents != nil && b.staysTooLong(swap{i, j}, limit) ||
			b.bottlenecks != nil && b.staysTooCostly(swap{i, j}, limit) {
			continue
		}
		swap{i, j}.apply(b.sequence)
		value := b.try(swap{i, j}, limit)
		swap{i, j}.apply(b.sequence)
		if b.p.Better(value, b.least) {
			b.leader, b.least = swap{i, j}, value
			return j
		}
	}
	return to
}

// try returns the value of the sequence, which has been swapped, or anything from the limit up if it reaches that.
func (b *bySet) try(s swap, limit float64) float64 {
	t, n, end := &b.trial, len(b.sequence), b.windowEnd(s)
	for k, term := range b.base.terms {
		t.terms[k][s.i] = term[s.i]
	}
	for m, finish := range b.base.finish {
		t.finish[m][s.i] = finish[s.i]
		if b.fixed == nil {
			b.retime(m, s, end)
		}
	}
	b.setups.along(t.setups, 0, b.sequence, s.i, end)
	b.flow(t, t, b.sequence, s.i, end)
	for from, length := end, 4; from < n; from, length = from+length, 2*length {
		if b.atLeast(from) >= limit {
			return limit
		}
		b.flow(t, &b.base, b.sequence, from, min(n, from+length))
	}
	return valueAt(b.p, t.terms, n, b.scratch)
}

// retime gives trial a machine's actual times in the window of a swap that has been applied.
func (b *bySet) retime(m int, s swap, end int) {
	t, actual, experience := &b.timers[m], b.trial.actual[m], b.base.experience[m]
	*b.work += int64(4 + (end-s.i)/2)
	if t.shifts || s.j-s.i < 3 {
		t.run(actual[s.i:], b.sequence[s.i:end], s.i, experience[s.i])
		return
	}
	copy(actual[s.i:end], b.base.actual[m][s.i:])
	actual[s.i], actual[s.j] = t.one(b.sequence[s.i], s.i, experience), t.one(b.sequence[s.j], s.j, experience)
}

// atLeast bounds the value of trial, whose jobs from this position on are those of base.
func (b *bySet) atLeast(position int) float64 {
	value := b.trial.values[position]
	*b.work += int64(len(b.timers))
	switch {
	case b.hasTails:
		value = max(value, b.tails.floor[position])
		for m, after := range b.tails.after {
			prepared := b.trial.finish[m][position]
			if b.setups != nil {
				prepared += b.base.setups[m][position]
			}
			value = shop.Later(value, prepared+after[position])
		}
		return value
	case b.linear:
		// Each later job moves by at least the least shift of a machine, and its cost is convex.
		shift := math.Inf(1)
		if b.releases != nil {
			shift = 0 // they do not move
		}
		for m, finish := range b.base.finish {
			shift = min(shift, b.trial.finish[m][position]-finish[position])
		}
		return value + (b.base.values[len(b.sequence)] - b.base.values[position]) + float64(shift*b.slopes[position])
	}
	return math.Inf(-1)
}
