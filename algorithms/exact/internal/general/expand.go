package general

import "learnshop/algorithms/exact/internal/sweep"

func (w *sweeper) Expand(place int) {
	if !w.take(place) {
		return
	}
	if w.count == 1 {
		w.complete()
		return
	}
	back := w.chooseForParent()
	for job := range w.open.All() {
		if w.Exhausted() {
			return
		}
		if !w.waits(job) {
			w.try(job, back)
		}
	}
}

// waits reports whether a job has an open twin, which goes first at either end.
func (b *bounder) waits(job int) bool { return b.twins[job] >= 0 && b.open.Has(b.twins[job]) }

// try judges one child.
func (w *sweeper) try(job int, back bool) {
	child := w.child
	w.place(child, w.parent, job, back)
	w.screen(child, back, sweep.Lesser(w.Threshold, w.Cutoff))
	if !w.admits(child) {
		return
	}
	w.open.Toggle(job)
	defer w.open.Toggle(job)
	fresh := child.label(w.parentPlace, sweep.NewMove(job, back))
	compares := w.compares(child)
	w.weighOpenJobs()
	fresh.State.key = w.key(child)
	if compares && w.alike == 0 && !w.merging && w.dominated(&fresh, false) {
		return
	}
	w.tighten(child)
	if !w.admits(child) {
		return
	}
	fresh.Rank, fresh.Bound, fresh.State.key = child.rank, child.bound, w.key(child)
	if compares && w.dominated(&fresh, true) {
		return
	}
	w.keep(&fresh)
}

// admits reports whether the next layer may still take a child, and accounts for it if not.
func (w *sweeper) admits(child *node) bool {
	if child.bound < w.Cutoff && child.rank < w.Threshold && !w.Exhausted() {
		return true
	}
	w.Drop(child.bound)
	return false
}

// complete offers the sequence of a parent that has one open job.
func (w *sweeper) complete() {
	job := w.queues[0].jobs[0]
	w.place(w.child, w.parent, job, false)
	value := w.child.Value
	if w.child.back > 0 && w.byPath {
		for m, tail := range w.child.tails {
			value = max(value, w.child.Finish[m]+tail)
		}
	}
	if value >= w.Cutoff {
		return
	}
	w.sequence[w.parent.Position] = job
	w.store.Trace(w.parentPlace, w.sequence)
	w.Spend(w.childSteps * w.jobs)
	w.Offer(w.sequence, w.Value(w.sequence))
	if w.merging && value < w.Cutoff {
		w.breakPromise(value)
	}
}
