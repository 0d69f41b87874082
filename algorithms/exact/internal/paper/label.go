package paper

import "learnshop/algorithms/exact/internal/sweep"

// label stands for one or more orders of its set of jobs. Its State is no later than the times of any of them.
type label = sweep.Label[times]

// covers reports whether t is later than other by at most the slack, on every machine.
func (t *times) covers(other, slack *times) bool {
	return t[0] <= other[0]+slack[0] && t[1] <= other[1]+slack[1] && t[2] <= other[2]+slack[2]
}

// absorb makes x stand for the orders of y too.
func (w *sweeper) absorb(x, y *label) {
	w.Replaces(&x.Head, &y.Head, w.slack > 0)
	for m := range x.State {
		x.State[m] = sweep.Lesser(x.State[m], y.State[m])
	}
	x.Absorb(&y.Head)
}

// insert adds a child of the parent to the next layer, unless a label of its set
// covers and absorbs it. Those that it covers, it absorbs in turn.
func (w *sweeper) insert(child *label) {
	compared, vacant := 0, -1
	w.placed.Toggle(child.Move.Job())
	for place := range w.withSet(w.next, w.placed) {
		compared++
		switch old := w.store.Label(place); {
		case old.Rank == sweep.Retired:
			vacant = place
		case old.State.covers(&child.State, &w.childSlack):
			w.absorb(old, child)
			w.inserted(child, compared)
			return
		case child.State.covers(&old.State, &w.childSlack):
			w.absorb(child, old)
			old.Rank, vacant = sweep.Retired, place
		}
	}
	w.keep(vacant, child, nil)
	w.inserted(child, compared)
}

// insertSpans is insert for a label with jobs at both ends. Its State is its
// turning spans, and its numbers are the straight ones. It has no slack.
func (w *sweeper) insertSpans(child *label, straight *[2]float64) {
	compared, vacant := 0, -1
	w.placed.Toggle(child.Move.Job())
	for place := range w.withSet(w.next, w.placed) {
		compared += 2
		switch old, other := w.store.Label(place), w.store.Numbers(place); {
		case old.Rank == sweep.Retired:
			vacant = place
		case other[0] <= straight[0] && other[1] <= straight[1] && old.State.covers(&child.State, &times{}):
			w.Replaces(&old.Head, &child.Head, false)
			w.inserted(child, compared)
			return
		case straight[0] <= other[0] && straight[1] <= other[1] && child.State.covers(&old.State, &times{}):
			w.Replaces(&child.Head, &old.Head, false)
			old.Rank, vacant = sweep.Retired, place
		}
	}
	w.keep(vacant, child, straight[:])
	w.inserted(child, compared)
}

// inserted gives w.placed back to the parent, and accounts for an insertion.
func (w *sweeper) inserted(child *label, compared int) {
	w.placed.Toggle(child.Move.Job())
	w.Spend(stepsPerInsert + stepsPerCompare*compared)
	w.Added()
}
