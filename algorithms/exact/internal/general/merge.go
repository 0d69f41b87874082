package general

import (
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/shop"
)

const (
	// mergeShare is the most that one merger may hide, as a share of an average operation.
	mergeShare = 0.02
	// spareShare is the same as a share of the time that a witness has to spare there.
	spareShare = 0.1
	// After this many sweeps whose promises no sequence kept, labels merge no more.
	mostBrokenSweeps  = 4
	witnessesPerSweep = 8
	// firstMergedWidth spares easy problems the cost.
	firstMergedWidth = 100
)

// merger says how far apart two labels may be and still merge into one, which
// has the earlier time on each machine and so bounds the orders of both.
//
// A merged label may promise more than any of its orders keeps. That is likely
// where a good sequence has no time to spare, so such witnesses forbid it there.
type merger struct {
	slack  [][]float64 // by the number of jobs before a cut, then by machine; nil until a sweep merges
	broken int
}

// mergeable holds where the set of placed jobs settles the times of all others, and earlier is never worse.
func (m *model) mergeable() bool {
	return m.byPath && m.exact && m.alike == 0 && supports(m.Problem, mergingSupports)
}

// planMerging reports whether a sweep of this width merges, and gets ready if so.
func (s *solver) planMerging(width int) bool {
	merging := s.mergeable() && width >= firstMergedWidth && s.merger.broken < mostBrokenSweeps
	if merging {
		s.witness(s.Best)
	}
	return merging
}

// witness lowers the slack to a share of what a sequence has to spare at each cut.
func (s *solver) witness(sequence []int) {
	slots, count := s.Schedule(sequence), len(s.machines)
	s.Spend(4 * s.childSteps * s.jobs)
	if s.merger.slack == nil {
		s.merger.slack = sweep.Matrix(s.jobs+1, count)
		typical := 0.0
		for _, slot := range slots {
			for m, end := range slot.End {
				typical += (end - slot.Start[m]) / float64(s.jobs*count)
			}
		}
		for _, slacks := range s.merger.slack {
			copy(slacks, slices.Repeat([]float64{mergeShare * typical}, count))
		}
	}
	tails := slices.Repeat([]float64{-infinity}, count)
	for cut := s.jobs - 1; cut > 0; cut-- {
		slot := &slots[cut]
		after := -s.due[slot.Job]
		for m := count - 1; m >= 0; m-- {
			if s.needs(slot.Job, m) {
				tails[m] = shop.Later(tails[m], after) + (slot.End[m] - slot.Start[m])
			}
			if m >= s.components {
				after = tails[m]
			}
			if slot.Setup != nil {
				tails[m] += slot.Setup[m]
			}
			spare := shop.Later(0, s.Cutoff-slots[cut-1].End[m]-tails[m])
			s.merger.slack[cut][m] = sweep.Lesser(s.merger.slack[cut][m], spareShare*spare)
		}
	}
}

// breakPromise accounts for a label whose sequence is not as good as it said.
func (w *sweeper) breakPromise(promised float64) {
	w.Drop(shop.Later(promised, w.parent.bound))
	w.broken++
	if w.broken == 1 {
		w.merger.broken++
	}
	if w.broken <= witnessesPerSweep {
		w.witness(w.sequence)
	}
}

// covers is dominates, but for the slack.
func (w *sweeper) covers(x *label, xs []float64, y *label, ys []float64) bool {
	if !w.merging {
		return w.dominates(x, xs, y, ys)
	}
	count := len(w.machines)
	for m, slack := range w.merger.slack[w.child.Position] {
		if xs[m] > ys[m]+slack {
			return false
		}
	}
	if w.child.back > 0 {
		for m, slack := range w.merger.slack[w.jobs-w.child.back] {
			if xs[w.tailsAt+m] > ys[w.tailsAt+m]+slack {
				return false
			}
		}
	}
	for m := range count {
		if w.machines[m].learns && xs[count+m] != ys[count+m] {
			return false
		}
	}
	return x.State.value <= shop.Later(y.State.value, y.Bound) && w.agree(xs, ys)
}

// absorb makes x stand for the orders of y too, if the sweep merges.
func (w *sweeper) absorb(x *label, xs []float64, y *label, ys []float64) {
	w.Replaces(&x.Head, &y.Head, w.merging)
	if !w.merging {
		return
	}
	x.Absorb(&y.Head)
	for i, number := range ys {
		xs[i] = sweep.Lesser(xs[i], number)
	}
}
