package exact

import (
	"math"

	"learnshop/algorithms/shop"
)

const (
	// firstLabels is the size of the first sweep from each end, over all layers.
	// It is small so that easy instances end at once.
	firstLabels = 200
	// firstPricedWidth gives the pricer a fair sample, at a fraction of its own cost.
	firstPricedWidth = 500
	// pricingDelay is the cost in steps that other sweeps reach before prices are tried.
	pricingDelay = 4e6
	// pricedDiscount allows for priced sweeps paying much the same for their prices at any width.
	pricedDiscount = 4

	// widening keeps all earlier sweeps of a strategy to a third of the cost of the last.
	widening = 4
	// leap replaces widening when what is left to do is to drop nothing: the gap
	// is below nearProof, and a better sequence closed less than settled of it.
	leap      = 256
	nearProof = 1e-5
	settled   = 0.1

	// slackShare is the slack of a sweep, as a share of the bottleneck's median time.
	// Less leaves more labels to a set; more makes the bounds too hopeful.
	slackShare = 0.002
)

// strategy is a series of ever wider sweeps of one kind.
type strategy struct {
	end    *end
	priced bool
	width  int     // of the next sweep
	steps  float64 // a guess at its cost
	bound  float64 // what the last sweep proved
	// cramped counts the sweeps that were short of memory. After one the strategy
	// works in batches, and after two it merges no labels, which cannot fail.
	cramped int
}

// search runs sweeps until the optimum is proved or a limit is reached. Which
// kind suits an instance is hard to foresee, so the kinds compete.
func (s *solver) search() {
	if s.proved() || !s.store.holdsSweeps() || !s.spend(0) {
		return
	}
	strategies := s.strategies()
	for !s.proved() && !s.exhausted() {
		next := &strategies[0]
		for i := range strategies {
			if s.effort(&strategies[i]) < s.effort(next) {
				next = &strategies[i]
			}
		}
		if next.cramped > 0 && !s.store.holdsBatches() {
			return
		}
		s.pursue(next)
	}
}

// strategies lists the kinds of sweep that suit the instance, the likeliest first.
func (s *solver) strategies() []strategy {
	width := max(1, firstLabels/s.inst.Len())
	front, back := strategy{end: s.front, width: width, bound: s.lower}, strategy{end: s.back, width: width, bound: s.lower}
	switch {
	case !reversible(s.inst):
		return []strategy{front}
	case s.critical() != shop.Assembly:
		// A component machine loses time at the back, waiting for the last assembly.
		front, back = back, front
	}
	strategies := []strategy{front, back}
	if suitsPrices(s.inst) {
		strategies = append(strategies, strategy{end: s.front, priced: true, width: firstPricedWidth, steps: pricingDelay, bound: s.lower})
	}
	return strategies
}

// effort ranks the strategies: one with half the gap may cost four times as much.
func (s *solver) effort(st *strategy) float64 {
	gap := (s.cutoff - st.bound) / s.cutoff
	if st.priced && st.width == firstPricedWidth {
		gap = (s.cutoff - s.lower) / s.cutoff // untried, it may be as good as the best
	}
	return gap * gap * st.steps
}

// pursue runs the next sweep of a strategy.
func (s *solver) pursue(st *strategy) {
	p := plan{end: st.end, bottleneck: s.critical(), width: st.width, batched: st.cramped > 0}
	if curve := s.inst.Curve(p.bottleneck); st.cramped < 2 && reversible(s.inst) {
		p.slack = slackShare * curve.Time(curve.Shortest()[s.inst.Len()/2])
	}
	if st.priced {
		p.pricer = s.pricerFor(p.bottleneck)
	}
	cutoff, steps := s.cutoff, s.steps
	reached := s.sweep(p)
	s.lower, st.bound = max(s.lower, reached.bound), max(st.bound, reached.bound)
	if reached.cramped {
		st.cramped++
	}
	growth := widening
	if st.priced && st.width > firstPricedWidth && cutoff-s.cutoff < settled*(cutoff-st.bound) && st.bound > cutoff*(1-nearProof) {
		growth = leap
	}
	st.width = min(st.width, math.MaxInt32/growth) * growth
	st.steps = float64(s.steps-steps) * float64(widening)
	if st.priced {
		st.steps /= pricedDiscount
	}
}

// critical returns the machine that holds most of the best sequence's critical path.
func (s *solver) critical() shop.Machine {
	slots := s.inst.Schedule(s.best)
	last := len(slots) - 1
	for last > 0 && slots[last].Start[shop.Assembly] == slots[last-1].End[shop.Assembly] {
		last--
	}
	switch {
	case 2*last < len(slots):
		return shop.Assembly
	case slots[last].End[shop.M1] >= slots[last].End[shop.M2]:
		return shop.M1
	}
	return shop.M2
}
