package localsearch

import (
	"context"
	"math"

	"learnshop/algorithms/internal/lanes"
	"learnshop/algorithms/problem"
)

// insertions is what bySet needs to try a job at many positions, a lane each.
type insertions struct {
	rest rest

	// By lane.
	inserted, ownSetups lanes.Matrix // the job's times
	nextSetups          lanes.Matrix // those of the job after it
	finish, laneTerms   lanes.Matrix
	ready, release      []float64

	scales      []float64 // the job's times by machine, where they are fixed
	completions []float64 // by round and lane
	frontier    *frontier // nil where following every lane is faster
}

// rest is the jobs behind an inserted one, which have the same times wherever
// it goes. The last stands before column Len, so the next partial sequence can share them.
type rest struct {
	jobs  []int
	from  int  // the first column that is known
	whole bool // all the problem's jobs were there

	actual, setups lanes.Matrix
	releases       []float64
	due, weights   lanes.Matrix // by term
	tails          tails
}

func (b *bySet) prepareInsertions() {
	n := b.p.Len()
	b.insertions = insertions{
		rest: rest{
			jobs: make([]int, n), from: n, actual: b.newMatrix(), setups: b.newSetupMatrix(), releases: lanes.NewRow(n),
			due: lanes.NewMatrix(len(b.terms), n), weights: lanes.NewMatrix(len(b.terms), n),
		},
		inserted: b.newMatrix(), ownSetups: b.newSetupMatrix(), nextSetups: b.newSetupMatrix(),
		finish: b.newMatrix(), laneTerms: lanes.NewMatrix(len(b.terms), n),
		ready: lanes.NewRow(n), release: lanes.NewRow(n), scales: make([]float64, len(b.timers)),
	}
	switch {
	case b.hasTails:
		b.rest.tails = b.newTails()
		b.rest.tails.endAt(n)
	case b.anySkipped || fitsFrontier(b.p):
		b.frontier = &frontier{}
	}
	if !b.hasTails {
		b.completions = make([]float64, n*lanes.Width)
	}
	// Lanes that have reached the end go on with jobs that cost nothing.
	for k := range b.terms {
		for column := n; column < len(b.zeros) && b.terms[k].Max; column++ {
			b.rest.due[k][column], b.rest.weights[k][column] = math.Inf(1), 1
		}
	}
}

func (b *bySet) insertion(ctx context.Context, partial []int, job, from, to int) (position int, value float64) {
	if b.finish == nil {
		b.prepareInsertions()
	}
	b.setHead(partial[:to-1])
	b.setRest(partial, job, from)
	b.enter(partial, job, from, to)
	switch {
	case b.hasTails:
		b.join(b.p.Len()-len(partial)+from, to-from)
	case b.frontier != nil:
		return b.followFrontier(ctx, partial, from, to)
	case !b.follow(ctx, partial, from, to):
		return len(partial), unknown
	}
	position, value = firstBest(b.p, valuesOf(b.p, b.laneTerms, to-from, b.scratch))
	return from + position, value
}

// setRest makes the rest end with the jobs from a position on.
func (b *bySet) setRest(partial []int, job, from int) {
	r, shift := &b.rest, b.p.Len()-len(partial)
	if whole := shift == 1; b.fixed == nil && (!whole || !r.whole) {
		r.from, r.whole = b.p.Len(), whole // learning makes their times depend on all the others
	}
	to, known := len(partial), r.jobs[shift:]
	for stop := max(from, r.from-shift); to > stop && known[to-1] == partial[to-1]; {
		to--
	}
	if to == from {
		return
	}
	jobs, column := partial[from:to], from+shift
	r.from = column
	copy(r.jobs[column:], jobs)
	b.setups.along(r.setups, shift, partial, from, min(to+1, len(partial)))
	for m := 0; m < len(b.timers) && (b.fixed == nil || !b.hasTails); m++ {
		*b.work += int64(len(jobs))
		b.timers[m].run(r.actual[m][column:], jobs, from+1, b.head.experience[m][from]+b.timers[m].Gain(job))
	}
	if b.hasTails {
		b.fillTails(&r.tails, r.actual, r.setups, partial, from, to)
		return
	}
	copy(r.releases[column:], b.releasesOf(partial, from, to)[from:to])
	for i, t := range b.terms {
		for k := 0; k < len(jobs) && t.Linear != nil; k++ {
			r.due[i][column+k], r.weights[i][column+k] = t.Linear.Due[jobs[k]], t.Linear.Weight[jobs[k]]
		}
	}
}

