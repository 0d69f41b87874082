package wide

import (
	"learnshop/algorithms/internal/sweeps"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/shop"
)

// key hashes all in which two labels must agree for one to dominate. b.open must be the node's.
func (b *bounder) key(n *node) uint32 {
	hash := mix(sweeps.Mix(b.open.Hash(), uint64(n.Position)), n.Finish[:b.alike])
	if n.back > 0 || !b.exact {
		for m := range b.machines {
			if machine := &b.machines[m]; machine.learns && machine.law != selfPaced {
				hash = mix(hash, n.Experience[m:m+1])
			}
		}
	}
	return uint32(hash)
}

// compares reports whether labels like this node can dominate each other. Tails that are only bounds prove nothing.
func (m *model) compares(n *node) bool { return n.back == 0 || m.exact }

// dominates reports whether x does at least as well as y in every order of
// their open jobs. The labels have the same open jobs and prefixes of one length.
func (w *sweep) dominates(x *label, xs []float64, y *label, ys []float64) bool {
	// allowed is how much later x may be, which its lower cost would pay for.
	allowed, count := 0.0, len(w.machines)
	switch {
	case w.goal.Worst:
		if x.value > shop.Later(y.value, y.bound) {
			return false
		}
	case x.value > y.value:
		return false
	case w.slides && w.childWeight > 0:
		allowed = (y.value - x.value) / w.childWeight
	}
	for m := count - 1; m >= 0; m-- {
		late := xs[m] - ys[m]
		if machine := &w.machines[m]; machine.learns && xs[count+m] != ys[count+m] {
			experience, behind := xs[count+m], ys[count+m]-xs[count+m]
			if machine.law != selfPaced || m < w.alike || lesser(experience, ys[count+m]) < machine.sampled.steady {
				return false
			}
			// Less experience costs time here. At a stage, so it does on every path from a machine before.
			loss := float64(shop.Later(behind, 0) * lesser(1, w.queues[m].load*machine.sampled.slope(experience)))
			if machine.stage {
				allowed -= loss
			} else {
				late += loss
			}
		}
		if late > allowed || m < w.alike && late != 0 {
			return false
		}
	}
	if w.child.back > 0 {
		for m := 2 * count; m < len(xs); m++ {
			if xs[m] > ys[m] {
				return false
			}
		}
	}
	return true
}

// dominated reports whether a label of the next layer dominates the child. If
// retire is set, those that the child dominates leave the layer.
func (w *sweep) dominated(fresh *label, retire bool) bool {
	s, compared := &w.store, 0
	defer func() { w.Spend(stepsPerLookup + stepsPerCompare*compared) }()
	for link := s.chain(fresh.key); *link != 0; {
		place := int(*link - 1)
		old := s.label(place)
		if compared++; old.key == fresh.key && old.front == fresh.front {
			switch numbers := s.numbers(place); {
			case w.covers(old, numbers, fresh, w.child.numbers) && s.set(place).Equals(w.open):
				w.absorb(old, numbers, fresh, w.child.numbers)
				// It is likely to dominate the next one too.
				*link = old.next
				s.link(place)
				return true
			case retire && w.covers(fresh, w.child.numbers, old, numbers) && s.set(place).Equals(w.open):
				w.absorb(fresh, w.child.numbers, old, numbers)
				*link, old.retired = old.next, true
				s.link(place)
				continue
			}
		}
		link = &old.next
	}
	return false
}

// weighOpenJobs sets w.childWeight where dominance needs it.
func (w *sweep) weighOpenJobs() {
	w.childWeight = float64(w.count - 1)
	if w.slides && w.goal.Weighted {
		w.childWeight = 0 // a subtraction could lose the light jobs
		for job := range w.open.All() {
			w.childWeight += w.weight[job]
		}
	}
	if !w.slides {
		return
	}
	// A clocked machine multiplies a delay with each job. A path passes one component machine and all stages.
	var parts, stages float64
	for m := range w.queues {
		if q := &w.queues[m]; q.law == clocked && q.stage {
			stages += float64(q.load * q.clock[w.child.Position][1])
		} else if q.law == clocked {
			parts = max(parts, float64(q.load*q.clock[w.child.Position][1]))
		}
	}
	if parts+stages > 0 {
		w.childWeight *= portable.Exp(parts + stages)
	}
}
