package greedy

import (
	"context"
	"slices"

	"learnshop/algorithms/localsearch"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

// These were chosen on drawn instances, where values around them do about as well.
const (
	fewestRemoved, mostRemoved = 2, 7
	// acceptance is the share of worse sequences that the temperature is steered to accept.
	acceptance = 0.2
	// warming is the factor by which one refusal raises the temperature.
	warming = 1.02
	// patience is how many steps that lead back to their start add one random swap to the next.
	patience = 3
	// promising is the largest loss, in temperatures, that the other neighbourhood may try to make up.
	promising = 3
)

// ILS is our own anytime heuristic: iterated greedy from NEH, which removes a
// varying number of jobs and searches both insertions and swaps.
//
// Objectives and models differ by many orders of magnitude in what a small loss
// is, so it has no fixed temperature, but steers towards a rate of acceptance.
type ILS struct {
	walk
	temperature float64  // 0 until the first loss
	returns     int      // rises with each step that ends at the value it began with, and falls with others
	led         [2]int64 // the work of the descents that insertions, and swaps, have led
}

// NewILS returns a search that has made no step. Without a start, its first step
// builds one. It shares out its work as counted, so here the evaluation changes the result.
func NewILS(p *problem.Problem, start []int, evaluation localsearch.Evaluation, rng *portable.Rand) *ILS {
	s := &ILS{walk: walk{p: p, rng: rng, searcher: localsearch.For(p, evaluation)}}
	s.improve = s.descend
	if start != nil {
		s.Offer(start)
	}
	return s
}

// Offer moves the search to a sequence, if that is better than its best.
func (s *ILS) Offer(sequence []int) {
	if value := s.searcher.Value(sequence); s.best == nil || s.p.Better(value, s.least) {
		s.start(context.Background(), sequence, value)
	}
}

// Best returns the best sequence so far, which the next step may overwrite, and its value.
func (s *ILS) Best() ([]int, float64) { return s.best, s.least }

// Work counts roughly how many operations the search has timed.
func (s *ILS) Work() int64 { return s.searcher.Work() }

// Run makes so many steps, and returns the best sequence seen. It ends early
// with ctx, or when nothing can be better.
func (s *ILS) Run(ctx context.Context, steps int) problem.Result {
	if s.best == nil {
		s.Step(ctx)
	}
	for i := 0; i < steps && s.p.Len() > 1 && !s.punctual() && ctx.Err() == nil; i++ {
		s.Step(ctx)
	}
	return result(ctx, s.searcher, slices.Clone(s.best), s.least)
}

func (s *ILS) punctual() bool {
	_, _, floor, linear := s.p.LinearTerm(0)
	return !s.p.Features().Has(problem.SeveralTerms) && linear && floor == 0 && s.least == 0
}

// Step is one iteration.
func (s *ILS) Step(ctx context.Context) {
	if s.best == nil {
		s.construct(ctx)
		return
	}
	s.rebuild(ctx, fewestRemoved+s.rng.IntN(mostRemoved-fewestRemoved+1))
	// Where greedy steps keep leading back to the same value, only chance gets away.
	for n, kicks := len(s.candidate), min(s.returns/patience, len(s.candidate)/3); kicks > 0; kicks-- {
		i, j := s.rng.IntN(n), s.rng.IntN(n)
		s.candidate[i], s.candidate[j] = s.candidate[j], s.candidate[i]
	}
	if s.returns >= patience {
		problem.Evaluations(ctx).Take(1)
	}
	before := s.value
	loss, moved := s.consider(ctx, s.temperature)
	s.returns++
	if loss > 0 || s.p.Better(s.value, before) {
		s.returns = max(0, s.returns-2)
	}
	switch {
	case loss == 0:
	case s.temperature == 0:
		s.temperature = loss / 10
	case moved:
		s.temperature *= portable.Pow(warming, 1-1/acceptance)
	default:
		s.temperature *= warming
	}
}

// construct keeps the plain order of priority too, which is all that a huge instance has time for.
func (s *ILS) construct(ctx context.Context) {
	order := priority(s.p)
	problem.Evaluations(ctx).Take(1)
	s.start(ctx, order, s.searcher.Value(order))
	sequence := s.searcher.InsertAll(ctx, make([]int, 0, len(order)), order)
	s.start(ctx, sequence, s.searcher.Value(sequence))
	s.start(ctx, sequence, s.descend(ctx, sequence))
}

// descend searches insertions and swaps by turns, until one of them fails.
//
// Which is better first depends on the problem, so each leads for half of the
// work. The other follows only where the result might be accepted.
func (s *ILS) descend(ctx context.Context, sequence []int) float64 {
	const insertions, swaps = 0, 1
	lead, before := insertions, s.Work()
	if s.led[swaps] < s.led[insertions] {
		lead = swaps
	}
	search := func(turn int) float64 {
		switch {
		case turn%2 == insertions:
			return s.searcher.SettleReinsertions(ctx, sequence, s.rng)
		case s.p.Paper() != nil: // where a whole neighbourhood is screened at little cost
			return s.searcher.BestSwaps(ctx, sequence)
		}
		return s.searcher.FirstSwaps(ctx, sequence)
	}
	value := search(lead)
	for turn, improved := lead+1, true; improved && value <= s.value+float64(promising*s.temperature); turn++ {
		next := search(turn)
		value, improved = next, s.p.Better(next, value)
	}
	s.led[lead] += s.Work() - before
	return value
}
