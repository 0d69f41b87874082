package paper

import "learnshop/algorithms/shop"

// spans is how long each kind of route is outside the window between a prefix
// and a suffix. Nothing else of their times bears on the makespan.
type spans struct {
	// turning is for the routes that enter the window on each machine, and leave it on assembly.
	turning times
	// straight is for those that pass it on a component machine.
	straight [2]float64
}

// extend sets the spans after one more job at a side of the window.
func (s *spans) extend(old *spans, at side, actual *times) {
	if at == atBack {
		s.prepend(old, actual)
	} else {
		s.append(old, actual)
	}
}

// append sets the spans after one more job at the front of the window.
func (s *spans) append(old *spans, actual *times) {
	s.straight[0], s.straight[1] = old.straight[0]+actual[0], old.straight[1]+actual[1]
	s.turning.append(&old.turning, actual)
}

// prepend sets the spans after one more job at the back of the window.
func (s *spans) prepend(old *spans, actual *times) {
	for m, span := range old.turning {
		s.turning[m] = span + actual[shop.Assembly]
	}
	for m, span := range old.straight {
		s.straight[m] = shop.Later(span, s.turning[m]) + actual[m]
	}
}

func (s *spans) dot(weight *spans) float64 {
	return s.turning.dot(&weight.turning) + float64(s.straight[0]*weight.straight[0]) + float64(s.straight[1]*weight.straight[1])
}

// longest is the makespan once the window is empty.
func (s *spans) longest() float64 { return max(s.turning[shop.Assembly], s.straight[0], s.straight[1]) }
