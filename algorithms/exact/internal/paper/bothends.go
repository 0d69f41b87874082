package paper

import (
	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/shop"
)

// A sweep by position prices places jobs at either end, for the programme is furthest
// from a real sequence at both. All labels of a layer leave the same window open.

// sideSample labels of a layer choose its side.
const sideSample = 8

// subproblemOf sets the subproblem that a label leaves.
func (w *sweeper) subproblemOf(g *subproblem, place int) {
	g.window, g.open = w.windows[w.Depth], w.open
	w.open.Complement(w.store.Set(place), w.inst.Len())
	g.spans = spans{w.store.Label(place).State, [2]float64(w.store.Numbers(place))}
}

// chooseSide decides where the children of some labels place their job: where
// those of a sample stay least far below the cutoff.
func (w *sweeper) chooseSide(parents sweep.Layer) {
	window := w.windows[w.Depth]
	w.positions.enter(window, parents.Size())
	var g subproblem
	var next spans
	var rooms [2]float64
	size := min(parents.Size(), sideSample)
	for i := range size {
		w.subproblemOf(&g, parents.From+i*parents.Size()/size)
		if w.positions.sharpen(&g) >= w.Cutoff {
			continue
		}
		for at := range side(2) {
			options := w.positions.simplex.options[window.edge(at)]
			w.Spend(sweep.StepsPerNode * len(options))
			for i := range options {
				if o := &options[i]; w.open.Has(o.job) {
					next.extend(&g.spans, at, &o.actual)
					room := max(w.Cutoff-w.positions.after(&next, at, o.job, w.Cutoff), 0)
					rooms[at] += float64(room * room)
				}
			}
		}
	}
	w.side = atFront
	if rooms[atBack] < rooms[atFront] {
		w.side = atBack
	}
	w.windows[w.Depth+1] = window.without(w.side)
}

// expandByPositions bounds the children by the sets of prices that suit the parent.
func (w *sweeper) expandByPositions() {
	var g subproblem
	w.subproblemOf(&g, w.parentPlace)
	reached := w.positions.sharpen(&g)
	w.parent.Bound = shop.Later(w.parent.Bound, reached)
	if w.parent.Bound >= w.Cutoff {
		return
	}
	position, best := g.edge(w.side), w.positions.pool[0]
	weight, options := best.weights.at(position), w.positions.simplex.options[position]
	w.Spend(2 * len(options))
	for i := range options {
		o := &options[i]
		if !w.open.Has(o.job) {
			continue
		}
		// Most children fail by their own option, which is far cheaper than making them.
		if bound := reached + best.surcharge(o, position, &weight); bound >= w.Threshold {
			w.Drop(shop.Later(bound, w.parent.Bound))
		} else if !w.end.waits(o.job, w.open) {
			w.tryByPositions(&g, o)
		}
	}
}

// tryByPositions judges one child.
func (w *sweeper) tryByPositions(g *subproblem, o *option) {
	var next spans
	next.extend(&g.spans, w.side, &o.actual)
	child := label{State: next.turning}
	w.setHead(&child, o.job, w.side == atBack)
	w.Spend(sweep.StepsPerNode)
	if !w.raise(&child, w.positions.after(&next, w.side, o.job, w.Threshold)) ||
		g.to-g.from == 1 && !w.raise(&child, next.longest()) {
		return
	}
	w.insert(&child, next.straight[:])
}
