package exact

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"learnshop/algorithms/shop"
)

const pricesInForce = 3

var (
	sampleSize  = 48
	evaluations = 150
	firstEvals  = 400
	minFrontier = 100
	growth      = 1.5
	stepScale   = 0.1
	inForce     = 2
	bias        = 2.0
	verbose     = false
)

// pricer keeps the multipliers suited to the prefixes that a sweep has reached.
type pricer struct {
	*solver
	relaxation *relaxation
	stages     []stage
	inForce    []*prices
}

// stage is a range of depths that share their prices.
type stage struct {
	from        int
	multipliers []float64 // nil until a sweep has enough labels here
	prices      *prices
	cutoff      float64 // when they were chosen
	gap         float64
}

func (s *solver) newPricer() *pricer {
	p := &pricer{solver: s, relaxation: newRelaxation(s.inst, s.bottleneck)}
	for from := 1; from < s.inst.Len()*2/3; from = max(from+2, int(float64(from)*growth)) {
		p.stages = append(p.stages, stage{from: from})
	}
	return p
}

// at returns the prices for a layer's labels and their children, the newest first.
func (p *pricer) at(depth int, frontier *layer, width int) []*prices {
	if depth == 0 {
		p.inForce = nil
		return nil
	}
	i := len(p.stages) - 1
	for p.stages[i].from > depth {
		i--
	}
	st := &p.stages[i]
	if len(p.inForce) > 0 && p.inForce[0] == st.prices {
		return p.inForce
	}
	if len(frontier.labels) >= min(minFrontier, width/2) && (st.prices == nil || st.cutoff-p.cutoff > stale*st.gap || width > rewidth) {
		p.choose(st, frontier, depth)
	} else if len(p.inForce) > 0 && len(frontier.labels) < minFrontier {
		return p.inForce
	}
	if st.prices != nil {
		p.inForce = append([]*prices{st.prices}, p.inForce[:min(len(p.inForce), inForce-1)]...)
	}
	return p.inForce
}

var stale, rewidth = 0.1, 1000000000

func (p *pricer) choose(st *stage, frontier *layer, depth int) {
	r := p.relaxation
	r.tighten(p.cutoff)
	d := newDual(r, p.sample(frontier), p.cutoff)
	x, left, h := make([]float64, r.multiplier(2, 0)), firstEvals, firstScale
	gradient := make([]float64, len(x))
	gap := -d.evaluate(x, gradient)
	for _, old := range p.stages {
		if old.multipliers != nil {
			if g := -d.evaluate(old.multipliers, gradient); g < gap {
				gap, x, left, h = g, old.multipliers, evaluations, stepScale
			}
		}
	}
	scales := make([]float64, len(x))
	for i := range scales {
		scales[i] = gap * h
		if i >= len(r.arcs) {
			scales[i] /= mscale * r.arcs[len(r.arcs)/2].time
		}
	}
	x = maximize(func(x, gradient []float64) (float64, bool) {
		left--
		return d.evaluate(x, gradient), p.spend(2*len(d.grid)*len(r.arcs)+len(x)*len(x)) && left > 0
	}, x, scales)
	after := -d.evaluate(x, gradient)
	fresh := r.newPrices()
	fresh.solve(x, r.cells(0, func(int, int) bool { return true }))
	if verbose {
		norm := 0.0
		for i := range d.sample {
			q := &d.sample[i]
			norm += math.Pow(max(0, p.cutoff-fresh.bound(&q.times, &q.at, fresh.valueOf(q.open))), power)
		}
		fmt.Printf(" [%d: %.2g>%.2g=%.2g]", depth, gap, after, math.Pow(norm/float64(len(d.sample)), 1/power))
	}
	st.multipliers, st.prices, st.cutoff, st.gap = x, fresh, p.cutoff, after
}

var firstScale, mscale = 0.1, 2.0

func (p *pricer) sample(frontier *layer) []prefix {
	order := make([]int, len(frontier.labels))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int {
		return cmp.Or(cmp.Compare(frontier.labels[i].rank, frontier.labels[j].rank), i-j)
	})
	sample := make([]prefix, min(sampleSize, len(order)))
	for k := range sample {
		i := order[k+int(float64(len(order)-len(sample))*math.Pow(float64(k)/float64(len(sample)), bias))]
		open := newJobSet(p.inst.Len())
		open.complement(frontier.set(i), p.inst.Len())
		sample[k] = prefix{times: frontier.labels[i].times, at: p.front.cutAt(frontier.set(i), open), open: open}
	}
	return sample
}

func canPrice(inst *shop.Instance, bottleneck shop.Machine) bool {
	for _, m := range shop.Machines {
		if c := inst.Curve(m); !hasLoads(c) || c.Total()*float64(inst.Len()) > 1<<23 {
			return false
		}
	}
	c := inst.Curve(bottleneck)
	return c.Time(c.Shortest()[0]) > 0
}
