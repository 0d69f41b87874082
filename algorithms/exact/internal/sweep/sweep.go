package sweep

// Plan says how many labels a sweep keeps.
type Plan struct {
	Width int // the most in a layer
	// Batched ignores the width. A layer that does not fit in memory is built in
	// batches, and each is followed to the last layer before the next is begun.
	Batched bool
}

// Outcome is what a sweep proves.
type Outcome struct {
	Bound   float64 // on every sequence below the cutoff
	Cramped bool    // memory, and not the plan's width, made it drop labels
}

// Scheme is the labels and bounds of one kind of problem.
type Scheme interface {
	// Prepare gets ready for the children of some labels.
	Prepare(parents Layer)
	// Expand pushes the children of a label that nothing rules out, and calls Added after each.
	Expand(place int)
	// Reindex notes where the labels of the next layer now are, with room for so many.
	Reindex(room int)
	// Finish offers the sequences of the last layer.
	Finish(last Layer)
}

// Sweep is a dynamic programme over sets of jobs, with one layer for each number placed.
//
// For every sequence below the cutoff, each layer has a label that leads to one
// as good, until that is dropped. The outcome's bound is then lowered to the label's.
type Sweep[State any] struct {
	Plan
	Outcome
	Layers []Layer // by depth

	// The next layer, which is being built on top of the store.
	Depth     int // of its parents
	From      int
	Threshold float64 // the rank from which it takes no label
	capacity  int
	ceiling   int // the size of the store that the sweep may reach

	search *Search
	labels *Store[State]
	scheme Scheme
}

// Run starts from the label on top of the store, and takes it off at the end.
func (w *Sweep[State]) Run(search *Search, store *Store[State], scheme Scheme) Outcome {
	root := store.Size - 1
	store.Label(root).Parent = NoParent
	w.search, w.labels, w.scheme = search, store, scheme
	w.ceiling = root + (store.Room-root)/4*3 // the rest is for a sweep that checks this one, and for batches
	w.Outcome, w.Layers = Outcome{Bound: infinity}, make([]Layer, store.jobs+1)
	w.Layers[0] = Layer{root, root + 1}
	if search.Watcher == nil {
		w.descend(0)
	} else {
		search.Watcher.Sweeps(w.Plan, &w.Outcome, func() { w.descend(0) })
	}
	store.Size = root
	return w.Outcome
}

// Drop accounts for a label that is given up.
func (w *Sweep[State]) Drop(bound float64) { w.Bound = Lesser(w.Bound, bound) }

// descend follows the labels at a depth to the last layer.
func (w *Sweep[State]) descend(depth int) {
	if depth == w.labels.jobs {
		w.scheme.Finish(w.Layers[depth])
		return
	}
	for left := w.Layers[depth]; left.Size() > 0; w.labels.Size = w.Layers[depth+1].From {
		left.From = w.advance(depth, left)
		if w.search.Exhausted() {
			w.Drop(w.labels.LeastBound(w.Layers[depth]))
			return
		}
		w.descend(depth + 1)
		if w.search.Exhausted() {
			w.Drop(w.labels.LeastBound(left))
			return
		}
	}
}

// advance builds the layer after this depth from some parents, and returns the
// place of the first that it leaves for another batch.
func (w *Sweep[State]) advance(depth int, parents Layer) int {
	w.begin(depth, parents)
	place, steps := parents.From, StepsPerNode+w.labels.jobs
	for ; place < parents.To && w.search.Spend(steps); place++ {
		if w.Batched && w.labels.Size-w.From >= w.capacity {
			break
		}
		if w.search.Watcher == nil {
			w.scheme.Expand(place)
		} else {
			w.search.Watcher.Expands(place, &w.labels.Label(place).Head, w.scheme.Expand)
		}
	}
	if !w.search.Exhausted() {
		w.trim()
	}
	w.Layers[depth+1] = Layer{w.From, w.labels.Size}
	return place
}

// begin gets ready to build the layer after this depth.
func (w *Sweep[State]) begin(depth int, parents Layer) {
	// The last layers are small, so this one may take a few times its share of
	// the memory. While it is built, it grows to twice its capacity.
	const shares, spare = 3, 8
	w.Depth, w.From, w.Threshold = depth, w.labels.Size, infinity
	share := (w.ceiling - w.From) / (w.labels.jobs - depth + spare)
	w.capacity = max(1, min(share*shares, w.labels.Room/(2*w.labels.layers)))
	if !w.Batched {
		w.capacity = min(w.capacity, w.Width)
	}
	w.scheme.Reindex(min(parents.Size(), w.capacity) + spare)
	w.scheme.Prepare(parents)
}

// Added keeps the next layer within its room.
func (w *Sweep[State]) Added() {
	if !w.Batched && w.labels.Size-w.From >= 2*w.capacity {
		w.trim()
		w.scheme.Reindex(2*w.capacity - 1)
	}
}

// trim cuts the next layer down to its capacity. A batch only loses its retired labels.
func (w *Sweep[State]) trim() {
	size, width := w.labels.Size-w.From, w.capacity
	if w.Batched {
		width = size
	}
	rank, bound := w.labels.trim(w.From, width)
	if rank < infinity {
		w.search.Spend(StepsPerTrimmed * size)
		w.Threshold, w.Cramped = min(w.Threshold, rank), w.Cramped || w.capacity < w.Width
		w.Drop(bound)
	}
}
