package paper

import "learnshop/algorithms/exact/internal/sweep"

// label stands for one or more orders of its set of jobs. Its State is no later than the times of any of them.
type label = sweep.Label[times]

// covers reports whether t is later than other by at most the slack, on every machine.
func (t *times) covers(other, slack *times) bool {
	return t[0] <= other[0]+slack[0] && t[1] <= other[1]+slack[1] && t[2] <= other[2]+slack[2]
}

// insert adds a child of the parent to the next layer, unless a label of its set covers and
// replaces it. Those that it covers, it replaces in turn. A label with jobs at both ends
// has its turning spans as State, and the straight ones as numbers. Any other has none.
func (w *sweeper) insert(child *label, straight []float64) {
	steps, vacant, covered := stepsPerInsert, -1, false
	w.placed.Toggle(child.Move.Job())
	for place := range w.withSet(w.next, w.placed) {
		old, ahead, behind := w.store.Label(place), true, true
		steps += stepsPerCompare
		if straight != nil {
			other := w.store.Numbers(place)
			ahead, behind = sweep.NoGreater(other, straight), sweep.NoGreater(straight, other)
			steps += stepsPerCompare
		}
		if old.Rank == sweep.Retired {
			vacant = place
		} else if ahead && old.State.covers(&child.State, &w.childSlack) {
			w.replace(old, child)
			covered = true
			break
		} else if behind && child.State.covers(&old.State, &w.childSlack) {
			w.replace(child, old)
			old.Rank, vacant = sweep.Retired, place
		}
	}
	if !covered {
		w.keep(vacant, child, straight)
	}
	w.placed.Toggle(child.Move.Job())
	w.Spend(steps)
	w.Added()
}

// replace makes x stand for the orders of y too. Labels with jobs at both ends never merge.
func (w *sweeper) replace(x, y *label) {
	w.Replaces(&x.Head, &y.Head, w.slack > 0)
	if w.positions != nil {
		return
	}
	for m := range x.State {
		x.State[m] = sweep.Lesser(x.State[m], y.State[m])
	}
	x.Absorb(&y.Head)
}
