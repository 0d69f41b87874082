package dominance

import (
	"slices"

	"learnshop/algorithms/problem"
)

// Prefix is the first jobs of a sequence, in any problem. A search moves one
// Prefix through its tree with Push and Pop; rules only read it.
type Prefix struct {
	p         *problem.Problem
	jobs      []int
	states    []*problem.State // after each length of jobs that there has been
	scheduled []bool
	set       []byte // scheduled, as a key
	openBits  uint64 // the open jobs, if there are at most 64 in all
	version   uint64 // counts the changes, to the swap too

	swap       Swap
	lastSwapAt uint64      // the version at which swap was the LastSwap
	compared   *comparison // nil until a rule asks
	memory     *memory     // likewise
}

// NewPrefix returns the empty prefix.
func NewPrefix(p *problem.Problem) *Prefix {
	n, start := p.Len(), p.NewState()
	prefix := &Prefix{
		p: p, jobs: make([]int, 0, n), states: append(make([]*problem.State, 0, n+1), &start),
		scheduled: make([]bool, n), set: make([]byte, (n+7)/8), openBits: 1<<n - 1, version: 1,
	}
	prefix.swap.prefix = prefix
	return prefix
}

// Problem returns the problem being searched.
func (x *Prefix) Problem() *problem.Problem { return x.p }

// Jobs returns the scheduled jobs, in order. Do not modify it.
func (x *Prefix) Jobs() []int { return x.jobs }

// State returns the shop after the prefix. Do not modify it.
func (x *Prefix) State() *problem.State { return x.states[len(x.jobs)] }

// Scheduled tells, by job, whether it is in the prefix. Do not modify it.
func (x *Prefix) Scheduled() []bool { return x.scheduled }

// Open returns the other jobs, by number.
func (x *Prefix) Open() (open []int) {
	for job, done := range x.scheduled {
		if !done {
			open = append(open, job)
		}
	}
	return open
}

// Push appends a job to the prefix.
func (x *Prefix) Push(job int) {
	length := len(x.jobs)
	if length+1 == len(x.states) {
		state := x.p.NewState()
		x.states = append(x.states, &state)
	}
	x.p.Append(x.states[length+1], x.states[length], job)
	x.jobs = append(x.jobs, job)
	x.toggle(job)
}

// Pop removes the last job of the prefix.
func (x *Prefix) Pop() {
	last := len(x.jobs) - 1
	x.toggle(x.jobs[last])
	x.jobs = x.jobs[:last]
}

func (x *Prefix) toggle(job int) {
	x.scheduled[job] = !x.scheduled[job]
	x.set[job/8] ^= 1 << (job % 8)
	x.openBits ^= 1 << job
	x.version++
}

// Expand tells the prefix that its children are about to be searched.
func (x *Prefix) Expand() {
	if x.memory != nil {
		x.memory.add(x.label())
	}
}

func (x *Prefix) comparison() *comparison {
	if x.compared == nil {
		x.compared = newComparison(x.p)
	}
	return x.compared
}

func (x *Prefix) label() (key []byte, row []float64) {
	return x.comparison().split(0, x.set, x.State())
}

// Swap compares the two orders of two open jobs, if they come next. It lasts until the next Push, Pop or swap.
func (x *Prefix) Swap(i, j int) *Swap { return x.newSwap(len(x.jobs), i, j) }

// LastSwap is the Swap in which the prefix ends with J then I, or nil if it has not two jobs.
func (x *Prefix) LastSwap() *Swap {
	if x.lastSwapAt != x.version {
		return x.newLastSwap()
	}
	return &x.swap
}

func (x *Prefix) newLastSwap() *Swap {
	length := len(x.jobs)
	if length < 2 {
		return nil
	}
	swap := x.newSwap(length-2, x.jobs[length-1], x.jobs[length-2])
	x.lastSwapAt = x.version
	return swap
}

func (x *Prefix) newSwap(position, i, j int) *Swap {
	x.version++
	s := &x.swap
	s.I, s.J, s.position = i, j, position
	s.orders[ij].placed, s.orders[ji].placed = false, false
	return s
}

// Swap compares the two orders of the adjacent jobs I and J after the same earlier jobs.
type Swap struct {
	I, J int

	prefix   *Prefix
	position int // how many jobs precede the two
	orders   [2]order
}

// The orders of a Swap.
const (
	ij = iota
	ji
)

// order is what each of two jobs does, and the state after it.
type order struct {
	placed bool
	states [2]problem.State
	slots  [2]problem.Slot
}

// Problem returns the problem being searched.
func (s *Swap) Problem() *problem.Problem { return s.prefix.p }

// Before returns the state before both jobs. Do not modify it, nor the next two.
func (s *Swap) Before() *problem.State { return s.prefix.states[s.position] }

// IJ returns the state after I then J.
func (s *Swap) IJ() *problem.State { return &s.order(ij).states[1] }

// JI returns the state after J then I.
func (s *Swap) JI() *problem.State {
	if len(s.prefix.jobs) > s.position {
		return s.prefix.State()
	}
	return &s.order(ji).states[1]
}

// Precedes reports whether I comes before J in the fixed order of the jobs: by
// their times on the component machines, and then by number.
func (s *Swap) Precedes() bool {
	p := s.prefix.p
	parts := p.Shop().Components
	byParts := slices.Compare(p.Job(s.I).Times[:parts], p.Job(s.J).Times[:parts])
	return byParts < 0 || byParts == 0 && s.I < s.J
}

func (s *Swap) order(which int) *order {
	o := &s.orders[which]
	if !o.placed {
		s.place(o, which)
	}
	return o
}

func (s *Swap) place(o *order, which int) {
	p, jobs := s.prefix.p, [2]int{s.I, s.J}
	if o.states[0].Finish == nil {
		o.states, o.slots = [2]problem.State{p.NewState(), p.NewState()}, [2]problem.Slot{p.NewSlot(), p.NewSlot()}
	}
	p.Place(&o.states[0], s.Before(), jobs[which], &o.slots[0])
	p.Place(&o.states[1], &o.states[0], jobs[1-which], &o.slots[1])
	o.placed = true
}
