package localsearch

import (
	"math"

	"learnshop/algorithms/internal/lanes"
)

// timetable is a sequence's operations, where each machine has a Curve.
type timetable struct {
	actual, setups     lanes.Matrix
	finish, experience lanes.Matrix // before the position
	ready              []float64    // when its job is complete
	terms              lanes.Matrix // of the jobs before it
	values             []float64    // the first term
}

func (b *bySet) newTimetable() timetable {
	t := timetable{
		actual: b.newMatrix(), setups: b.newSetupMatrix(), finish: b.newMatrix(), experience: b.newMatrix(),
		ready: lanes.NewRow(b.p.Len()), terms: lanes.NewMatrix(len(b.terms), b.p.Len()),
	}
	t.terms[0][0] = b.p.Empty()
	for k, empty := range b.p.NewState().Terms {
		t.terms[k][0] = empty
	}
	t.values = t.terms[0]
	return t
}

// time fills in the actual times of positions from to to, and the experience after each.
func (b *bySet) time(t *timetable, sequence []int, from, to int) {
	jobs := sequence[from:to]
	*b.work += int64(len(jobs) * len(b.timers))
	for m := range b.timers {
		timer, experience := &b.timers[m], t.experience[m][from:to+1]
		sum := experience[0]
		timer.run(t.actual[m][from:], jobs, from, sum)
		for k, job := range jobs {
			sum += timer.Gain(job)
			experience[k+1] = sum
		}
	}
}

// flow fills in positions from to to, and the finishing times and terms at to,
// from those at from and the times in source. It has the arithmetic of Problem.Append.
func (b *bySet) flow(t, source *timetable, sequence []int, from, to int) {
	jobs, ready := sequence[from:to], t.ready[from:to:b.p.Len()]
	*b.work += int64(8 + len(jobs)*(4+len(b.timers))/3)
	releases := b.releasesOf(sequence, from, to)
	copy(ready, releases[from:to])

	chain, times := lanes.Chain{Columns: b.positions, Out: t.ready, From: from, Count: to - from, Step: 1}, source.actual
	if b.fixed != nil {
		chain.Columns, times = sequence, b.fixed
	}
	first := 0 // of the machines in series
	if b.components > 1 {
		first = b.components
		chain.Finish, chain.Setups, chain.Times = t.finish.From(0, 0), source.setups.From(0, 0), times.From(0, 0)
		chain.In, chain.SideBySide, chain.Machines = releases, true, first
		chain.Run()
	}
	chain.Finish, chain.Setups, chain.Times = t.finish.From(first, 0), source.setups.From(first, 0), times.From(first, 0)
	chain.In, chain.SideBySide, chain.Machines = t.ready, false, len(b.timers)-first
	chain.Run()

	if b.anySkipped {
		clear(ready)
		for m := range b.timers {
			normal, finish := b.timers[m].times, t.finish[m][from+1:to+1]
			for k, job := range jobs {
				if normal[job] > 0 {
					ready[k] = laterTime(ready[k], finish[k])
				}
			}
		}
	}
	b.count(t, jobs, from)
}

// releasesOf returns the release dates by position, valid from from to to. It
// panics at a job that does not exist, which the assembly would not notice.
func (b *bySet) releasesOf(sequence []int, from, to int) []float64 {
	if b.releases == nil {
		for _, job := range sequence[from:to] {
			_ = b.positions[job]
		}
		return b.zeros
	}
	for k := from; k < to; k++ {
		b.scratch[k] = b.releases[sequence[k]]
	}
	return b.scratch
}

// count adds the costs of the jobs from a position on to the terms.
func (b *bySet) count(t *timetable, jobs []int, from int) {
	ready := t.ready[from:][:len(jobs)]
	if b.makespan && !b.anySkipped { // then no job is complete before an earlier one
		copy(t.values[from+1:], ready)
		return
	}
	for i := range b.terms {
		value, values := t.terms[i][from], t.terms[i][from+1:]
		for k, job := range jobs {
			value = b.terms[i].Combine(value, b.p.TermCost(i, job, ready[k]))
			values[k] = value
		}
	}
}

// laterTime is max without a branch, for numbers that are not negative.
func laterTime(a, b float64) float64 {
	return math.Float64frombits(max(math.Float64bits(a), math.Float64bits(b)))
}
