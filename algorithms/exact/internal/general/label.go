package general

import "learnshop/algorithms/exact/internal/sweep"

// label is a node in the store. Its set is the open jobs, and its numbers are the node's.
type label = sweep.Label[entry]

type entry struct {
	value float64
	front int32 // the number of jobs in the prefix
	next  int32 // in its chain of the hash table, counted from 1
	key   uint32
}

const (
	labelBytes = 48
	// No layer grows beyond this part of the store. That limits the tables which
	// serve one layer to tableBytes for each label of the store: a hash table of
	// up to 8 bytes a label and the ranks of 8, and twice as much again outgrown or spare.
	layersInStore = 4
	tableBytes    = 4*(8+8)/layersInStore + 4 // and the list of pages
)

// store has a hash table of its top layer.
type store struct {
	sweep.Store[entry]
	perLabel int // the bytes that each takes
	chains   []int32
	vacant   int32 // the chain of the retired labels
}

func newStore(m *model, bytes int) store {
	// The allocator rounds a page up by as much as an eighth.
	perLabel := (labelBytes+8*(sweep.WordsFor(m.jobs)+m.stride))*9/8 + tableBytes
	labels := bytes/perLabel - sweep.PageSize
	return store{Store: sweep.NewStore[entry](m.jobs, m.stride, labels, layersInStore), perLabel: perLabel}
}

// give reports whether the store can do without so many bytes, and gives them up if so.
func (s *store) give(bytes, jobs int) bool {
	left := s.Room - bytes/s.perLabel - 1
	if left < max(s.Room/2, s.Allocated(), 2*jobs*jobs) {
		return false
	}
	s.Room = left
	return true
}

// get makes n the label at a place, which has so many jobs placed.
func (s *store) get(n *node, place, depth int) {
	l := s.Label(place)
	n.rank, n.bound, n.Value = l.Rank, l.Bound, l.State.value
	n.Position, n.back = int(l.State.front), depth-int(l.State.front)
	copy(n.numbers, s.Numbers(place))
	n.decode()
}

// label returns a node as a label, without its key.
func (n *node) label(parent int, move sweep.Move) label {
	return label{
		State: entry{value: n.Value, front: int32(n.Position)},
		Head:  sweep.Head{Rank: n.rank, Bound: n.bound, Parent: int32(parent), Move: move},
	}
}
