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
	evaluations = 300
	firstEvals  = 500
	minFrontier = 100
	growth      = 1.5
	stepScale   = 0.3
	inForce     = 2
	bias        = 2.0
	verbose     = false
)

// pricer keeps the multipliers suited to the prefixes that a sweep has reached.
type pricer struct {
	*solver
	relaxation  *relaxation
	multipliers map[int][]float64 // by depth
	latest      []float64
	inForce     []*prices
	due         int
}

func (s *solver) newPricer() *pricer {
	r := newRelaxation(s.inst, s.bottleneck)
	return &pricer{solver: s, relaxation: r, multipliers: map[int][]float64{}}
}

// at returns the prices for a layer's labels and their children, the newest first.
func (p *pricer) at(depth int, frontier *layer, width int) []*prices {
	if depth == 0 {
		p.inForce, p.due, p.latest = nil, 1, p.multipliers[0]
	}
	if depth < p.due || len(frontier.labels) < min(minFrontier, width/2) || depth > p.inst.Len()-8 {
		return p.inForce
	}
	p.due = max(depth+2, int(float64(depth)*growth))
	r := p.relaxation
	r.tighten(p.cutoff)
	d := newDual(r, p.sample(frontier), p.cutoff)
	x, left := p.latest, evaluations
	if x == nil {
		x, left = make([]float64, r.multiplier(2, 0)), firstEvals
	}
	gradient := make([]float64, len(x))
	gap := -d.evaluate(x, gradient)
	for k := range depth + 3 {
		if old := p.multipliers[k]; old != nil {
			if g := -d.evaluate(old, gradient); g < gap {
				gap, x = g, old
			}
		}
	}
	scales := make([]float64, len(x))
	for i := range scales {
		scales[i] = gap * stepScale
		if i >= len(r.arcs) {
			scales[i] /= 2 * r.arcs[len(r.arcs)/2].time
		}
	}
	x = maximize(func(x, gradient []float64) (float64, bool) {
		left--
		return d.evaluate(x, gradient), p.spend(len(d.grid)*len(r.arcs)+len(x)*len(x)) && left > 0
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
	if p.inForce == nil {
		p.multipliers[0] = x
	}
	p.multipliers[depth], p.latest = x, x
	p.inForce = append([]*prices{fresh}, p.inForce[:min(len(p.inForce), inForce-1)]...)
	return p.inForce
}

func (p *pricer) sample(frontier *layer) []prefix {
	order := make([]int, len(frontier.labels))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int {
		return cmp.Or(cmp.Compare(frontier.labels[i].rank, frontier.labels[j].rank), i-j)
	})
	sample := make([]prefix, min(sampleSize, len(order)))
	placed := make([]bool, p.inst.Len())
	for k := range sample {
		i := order[k+int(float64(len(order)-len(sample))*math.Pow(float64(k)/float64(len(sample)), bias))]
		for job := range placed {
			if placed[job] = frontier.set(i).has(job); !placed[job] {
				sample[k].open = append(sample[k].open, job)
			}
		}
		sample[k].times, sample[k].at = frontier.labels[i].times, p.front.cutAfter(placed)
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
