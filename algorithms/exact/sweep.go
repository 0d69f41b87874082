package exact

import (
	"slices"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/shop"
)

// plan says how a sweep searches.
type plan struct {
	end   *end
	width int     // the most labels in a layer
	slack float64 // how far apart two labels may be and still merge; 0 keeps all times exact
	fixed []int   // the jobs that must be placed first
	// guide, if not nil, is a finished sweep from the other end. Only its sets
	// are visited, and its labels replace every other bound.
	guide []layer
	// pricer, if not nil, adds Lagrangian bounds. It serves the front only.
	pricer *pricer
}

// outcome is what a sweep proves: every sequence below the cutoff was either
// dropped or is stood for by a label of the last layer.
type outcome struct {
	layers   []layer
	dropped  float64 // the least bound of the labels that there was no room or time for
	survived float64 // the least bound in the last layer
}

// sweep is a dynamic programme over sets of jobs, one layer for each size.
type sweep struct {
	*solver
	plan
	outcome
	next      layer
	threshold float64   // the rank from which next has no room
	prices    []*prices // in force at this layer

	// The label being expanded, and its child.
	set, rest   jobSet // the placed jobs, and the others
	placed      []bool
	open        []int
	openValue   [pricesInForce]float64
	at, childAt cut
}

// sweep runs a plan, and offers the best sequence that it meets.
func (s *solver) sweep(p plan) outcome {
	n := s.inst.Len()
	w := sweep{solver: s, plan: p, set: newJobSet(n), rest: newJobSet(n), placed: make([]bool, n), open: make([]int, 0, n)}
	w.dropped, w.survived = infinity, infinity
	w.next.words = len(w.set)
	w.layers = append(make([]layer, 0, n+1), layer{words: len(w.set), labels: make([]label, 1), sets: newJobSet(n)})
	for depth := range n {
		if !w.advance(depth) {
			return w.outcome
		}
	}
	for i, last := range w.layers[n].labels {
		w.survived = min(w.survived, last.bound)
		if last.bound < s.cutoff {
			s.offer(w.trace(i))
		}
	}
	return w.outcome
}

// advance builds the layer after this depth, and reports whether there is one.
func (w *sweep) advance(depth int) bool {
	current := &w.layers[depth]
	if w.pricer != nil {
		w.prices = w.pricer.at(depth, current, w.width)
	}
	if w.guide != nil {
		guide := w.guideAfter(depth)
		guide.reindex(len(guide.labels))
	}
	w.threshold = w.cutoff
	w.next.reindex(len(current.labels) + 8)
	for i := range current.labels {
		if !w.spend(3 * len(w.placed)) {
			for _, unfinished := range current.labels {
				w.dropped = min(w.dropped, unfinished.bound)
			}
			return false
		}
		w.expand(depth, i)
	}
	w.trim()
	w.layers = append(w.layers, w.next.detach())
	return len(w.layers[depth+1].labels) > 0
}

func (w *sweep) guideAfter(depth int) *layer { return &w.guide[len(w.placed)-depth-1] }

// expand adds the children of a label to the next layer.
func (w *sweep) expand(depth, i int) {
	parent := &w.layers[depth].labels[i]
	w.load(w.layers[depth].set(i))
	if len(w.prices) > 0 && !w.reassess(parent) {
		return
	}
	jobs := w.open
	if depth < len(w.fixed) {
		jobs = w.fixed[depth : depth+1]
	}
	for _, job := range jobs {
		var actual times
		child := label{bound: parent.bound, parent: int32(i), job: int32(job)}
		w.end.place(&w.childAt, &actual, &w.at, job)
		w.end.extend(&child.times, &parent.times, &actual)
		w.flip(job)
		more := true
		switch {
		case w.guide != nil:
			w.admitByGuide(&child, w.guideAfter(depth))
		case len(w.prices) > 0:
			w.admitByPrices(&child)
		default:
			more = w.admitByWork(&child, parent.times[w.bottleneck]+actual[w.bottleneck])
		}
		w.flip(job)
		if !more {
			return
		}
	}
}

// load makes a set the current one. It lists the open jobs in the order that
// suits the bottleneck: shortest first at the front, longest first at the back.
func (w *sweep) load(set jobSet) {
	copy(w.set, set)
	clear(w.rest)
	w.open = w.open[:0]
	for _, job := range w.inst.Curve(w.bottleneck).Shortest() {
		w.placed[job] = set.has(job)
		if !w.placed[job] {
			w.rest.toggle(job)
			w.open = append(w.open, job)
		}
	}
	if w.end.back {
		slices.Reverse(w.open)
	}
	w.at = w.end.cutAfter(w.placed)
}

