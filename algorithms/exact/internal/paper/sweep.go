package paper

import (
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/shop"
)

// setting says where a sweep places jobs, and how it bounds them.
type setting struct {
	end        *end
	bottleneck shop.Machine
	slack      float64 // how far apart two labels may be and still merge; 0 keeps all times exact
	// guides, if not nil, is the layers of a sweep from the other end. Only their sets are visited,
	// their labels replace every other bound, and the outcome holds for the sequences that they stand for.
	guides []sweep.Layer
	// pricer, if not nil, supplies Lagrangian bounds. It serves the front only.
	pricer *pricer
	// positions, if not nil, supplies every bound. The sweep then works from both ends, without slack.
	positions *positionPricer
	// machines, if not nil, supplies every bound. It serves the front only.
	machines *machinePaths
}

// sweeper is the sweep.Scheme of one sweep. A label's set is its placed jobs.
type sweeper struct {
	*solver
	sweep.Sweep[times]
	setting
	windows []window // by depth: the positions left open

	// The layer being built.
	side   side      // where a sweep from both ends places its jobs
	prices []*prices // in force, the newest first

	// The label being expanded. While a child is judged, the sets are the child's.
	parent       *label
	parentPlace  int
	placed, open sweep.JobSet
	at, childAt  cut
	childSlack   times // by machine
	loaded       int   // how many of the pricer's rivals have their work ready
}

// sweep runs a plan, and offers the complete sequences that it reaches.
func (s *solver) sweep(plan sweep.Plan, how setting) sweep.Outcome {
	n := s.inst.Len()
	w := &sweeper{solver: s, setting: how, placed: sweep.NewJobSet(n), open: sweep.NewJobSet(n)}
	w.Plan = plan
	var root label
	if how.positions != nil {
		w.windows = slices.Repeat([]window{{0, n}}, n+1)
		root.Bound = how.positions.begin()
	}
	s.store.Put(s.store.Push(), &root, w.placed, []float64{0, 0})
	return w.Run(&s.Search, &s.store, w)
}

func (w *sweeper) Prepare(parents sweep.Layer) {
	w.Threshold = w.Cutoff
	switch {
	case w.positions != nil:
		w.chooseSide(parents)
	case w.guides != nil:
		guide := w.guides[w.inst.Len()-w.Depth-1]
		w.reindex(&w.guide, guide, guide.Size())
		w.Spend(sweep.StepsPerTrimmed * guide.Size())
	case w.pricer != nil:
		w.prices = w.pricer.at(w.Depth, parents)
	}
}

// Finish also accounts for the labels of the last layer.
//
// A merged label may promise more than any of its orders keeps. Two sweeps
// check it: one from the other end, which finds the few sets on the way to
// such promises, and one with exact times over those sets alone.
func (w *sweeper) Finish(last sweep.Layer) {
	sequence := make([]int, w.inst.Len())
	for place := last.From; place < last.To; place++ {
		if w.store.Label(place).Bound < w.Cutoff {
			w.store.Trace(place, sequence)
			w.Spend(sweep.StepsPerNode * len(sequence))
			w.offer(sequence)
		}
	}
	promised := w.store.LeastBound(last)
	if promised < w.Cutoff && w.slack > 0 {
		plan, check := sweep.Plan{Width: w.Width}, setting{end: w.front, bottleneck: w.bottleneck, guides: w.Layers}
		if w.end == w.front {
			check.end = w.back
		}
		if w.guides == nil {
			check.slack = infinity
		}
		if w.Batched {
			plan.Width = w.store.Room + 1 // so that any loss counts as cramped
		}
		checked := w.sweep(plan, check)
		promised, w.Cramped = max(promised, checked.Bound), w.Cramped || checked.Cramped
	}
	w.Drop(promised)
}
