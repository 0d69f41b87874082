package sweep

import "math"

// Widening keeps all earlier sweeps of a strategy to a third of the cost of the last.
const Widening = 4

// FirstWidth is small, so that easy instances end at once.
func FirstWidth(jobs int) int {
	const labels = 200 // over all layers
	return max(1, labels/jobs)
}

// Strategy is a series of ever wider sweeps of one kind.
type Strategy[Kind any] struct {
	Kind    Kind
	Width   int     // of the next sweep
	Steps   float64 // the cost of the last; 0 before the first
	Bound   float64 // the best that its sweeps proved
	Cramped int     // the sweeps that were short of memory
}

// Plan returns the next sweep's plan. Once memory has been short, it works in batches.
func (st *Strategy[Kind]) Plan() Plan { return Plan{Width: st.Width, Batched: st.Cramped > 0} }

// Racer runs and judges the strategies of one kind of problem.
type Racer[Kind any] interface {
	// Between does the work that comes before each sweep, such as a heuristic's.
	Between()
	// Effort ranks the strategies. The least goes next.
	Effort(*Strategy[Kind]) float64
	// Next gets ready for a strategy's next sweep and returns it, or nil if its bounds cannot be had.
	Next(*Strategy[Kind]) func() Outcome
	// Growth returns the factor on the width, given the cutoff and the strategy's bound before its last sweep.
	Growth(st *Strategy[Kind], cutoff, bound float64) int
}

// Race runs sweeps until the optimum is proved or a limit is reached. Which
// kind suits an instance is hard to foresee, so the kinds compete.
func Race[Kind, State any](s *Search, store *Store[State], racer Racer[Kind], strategies []Strategy[Kind]) {
	for store.Holds(false) && !s.Proved() && s.Spend(0) {
		racer.Between()
		next := &strategies[0]
		for i := range strategies {
			if racer.Effort(&strategies[i]) < racer.Effort(next) {
				next = &strategies[i]
			}
		}
		if s.Proved() || s.Exhausted() || !store.Holds(next.Cramped > 0) {
			return
		}
		pursue(s, racer, next)
	}
}

// pursue runs the next sweep of a strategy.
func pursue[Kind any](s *Search, racer Racer[Kind], st *Strategy[Kind]) {
	run := racer.Next(st)
	if run == nil {
		st.Steps = infinity
		return
	}
	steps, cutoff, bound := s.Steps, s.Cutoff, st.Bound
	reached := run()
	s.Lower, st.Bound = max(s.Lower, reached.Bound), max(st.Bound, reached.Bound)
	st.Steps = float64(s.Steps - steps)
	if reached.Cramped {
		st.Cramped++
	}
	growth := racer.Growth(st, cutoff, bound)
	st.Width = min(st.Width, math.MaxInt32/growth) * growth
}
