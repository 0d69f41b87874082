package dominance

import (
	"math"
	"slices"

	"learnshop/algorithms/internal/expression"
	"learnshop/algorithms/problem"
)

// frame is the point of a search that typed rules are looking at.
type frame struct {
	kind      problem.Kind
	machines  []string
	ownValues []string
	swaps     bool // the rules are about the prefix's Swap, and so about the jobs before that
	program   *expression.Program

	prefix  *Prefix
	version uint64
	p       *problem.Problem
	state   *problem.State
	jobs    [2]*problem.Job // i and j
	times   [2][]float64    // theirs
	finish  []float64       // of state

	// Once a problem has had enough visits, what depends only on the set of open jobs is remembered.
	visitsLeft int
	bySet      bool

	byTime    [][]int // all jobs, for each machine that has been asked about
	openJobs  []int
	openKnown bool
	next      problem.State
	slot      problem.Slot
}

func newFrame(kind problem.Kind, ownValues []string, swaps bool) *frame {
	f := &frame{kind: kind, machines: kind.Shop.Names(), ownValues: ownValues, swaps: swaps}
	f.byTime = make([][]int, len(f.machines))
	f.program = expression.NewProgram(func(leaf *expression.Expr) expression.Input {
		named, _ := f.lookup(leaf.Name()) // it has been checked
		return named.Input
	})
	return f
}

func (f *frame) look(prefix *Prefix) {
	if prefix != f.prefix || prefix.version != f.version {
		f.move(prefix)
	}
}

func (f *frame) move(prefix *Prefix) {
	if prefix.p != f.p {
		f.p, f.bySet, f.next = prefix.p, false, problem.State{}
		clear(f.byTime)
		f.visitsLeft = 64 + 1<<min(f.p.Len(), 14)/16 // about what the tables cost to make
	}
	f.visitsLeft--
	if f.visitsLeft == 0 {
		f.bySet = f.p.Len() <= 64 && f.p.SumsExactly()
		f.program.Forget(f.p.Len())
	}
	f.prefix, f.version, f.state, f.openKnown = prefix, prefix.version, prefix.State(), false
	key := prefix.openBits
	if f.swaps {
		s := &prefix.swap
		f.state, f.jobs[0], f.jobs[1] = s.Before(), f.p.Job(s.I), f.p.Job(s.J)
		f.times[0], f.times[1] = f.jobs[0].Times, f.jobs[1].Times
		key |= 1<<s.I | 1<<s.J
	}
	f.finish = f.state.Finish
	if !f.bySet {
		key = 0
	}
	f.program.Changed(key)
}

func (f *frame) isOpen(job int) bool {
	return !f.prefix.scheduled[job] || f.swaps && (job == f.prefix.swap.I || job == f.prefix.swap.J)
}

// open returns the open jobs by number.
func (f *frame) open() []int {
	if !f.openKnown {
		f.openJobs, f.openKnown = f.openJobs[:0], true
		for job := range f.prefix.scheduled {
			if f.isOpen(job) {
				f.openJobs = append(f.openJobs, job)
			}
		}
	}
	return f.openJobs
}

// cost is the objective's value for the prefix. For an empty one it is 0, unless a largest cost can be below that.
func (f *frame) cost() float64 {
	if f.state.Position > 0 || !math.IsInf(f.state.Value, -1) {
		return f.state.Value
	}
	negative := f.p.Features()&(problem.Irregular|problem.SeveralTerms) != 0
	for job := range f.p.Len() {
		negative = negative || f.p.Cost(job, 0) < 0
	}
	if negative {
		return f.state.Value
	}
	return 0
}

// experience is in the model's unit, which a curve's need not be.
func (f *frame) experience(m int) (sum float64) {
	if f.p.Curve(m) == nil {
		return f.state.Experience[m]
	}
	traits := f.kind.Models[m].Traits()
	for job := range f.p.Len() {
		switch step := f.p.Step(m, job, 0); {
		case f.isOpen(job):
		case traits.Learn == nil:
			sum += traits.Experience(step.Time)
		case step.Time > 0:
			sum += traits.Learn(step)
		}
	}
	return sum
}

// actual returns the time on a machine of the job that had this slot after that state.
func (f *frame) actual(before *problem.State, slot *problem.Slot, m int) float64 {
	start := slot.Start[m]
	idle := start - (before.Finish[m] + setupIn(slot, m))
	actual, _ := f.p.Operation(m, slot.Job, before.Position, before.Experience[m], start, idle)
	return actual
}

// actualInSwap returns the time of the first or the second job of one order.
func (f *frame) actualInSwap(which, turn, m int) float64 {
	s, curve := &f.prefix.swap, f.p.Curve(m)
	switch jobs := [2]int{s.I, s.J}; {
	case turn == 0:
		return f.actualIfNext(m, jobs[which])
	case curve != nil:
		return curve.Actual(jobs[1-which], f.state.Position+1, f.state.Experience[m]+curve.Gain(jobs[which]))
	}
	o := s.order(which)
	return f.actual(&o.states[0], &o.slots[1], m)
}

func setupIn(slot *problem.Slot, m int) float64 {
	if slot.Setup == nil {
		return 0
	}
	return slot.Setup[m]
}

// ifNext returns the slot that an open job would have if it came next.
func (f *frame) ifNext(job int) *problem.Slot {
	if f.next.Finish == nil {
		f.next, f.slot = f.p.NewState(), f.p.NewSlot()
	}
	f.p.Place(&f.next, f.state, job, &f.slot)
	return &f.slot
}

func (f *frame) actualIfNext(m, job int) float64 {
	if curve := f.p.Curve(m); curve != nil {
		return curve.Actual(job, f.state.Position, f.state.Experience[m])
	}
	return f.actual(f.state, f.ifNext(job), m)
}

// actualIfLast takes the other jobs shortest first, where their order matters.
func (f *frame) actualIfLast(m, job int) float64 {
	if curve := f.p.Curve(m); curve != nil {
		return curve.Last(job)
	}
	order := slices.DeleteFunc(f.shortestFirst(nil, m), func(other int) bool { return other == job })
	return f.inTurn(nil, m, append(order, job))[len(order)]
}

// shortestFirst appends the open jobs by their normal time on a machine, and then by number.
func (f *frame) shortestFirst(order []int, m int) []int {
	if f.byTime[m] == nil {
		f.byTime[m] = f.p.SortedBy(func(job int) float64 { return f.p.Job(job).Times[m] })
	}
	for _, job := range f.byTime[m] {
		if f.isOpen(job) {
			order = append(order, job)
		}
	}
	return order
}

// inTurn appends the actual times of jobs that a machine does from its state, without a break.
func (f *frame) inTurn(times []float64, m int, jobs []int) []float64 {
	clock, experience := f.state.Finish[m], f.state.Experience[m]
	for k, job := range jobs {
		var actual float64
		actual, experience = f.p.Operation(m, job, f.state.Position+k, experience, clock, 0)
		times, clock = append(times, actual), clock+actual
	}
	return times
}

// factor asks a machine's model about a job that starts as soon as the machine is free.
func (f *frame) factor(m, job int, experience, position float64) float64 {
	if position != math.Trunc(position) || math.Abs(position) > math.MaxInt32 {
		return math.NaN()
	}
	step := f.p.Step(m, job, int(position)-1)
	step.Sum, step.Start = experience, f.state.Finish[m]
	return f.kind.Models[m].Factor(step)
}
