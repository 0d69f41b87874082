package general

import "learnshop/algorithms/exact/internal/sweep"

// sweeper is the sweep.Scheme of one sweep.
type sweeper struct {
	*solver
	sweep.Sweep[entry]
	ends    ends
	merging bool // labels of a set that lie within the merger's slack become one
	broken  int  // the promises of merged labels that no sequence kept
	back    bool // the next layer places jobs at the back, unless each parent chooses

	parent, child *node
	parentPlace   int
	childWeight   float64 // the most that the child's open jobs can cost more for each unit of delay
}

// sweep runs a plan, and offers the complete sequences that it reaches.
func (s *solver) sweep(plan sweep.Plan, at ends, merging bool) sweep.Outcome {
	w := &sweeper{solver: s, ends: at, back: at == back, merging: merging, parent: s.newNode(), child: s.newNode()}
	w.Plan = plan
	s.openAll()
	root := s.root.label(sweep.NoParent, 0)
	s.store.Put(s.store.Push(), &root, s.open, s.root.numbers)
	return w.Run(s.Search, &s.store.Store, w)
}

func (b *bounder) openAll() { b.open = sweep.AllJobs(b.jobs) }

// take makes a label the parent, and reports whether it is worth expanding.
func (w *sweeper) take(place int) bool {
	if w.store.Label(place).Bound >= w.Cutoff {
		return false
	}
	w.parentPlace = place
	w.store.get(w.parent, place, w.Depth)
	w.open.Assign(w.store.Set(place))
	w.load(w.parent)
	return !w.Exhausted()
}

func (w *sweeper) Prepare(parents sweep.Layer) {
	w.priceLayer(parents)
	w.chooseForLayer(parents)
}

// Finish has nothing to do, as a label with one open job is completed at once.
func (w *sweeper) Finish(sweep.Layer) {}
