package paper

import (
	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/shop"
)

func (w *sweeper) Expand(place int) {
	w.parent, w.parentPlace = w.store.Label(place), place
	w.placed.Assign(w.store.Set(place))
	if w.positions != nil {
		w.expandByPositions()
		return
	}
	w.open.Complement(w.placed, w.inst.Len())
	w.at = w.end.cutAt(w.placed, w.open)
	switch {
	case w.guides != nil:
		w.expandByGuide()
	case w.machines != nil:
		w.expandByPaths()
	case len(w.prices) > 0:
		w.expandByPrices()
	default:
		w.expandByWork()
	}
}

// child sets the parent's child by a job, the job's actual times, and childAt.
func (w *sweeper) child(child *label, actual *times, job int) {
	w.setHead(child, job, w.end.back)
	w.end.place(&w.childAt, actual, &w.at, job)
	w.end.extend(&child.State, &w.parent.State, actual)
	w.childSlack = times{w.slack, w.slack, w.slack}
	w.childSlack[w.bottleneck] = 0
	w.Spend(w.childSteps)
}

func (w *sweeper) setHead(child *label, job int, back bool) {
	child.Rank, child.Bound = 0, w.parent.Bound
	child.Parent, child.Move = int32(w.parentPlace), sweep.NewMove(job, back)
}

// raise gives a child a lower bound, and reports whether the next layer may still take it.
func (w *sweeper) raise(child *label, bound float64) bool {
	child.Rank, child.Bound = shop.Later(child.Rank, bound), shop.Later(child.Bound, bound)
	if child.Rank < w.Threshold {
		return true
	}
	w.Drop(child.Bound)
	return false
}

// spareShare is the most of a machine's spare time that one merger may hide. Where
// two machines are critical, a fixed slack would add up to more than the gap.
const spareShare = 0.03

// raiseByWork is raise with the bound of one machine, given its work after the child.
func (w *sweeper) raiseByWork(child *label, m shop.Machine, work float64) bool {
	bound := child.State[m] + work + w.end.leastLag(m, w.open, child.Move.Job())
	w.childSlack[m] = sweep.Lesser(w.childSlack[m], float64(spareShare*(w.Cutoff-bound)))
	return w.raise(child, bound)
}

// expandByWork bounds the children by each machine on its own. It tries them in
// the order that suits the bottleneck: shortest first, or longest last.
func (w *sweeper) expandByWork() {
	for _, m := range shop.Machines {
		w.loadWork(m)
	}
	order := w.inst.Curve(w.bottleneck).Shortest()
	for i, job := range order {
		if w.end.back {
			job = order[len(order)-1-i]
		}
		if w.open.Has(job) && !w.end.waits(job, w.open) && (!w.tryByWork(job) || w.Exhausted()) {
			return
		}
	}
}

// tryByWork judges one child, and reports whether the later ones need to be.
func (w *sweeper) tryByWork(job int) (more bool) {
	var child label
	var actual times
	w.child(&child, &actual, job)
	// The time that the job leaves a machine idle comes on top of the parent's work.
	for m := range actual {
		if !w.raise(&child, child.State[m]-actual[m]+w.end.workloads[m].all) {
			return true
		}
	}
	for i := range shop.Machine(3) {
		m := (w.bottleneck + i) % 3
		work := w.workWithout(m, job)
		if i == 0 && w.end.workloads[m].grows() && !w.raise(&child, w.parent.State[m]+actual[m]+work) {
			return false
		}
		if !w.raiseByWork(&child, m, work) {
			return true
		}
	}
	w.insert(&child, nil)
	return true
}

// loadWork gets ready to bound a machine's work after each child.
func (w *sweeper) loadWork(m shop.Machine) {
	w.Spend(w.end.workloads[m].load(w.open, w.at.position, w.at.experience[m]))
}

// workWithout bounds a machine's work after the current child, which placed this job.
func (w *sweeper) workWithout(m shop.Machine, job int) float64 {
	work, steps := w.end.workloads[m].without(job, w.childAt.position, w.childAt.experience[m])
	w.Spend(steps)
	return work
}

