package general

import (
	"math"
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/shop"
)

// key hashes all in which two labels must agree for one to dominate. b.open must be the node's.
func (b *bounder) key(n *node) uint32 {
	hash := hashNumbers(sweep.Mix(b.open.Hash(), uint64(n.Position)), n.Finish[:b.alike])
	hash = hashNumbers(hash, n.numbers[b.equalAt:b.tailsAt])
	if n.back > 0 || !b.exact {
		for m := range b.machines {
			if machine := &b.machines[m]; machine.learns && machine.law != selfPaced {
				hash = hashNumbers(hash, n.Experience[m:m+1])
			}
		}
	}
	return uint32(hash)
}

// compares reports whether labels like this node can dominate each other. Tails that are only bounds prove nothing.
func (m *model) compares(n *node) bool { return n.back == 0 || m.exact }

// dominates reports whether x does at least as well as y in every order of
// their open jobs. The labels have the same open jobs and prefixes of one length.
func (w *sweeper) dominates(x *label, xs []float64, y *label, ys []float64) bool {
	// allowed is how much later x may be, which its lower cost would pay for.
	allowed, count := 0.0, len(w.machines)
	switch {
	case w.equalAt == 0:
		return x.State.value == y.State.value && slices.Equal(xs, ys)
	case w.equalAt < w.tailsAt && !w.agree(xs, ys):
		return false
	case w.termsAt < w.restAt:
		if !sweep.NoGreater(xs[w.termsAt:w.restAt], ys[w.termsAt:]) {
			return false
		}
	case w.goal.Worst:
		if !(x.State.value <= shop.Later(y.State.value, y.Bound)) {
			return false
		}
	case !(x.State.value <= y.State.value): // a user's formula may be NaN
		return false
	case w.slides && w.childWeight > 0:
		allowed = (y.State.value - x.State.value) / w.childWeight
	}
	for m := count - 1; m >= 0; m-- {
		late := xs[m] - ys[m]
		if late > allowed || m < w.alike && late != 0 {
			return false
		}
		machine, experience, behind := &w.machines[m], xs[count+m], ys[count+m]-xs[count+m]
		if !machine.learns || experience == ys[count+m] {
			continue
		}
		if machine.law != selfPaced || m < w.alike || sweep.Lesser(experience, ys[count+m]) < machine.sampled.steady {
			return false
		}
		if behind < 0 {
			continue
		}
		// Less experience costs time here. At a stage, so it does on every path from a machine before.
		lost := float64(behind * sweep.Lesser(1, w.queues[m].load*machine.sampled.slope(experience)))
		if machine.stage {
			allowed, lost = allowed-lost, 0
		}
		// A lead counts for nothing on a path that begins at a release date.
		if late+lost > allowed || w.released && lost > allowed {
			return false
		}
	}
	return w.child.back == 0 || sweep.NoGreater(xs[w.tailsAt:], ys[w.tailsAt:])
}

// tooLate reports which of two labels cannot cover the other, as it is later on some machine.
// Most pairs end here, and one pass without branches is far quicker than two calls of covers.
func (w *sweeper) tooLate(xs, ys []float64) (x, y bool) {
	if w.merging || w.slides {
		return false, false
	}
	var later, earlier uint64 // only their sign bits count
	for m, time := range xs[:len(w.machines)] {
		later |= math.Float64bits(ys[m] - time)
		earlier |= math.Float64bits(time - ys[m])
	}
	return later>>63 != 0, earlier>>63 != 0
}

// agree compares the numbers that must be equal.
func (l *layout) agree(xs, ys []float64) bool {
	return slices.Equal(xs[l.equalAt:l.tailsAt], ys[l.equalAt:l.tailsAt])
}

// dominated reports whether a label of the next layer dominates the child. If
// retire is set, those that the child dominates leave the layer.
func (w *sweeper) dominated(fresh *label, retire bool) bool {
	s, compared := &w.store, 0
	defer func() { w.Spend(stepsPerLookup + stepsPerCompare*compared) }()
	for link := s.chain(fresh.State.key); *link != 0; {
		place := int(*link - 1)
		old := s.Label(place)
		compared++
		if old.State.key == fresh.State.key && old.State.front == fresh.State.front {
			numbers := s.Numbers(place)
			switch oldLater, freshLater := w.tooLate(numbers, w.child.numbers); {
			case !oldLater && w.covers(old, numbers, fresh, w.child.numbers) && s.Set(place).Equals(w.open):
				w.absorb(old, numbers, fresh, w.child.numbers)
				// It is likely to dominate the next one too.
				*link = old.State.next
				s.link(place)
				return true
			case retire && !freshLater && w.covers(fresh, w.child.numbers, old, numbers) && s.Set(place).Equals(w.open):
				w.absorb(fresh, w.child.numbers, old, numbers)
				*link, old.Rank = old.State.next, sweep.Retired
				s.link(place)
				continue
			}
		}
		link = &old.State.next
	}
	return false
}

// weighOpenJobs sets w.childWeight where dominance needs it.
func (w *sweeper) weighOpenJobs() {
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
