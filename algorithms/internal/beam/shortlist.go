package beam

import (
	"math"
	"math/bits"
	"slices"
)

// child is a node that has not been made yet.
type child struct {
	guide, merit   float64 // see scheme.rate
	key            uint64
	parent, column int32
}

// shortlist keeps the most promising children of a layer. Of those with one key
// it keeps one, or the beam would fill with orders of the same few sets of jobs.
type shortlist struct {
	width    int
	bar      float64 // a child that is not below it has no chance
	children []child
	places   []int32 // a hash table of their indexes, plus 1
	guides   []float64
}

func newShortlist(width int) *shortlist {
	return &shortlist{width: width, places: make([]int32, 1<<bits.Len(uint(4*width)))}
}

func (s *shortlist) reset() {
	s.bar, s.children = math.Inf(1), s.children[:0]
	clear(s.places)
}

// place returns where a key is, or belongs.
func (s *shortlist) place(key uint64) *int32 {
	for at := key >> 32; ; at++ {
		place := &s.places[at&uint64(len(s.places)-1)]
		if *place == 0 || s.children[*place-1].key == key {
			return place
		}
	}
}

func (s *shortlist) add(c child) {
	if math.IsNaN(c.guide) {
		c.guide = math.Inf(1)
	}
	place := s.place(c.key)
	if *place != 0 {
		if rival := &s.children[*place-1]; c.merit < rival.merit {
			*rival = c
		}
		return
	}
	s.children = append(s.children, c)
	*place = int32(len(s.children))
	if len(s.children) < 2*s.width {
		return
	}
	s.cut()
	clear(s.places)
	for k, c := range s.children {
		*s.place(c.key) = int32(k + 1)
	}
}

// cut keeps about as many of the best as the beam is wide, and of equal ones the first.
// It sets the bar by a sample, which is much faster than finding the exact one.
func (s *shortlist) cut() {
	const sample = 128
	if len(s.children) <= s.width {
		return
	}
	s.guides = s.guides[:0]
	for k, stride := 0, 1+len(s.children)/sample; k < len(s.children); k += stride {
		s.guides = append(s.guides, s.children[k].guide)
	}
	slices.Sort(s.guides)
	bar, ties := s.guides[(s.width-1)*len(s.guides)/len(s.children)], s.width
	for _, c := range s.children {
		if c.guide < bar {
			ties--
		}
	}
	kept := s.children[:0]
	for _, c := range s.children {
		if c.guide == bar {
			ties--
		}
		if c.guide < bar || c.guide == bar && ties >= 0 {
			kept = append(kept, c)
		}
	}
	s.children, s.bar = kept, bar
}

// finish returns the children with the best first.
func (s *shortlist) finish() []child {
	s.cut()
	for k, c := range s.children {
		if c.guide < s.children[0].guide {
			s.children[0], s.children[k] = c, s.children[0]
		}
	}
	return s.children
}
