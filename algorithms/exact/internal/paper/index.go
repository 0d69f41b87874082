package paper

import (
	"iter"
	"math/bits"

	"learnshop/algorithms/exact/internal/sweep"
)

// index is a hash table of a layer by set. It holds places in the store, counted from 1.
// A set has few labels here, so probing beats the chains of package general.
type index []int32

// reindex builds the hash table of a layer, with room for this many labels.
func (s *solver) reindex(table *index, l sweep.Layer, room int) {
	*table = sweep.Resized(*table, 2<<bits.Len(uint(room)))
	clear(*table)
	for place := l.From; place < l.To; place++ {
		table.enter(s.store.Set(place), place)
	}
}

func (w *sweeper) Reindex(room int) {
	w.reindex(&w.next, sweep.Layer{From: w.From, To: w.store.Size}, room)
}

func (table index) enter(set sweep.JobSet, place int) {
	mask := uint64(len(table) - 1)
	slot := set.Hash() & mask
	for table[slot] != 0 {
		slot = (slot + 1) & mask
	}
	table[slot] = int32(place + 1)
}

// withSet yields the places of a set's labels.
func (s *solver) withSet(table index, set sweep.JobSet) iter.Seq[int] {
	return func(yield func(int) bool) {
		mask := uint64(len(table) - 1)
		for slot := set.Hash() & mask; table[slot] != 0; slot = (slot + 1) & mask {
			if place := int(table[slot] - 1); s.store.Set(place).Equals(set) && !yield(place) {
				return
			}
		}
	}
}

// keep puts a child, whose set is w.placed, in the vacant place of that set or, for -1, in a new one.
func (w *sweeper) keep(vacant int, child *label, numbers []float64) {
	w.Keeps(&child.Head)
	if vacant >= 0 {
		w.store.Put(vacant, child, w.placed, numbers)
		return
	}
	place := w.store.Push()
	w.store.Put(place, child, w.placed, numbers)
	if size := w.store.Size - w.From; 2*size > len(w.next) {
		w.Reindex(size)
	} else {
		w.next.enter(w.placed, place)
	}
}
