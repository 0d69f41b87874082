// Package sweep is the engine of the exact solver.
//
// A sweep is a dynamic programme over sets of jobs. It builds sequences from the
// front or the back, and keeps a limited number of them at each length. It finds
// good sequences, and the least bound among those that it drops is a bound on the
// optimum. A search repeats ever wider sweeps until one drops nothing that could
// beat the best sequence.
//
// The engine knows nothing of shops. What a label holds, which labels dominate
// and how they are bounded is a Scheme, and which sweeps to try is a Racer.
package sweep

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"learnshop/algorithms/problem"
)

var infinity = math.Inf(1)

// Limits ends a search.
type Limits struct {
	NodeLimit int64 // 0 for none
	MemoryMB  int   // 0 for 1024
}

// Bytes returns the memory limit.
func (l Limits) Bytes() int { return min(cmp.Or(l.MemoryMB, 1024), math.MaxInt>>20) << 20 }

// GapShare is the part of a proof's tolerance that a cutoff takes. The rest allows for rounding.
const GapShare = 0.99

// Search is what the sweeps of one run share.
type Search struct {
	Budget
	Best      []int
	BestValue float64
	Cutoff    float64 // only a sequence below it is worth finding
	Lower     float64 // no sequence below the cutoff is below it
	Watcher   Watcher // nil but in tests

	cutoffBelow func(value float64) float64
}

// NewSearch returns a search without a sequence or a bound.
func NewSearch(ctx context.Context, nodes int64, cutoffBelow func(value float64) float64) Search {
	return Search{
		Budget: NewBudget(ctx, nodes), BestValue: infinity, Cutoff: infinity, Lower: -infinity,
		cutoffBelow: cutoffBelow,
	}
}

// Offer keeps a copy of a sequence if it is the best so far.
func (s *Search) Offer(sequence []int, value float64) {
	if value < s.BestValue || s.Best == nil {
		s.Best, s.BestValue, s.Cutoff = slices.Clone(sequence), value, s.cutoffBelow(value)
		problem.Improved(s.ctx, value)
	}
}

// Proved also holds for a value that is not finite, which no search can mend, and the audit reports.
func (s *Search) Proved() bool { return !(s.Lower < s.Cutoff) }

// Result returns all but the lower bound, whose allowance for rounding depends on the objective.
func (s *Search) Result(notes []string) problem.Result {
	result := problem.Result{Sequence: s.Best, Value: s.BestValue, Status: s.Stop, Nodes: s.count(), Notes: notes}
	switch {
	case s.Proved():
		result.Status = problem.Optimal
	case !s.Exhausted():
		result.Status = problem.Feasible
		result.Notes = append(notes, fmt.Sprintf("the memory limit is too small to finish a search of %d jobs", len(s.Best)))
	}
	return result
}
