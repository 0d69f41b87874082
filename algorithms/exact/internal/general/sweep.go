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
	return w.Run(s.Search, &s.store.Store, w, s.jobs)
}

func (b *bounder) openAll() {
	clear(b.open)
	b.open.Complement(b.open, b.jobs)
}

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

// reserve returns the labels that a sweep needs for so many layers, however narrow it is.
func reserve(layers int, batched bool) int {
	if batched {
		return layers * (layers + 1) / 2 // all children of one label in each
	}
	return 2 * layers
}

func (w *sweeper) Room() (all, one int) {
	return w.store.Room - w.store.Size - reserve(w.jobs-w.Depth, w.Batched), w.store.Room / layersInStore
}

func (w *sweeper) Prepare(parents sweep.Layer) {
	w.priceLayer(parents)
	w.chooseForLayer(parents)
}

// Finish has nothing to do, as a label with one open job is completed at once.
func (w *sweeper) Finish(sweep.Layer) {}

func (w *sweeper) ParentSteps() int { return sweep.StepsPerNode }

func (w *sweeper) TrimSteps(labels int, _ bool) int { return stepsPerTrimmed * labels }
