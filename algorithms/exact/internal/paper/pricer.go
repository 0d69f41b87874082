package paper

import (
	"cmp"
	"slices"

	"learnshop/algorithms/exact/internal/ascent"
	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/shop"
)

const (
	// pricesInForce is how many sets of prices judge a label. Each suits other prefixes, but older ones prune little.
	pricesInForce = 2
	// sampleSize prefixes choose the multipliers. They cost little beside the shortest paths.
	sampleSize = 96
	// leastFrontier is the size of a layer below which new prices cannot pay.
	leastFrontier = 100
	// labelsPerPricing labels cost about twice as much to expand as new prices do to choose.
	labelsPerPricing = 30_000
	// Prices are stale once the cutoff has fallen by this share of their gap.
	staleShare = 0.1

	// An ascent gets this many evaluations of the dual, from nothing and from
	// earlier multipliers. Four times as many close little more of the gap.
	coldEvaluations, warmEvaluations = 400, 100
	// firstStep is the size of an ascent's first step, as a share of the sample's
	// gap. The ascent recovers from too short a step far sooner than from too long a one.
	firstStep = 0.02
)

// mostArcs limits jobs × load, so that solving the relaxation takes some tens of milliseconds at most.
const mostArcs = 1 << 23

// suitsPrices reports whether the relaxation is valid for an instance, and small enough.
func suitsPrices(inst *shop.Instance) bool {
	for _, m := range shop.Machines {
		if c := inst.Curve(m); !hasLoads(c) || c.Total()*float64(inst.Len()) > mostArcs {
			return false
		}
	}
	return true
}

// pricer keeps the multipliers suited to the prefixes that sweeps have reached.
type pricer struct {
	*solver
	dual          *dual
	space         *ascent.Space
	stages        []stage
	spacing       int // the depths in a stage: 1, unless memory is short
	unpaid        int // the labels met since prices were last chosen
	inForce       []*prices
	leastFrontier int // the constant, but for tests
	// rivals are the machines whose own work may bound a prefix better than the relaxation.
	rivals []shop.Machine
}

// rivalsOf lists the machines that can be busy until near the cutoff.
func rivalsOf(r *relaxation, cutoff float64) (rivals []shop.Machine) {
	for _, m := range shop.Machines {
		c, assembly := &r.curves[m], &r.curves[shop.Assembly]
		longest := c.ideal[c.total()] + c.mostExcess() + assembly.Last(assembly.Shortest()[len(r.arcs)/2])
		if m == r.bottleneck || m == shop.Assembly || longest >= cutoff {
			rivals = append(rivals, m)
		}
	}
	return rivals
}

// stage holds the prices chosen at some depth. They are valid at every depth.
type stage struct {
	prices      *prices
	multipliers []float64 // nil while the prices are not valid
	cutoff, gap float64   // when they were chosen
}

// pricerFor returns the pricer of a bottleneck, or nil if there can be none.
func (s *solver) pricerFor(bottleneck shop.Machine) *pricer {
	curve, n := s.inst.Curve(bottleneck), s.inst.Len()
	// A job of time zero would be a loop in the relaxation's graph.
	if s.pricers[bottleneck] != nil || curve.Time(curve.Shortest()[0]) == 0 {
		return s.pricers[bottleneck]
	}
	// Bytes for each load: of a set of prices, and of the relaxation and the dual.
	const perStage, shared = 56, 512
	loads, dimension := 0, n+2*segments
	for _, m := range shop.Machines {
		loads = max(loads, int(s.inst.Curve(m).Total())+1)
	}
	fixed := shared*loads + 8*dimension*dimension
	stages := min(n, (s.priceRoom-fixed)/(perStage*loads+16*dimension))
	if stages < 1 {
		return nil
	}
	s.priceRoom -= fixed + stages*(perStage*loads+16*dimension)
	s.Spend(4 * n * loads)
	r := newRelaxation(s.inst, bottleneck, s.front.idle[bottleneck])
	s.pricers[bottleneck] = &pricer{
		solver: s, rivals: rivalsOf(r, s.Cutoff), dual: newDual(r), space: ascent.NewSpace(dimension),
		stages: make([]stage, stages), spacing: (n + stages - 1) / stages, leastFrontier: leastFrontier,
	}
	return s.pricers[bottleneck]
}