// expandByPrices bounds the children by the relaxation.
func (w *sweeper) expandByPrices() {
	var openValue [pricesInForce]float64
	newest := 0.0
	for i, p := range w.prices {
		w.Spend(stepsPerPrice + len(p.arcs) - w.at.position)
		openValue[i] = w.open.Sum(p.job)
		bound := p.bound(&w.parent.State, &w.at, openValue[i])
		w.parent.Bound = shop.Later(w.parent.Bound, bound)
		if w.parent.Bound >= w.Cutoff {
			return
		}
		if i == 0 {
			newest = bound
		}
	}
	w.loaded = 0
	p, load := w.prices[0], int(w.at.experience[w.bottleneck])
	rates, landings, base := p.ratesAt(load), p.landings[load:], newest-p.landings[load].rest
	w.Spend(2 * (len(p.arcs) - w.at.position))
	for job := range w.open.All() {
		a := &p.arcs[p.arcOf[job]]
		// Most children fail by their own arc, which is far cheaper than making them.
		if bound := base + rates.path(a, p.job[job], &landings[a.step]); bound >= w.Threshold {
			w.Drop(shop.Later(bound, w.parent.Bound))
		} else if !w.end.waits(job, w.open) {
			w.tryByPrices(job, &openValue)
		}
	}
}

// tryByPrices judges one child. openValue is the parent's, by each set of prices.
func (w *sweeper) tryByPrices(job int, openValue *[pricesInForce]float64) {
	var child label
	var actual times
	w.child(&child, &actual, job)
	for i, p := range w.prices {
		w.Spend(stepsPerPrice)
		if !w.raise(&child, p.bound(&child.State, &w.childAt, openValue[i]-p.job[job])) {
			return
		}
	}
	for i, m := range w.pricer.rivals {
		if i == w.loaded { // many parents have no child that gets this far
			w.loadWork(m)
			w.loaded++
		}
		if !w.raiseByWork(&child, m, w.workWithout(m, job)) {
			return
		}
	}
	if w.raise(&child, child.State[shop.Assembly]) {
		w.insert(&child, nil)
	}
}

// expandByPaths bounds the children by each machine's shortest path.
func (w *sweeper) expandByPaths() {
	t, position := w.machines, w.at.position
	loads, openValue := t.standing(w.open)
	elapsed, weight := w.parent.State.dot(&t.weights[position]), t.weights.at(position)
	w.Spend(stepsPerPrice * len(t.job))
	for job := range w.open.All() {
		rest := openValue - t.job[job] + t.restAfter(position, &loads, job)
		// Most children fail by the graphs' own times, which are far cheaper than the model's.
		least := t.leastTimes(position, &loads, job)
		if bound := elapsed + least.dot(&weight) + rest; bound >= w.Threshold {
			w.Drop(shop.Later(bound, w.parent.Bound))
			continue
		}
		if !w.end.waits(job, w.open) {
			w.tryByPaths(job, rest)
		}
	}
}

// tryByPaths judges one child, given the bound on the weighted times of the jobs after it.
func (w *sweeper) tryByPaths(job int, rest float64) {
	var child label
	var actual times
	w.child(&child, &actual, job)
	weight := &w.machines.weights[w.childAt.position]
	if !w.raise(&child, shop.Later(child.State.dot(weight)+rest, child.State[shop.Assembly])) {
		return
	}
	spare := float64(spareShare * (w.Cutoff - child.Rank))
	for m, slack := range w.childSlack {
		if slack*weight[m] > spare {
			w.childSlack[m] = spare / weight[m]
		}
	}
	w.insert(&child, nil)
}

// expandByGuide bounds each child by the guide's labels for the jobs that it leaves open.
// Twins come in the guide's order, which is the reverse of this end's own.
func (w *sweeper) expandByGuide() {
	for job := range w.open.All() {
		w.Spend(stepsPerLookup + len(w.open))
		var child label
		var actual times
		least := infinity
		w.open.Toggle(job)
		for other := range w.withSet(w.guide, w.open) {
			if least == infinity {
				w.child(&child, &actual, job)
			}
			w.Spend(stepsPerCompare)
			least = sweep.Lesser(least, child.State.join(&w.store.Label(other).State))
		}
		w.open.Toggle(job)
		if least < infinity && w.raise(&child, least) {
			w.insert(&child, nil)
		}
	}
}
