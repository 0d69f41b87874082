package sweep

import (
	"math"
	"runtime"
)

// PageSize is in labels. It is small, so that a small search takes little.
const PageSize = 256

// Store is a stack of labels, each with a set of jobs and some more numbers. It keeps
// its pages for the next sweep: garbage would let the process grow to twice the memory in use.
type Store[State any] struct {
	Size, Room int // in labels

	jobs, words, stride int
	layers              int // no layer grows beyond one part in so many of the room
	labels              []*[PageSize]Label[State]
	sets                [][]uint64
	numbers             [][]float64
	ranks               []float64 // for trim
}

// NewStore returns a store for so many labels, which have stride numbers each.
func NewStore[State any](jobs, stride, labels, layers int) Store[State] {
	// However full the store, a sweep and its two checks each take a label a layer.
	room := min(labels, math.MaxInt32/2) - 3*(jobs+2)
	return Store[State]{Room: room, jobs: jobs, words: WordsFor(jobs), stride: stride, layers: layers}
}

// Holds reports whether there is room for the narrowest sweep or, in batches, for all children of a label in every layer.
func (s *Store[State]) Holds(batched bool) bool {
	return s.Room >= 0 && (!batched || s.Room/s.jobs >= 2*s.jobs)
}

// Label returns the label at a place.
func (s *Store[State]) Label(place int) *Label[State] {
	return &s.labels[uint(place)/PageSize][uint(place)%PageSize]
}

// Set returns its set.
func (s *Store[State]) Set(place int) JobSet {
	from := int(uint(place)%PageSize) * s.words
	return s.sets[uint(place)/PageSize][from : from+s.words]
}

// Numbers returns its numbers.
func (s *Store[State]) Numbers(place int) []float64 {
	from := int(uint(place)%PageSize) * s.stride
	return s.numbers[uint(place)/PageSize][from : from+s.stride]
}

// Allocated counts the labels that the pages can hold.
func (s *Store[State]) Allocated() int { return len(s.labels) * PageSize }

// Push returns the place for one more label.
func (s *Store[State]) Push() int {
	if s.Size == s.Allocated() {
		s.labels = append(s.labels, new([PageSize]Label[State]))
		s.sets = append(s.sets, make([]uint64, PageSize*s.words))
		s.numbers = append(s.numbers, make([]float64, PageSize*s.stride))
	}
	s.Size++
	return s.Size - 1
}

// Put fills a place.
func (s *Store[State]) Put(place int, l *Label[State], set JobSet, numbers []float64) {
	*s.Label(place) = *l
	s.Set(place).Assign(set)
	if s.stride > 0 {
		copy(s.Numbers(place), numbers)
	}
}

// Release ends the store's use. A large one is collected, or the next search would take its memory on top.
func (s *Store[State]) Release() {
	const largeBytes, labelBytes = 16 << 20, 48 // such a search takes far longer than a collection
	large := s.Allocated()*(labelBytes+8*(s.words+s.stride)) > largeBytes
	*s = Store[State]{}
	if large {
		runtime.GC()
	}
}

// LeastBound returns the least bound of some labels.
func (s *Store[State]) LeastBound(l Layer) float64 {
	least := infinity
	for place := l.From; place < l.To; place++ {
		least = Lesser(least, s.Label(place).Bound)
	}
	return least
}

// Trace writes a label's jobs at the two ends of a sequence.
func (s *Store[State]) Trace(place int, sequence []int) {
	front, back := 0, len(sequence)
	for l := s.Label(place); l.Parent != NoParent; l = s.Label(int(l.Parent)) {
		if l.Move.AtBack() {
			back--
		} else {
			front++
		}
	}
	for l := s.Label(place); l.Parent != NoParent; l = s.Label(int(l.Parent)) {
		if l.Move.AtBack() {
			sequence[back] = l.Move.Job()
			back++
		} else {
			front--
			sequence[front] = l.Move.Job()
		}
	}
}

// trim keeps at most width labels of the top layer, those of least rank. It
// returns the least rank and the least bound of those that it drops, or infinity.
func (s *Store[State]) trim(from, width int) (rank, bound float64) {
	rank, bound = infinity, infinity
	last, ties := s.lastRank(from, width)
	kept := from
	for place := from; place < s.Size; place++ {
		switch l := s.Label(place); {
		case l.Rank == Retired:
		case l.Rank > last || l.Rank == last && ties == 0:
			rank, bound = Lesser(rank, l.Rank), Lesser(bound, l.Bound)
		default:
			if l.Rank == last {
				ties--
			}
			if kept < place {
				s.Put(kept, l, s.Set(place), s.Numbers(place))
			}
			kept++
		}
	}
	s.Size = kept
	return rank, bound
}

// lastRank returns the greatest of the top layer's width least ranks, and how many of them equal it.
func (s *Store[State]) lastRank(from, width int) (rank float64, ties int) {
	if s.Size-from <= width {
		return Retired, 0
	}
	s.ranks = Resized(s.ranks, s.Size-from)
	for i := range s.ranks {
		s.ranks[i] = s.Label(from + i).Rank
	}
	rank, below := nthLeast(s.ranks, width-1)
	return rank, width - below
}
