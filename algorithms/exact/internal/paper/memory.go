package paper

import (
	"math"

	"learnshop/algorithms/exact/internal/sweep"
)

const (
	labelBytes = 48 // without its set and numbers

	// No layer grows beyond this part of the store. That limits the tables which
	// serve one layer to tableBytes for each label of the store: two hash tables
	// of up to 16 bytes a label and the ranks of 8, and as much again outgrown.
	layersInStore = 8
	tableBytes    = 2 * (16 + 16 + 8) / layersInStore
)

// shareMemory divides a limit between labels and prices. An eighth is left for
// the allocator's overhead and for all that grows only with the number of jobs.
func (s *solver) shareMemory(bytes int) {
	n, eighth, stride := s.inst.Len(), bytes/8, 0
	if s.method == byPositions {
		stride = len(spans{}.straight)
	}
	room := min(6*eighth/(labelBytes+8*(sweep.WordsFor(n)+stride)+tableBytes), math.MaxInt32/2)
	// However full the store, a sweep and its two checks each take a label a layer.
	s.store, s.priceRoom = sweep.NewStore[times](n, stride, room-3*(n+2)), eighth
}

// Holds asks, for batches, for room for all children of a label in every layer.
func (s *solver) Holds(batched bool) bool {
	n := s.inst.Len()
	return s.store.Room >= 0 && (!batched || s.store.Room/n >= 2*n)
}

func (w *sweeper) Room() (all, one int) {
	return w.ceiling - w.store.Size, w.store.Room / layersInStore
}
