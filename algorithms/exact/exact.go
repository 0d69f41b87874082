// Package exact proves optima well beyond the reach of the paper's branch and bound.
package exact

import (
	"context"
	"fmt"
	"slices"

	"learnshop/algorithms/bound"
	"learnshop/algorithms/shop"
)

// Options limits a search. The zero Options searches until the optimum is proved.
type Options struct {
	NodeLimit int64 // 0 for none; all work counts, in units of about one partial sequence
	MemoryMB  int   // 0 for 1024
}

var (
	slackShare = 0.002
	widthGrow  = 4
	priceWidth = 200
)

type solver struct {
	budget
	inst        *shop.Instance
	front, back *end
	bottleneck  shop.Machine
	best        []int
	makespan    float64
	cutoff      float64
	lower       float64
	cost        costs
	sweepBytes  int
}

// Solve returns an optimal sequence or, at the node limit or when ctx ends, the
// best one found with a lower bound. incumbent is the sequence to beat, or nil.
func Solve(ctx context.Context, inst *shop.Instance, incumbent []int, opts Options) shop.Result {
	s := &solver{budget: budget{ctx: ctx, limit: opts.NodeLimit}, inst: inst, makespan: infinity, lower: bound.Root(inst)}
	if incumbent == nil {
		incumbent = inst.Listed()
	}
	s.offer(slices.Clone(incumbent))
	s.search()
	result := shop.Result{Sequence: s.best, Makespan: s.makespan, Nodes: s.nodes(), Status: s.stop}
	result.LowerBound = shop.Target(min(s.lower, s.cutoff))
	if s.lower >= s.cutoff {
		result.Status = shop.Optimal
	}
	return result
}

func (s *solver) offer(sequence []int) {
	if makespan := s.inst.Makespan(sequence); makespan < s.makespan {
		s.best, s.makespan, s.cutoff = sequence, makespan, makespan*(1-0.99*shop.OptimalityGap)
	}
}

func (s *solver) done() bool { return s.lower >= s.cutoff || s.exhausted() }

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

type strategy struct {
	back, priced bool
	width        int
	reached      float64
}

func (s *solver) search() {
	if s.done() {
		return
	}
	s.front, s.back = newEnd(s.inst, false), newEnd(s.inst, true)
	s.cost, s.sweepBytes = costsOf(s.inst), 256<<20
	s.bottleneck = s.critical()
	w := max(1, 1000/s.inst.Len())
	strategies := []strategy{{back: s.bottleneck != shop.Assembly, width: w}, {back: s.bottleneck == shop.Assembly, width: 2 * w}}
	if canPrice(s.inst, s.bottleneck) {
		strategies = append(strategies, strategy{priced: true, width: priceWidth})
	}
	var pr *pricer
	for !s.done() {
		s.bottleneck = s.critical()
		c := s.inst.Curve(s.bottleneck)
		var st *strategy
		least := infinity
		for i := range strategies {
			reached := strategies[i].reached
			if reached == 0 {
				reached = s.lower
			}
			score := (s.cutoff - reached) * float64(strategies[i].width)
			if strategies[i].priced {
				score /= cheap
			}
			if score < least {
				st, least = &strategies[i], score
			}
		}
		p := plan{end: s.front, width: st.width, slack: slackShare * c.Time(c.Shortest()[s.inst.Len()/2])}
		if st.back {
			p.end = s.back
		}
		if st.priced {
			if pr == nil || pr.relaxation.bottleneck != s.bottleneck {
				pr = s.newPricer()
			}
			p.pricer = pr
		}
		before := s.cutoff
		st.reached = s.attempt(p)
		if st.priced && before == s.cutoff && st.width > priceWidth {
			st.width *= jump
		} else {
			st.width *= widthGrow
		}
	}
}

var jump, cheap = 32, 4.0

func (s *solver) attempt(p plan) float64 {
	first := s.sweep(p)
	survived := first.survived
	s1 := s.steps
	if survived < s.cutoff {
		other := s.back
		if p.end.back {
			other = s.front
		}
		second := s.sweep(plan{end: other, width: p.width, slack: infinity, guide: first.layers})
		kept := second.survived
		if kept < s.cutoff {
			third := s.sweep(plan{end: p.end, width: p.width, guide: second.layers})
			kept = max(kept, min(third.dropped, third.survived))
		}
		survived = max(survived, min(second.dropped, kept))
	}
	s.lower = max(s.lower, min(first.dropped, survived, s.cutoff))
	if verbose && p.width >= 200 {
		var ws []int
		for d := 0; d < len(first.layers); d += 3 {
			ws = append(ws, len(first.layers[d].labels))
		}
		fmt.Printf("\n   back=%v/%v W=%d ub=%.6f drop=%.2g surv=%.2g/%.2g Mn=%.1f+%.1f %v\n", p.end.back, p.pricer != nil, p.width, s.makespan, s.cutoff-first.dropped, s.cutoff-first.survived, s.cutoff-survived, float64(s1)/16e6, float64(s.steps-s1)/16e6, ws)
	}
	return min(first.dropped, survived)
}
