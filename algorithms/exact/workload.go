package exact

import (
	"learnshop/algorithms/bound"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/shop"
)

// workload bounds the time that one machine spends on a label's open jobs, and
// on all of them but one.
type workload struct {
	curve *shop.Curve
	back  bool
	all   float64 // the bound for all open jobs

	// Where shortest-first is optimal and the factors have a table, the open
	// jobs are laid out in that order. Placing one shifts only some of the others.
	factors []float64
	steps   []int
	queue   []queued
	placeOf []int // in queue, by job

	// Otherwise bound.Work starts afresh for each child.
	placed      []bool
	stepsPerJob int
}

// queued is an open job in shortest-first order.
type queued struct {
	time   float64
	load   int     // at its start
	before float64 // the time of the jobs before it
}

func newWorkload(curve *shop.Curve, back bool) workload {
	w, n := workload{curve: curve, back: back}, len(curve.Shortest())
	if factors, steps := curve.Table(); factors != nil && curve.Has(learning.ShortestFirst) {
		w.factors, w.steps, w.queue, w.placeOf = factors, steps, make([]queued, 0, n+1), make([]int, n)
		return w
	}
	w.placed, w.stepsPerJob = make([]bool, n), 4
	if computesFactors(curve) {
		w.stepsPerJob = stepsPerFactor
	}
	return w
}

// grows reports whether a job's actual time plus the bound without it never
// falls from a shorter job to a longer one.
//
// At the back the mirror image is false. Of times 1, 2 and 100 under index -0.1,
// ending with 2 takes longer than ending with 100 or with 1.
func (w *workload) grows() bool {
	byTimeOrPosition := w.curve.GainsTime() || !w.curve.Reads().Any(learning.Sum)
	return !w.back && w.factors != nil && w.curve.Has(learning.Regular) && byTimeOrPosition
}

// load takes on the open jobs at a cut, and returns the steps that it cost.
func (w *workload) load(open jobSet, position int, experience float64) (steps int) {
	if w.factors == nil {
		for job := range w.placed {
			w.placed[job] = !open.has(job)
		}
		w.all, steps = w.afresh(position, experience)
		return steps
	}
	queue, load, work := w.queue[:0], int(experience), 0.0
	if w.back {
		load = 0
	}
	for _, job := range w.curve.Shortest() {
		if open.has(job) {
			time := w.curve.Time(job)
			w.placeOf[job], queue = len(queue), append(queue, queued{time, load, work})
			work += float64(time * w.factors[load])
			load += w.steps[job]
		}
	}
	w.queue, w.all = append(queue, queued{before: work}), work
	return 2 * len(w.placeOf)
}

// without returns the bound once a job is placed, given the cut after that, and the steps that it cost.
func (w *workload) without(job, position int, experience float64) (work float64, steps int) {
	if w.factors == nil {
		w.placed[job] = true
		work, steps = w.afresh(position, experience)
		w.placed[job] = false
		return work, steps
	}
	place, shift := w.placeOf[job], w.steps[job]
	shifted, unmoved := w.queue[:place], w.all-w.queue[place+1].before
	if w.back {
		shifted, unmoved, shift = w.queue[place+1:len(w.queue)-1], w.queue[place].before, -shift
	}
	for i := range shifted {
		work += float64(shifted[i].time * w.factors[shifted[i].load+shift])
	}
	return work + unmoved, stepsPerCompare + len(shifted)/2
}

func (w *workload) afresh(position int, experience float64) (work float64, steps int) {
	open := len(w.placed) - position
	if w.back {
		open, position, experience = position, 0, 0
	}
	return bound.Work(w.curve, position, experience, w.placed), len(w.placed) + w.stepsPerJob*open
}
