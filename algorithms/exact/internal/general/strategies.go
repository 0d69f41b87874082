package general

import "learnshop/algorithms/exact/internal/sweep"

const (
	// leap replaces sweep.Widening when a sweep of some width found no better sequence,
	// and left less of the gap than nearProof more such sweeps would close.
	leap, settledWidth, nearProof = 32, 256, 2.5
	// mostFavour is how many times more work a strategy may get than another, for its smaller gap.
	mostFavour = 16
)

// The solver is the sweep.Racer of these.
type strategy = sweep.Strategy[ends]

func (s *solver) strategies() (strategies []strategy) {
	kinds := []ends{front}
	if s.twoEnded {
		kinds = []ends{byParent, byLayer, front}
	}
	if s.fromBack {
		kinds = []ends{back}
	}
	for _, kind := range kinds {
		strategies = append(strategies, strategy{Kind: kind, Width: sweep.FirstWidth(s.jobs), Bound: s.Lower})
	}
	return strategies
}

func (s *solver) Between() {
	s.improve()
	s.price(s.Steps)
}

// Effort lets a strategy with half the gap cost four times as much.
func (s *solver) Effort(st *strategy) float64 {
	gaps := (s.Cutoff - st.Bound) / (s.Cutoff - s.Lower)
	return st.Steps * sweep.Lesser(gaps*gaps, mostFavour)
}

func (s *solver) Next(st *strategy) func() sweep.Outcome {
	return func() sweep.Outcome { return s.sweep(st.Plan(), st.Kind, s.planMerging(st.Width)) }
}

func (s *solver) Growth(st *strategy, cutoff, bound float64) int {
	if st.Width >= settledWidth && s.Cutoff == cutoff && s.Cutoff-st.Bound < nearProof*(st.Bound-bound) {
		return leap
	}
	return sweep.Widening
}
