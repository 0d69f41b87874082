package paper

import (
	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/shop"
)

// idleSteps is the most work that the search for one machine's idle time takes.
// Idle time that cannot be avoided arises within a few jobs of an end.
const idleSteps = 1 << 20

// idleSearch finds how long a machine must stand still at one end: assembly at
// the front, a component machine at the back. A sweep from the other end would
// learn of that only in its last layers.
type idleSearch struct {
	*solver
	end      *end
	machine  shop.Machine
	open     sweep.JobSet
	deadline int64   // in steps
	proved   float64 // the least idle time with fewer jobs
	least    float64 // so far, with this many
}

// boundIdleTimes tells each end what the machines must lose at the other.
func (s *solver) boundIdleTimes() {
	s.front.idle[shop.M1], s.front.idle[shop.M2] = s.leastIdle(s.back, shop.M1), s.leastIdle(s.back, shop.M2)
	s.back.idle[shop.Assembly] = s.leastIdle(s.front, shop.Assembly)
}

// leastIdle tries ever more jobs at an end, and returns the last result that it completes.
func (s *solver) leastIdle(e *end, m shop.Machine) float64 {
	n := s.inst.Len()
	search := idleSearch{solver: s, end: e, machine: m, open: sweep.AllJobs(n), deadline: s.Steps + idleSteps}
	start := e.cutAt(sweep.NewJobSet(n), search.open)
	for jobs := 1; jobs <= n; jobs++ {
		search.least = infinity
		if !search.extend(&times{}, &start, 0, jobs) {
			break
		}
		search.proved = search.least
	}
	return search.proved
}

// extend adds so many jobs in every way that could lower the least idle time.
// busy is the machine's work so far. It returns false if it ran out of steps.
func (s *idleSearch) extend(t *times, at *cut, busy float64, jobs int) bool {
	if jobs == 0 {
		s.least = t[s.machine] - busy
		return true
	}
	for job := range s.open.All() {
		if !s.Spend(s.childSteps) || s.Steps > s.deadline {
			return false
		}
		var next, actual times
		var nextAt cut
		s.end.place(&nextAt, &actual, at, job)
		s.end.extend(&next, t, &actual)
		// More jobs never lessen the idle time.
		if idle := next[s.machine] - (busy + actual[s.machine]); idle >= s.least || s.end.waits(job, s.open) {
			continue
		}
		s.open.Toggle(job)
		finished := s.extend(&next, &nextAt, busy+actual[s.machine], jobs-1)
		s.open.Toggle(job)
		if !finished {
			return false
		}
		if !shop.Better(s.proved, s.least) {
			s.least = s.proved
			return true
		}
	}
	return true
}
