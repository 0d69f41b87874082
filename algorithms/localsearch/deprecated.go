package localsearch

import (
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// New returns a Searcher for an instance of the paper's problem.
//
// Deprecated: Use For with problem.FromShop.
func New(inst *shop.Instance, evaluation Evaluation) *Searcher {
	return For(problem.FromShop(inst), evaluation)
}

// Makespan is Value, for a Searcher from New.
//
// Deprecated: Use Value.
func (s *Searcher) Makespan(sequence []int) float64 { return s.Value(sequence) }
