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
	// The shares of worse sequences that whole steps, and those in a window, are steered to accept.
	wholeAcceptance, localAcceptance = 0.2, 0.05
	// patience is how many steps that lead back to their start add one random swap to the next.
	patience = 3
	// promising is the largest loss, in temperatures, that the other neighbourhood may try to make up.
	promising = 3
	// From so many stages on, swaps find too little for what they cost.
	tooDeepForSwaps = 4
)

// ILS is our own anytime heuristic: iterated greedy from NEH, which removes a
// varying number of jobs and searches both insertions and swaps.
type ILS struct {
	walk
	whole, local thermostat
	returns      int      // rises with each step that ends at the value it began with, and falls with others
	led          [2]int64 // the work of the descents that insertions, and swaps, have led
}

// thermostat steers a temperature towards a rate of acceptance. No fixed one would
// do, as objectives and models differ by many orders of magnitude in what a small loss is.
type thermostat struct {
	acceptance  float64
	temperature float64 // 0 until the first loss
}

func (t *thermostat) follow(loss float64, accepted bool) {
	const warming = 1.02 // after each refusal
	switch {
	case loss == 0:
	case t.temperature == 0:
		t.temperature = loss / 10
	case accepted:
		t.temperature *= portable.Pow(warming, 1-1/t.acceptance)
	default:
		t.temperature *= warming
	}
}

// NewILS returns a search that has made no step. Without a start, its first step
// builds one. It shares out its work as counted, so here the evaluation changes the result.
func NewILS(p *problem.Problem, start []int, evaluation localsearch.Evaluation, rng *portable.Rand) *ILS {
	s := &ILS{walk: walk{p: p, rng: rng, searcher: localsearch.For(p, evaluation)}}
	s.whole.acceptance, s.local.acceptance = wholeAcceptance, localAcceptance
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
	for i := 0; i < steps && s.canImprove(ctx); i++ {
		s.Step(ctx)
	}
	return s.searcher.Result(ctx, slices.Clone(s.best), s.least)
}

func (s *ILS) canImprove(ctx context.Context) bool {
	return s.p.Len() > 1 && !s.punctual() && ctx.Err() == nil
}

// punctual reports whether only tardiness counts, and there is none.
func (s *ILS) punctual() bool {
	linear := s.p.TermList()[0].Linear
	return !s.p.Features().Has(problem.SeveralTerms) && linear != nil && linear.Floor == 0 && s.least == 0
}

// Step is one iteration over the whole sequence.
func (s *ILS) Step(ctx context.Context) {
	if s.best == nil {
		s.construct(ctx)
		return
	}
	s.rebuild(ctx, s.removals())
	// Where greedy steps keep leading back to the same value, only chance gets away.
	for n, kicks := len(s.candidate), min(s.returns/patience, len(s.candidate)/3); kicks > 0; kicks-- {
		i, j := s.rng.IntN(n), s.rng.IntN(n)
		s.candidate[i], s.candidate[j] = s.candidate[j], s.candidate[i]
	}
	if s.returns >= patience {
		problem.Evaluations(ctx).Take(1)
	}
	before := s.value
	loss := s.judge(ctx, s.descend(ctx, s.candidate), &s.whole)
	s.returns++
	if loss > 0 || s.p.Better(s.value, before) {
		s.returns = max(0, s.returns-2)
	}
}

func (s *ILS) removals() int { return fewestRemoved + s.rng.IntN(mostRemoved-fewestRemoved+1) }

// judge considers the candidate, which has this value, and returns the loss.
func (s *ILS) judge(ctx context.Context, value float64, t *thermostat) float64 {
	loss, accepted := s.consider(ctx, value, t.temperature)
	t.follow(loss, accepted)
	return loss
}

// startByPriority starts from the order in which NEH takes the jobs, which is all that a huge instance has time for.
func (s *ILS) startByPriority(ctx context.Context) []int {
	order := priority(s.p)
	problem.Evaluations(ctx).Take(1)
	s.start(ctx, order, s.searcher.Value(order))
	return order
}

func (s *ILS) construct(ctx context.Context) {
	sequence := s.searcher.InsertAll(ctx, make([]int, 0, s.p.Len()), s.startByPriority(ctx))
	s.start(ctx, sequence, s.searcher.Value(sequence))
	s.start(ctx, sequence, s.descend(ctx, sequence))
}

// descend searches insertions and swaps by turns, until one of them fails.
//
// Which is better first depends on the problem, so each leads for half of the
// work. The other follows only where the result might be accepted.
func (s *ILS) descend(ctx context.Context, sequence []int) float64 {
	const insertions, swaps = 0, 1
	if s.p.Shop().Stages >= tooDeepForSwaps {
		return s.searcher.SettleReinsertions(ctx, sequence, s.rng)
	}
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
	for turn, improved := lead+1, true; improved && value <= s.value+float64(promising*s.whole.temperature); turn++ {
		next := search(turn)
		value, improved = next, s.p.Better(next, value)
	}
	s.led[lead] += s.Work() - before
	return value
}
