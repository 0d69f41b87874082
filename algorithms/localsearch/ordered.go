package localsearch

import (
	"context"

	"learnshop/algorithms/internal/lanes"
	"learnshop/algorithms/internal/vector"
	"learnshop/algorithms/problem"
)

// orderedFeatures is what ordered was written for.
const orderedFeatures = problem.Basic | problem.SeveralTerms | problem.ReleaseDates | setupFeatures

// ordered evaluates a problem in which the order of the earlier jobs matters,
// so that only a common prefix can be shared. It does the rest of many
// sequences side by side, a lane each, with the arithmetic of Problem.Append.
type ordered struct {
	p        *problem.Problem
	machines []*station
	terms    []problem.Term
	releases []float64 // by job; nil without release dates
	work     *int64

	// By lane.
	laneTerms      lanes.Matrix
	jobs           []int // that the lanes take next
	release, ready []float64
	latest         vector.Program // counts ready into the makespan, if that is the objective

	sequence []int
	leader   swap
	least    float64
	head     problem.State
	values   []float64 // of the swaps of position row with rowFrom to rowTo
	row      int
	rowFrom  int
	rowTo    int
}

func newOrdered(p *problem.Problem, work *int64) *ordered {
	size := vector.Padded(p.Len() + vector.Width + 2)
	o := &ordered{
		p: p, work: work, terms: p.TermList(), releases: releaseDates(p), head: p.NewState(),
		laneTerms: lanes.NewMatrix(len(p.TermList()), size), jobs: make([]int, size),
		release: make([]float64, size), ready: make([]float64, size),
	}
	for m := range p.Shop().Machines() {
		o.machines = append(o.machines, newStation(p, m, o.release, o.ready))
	}
	if values := o.laneTerms[0][:size]; p.Objective().IsMakespan() {
		o.latest = vector.Program{{Op: vector.Later, Out: values, X: values, Y: o.ready}}
	}
	return o
}

func (o *ordered) value(sequence []int) float64 {
	*o.work += int64(operationWork * len(sequence) * len(o.machines))
	return o.p.Value(sequence)
}

func (o *ordered) setLane(lane int, s *problem.State) {
	o.laneTerms[0][lane] = s.Value
	for k, term := range s.Terms {
		o.laneTerms[k][lane] = term
	}
	for m, machine := range o.machines {
		machine.finish[lane], machine.experience[lane] = s.Finish[m], s.Experience[m]
	}
	for m, family := range s.Last {
		o.machines[m].last[lane] = family
	}
}

func (o *ordered) copyLane(to, from int) {
	for _, terms := range o.laneTerms {
		terms[to] = terms[from]
	}
	for _, s := range o.machines {
		s.finish[to], s.experience[to], s.last[to] = s.finish[from], s.experience[from], s.last[from]
	}
}

// advance appends to each of the first lanes, a whole number of registers, its job.
func (o *ordered) advance(count, position int) {
	jobs, ready := o.jobs[:count], o.ready[:count]
	*o.work += int64((40 + 4*count) * len(o.machines))
	for k := 0; k < count && o.releases != nil; k++ {
		o.release[k] = o.releases[jobs[k]]
	}
	copy(ready, o.release)
	for _, machine := range o.machines {
		machine.advance(jobs, position)
	}
	if o.latest != nil {
		o.latest.Run(count)
		return
	}
	for i, values := range o.laneTerms {
		for k, job := range jobs {
			values[k] = o.terms[i].Combine(values[k], o.p.TermCost(i, job, ready[k]))
		}
	}
}

// insertion gives lane k the job at position from + k. The later lanes have yet to take it.
func (o *ordered) insertion(ctx context.Context, partial []int, job, from, to int) (position int, value float64) {
	start, count := o.p.NewState(), 1
	for _, before := range partial[:from] {
		o.p.Append(&start, &start, before)
	}
	*o.work += int64(operationWork * from * len(o.machines))
	o.setLane(0, &start)
	o.row = -1
	for t := from; t <= len(partial); t++ {
		if overdue(ctx, t, len(o.machines)*len(partial)) {
			return len(partial), unknown
		}
		for ; count < vector.Padded(min(t+2, to)-from); count++ {
			o.copyLane(count, count-1)
		}
		jobs, turn := o.jobs[:count], t-from
		for k := range jobs {
			switch {
			case k < turn:
				jobs[k] = partial[t-1]
			case k > turn && t < len(partial):
				jobs[k] = partial[t]
			default:
				jobs[k] = job
			}
		}
		o.advance(count, t)
	}
	position, value = firstBest(o.p, valuesOf(o.p, o.laneTerms, to-from, o.ready))
	return from + position, value
}

func (o *ordered) load(sequence []int) {
	o.sequence, o.leader, o.least, o.row = sequence, swap{}, o.value(sequence), -1
	o.head = o.p.NewState()
}

// next evaluates a run of swaps at once, and keeps their values for the calls that follow.
func (o *ordered) next(i, from, to int) int {
	for j := from; j < to; j++ {
		if o.row != i || j < o.rowFrom || j >= o.rowTo {
			// The lanes beyond a swap that is kept are wasted.
			count := min(16, 1+operationsPerLook/(8*len(o.sequence)*len(o.machines)))
			o.evaluateRow(i, j, min(to, j+count))
		}
		if value := o.values[j-o.rowFrom]; o.p.Better(value, o.least) {
			o.leader, o.least = swap{i, j}, value
			return j
		}
	}
	return to
}

func (o *ordered) evaluateRow(i, from, to int) {
	if o.head.Position > i {
		o.head = o.p.NewState()
	}
	for _, job := range o.sequence[o.head.Position:i] {
		o.p.Append(&o.head, &o.head, job)
	}
	o.row, o.rowFrom, o.rowTo = i, from, to
	count := vector.Padded(to - from)
	for lane := range count {
		o.setLane(lane, &o.head)
	}
	for t := i; t < len(o.sequence); t++ {
		for lane := range count {
			switch j := min(from+lane, to-1); t {
			case i:
				o.jobs[lane] = o.sequence[j]
			case j:
				o.jobs[lane] = o.sequence[i]
			default:
				o.jobs[lane] = o.sequence[t]
			}
		}
		o.advance(count, t)
	}
	o.values = valuesOf(o.p, o.laneTerms, to-from, o.ready)
}

func (o *ordered) commit() {
	o.leader.apply(o.sequence)
	if o.head.Position > o.leader.i {
		o.head = o.p.NewState()
	}
	o.leader, o.row = swap{}, -1
}
