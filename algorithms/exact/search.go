package exact

import (
	"math"
	"slices"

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
	// rivalDelay is the same for prices on a machine that is only nearly critical.
	rivalDelay = 20 * pricingDelay

	// widening keeps all earlier sweeps of a strategy to a third of the cost of the last.
	widening = 4
	// leap replaces widening when what is left to do is to drop nothing: the gap
	// is below nearProof, and a better sequence closed less than settled of it.
	leap      = 256
	nearProof = 1e-5
	settled   = 0.1

	// slackShare is the slack of a sweep, as a share of the bottleneck's median time.
	// Less leaves more labels to a set; more makes the bounds too hopeful.
	slackShare = 0.004
)

// strategy is a series of ever wider sweeps of one kind.
type strategy struct {
	end        *end
	priced     bool
	bottleneck shop.Machine // of a priced strategy; the others follow the best sequence
	width      int          // of the next sweep
	steps      float64      // a guess at its cost; 0 before the first
	bound      float64      // the best that its sweeps proved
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
	strategies, polisher := s.strategies(), polisher{solver: s}
	idleUnknown := s.inst.SumsExactly()
	for !s.proved() && !s.exhausted() {
		if idleUnknown && s.steps > idleSteps {
			s.boundIdleTimes()
			idleUnknown = false
		}
		path := criticalPathOf(s.inst, s.best)
		next := &strategies[0]
		for i := range strategies {
			if s.effort(&strategies[i], path) < s.effort(next, path) {
				next = &strategies[i]
			}
		}
		if next.cramped > 0 && !s.store.holdsBatches() {
			return
		}
		s.pursue(next, path)
		polisher.polish()
	}
}

// strategies lists the kinds of sweep that suit the instance, the likeliest first.
func (s *solver) strategies() []strategy {
	width := max(1, firstLabels/s.inst.Len())
	strategies := []strategy{{end: s.front, width: width}, {end: s.back, width: width}}
	switch {
	case !s.inst.SumsExactly(): // the back finds experience by subtraction
		return strategies[:1]
	case criticalPathOf(s.inst, s.best).bottleneck != shop.Assembly:
		// A component machine loses time at the back, waiting for the last assembly.
		slices.Reverse(strategies)
	}
	if suitsPrices(s.inst) {
		for _, m := range shop.Machines {
			strategies = append(strategies, strategy{end: s.front, priced: true, bottleneck: m, width: firstPricedWidth})
		}
	}
	return strategies
}

// effort ranks the strategies: one with half the gap may cost four times as much.
func (s *solver) effort(st *strategy, path criticalPath) float64 {
	bound, steps := st.bound, st.steps
	if st.priced && st.steps == 0 {
		bound = s.lower // untried, it may be as good as the best
		switch {
		case st.bottleneck == path.bottleneck:
			steps = pricingDelay
		case path.nearlyCritical[st.bottleneck]:
			steps = rivalDelay
		default:
			return infinity
		}
	}
	gap := (s.cutoff - bound) / s.cutoff
	return gap * gap * steps
}

// pursue runs the next sweep of a strategy.
func (s *solver) pursue(st *strategy, path criticalPath) {
	p := plan{end: st.end, bottleneck: path.bottleneck, width: st.width, batched: st.cramped > 0}
	if st.priced {
		if p.bottleneck, p.pricer = st.bottleneck, s.pricerFor(st.bottleneck); p.pricer == nil {
			st.steps = infinity
			return
		}
	}
	if curve := s.inst.Curve(p.bottleneck); st.cramped < 2 && s.inst.SumsExactly() {
		p.slack = slackShare * curve.Time(curve.Shortest()[s.inst.Len()/2])
	}
	cutoff, steps := s.cutoff, s.steps
	reached := s.sweep(p)
	s.lower, st.bound = max(s.lower, reached.bound), max(st.bound, reached.bound)
	if reached.cramped {
		st.cramped++
	}
	st.steps = float64(s.steps - steps)
	if !st.priced {
		st.steps *= widening // priced sweeps pay much the same for their prices at any width
	}
	growth := widening
	if gap := cutoff - st.bound; st.priced && st.width > firstPricedWidth && gap < nearProof*cutoff && cutoff-s.cutoff < settled*gap {
		growth = leap
	}
	st.width = min(st.width, math.MaxInt32/growth) * growth
}
