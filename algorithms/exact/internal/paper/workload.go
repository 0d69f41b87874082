package paper

import (
	"learnshop/algorithms/bound"
	"learnshop/algorithms/exact/internal/sweep"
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
	jobs    []int
	queue   []queued
	placeOf []int // in queue, by job

	// Otherwise bound.Work starts afresh for each set. Many labels lead to the
	// same one, so recent answers are kept if a set fits in a word.
	open        sweep.JobSet
	placed      []bool
	stepsPerJob int
	recent      []answer // by hash
}

// answer is the bound for a set of open jobs. The zero answer is right too.
type answer struct {
	open uint64
	work float64
}

// recentAnswers fit in a processor's second-level cache, for all machines and both ends.
const recentAnswers = 1 << 12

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
		w.jobs = make([]int, n)
		return w
	}
	w.open, w.placed, w.stepsPerJob = sweep.NewJobSet(n), make([]bool, n), 8
	if len(w.open) == 1 {
		w.recent = make([]answer, recentAnswers)
	}
	if curve.ComputesFactors() {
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
func (w *workload) load(open sweep.JobSet, position int, experience float64) (steps int) {
	if w.factors == nil {
		w.open.Assign(open)
		w.all, steps = w.afresh(position, experience)
		return steps
	}
	load, work := int(experience), 0.0
	if w.back {
		load = 0
	}
	w.jobs = open.Keep(w.jobs, w.curve.Shortest())
	queue := w.queue[:len(w.jobs)]
	for place, job := range w.jobs {
		time := w.curve.Time(job)
		w.placeOf[job], queue[place] = place, queued{time, load, work}
		work += float64(time * w.factors[load])
		load += w.steps[job]
	}
	w.queue, w.all = append(queue, queued{before: work}), work
	return 2 * len(w.placeOf)
}

// without returns the bound once a job is placed, given the cut after that, and the steps that it cost.
func (w *workload) without(job, position int, experience float64) (work float64, steps int) {
	if w.factors == nil {
		w.open.Toggle(job)
		work, steps = w.afresh(position, experience)
		w.open.Toggle(job)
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

// afresh bounds the work of w.open, which lies beyond this cut.
func (w *workload) afresh(position int, experience float64) (work float64, steps int) {
	var slot *answer
	if w.recent != nil {
		slot = &w.recent[w.open.Hash()%recentAnswers]
		if slot.open == w.open[0] {
			return slot.work, stepsPerLookup
		}
	}
	for job := range w.placed {
		w.placed[job] = !w.open.Has(job)
	}
	open := len(w.placed) - position
	if w.back {
		open, position, experience = position, 0, 0
	}
	work = bound.Work(w.curve, position, experience, w.placed)
	if slot != nil {
		*slot = answer{w.open[0], work}
	}
	return work, 2*len(w.placed) + w.stepsPerJob*open
}
