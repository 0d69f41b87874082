package exact

import (
	"learnshop/algorithms/learning"
	"learnshop/algorithms/shop"
)

// expand adds to the next layer the parent's children that no bound rules out.
func (w *sweep) expand(depth int) {
	switch {
	case depth < len(w.fixed):
		w.markPlaced()
		w.tryByWork(w.fixed[depth])
	case w.guide != nil:
		w.expandByGuide(&w.guide[w.inst.Len()-depth-1])
	case len(w.prices) > 0:
		w.expandByPrices()
	default:
		w.expandByWork()
	}
}

// child sets the parent's child by a job, and childAt. It returns the job's
// actual time on the bottleneck.
func (w *sweep) child(child *label, job int) float64 {
	var actual times
	*child = label{bound: w.parent.bound, parent: int32(w.parentIndex), job: int32(job)}
	w.end.place(&w.childAt, &actual, &w.at, job)
	w.end.extend(&child.times, &w.parent.times, &actual)
	w.spend(w.cost.child)
	return actual[w.bottleneck]
}

// raise gives a child a lower bound, and reports whether the next layer may still take it.
func (w *sweep) raise(child *label, bound float64) bool {
	child.rank, child.bound = shop.Later(child.rank, bound), shop.Later(child.bound, bound)
	if child.rank < w.threshold {
		return true
	}
	w.dropped = lesser(w.dropped, child.bound)
	return false
}

func (w *sweep) markPlaced() {
	for job := range w.isPlaced {
		w.isPlaced[job] = w.placed.has(job)
	}
}

// expandByWork bounds the children by each machine on its own. It tries them in
// the order that suits the bottleneck: shortest first, or longest last.
func (w *sweep) expandByWork() {
	w.markPlaced()
	order := w.inst.Curve(w.bottleneck).Shortest()
	for i, job := range order {
		if w.end.back {
			job = order[len(order)-1-i]
		}
		if !w.isPlaced[job] && (!w.tryByWork(job) || w.exhausted()) {
			return
		}
	}
}

// tryByWork judges one child, and reports whether the later ones need to be.
func (w *sweep) tryByWork(job int) (more bool) {
	var child label
	busy := w.parent.times[w.bottleneck] + w.child(&child, job)
	w.isPlaced[job] = true
	defer func() { w.isPlaced[job] = false }()

	// Where shortest-first is optimal, this bound only grows from child to child.
	work := w.work(w.bottleneck, &w.childAt)
	if !w.raise(&child, busy+work) {
		return !w.inst.Curve(w.bottleneck).Has(learning.ShortestFirst)
	}
	for i := range shop.Machine(3) {
		m := (w.bottleneck + i) % 3
		if i > 0 {
			work = w.work(m, &w.childAt)
		}
		if !w.raise(&child, child.times[m]+work+w.end.leastLag(m, w.isPlaced)) {
			return true
		}
	}
	w.insertWith(&child, job)
	return true
}

func (w *sweep) work(m shop.Machine, at *cut) float64 {
	w.spend(w.cost.work[m])
	return w.end.work(m, at, w.isPlaced)
}

func (w *sweep) insertWith(child *label, job int) {
	w.placed.toggle(job)
	w.insert(child)
	w.placed.toggle(job)
}

var useWork = 0

// expandByPrices bounds the children by the relaxation.
func (w *sweep) expandByPrices() {
	var openValue [pricesInForce]float64
	newest := 0.0
	for i, p := range w.prices {
		openValue[i] = p.valueOf(w.open)
		bound := p.bound(&w.parent.times, &w.at, openValue[i])
		if w.parent.bound = shop.Later(w.parent.bound, bound); w.parent.bound >= w.cutoff {
			return
		}
		if i == 0 {
			newest = bound
		}
	}
	if useWork > 0 {
		w.markPlaced()
		for m := shop.M1; m <= shop.Assembly; m++ {
			if m == w.bottleneck || useWork > 1 {
				w.parent.bound = shop.Later(w.parent.bound, w.parent.times[m]+w.work(m, &w.at)+w.end.leastLag(m, w.isPlaced))
			}
		}
		if w.parent.bound >= w.cutoff {
			return
		}
	}
	p, load := w.prices[0], int(w.at.experience[w.bottleneck])
	rates, landings, base := p.ratesAt(load), p.landings[load:], newest-p.landings[load].rest
	w.spend(2 * (len(p.arcs) - w.at.position))
	for job := range w.open.all() {
		a := &p.arcs[p.arcOf[job]]
		// Most children fail by their own arc, which is far cheaper than making them.
		if bound := base + rates.path(a, p.job[job], &landings[a.step]); bound >= w.threshold {
			w.dropped = lesser(w.dropped, shop.Later(bound, w.parent.bound))
			continue
		}
		w.tryByPrices(job, &openValue)
	}
}

func (w *sweep) tryByPrices(job int, openValue *[pricesInForce]float64) {
	var child label
	w.child(&child, job)
	for i, p := range w.prices {
		w.spend(stepsPerNode / 2)
		if !w.raise(&child, p.bound(&child.times, &w.childAt, openValue[i]-p.job[job])) {
			return
		}
	}
	if w.raise(&child, child.times[shop.Assembly]) {
		w.insertWith(&child, job)
	}
}

// expandByGuide bounds each child by the guide's labels for the jobs that it leaves open.
func (w *sweep) expandByGuide(guide *layer) {
	for job := range w.open.all() {
		w.spend(stepsPerNode / 2)
		var child label
		least := infinity
		w.open.toggle(job)
		for other := range guide.withSet(w.open) {
			if least == infinity {
				w.child(&child, job)
			}
			least = lesser(least, child.times.join(&other.times))
		}
		w.open.toggle(job)
		if least < infinity && w.raise(&child, least) {
			w.insertWith(&child, job)
		}
	}
}
