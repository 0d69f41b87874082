package localsearch

import (
	"math"

	"learnshop/algorithms/internal/lanes"
	"learnshop/algorithms/shop"
)

// tails is how much the jobs from a position on add to the time at which each
// machine is set up for them, where only the latest job counts.
type tails struct {
	end    int // the column after the last job
	after  lanes.Matrix
	floor  []float64 // the value that they have whenever that is
	onward []float64 // from the end of an operation, along its job
	first  []float64 // from the start of a job
}

func (b *bySet) newTails() tails {
	n := b.p.Len()
	return tails{after: b.newMatrix(), floor: lanes.NewRow(n), onward: lanes.NewRow(n), first: lanes.NewRow(n)}
}

// endAt marks the column at which no job is left.
func (t *tails) endAt(column int) {
	t.end, t.floor[column] = column, math.Inf(-1)
	for _, after := range t.after {
		after[column] = math.Inf(-1)
	}
}

// fillTails works back from position to, whose tails are known, to position
// from. The columns of actual and setups are those of the tails.
func (b *bySet) fillTails(t *tails, actual, setups lanes.Matrix, jobs []int, from, to int) {
	*b.work += int64(8 + (to-from)*(4+len(b.timers))/3)
	shift, last := t.end-len(jobs), len(b.timers)-1
	due, _ := b.p.Terms()
	onward := t.onward[from:to]
	for k, job := range jobs[from:to] {
		onward[k] = -due[job]
	}
	chain := lanes.Chain{Columns: b.positions[shift:], In: t.onward, From: to - 1, Count: to - from, Step: -1}
	if b.fixed != nil {
		chain.Columns, actual = jobs, b.fixed
	}
	run := func(m, machines int, out []float64) {
		chain.Finish, chain.Setups = t.after.From(m, shift+1).Upwards(), setups.From(m, shift+1).Upwards()
		chain.Times, chain.Machines, chain.Out = actual.From(m, 0).Upwards(), machines, out
		chain.Run()
	}
	first := t.onward
	switch {
	case b.anySkipped:
		b.fillSkippedTails(t, actual, chain.Columns, jobs, from, to)
	case b.components == 1:
		run(last, len(b.timers), t.onward)
	default:
		run(last, len(b.timers)-b.components, t.onward)
		chain.SideBySide, first = true, t.first
		copy(first[from:to], onward)
		run(b.components-1, b.components, first)
	}

	if b.makespan && b.releases == nil {
		return // the floor stays 0
	}
	floor := t.floor[shift+to]
	for k := to - 1; k >= from; k-- {
		floor = shop.Later(floor, b.p.Cost(jobs[k], 0))
		if b.releases != nil {
			floor = shop.Later(floor, b.releases[jobs[k]]+first[k])
		}
		t.floor[shift+k] = floor
	}
}

// fillSkippedTails is the chain of a shop without stages in which a job may lack a part.
func (b *bySet) fillSkippedTails(t *tails, actual lanes.Matrix, columns, jobs []int, from, to int) {
	shift := t.end - len(jobs)
	for m := range b.timers {
		after := t.after[m][shift:]
		for k := to - 1; k >= from; k-- {
			after[k] = after[k+1]
			if b.timers[m].times[jobs[k]] > 0 {
				after[k] = max(after[k], t.onward[k]) + actual[m][columns[k]]
			}
		}
	}
}
