package paper

import (
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/shop"
)

const (
	// firstPricedWidth gives the pricer a fair sample, at a fraction of its own cost.
	firstPricedWidth = 500
	// pricingDelay is the cost in steps that other sweeps reach before prices are tried.
	pricingDelay = 4e6
	// rivalDelay is the same for prices on a machine that is only nearly critical.
	rivalDelay = 20 * pricingDelay

	// firstPathWidth does the same for the machines' paths.
	firstPathWidth = 64
	// Position prices solve programmes in every layer, which costs as much as some hundred
	// labels do. Only their first sweep is narrower, to lower the cutoff for the others.
	firstPositionWidth, secondPositionWidth = 8, 256
	// positionDelay, times the cube of the jobs, is about a tenth of the steps of the first programme.
	positionDelay = 20

	// leap replaces sweep.Widening when what is left to do is to drop nothing: the gap
	// is below nearProof, and a better sequence closed less than settled of it.
	leap      = 256
	nearProof = 1e-5
	settled   = 0.1

	// slackShare is the slack of a sweep, as a share of the bottleneck's median time.
	// Less leaves more labels to a set; more makes the bounds too hopeful.
	slackShare = 0.002
)

// method is where the bounds of a sweep come from.
type method int

const (
	byWork method = iota
	byPrices
	byPositions
	byPaths
)

// bestMethod returns the strongest bounds that suit an instance.
func bestMethod(inst *shop.Instance) method {
	switch {
	case suitsPrices(inst):
		return byPrices
	case suitsPositions(inst):
		return byPositions
	case suitsPaths(inst):
		return byPaths
	default:
		return byWork
	}
}

// kind is what the sweeps of a strategy have in common.
type kind struct {
	end        *end
	method     method
	bottleneck shop.Machine // of a priced strategy; the others follow the best sequence
}

type strategy = sweep.Strategy[kind]

// racer is the sweep.Racer of the paper's problem.
type racer struct {
	*solver
	improver  improver
	path      criticalPath // of the best sequence
	idleKnown bool
}

func (s *solver) search() {
	if !s.Proved() {
		sweep.Race(&s.Search, &s.store, &racer{solver: s, improver: improver{solver: s}}, s.strategies())
	}
}

// strategies lists the kinds of sweep that suit the instance, the likeliest first.
func (s *solver) strategies() []strategy {
	width := sweep.FirstWidth(s.inst.Len())
	strategies := []strategy{{Kind: kind{end: s.front}, Width: width}, {Kind: kind{end: s.back}, Width: width}}
	switch {
	case !s.inst.SumsExactly(): // the back finds experience by subtraction
		strategies = strategies[:1]
	case criticalPathOf(s.inst, s.Best).bottleneck != shop.Assembly:
		// A component machine loses time at the back, waiting for the last assembly.
		slices.Reverse(strategies)
	}
	switch s.method {
	case byPrices:
		for _, m := range shop.Machines {
			strategies = append(strategies, strategy{Kind: kind{s.front, byPrices, m}, Width: firstPricedWidth})
		}
	case byPositions:
		strategies = append(strategies, strategy{Kind: kind{end: s.front, method: byPositions}, Width: firstPositionWidth})
	case byPaths:
		strategies = append(strategies, strategy{Kind: kind{end: s.front, method: byPaths}, Width: firstPathWidth})
	}
	return strategies
}

func (r *racer) Between() {
	r.improver.catchUp()
	if !r.idleKnown && r.Steps > idleSteps && r.inst.SumsExactly() && !r.Proved() && !r.Exhausted() {
		r.boundIdleTimes()
		r.idleKnown = true
	}
	r.path = criticalPathOf(r.inst, r.Best)
}

// Effort lets a strategy with half the gap cost four times as much.
func (r *racer) Effort(st *strategy) float64 {
	bound, steps, method := st.Bound, st.Steps, st.Kind.method
	if method != byPrices {
		steps *= sweep.Widening // priced sweeps pay much the same for their prices at any width
	}
	if method != byWork && steps == 0 {
		bound = r.Lower // untried, it may be as good as the best
		switch n := float64(r.inst.Len()); {
		case method == byPositions:
			steps = positionDelay * n * n * n
		case method == byPaths || st.Kind.bottleneck == r.path.bottleneck:
			steps = pricingDelay
		case r.path.nearlyCritical[st.Kind.bottleneck]:
			steps = rivalDelay
		default:
			return infinity
		}
	}
	gap := (r.Cutoff - bound) / r.Cutoff
	return gap * gap * steps
}

func (r *racer) Next(st *strategy) func() sweep.Outcome {
	how := setting{end: st.Kind.end, bottleneck: r.path.bottleneck}
	switch st.Kind.method {
	case byPrices:
		how.bottleneck, how.pricer = st.Kind.bottleneck, r.pricerFor(st.Kind.bottleneck)
	case byPaths:
		how.machines = r.pathsFor()
	case byPositions:
		how.positions = r.positionPricerFor()
	}
	if st.Kind.method != byWork && how.pricer == nil && how.machines == nil && how.positions == nil {
		return nil
	}
	// After two cramped sweeps a strategy merges no labels, which cannot fail.
	if curve := r.inst.Curve(how.bottleneck); how.positions == nil && st.Cramped < 2 && r.inst.SumsExactly() {
		how.slack = slackShare * curve.Time(curve.Shortest()[r.inst.Len()/2])
	}
	return func() sweep.Outcome { return r.sweep(st.Plan(), how) }
}

func (r *racer) Growth(st *strategy, cutoff, _ float64) int {
	switch gap, method := cutoff-st.Bound, st.Kind.method; {
	case method == byPrices && st.Width > firstPricedWidth && gap < nearProof*cutoff && cutoff-r.Cutoff < settled*gap:
		return leap
	case method == byPositions && st.Width == firstPositionWidth:
		return secondPositionWidth / firstPositionWidth
	}
	return sweep.Widening
}
