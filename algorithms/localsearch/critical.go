package localsearch

import (
	"learnshop/algorithms/learning"
	"learnshop/algorithms/shop"
)

// criticalScreen is valid for every model. It re-times only the path that is
// now the longest, and only those of its operations that the swap changes:
// about one factor a position, where an evaluation needs three.
type criticalScreen struct {
	inst       *shop.Instance
	operations []operations
	suffixes   [][3]suffix

	i       int
	machine shop.Machine // the longest path's component machine
	turn    int          // where it turns; below i if that is in the head
	needed  float64      // the change in it that an improving swap must get below
}

// operations are those of one position.
type operations struct {
	job                int
	experience, actual [3]float64
}

func newCriticalScreen(inst *shop.Instance) *criticalScreen {
	return &criticalScreen{inst: inst, operations: make([]operations, inst.Len()), suffixes: newSuffixes(inst.Len())}
}

func (s *criticalScreen) update(k, job int, experience *[3]float64) (m1, m2, assembly float64) {
	m1, m2, assembly = actualTimes(s.inst, job, k, experience)
	o, here, later := &s.operations[k], &s.suffixes[k], &s.suffixes[k+1]
	o.job, o.experience = job, *experience
	o.actual[shop.M1], o.actual[shop.M2], o.actual[shop.Assembly] = m1, m2, assembly
	for m := range here {
		here[m].work = later[m].work + o.actual[m]
	}
	for m := range 2 {
		here[m].turnAt(k, &later[m], here[shop.Assembly].work)
	}
	return m1, m2, assembly
}

func (s *criticalScreen) aim(head *shop.State, limit float64) {
	s.i, s.turn = head.Position, -1
	here := &s.suffixes[s.i]
	longest := head.Finish[shop.Assembly] + here[shop.Assembly].work
	for m := shop.M1; m <= shop.M2; m++ {
		if length := head.Finish[m] + here[m].work + here[m].lead; length > longest {
			longest, s.machine, s.turn = length, m, here[m].turn
		}
	}
	s.needed = limit - longest
}

func (s *criticalScreen) next(from, to int) int {
	for j := from; j < to; j++ {
		if s.change(s.machine, j, s.i, min(j, s.turn))+s.change(shop.Assembly, j, max(s.i, s.turn), j) < s.needed {
			return j
		}
	}
	return to
}

// change is how much longer a machine works on positions first to last once i and j are swapped.
func (s *criticalScreen) change(m shop.Machine, j, first, last int) (change float64) {
	if first > last {
		return 0
	}
	curve, atI, atJ := s.inst.Curve(m), &s.operations[s.i], &s.operations[j]
	shift := curve.Gain(atJ.job) - curve.Gain(atI.job)
	if first == s.i {
		change += curve.Actual(atJ.job, s.i, atI.experience[m]) - atI.actual[m]
	}
	if last == j {
		change += curve.Actual(atI.job, j, atJ.experience[m]+shift) - atJ.actual[m]
	}
	if shift != 0 && curve.Reads().Any(learning.Sum) {
		for k := max(first, s.i+1); k <= min(last, j-1); k++ {
			o := &s.operations[k]
			change += curve.Actual(o.job, k, o.experience[m]+shift) - o.actual[m]
		}
	}
	return change
}
