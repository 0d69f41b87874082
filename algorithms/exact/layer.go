package exact

import (
	"iter"
	"math"
	"math/bits"
	"slices"

	"learnshop/algorithms/shop"
)

// label stands for one or more orders of a set of jobs, at one end of the sequence.
type label struct {
	times  times   // no later than those of any order that it stands for
	rank   float64 // its own lower bound, by which a full layer chooses
	bound  float64 // the greatest lower bound of it and its ancestors
	parent int32   // in the layer before
	job    int32   // the one added to the parent
}

// labelBytes is the memory of a label, with its set and its part of a hash table.
func labelBytes(words int) int { return 48 + 8*words + 16 }

// covers reports whether l is no later than other on the bottleneck, and at
// most slack later on the other machines.
func (l *label) covers(other *label, bottleneck shop.Machine, slack float64) bool {
	a, b := &l.times, &other.times
	return a[bottleneck] <= b[bottleneck] && a[0] <= b[0]+slack && a[1] <= b[1]+slack && a[2] <= b[2]+slack
}

// absorb makes l stand for the orders of other too.
func (l *label) absorb(other *label) {
	for m, time := range other.times {
		l.times[m] = lesser(l.times[m], time)
	}
	l.rank, l.bound = lesser(l.rank, other.rank), lesser(l.bound, other.bound)
}

// layer holds labels with the same number of jobs. A set may have several.
type layer struct {
	words  int
	labels []label
	sets   []uint64 // words for each label
	index  []int32  // a hash table by set, of places in labels counted from 1
}

func (l *layer) set(i int) jobSet { return l.sets[i*l.words : (i+1)*l.words] }

// withSet yields the labels of a set. The layer must be indexed.
func (l *layer) withSet(set jobSet) iter.Seq[*label] {
	return func(yield func(*label) bool) {
		mask := uint64(len(l.index) - 1)
		for slot := set.hash() & mask; l.index[slot] != 0; slot = (slot + 1) & mask {
			if i := int(l.index[slot] - 1); slices.Equal(l.set(i), set) && !yield(&l.labels[i]) {
				return
			}
		}
	}
}

// retired is the rank of a label that another has absorbed.
const retired = math.MaxFloat64

// insert adds a label, unless one of its set covers and absorbs it. Those that
// it covers, it absorbs in turn.
func (l *layer) insert(set jobSet, fresh *label, bottleneck shop.Machine, slack float64) {
	var vacant *label
	for old := range l.withSet(set) {
		switch {
		case old.rank == retired:
			vacant = old
		case old.covers(fresh, bottleneck, slack):
			old.absorb(fresh)
			return
		case fresh.covers(old, bottleneck, slack):
			fresh.absorb(old)
			old.rank, vacant = retired, old
		}
	}
	if vacant != nil {
		*vacant = *fresh
		return
	}
	l.labels, l.sets = append(l.labels, *fresh), append(l.sets, set...)
	if 2*len(l.labels) > len(l.index) {
		l.reindex(len(l.labels))
	} else {
		l.enter(len(l.labels) - 1)
	}
}

// reindex builds the hash table, with room for this many labels.
func (l *layer) reindex(room int) {
	size := 2 << bits.Len(uint(room))
	l.index = slices.Grow(l.index[:0], size)[:size]
	clear(l.index)
	for i := range l.labels {
		l.enter(i)
	}
}

func (l *layer) enter(i int) {
	mask := uint64(len(l.index) - 1)
	slot := l.set(i).hash() & mask
	for l.index[slot] != 0 {
		slot = (slot + 1) & mask
	}
	l.index[slot] = int32(i + 1)
}

// trim keeps at most width labels, those of least rank. It returns the least
// rank and the least bound of those that it drops, or infinity. The hash table
// is then out of date.
func (l *layer) trim(width int) (rank, bound float64) {
	rank, bound = infinity, infinity
	last, ties := l.lastRank(width)
	kept := 0
	for i := range l.labels {
		switch candidate := &l.labels[i]; {
		case candidate.rank == retired:
		case candidate.rank > last || candidate.rank == last && ties == 0:
			rank, bound = lesser(rank, candidate.rank), lesser(bound, candidate.bound)
		default:
			if candidate.rank == last {
				ties--
			}
			l.labels[kept] = *candidate
			copy(l.set(kept), l.set(i))
			kept++
		}
	}
	l.labels, l.sets = l.labels[:kept], l.sets[:kept*l.words]
	return rank, bound
}

// lastRank returns the greatest of the width least ranks, and how many of them equal it.
func (l *layer) lastRank(width int) (rank float64, ties int) {
	if len(l.labels) <= width {
		return retired, 0
	}
	ranks := make([]float64, len(l.labels))
	for i := range l.labels {
		ranks[i] = l.labels[i].rank
	}
	slices.Sort(ranks)
	first, _ := slices.BinarySearch(ranks, ranks[width-1])
	return ranks[width-1], width - first
}

// detach returns a copy without a hash table, and empties the layer.
func (l *layer) detach() layer {
	copied := layer{words: l.words, labels: slices.Clone(l.labels), sets: slices.Clone(l.sets)}
	l.labels, l.sets = l.labels[:0], l.sets[:0]
	return copied
}