// at returns the prices for a layer's labels and their children, the newest first.
func (p *pricer) at(depth int, frontier sweep.Layer) []*prices {
	current := depth / p.spacing
	if depth == 0 {
		p.unpaid = 0
	}
	p.unpaid += frontier.Size()
	if p.due(current, frontier) {
		p.choose(&p.stages[current], frontier)
		p.unpaid = 0
	}
	p.inForce = p.inForce[:0]
	for i := current; i >= 0 && len(p.inForce) < pricesInForce; i-- {
		if st := &p.stages[i]; st.multipliers != nil {
			p.inForce = append(p.inForce, st.prices)
		}
	}
	return p.inForce
}

// due reports whether new prices are likely to pay at a stage.
func (p *pricer) due(current int, frontier sweep.Layer) bool {
	if frontier.Size() < p.leastFrontier {
		return false
	}
	if p.unpaid >= labelsPerPricing {
		return true
	}
	if st := &p.stages[current]; st.multipliers != nil {
		return st.cutoff-p.Cutoff > staleShare*st.gap
	}
	// Otherwise the depths of prices grow by half each time. The last third needs none of its own.
	newest := current
	for newest >= 0 && p.stages[newest].multipliers == nil {
		newest--
	}
	return 3*current*p.spacing < 2*p.inst.Len() && (newest < 0 || current >= max(newest+2, newest*3/2))
}

// choose sets a stage's prices to suit a layer.
func (p *pricer) choose(st *stage, frontier sweep.Layer) {
	d := p.dual
	d.tighten(p.Cutoff)
	d.focus(p.sample(frontier), p.Cutoff)
	dimension := len(p.dual.arcs) + 2*segments
	evaluate := func(x, gradient []float64) float64 {
		p.Spend(2*len(d.grid)*len(d.arcs) + dimension*dimension)
		return d.evaluate(x, gradient)
	}

	start, gradient, left := make([]float64, dimension), make([]float64, dimension), coldEvaluations
	gap := -evaluate(start, gradient)
	for _, old := range p.stages {
		if old.multipliers != nil && !p.Exhausted() {
			if oldGap := -evaluate(old.multipliers, gradient); oldGap < gap {
				start, gap, left = old.multipliers, oldGap, warmEvaluations
			}
		}
	}
	scales := slices.Repeat([]float64{firstStep * gap}, dimension)
	for i := len(d.arcs); i < dimension; i++ {
		scales[i] /= 2 * d.arcs[len(d.arcs)/2].time // these multiply a backlog of a job or two
	}
	multipliers := p.space.Maximize(func(x, gradient []float64) (float64, bool) {
		left--
		return evaluate(x, gradient), left > 0 && !p.Exhausted()
	}, start, scales)
	if !p.Spend(2 * d.total() * len(d.arcs)) {
		return
	}

	if st.prices == nil {
		st.prices = d.newPrices()
	}
	st.multipliers, st.cutoff, st.gap = multipliers, p.Cutoff, -evaluate(multipliers, gradient)
	if !st.prices.certify(multipliers, p.Cutoff) {
		st.multipliers = nil
	}
}

// sample draws prefixes from all over a layer, more of them the lower their rank.
func (p *pricer) sample(frontier sweep.Layer) []prefix {
	const pool = 4 // candidates for each place in the sample
	places := make([]int, min(frontier.Size(), pool*sampleSize))
	for i := range places {
		places[i] = frontier.From + i*frontier.Size()/len(places)
	}
	slices.SortFunc(places, func(i, j int) int {
		return cmp.Or(cmp.Compare(p.store.Label(i).Rank, p.store.Label(j).Rank), i-j)
	})
	sample := make([]prefix, min(sampleSize, len(places)))
	for k := range sample {
		place := places[k+(len(places)-len(sample))*k*k/(len(sample)*len(sample))]
		placed, open := p.store.Set(place), sweep.NewJobSet(p.inst.Len())
		open.Complement(placed, p.inst.Len())
		sample[k] = prefix{times: p.store.Label(place).State, at: p.front.cutAt(placed, open), open: open}
	}
	return sample
}
