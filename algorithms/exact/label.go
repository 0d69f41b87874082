package exact

import "math"

// label stands for one or more orders of a set of jobs, at one end of the sequence.
type label struct {
	times  times   // no later than those of any order that it stands for
	rank   float64 // its own lower bound, by which a full layer chooses
	bound  float64 // the greatest lower bound of it and its ancestors
	parent int32   // its place in the store
	job    int32   // the one added to the parent
}

// retired is the rank of a label that another has absorbed.
const retired = math.MaxFloat64

// covers reports whether l is later than other by at most the slack, on every machine.
func (l *label) covers(other *label, slack *times) bool {
	a, b := &l.times, &other.times
	return a[0] <= b[0]+slack[0] && a[1] <= b[1]+slack[1] && a[2] <= b[2]+slack[2]
}

// absorb makes l stand for the orders of other too.
func (l *label) absorb(other *label) {
	for m := range l.times {
		l.times[m] = lesser(l.times[m], other.times[m])
	}
	l.rank, l.bound = lesser(l.rank, other.rank), lesser(l.bound, other.bound)
}
