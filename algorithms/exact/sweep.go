package exact

import (
	"slices"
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
	// pricer, if not nil, supplies Lagrangian bounds. It serves the front only.
	pricer *pricer
}

// outcome is what a sweep proves: every sequence below the cutoff was either
// dropped or is stood for by a label of the last layer.
type outcome struct {
	layers   []layer
	dropped  float64 // the least bound of the labels that were not kept
	survived float64 // the least bound in the last layer
	cramped  bool    // memory, and not the plan's width, made it drop labels
}

// sweep is a dynamic programme over sets of jobs, with one layer for each size.
type sweep struct {
	*solver
	plan
	outcome
	room      int // labels that still fit in memory
	next      layer
	capacity  int       // of next
	threshold float64   // the rank from which next takes no label
	prices    []*prices // in force at this layer, the newest first

	// The label being expanded. While a child is judged, the sets are the child's.
	parent       *label
	parentIndex  int
	placed, open jobSet
	isPlaced     []bool // placed again, for the bounds that need it
	at, childAt  cut
}

// sweep runs a plan, and offers the complete sequences that it reaches.
func (s *solver) sweep(p plan) outcome {
	n := s.inst.Len()
	w := sweep{solver: s, plan: p, placed: newJobSet(n), open: newJobSet(n), isPlaced: make([]bool, n)}
	w.dropped, w.survived = infinity, infinity
	w.next.words = len(w.placed)
	w.room = s.sweepBytes / labelBytes(w.next.words)
	w.layers = append(make([]layer, 0, n+1), layer{words: w.next.words, labels: make([]label, 1), sets: newJobSet(n)})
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

// advance builds the layer after this depth, and reports whether it has labels.
func (w *sweep) advance(depth int) bool {
	current, n := &w.layers[depth], w.inst.Len()
	w.prepare(depth)
	for i := range current.labels {
		w.parent, w.parentIndex = &current.labels[i], i
		copy(w.placed, current.set(i))
		w.open.complement(w.placed, n)
		w.at = w.end.cutAt(w.placed, w.open)
		w.expand(depth)
		if !w.spend(stepsPerNode + n) {
			for _, unfinished := range current.labels {
				w.dropped = min(w.dropped, unfinished.bound)
			}
			return false
		}
	}
	w.trim()
	w.room -= len(w.next.labels)
	w.layers = append(w.layers, w.next.detach())
	return len(w.layers[depth+1].labels) > 0
}

// prepare gets ready to build the layer after this depth.
func (w *sweep) prepare(depth int) {
	left := w.inst.Len() - depth
	switch {
	case w.guide != nil:
		guide := &w.guide[left-1]
		guide.reindex(len(guide.labels))
	case w.pricer != nil:
		w.prices = w.pricer.at(depth, &w.layers[depth], w.width)
	}
	// The last layers are small, so this one may take about twice its share of
	// the memory. While it is built, it takes up to 8 times its final size.
	w.capacity = max(1, min(w.width, 2*w.room/(left+16)))
	w.threshold = w.cutoff
	w.next.reindex(len(w.layers[depth].labels) + 8)
}

// insert adds the current child to the next layer.
func (w *sweep) insert(child *label) {
	w.spend(3 * stepsPerNode)
	w.next.insert(w.placed, child, w.bottleneck, w.slack)
	if len(w.next.labels) >= 2*w.capacity {
		w.trim()
		w.next.reindex(2*w.capacity - 1)
	}
}

func (w *sweep) trim() {
	rank, bound := w.next.trim(w.capacity)
	if rank < infinity {
		w.spend(4 * stepsPerNode * w.capacity)
		w.threshold, w.dropped = min(w.threshold, rank), min(w.dropped, bound)
		w.cramped = w.cramped || w.capacity < w.width
	}
}

// trace returns the sequence that leads to a label of the last layer.
func (w *sweep) trace(i int) []int {
	sequence := make([]int, 0, w.inst.Len())
	for _, layer := range slices.Backward(w.layers[1:]) {
		sequence = append(sequence, int(layer.labels[i].job))
		i = int(layer.labels[i].parent)
	}
	if !w.end.back {
		slices.Reverse(sequence)
	}
	return sequence
}
