package localsearch

import (
	"math"

	"learnshop/algorithms/shop"
)

// screen rules out swaps without evaluating them.
//
// The makespan is the longest path: a component machine up to some position,
// where the path turns, then the assembly machine from there on. A swap that
// leaves any one path too long cannot improve.
//
// A screen only decides what gets evaluated, so unlike the rest of the package
// its arithmetic may differ between processors.
type screen interface {
	// update records the job at position k, after all later positions, and returns its actual times.
	update(k, job int, experience *[3]float64) (m1, m2, assembly float64)
	// aim prepares to screen the swaps with the position after head against a makespan.
	aim(head *shop.State, limit float64)
	// next returns the first j in [from, to) that it cannot rule out, or to.
	next(from, to int) int
}

// newScreen returns the fastest screen that is valid for the instance.
func newScreen(inst *shop.Instance) screen {
	if cubic := newCubicScreen(inst); cubic != nil {
		return cubic
	}
	return newCriticalScreen(inst)
}

// suffix sums over a position and all later ones, on one machine.
type suffix struct {
	factor        float64 // at the position itself
	work          float64 // actual times
	slopes, bends float64 // each weighted by its normal time
	// A path's lead is its length less all that its component machine does.
	// These are the largest lead of a path that turns here or later, and where it turns.
	lead float64
	turn int
}

// newSuffixes returns a suffix per position and machine, and the empty ones at the end.
func newSuffixes(n int) [][3]suffix {
	suffixes := make([][3]suffix, n+1)
	end := suffix{lead: math.Inf(-1), turn: n}
	suffixes[n] = [3]suffix{end, end, end}
	return suffixes
}

func (s *suffix) extend(later *suffix, time float64, p *parabola) (actual float64) {
	actual = float64(time * p.factor)
	s.factor, s.work = p.factor, later.work+actual
	s.slopes, s.bends = later.slopes+time*p.slope, later.bends+time*p.bend
	return actual
}

// turnAt counts the path that turns at position k, and returns its lead.
func (s *suffix) turnAt(k int, later *suffix, assemblyWork float64) (lead float64) {
	lead = assemblyWork - later.work
	s.lead, s.turn = later.lead, later.turn
	if lead > later.lead {
		s.lead, s.turn = lead, k
	}
	return lead
}