// enter gives each lane the state after the job at its position.
func (b *bySet) enter(partial []int, job, from, to int) {
	count := to - from
	*b.work += int64(40 + 2*count + lanes.Blocks(count)*len(b.timers)*2)
	b.setups.around(b.ownSetups, b.nextSetups, partial, job, from, to)
	for k := 0; k < count && b.releases != nil; k++ {
		b.release[k] = b.releases[job]
	}
	pass := lanes.Pass{
		Free: b.head.finish.From(0, from), Finish: b.finish.From(0, 0), Setups: b.ownSetups.From(0, 0),
		Times: lanes.Rows{Numbers: b.ones}, Scales: b.scales, Releases: b.release, Completions: b.ready,
		Components: b.components, Rounds: lanes.Blocks(count), StateStep: lanes.Width, JobStep: lanes.Width,
	}
	if b.fixed != nil {
		for m, times := range b.fixed {
			b.scales[m] = times[job]
		}
	} else {
		*b.work += int64(count * len(b.timers))
		for m := range b.timers {
			b.timers[m].inserted(b.inserted[m], job, from, b.head.experience[m][from:to])
		}
		pass.Times, pass.Scales = b.inserted.From(0, 0), b.ones[:len(b.timers)]
	}
	pass.Run()

	ready := b.ready[:count]
	if b.anySkipped {
		clear(ready)
		for m, time := range b.p.Job(job).Times {
			for k := 0; k < count && time > 0; k++ {
				ready[k] = laterTime(ready[k], b.finish[m][k])
			}
		}
	}
	if b.makespan && !b.anySkipped {
		copy(b.laneTerms[0], ready)
		return
	}
	for i := range b.terms {
		before, values := b.head.terms[i][from:to], b.laneTerms[i]
		for k, completion := range ready {
			values[k] = b.terms[i].Combine(before[k], b.p.TermCost(i, job, completion))
		}
	}
}

// join ends each lane with its tails, the first of which are in this column.
func (b *bySet) join(column, count int) {
	values, t := b.laneTerms[0][:count], &b.rest.tails
	join := lanes.Join{
		Values: b.laneTerms[0], Finish: b.finish.From(0, 0), Setups: b.nextSetups.From(0, 0), Tails: t.after.From(0, column),
		Machines: len(b.timers), Blocks: lanes.Blocks(count),
	}
	join.Run()
	if b.makespan && b.releases == nil {
		return
	}
	for k, floor := range t.floor[column:][:count] {
		values[k] = max(values[k], floor)
	}
}

// follow takes each lane through the jobs behind it, and reports whether there
// was time. Each lane is one job ahead of the lane before, so a block reads adjacent columns.
func (b *bySet) follow(ctx context.Context, partial []int, from, to int) bool {
	r, n := &b.rest, len(partial)
	for lane := 0; lane < min(to, n)-from; lane += lanes.Width {
		if overdue(ctx, lane/lanes.Width, 4*n*len(b.timers)) {
			return false
		}
		rounds := n - from - lane
		*b.work += int64(20 + rounds*(2+len(b.timers)))
		column, state := b.p.Len()-rounds, b.finish.From(0, lane)
		pass := lanes.Pass{
			Free: state, Finish: state, Setups: b.nextSetups.From(0, lane), Times: r.actual.From(0, column),
			Scales: b.ones[:len(b.timers)], Releases: r.releases[column:], Completions: b.completions,
			Components: b.components, Rounds: 1, JobStep: 1,
		}
		pass.Run() // the job after the inserted one has setups of its own
		pass.Setups, pass.Times = r.setups.From(0, column+1), r.actual.From(0, column+1)
		pass.Releases, pass.Completions, pass.Rounds = r.releases[column+1:], b.completions[lanes.Width:], rounds-1
		pass.Run()
		for i := range b.terms {
			b.charge(i, lane, min(lanes.Width, to-from-lane), partial[n-rounds:])
		}
	}
	return true
}

// charge counts the completions of the jobs behind a block's first lane into one term of its lanes.
func (b *bySet) charge(i, lane, count int, jobs []int) {
	t, values, column := &b.terms[i], b.laneTerms[i][lane:], b.p.Len()-len(jobs)
	if t.Linear != nil {
		charge := lanes.Charge{
			Values: values, Completions: b.completions, Due: b.rest.due[i][column:], Weights: b.rest.weights[i][column:],
			Floor: t.Linear.Floor, Worst: t.Max, Rounds: len(jobs),
		}
		charge.Run()
		return
	}
	*b.work += int64(4 * count * len(jobs))
	for k := range min(count, len(jobs)) {
		for round, job := range jobs[k:] {
			values[k] = t.Combine(values[k], b.p.TermCost(i, job, b.completions[round*lanes.Width+k]))
		}
	}
}

// fitsFrontier reports whether dropping lanes is both sound and faster than
// following all. The fewer the stages, the sooner one lane is clearly behind another.
func fitsFrontier(p *problem.Problem) bool {
	return p.Features().Beyond(problem.Basic&^problem.Irregular) == 0 && p.Len() > 150+400*p.Shop().Stages
}