func (w *sweep) flip(job int) {
	w.set.toggle(job)
	w.rest.toggle(job)
	w.placed[job] = !w.placed[job]
}

// admitByWork bounds a child by each machine on its own. busy is the child's
// time on the bottleneck without any new waiting. The result is false when the
// later children need not be tried.
func (w *sweep) admitByWork(child *label, busy float64) (more bool) {
	work := w.end.work(w.bottleneck, &w.childAt, w.placed)
	if !w.spend(stepsPerNode + len(w.placed)) {
		w.dropped = min(w.dropped, child.bound)
		return false
	}
	// Where shortest-first is optimal, busy + work only grows along w.open.
	if !w.raise(child, busy+work) {
		return !w.inst.Curve(w.bottleneck).Has(learning.ShortestFirst)
	}
	if w.raise(child, child.times[w.bottleneck]+work+w.end.leastLag(w.bottleneck, w.placed)) &&
		!w.merge(child) && w.raiseByOthers(child, &w.childAt) {
		w.add(child)
	}
	return true
}

// raiseByOthers bounds a label by the two machines that are not the bottleneck.
func (w *sweep) raiseByOthers(l *label, at *cut) bool {
	for _, m := range shop.Machines {
		if m != w.bottleneck {
			w.spend(len(w.placed))
			if !w.raise(l, l.times[m]+w.end.work(m, at, w.placed)+w.end.leastLag(m, w.placed)) {
				return false
			}
		}
	}
	return true
}

// reassess gives a parent the bounds that admitByPrices left out, and those of
// prices that have come into force since. It reports whether it is still of use.
func (w *sweep) reassess(parent *label) bool {
	for i, p := range w.prices {
		w.openValue[i] = p.valueOf(w.open)
		parent.bound = shop.Later(parent.bound, p.bound(&parent.times, &w.at, w.openValue[i]))
	}
	for m := shop.M1; m <= shop.Assembly && parent.bound < w.cutoff; m++ {
		w.spend(len(w.placed))
		parent.bound = shop.Later(parent.bound, parent.times[m]+w.end.work(m, &w.at, w.placed)+w.end.leastLag(m, w.placed))
	}
	return parent.bound < w.cutoff
}

func (w *sweep) admitByPrices(child *label) {
	for i, p := range w.prices {
		w.spend(stepsPerNode)
		if !w.raise(child, p.bound(&child.times, &w.childAt, w.openValue[i]-p.job[child.job])) {
			return
		}
	}
	if w.raise(child, child.times[shop.Assembly]) && !w.merge(child) {
		w.add(child)
	}
}

func (w *sweep) admitByGuide(child *label, guide *layer) {
	w.spend(stepsPerNode)
	least := infinity
	for other := range guide.withSet(w.rest) {
		least = lesser(least, child.times.join(&other.times))
	}
	if w.raise(child, least) && !w.merge(child) {
		w.add(child)
	}
}

// raise gives a label a lower bound, and reports whether the next layer may still take it.
func (w *sweep) raise(l *label, bound float64) bool {
	l.rank, l.bound = shop.Later(l.rank, bound), shop.Later(l.bound, bound)
	if l.rank < w.threshold {
		return true
	}
	w.dropped = lesser(w.dropped, l.bound)
	return false
}

func (w *sweep) merge(child *label) bool {
	w.spend(2 * stepsPerNode)
	return w.next.merge(w.set, child, w.bottleneck, w.slack)
}

func (w *sweep) add(child *label) {
	w.spend(2 * stepsPerNode)
	w.next.add(w.set, child, w.bottleneck, w.slack)
	if len(w.next.labels) >= 2*w.width {
		w.trim()
		w.next.reindex(2*w.width - 1)
	}
}

func (w *sweep) trim() {
	w.spend(stepsPerNode * len(w.next.labels))
	rank, bound := w.next.trim(w.width)
	w.threshold, w.dropped = min(w.threshold, rank), min(w.dropped, bound)
}

// trace returns the sequence that leads to a label of the last layer.
func (w *sweep) trace(i int) []int {
	sequence := make([]int, 0, len(w.placed))
	for _, layer := range slices.Backward(w.layers[1:]) {
		sequence = append(sequence, int(layer.labels[i].job))
		i = int(layer.labels[i].parent)
	}
	if !w.end.back {
		slices.Reverse(sequence)
	}
	return sequence
}
