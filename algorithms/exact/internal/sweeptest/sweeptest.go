// Package sweeptest holds each step of a search against enumeration.
//
// A search survives most false steps, as they seldom lie on the only way to the
// optimum. The Watcher does not: it knows every completion of every label.
package sweeptest

import (
	"fmt"
	"math"
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/problem"
)

// Counts says how many claims of each kind were checked.
type Counts struct{ Bounds, Dominance, Merges, Twins int }

// Watcher is a sweep.Watcher for problems of up to 7 jobs.
type Watcher struct {
	Faults []string
	counts *Counts

	problem *problem.Problem
	search  *sweep.Search
	root    *truth
	sweeps  []running      // those that are under way, the innermost last
	placed  map[int]*truth // by place in the store
}

type running struct {
	plan    sweep.Plan
	outcome *sweep.Outcome
}

// Watch enumerates a problem, and watches a search of it. It adds to the counts.
func Watch(p *problem.Problem, search *sweep.Search, counts *Counts) *Watcher {
	w := &Watcher{counts: counts, problem: p, search: search, root: enumerate(p), placed: map[int]*truth{}}
	search.Watcher = w
	return w
}

// Values returns the value of every sequence, the least first.
func (w *Watcher) Values() []float64 { return slices.Sorted(slices.Values(w.root.values)) }

// exceeds allows only for rounding, which is far less than the tolerance of a proof.
func (w *Watcher) exceeds(a, b float64) bool { return a > b && w.problem.Better(b, a) }

// ceiling returns the value below which the claims must hold. A sweep that
// checks another speaks only for the sequences that this one still stands for.
func (w *Watcher) ceiling() float64 {
	ceiling := w.search.Cutoff
	for _, outer := range w.sweeps[:max(0, len(w.sweeps)-1)] {
		ceiling = min(ceiling, outer.outcome.Bound)
		if outer.plan.Batched {
			return math.Inf(-1)
		}
	}
	return ceiling
}

func (w *Watcher) bounds(t *truth, bound float64) {
	w.counts.Bounds++
	if w.exceeds(min(bound, w.ceiling()), t.best()) {
		w.Faults = append(w.Faults, fmt.Sprintf("%v has the bound %v, but reaches %v", t, bound, t.best()))
	}
}

// Sweeps checks the outcome.
func (w *Watcher) Sweeps(plan sweep.Plan, outcome *sweep.Outcome, run func()) {
	w.sweeps = append(w.sweeps, running{plan, outcome})
	run()
	w.bounds(w.root, outcome.Bound)
	w.sweeps = w.sweeps[:len(w.sweeps)-1]
}

// Expands checks the parent's bound, and that each child which is not heard of
// is as bad as the sweep says, or has a twin that stands for it.
func (w *Watcher) Expands(place int, parent *sweep.Head, expand func(place int)) {
	t := w.root
	if parent.Parent != sweep.NoParent {
		t = w.child(*parent)
	}
	t.children, w.placed[place] = map[sweep.Move]*truth{}, t

	outcome := w.sweeps[len(w.sweeps)-1].outcome
	before := outcome.Bound
	outcome.Bound = math.Inf(1)
	expand(place)
	dropped := outcome.Bound
	outcome.Bound = min(before, dropped)

	w.bounds(t, parent.Bound)
	if w.search.Exhausted() {
		return
	}
	// The sweep need not say at which end it dropped all the children, so either will do.
	var faults [2][]string
	for end, back := range []bool{false, true} {
		faults[end] = w.lostChildren(t, back, min(dropped, w.ceiling()))
		if faults[end] == nil {
			return
		}
	}
	w.Faults = slices.Concat(w.Faults, faults[0], faults[1])
}

func (w *Watcher) lostChildren(parent *truth, back bool, dropped float64) (faults []string) {
	for move := range parent.children {
		if move.AtBack() != back {
			return []string{fmt.Sprintf("%v has children at the other end", parent)}
		}
	}
	for _, job := range parent.open {
		move := sweep.NewMove(job, back)
		child := parent.after(move)
		switch {
		case parent.children[move] != nil:
		case !w.exceeds(dropped, child.best()):
			w.counts.Bounds++
		case w.hasTwin(parent, child, back):
			w.counts.Twins++
		default:
			faults = append(faults, fmt.Sprintf("%v is dropped at %v, but reaches %v", child, dropped, child.best()))
		}
	}
	return faults
}

// hasTwin reports whether a sibling that was heard of has completions of the same values.
func (w *Watcher) hasTwin(parent, child *truth, back bool) bool {
	values := slices.Sorted(slices.Values(child.values))
	return slices.ContainsFunc(parent.open, func(job int) bool {
		move := sweep.NewMove(job, back)
		return parent.children[move] != nil && slices.Equal(values, slices.Sorted(slices.Values(parent.after(move).values)))
	})
}

func (w *Watcher) child(head sweep.Head) *truth {
	parent := w.placed[int(head.Parent)]
	if parent.children[head.Move] == nil {
		parent.children[head.Move] = parent.after(head.Move)
	}
	return parent.children[head.Move]
}

// Keeps checks the child's bound.
func (w *Watcher) Keeps(child sweep.Head) { w.bounds(w.child(child), child.Bound) }

// Replaces checks a dominance in every completion. After a merger, all later bounds of x must hold for y too.
func (w *Watcher) Replaces(x, y sweep.Head, merged bool) {
	better, worse := w.child(x), w.child(y)
	w.bounds(worse, y.Bound)
	if !slices.Equal(better.open, worse.open) || len(better.front) != len(worse.front) {
		w.Faults = append(w.Faults, fmt.Sprintf("%v replaces %v, which has other jobs", better, worse))
		return
	}
	if merged {
		w.counts.Merges++
		for i, value := range worse.values {
			better.values[i] = min(better.values[i], value)
		}
		return
	}
	w.counts.Dominance++
	for i, value := range worse.values {
		if w.exceeds(min(better.values[i], w.ceiling()), value) {
			w.Faults = append(w.Faults, fmt.Sprintf("%v dominates %v, but ends at %v against %v", better, worse, better.values[i], value))
			return
		}
	}
}
