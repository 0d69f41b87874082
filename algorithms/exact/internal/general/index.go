package general

import (
	"math/bits"

	"learnshop/algorithms/exact/internal/sweep"
)

func (w *sweeper) Reindex(room int) {
	s := &w.store
	s.chains, s.vacant = sweep.Resized(s.chains, 1<<bits.Len(uint(room))), 0
	clear(s.chains)
	for place := w.From; place < s.Size; place++ {
		s.link(place)
	}
}

func (s *store) chain(key uint32) *int32 { return &s.chains[int(key)&(len(s.chains)-1)] }

// link puts a label first in its chain.
func (s *store) link(place int) {
	l, first := s.Label(place), &s.vacant
	if l.Rank != sweep.Retired {
		first = s.chain(l.State.key)
	}
	l.State.next, *first = *first, int32(place+1)
}

// keep puts the child's label in the next layer.
func (w *sweeper) keep(child *label) {
	w.Keeps(&child.Head)
	s := &w.store
	place := int(s.vacant) - 1
	if place >= 0 {
		s.vacant = s.Label(place).State.next
	} else {
		place = s.Push()
	}
	s.Put(place, child, w.open, w.child.numbers)
	s.link(place)
	if size := s.Size - w.From; size > len(s.chains) {
		w.Reindex(size)
	}
	w.Added()
}
