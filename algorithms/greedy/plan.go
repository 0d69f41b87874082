package greedy

import (
	"context"
	"math"
	"slices"
	"sort"
	"time"

	"learnshop/algorithms/internal/beam"
	"learnshop/algorithms/problem"
)

// These were chosen on drawn instances.
const (
	// A run has so many rounds, each four times as long as the one before.
	rounds = 5
	// lastRound is the share of the run that the last of them takes. All together
	// leave a fifth over, for a processor that is slower than expected.
	lastRound = 0.6
	// A round gives this share to beams if they found the best sequence in the round before, and if not.
	winningShare, losingShare = 0.8, 0.3
	// An early round tries so many guides, and a later one so many.
	earlyTries, lateTries = 5, 3
	// A run with time for fewer whole steps than this moves single jobs instead.
	fewestSteps = 30
	// windowShare is how much of the steps' time goes to windows.
	windowShare = 0.5
	// In the paper's problem, beams pay above so many jobs.
	paperJobsForBeams = 100
)

// plan shares out a run between beam searches and steps. It never reads a clock,
// so that a run can be replayed. It counts evaluations if those are the budget,
// and otherwise Work, of which it expects a unit in every nanosecond.
type plan struct {
	*ILS
	tally   *problem.Tally // nil unless evaluations are the budget
	budget  int64          // all that the run has, or a huge number
	horizon int64          // what it is expected to use, as its steps may end it sooner
	steps   int            // that are left
	large   bool           // there is no time for whole steps

	guide            beam.Guide
	beamShare        float64
	beamWork         int64
	inWhole, inLocal int64 // spent on each kind of step
}

// RunFor is Run with all that pays on large instances: beam searches to start
// from, and steps whose cost suits the budget. That is the evaluations of ctx,
// or else the limit, after which the caller will end ctx; 0 is none.
func (s *ILS) RunFor(ctx context.Context, steps int, limit time.Duration) problem.Result {
	p := &plan{ILS: s, steps: steps, guide: beam.FirstGuide(s.p), beamShare: winningShare}
	pairs := float64(s.p.Len()) * float64(s.p.Len())
	stepCost := min(1e6, 4*pairs*float64(s.p.Shop().Machines()))
	p.budget = 1 << 60
	if tally := problem.Evaluations(ctx); tally.Left() < math.MaxInt64 {
		p.tally, p.budget, stepCost = tally, min(p.budget, tally.Left()), 3*pairs
	} else if limit > 0 {
		p.budget = min(p.budget, limit.Nanoseconds())
	}
	p.horizon = int64(min(float64(p.budget), stepCost*float64(steps)))
	if s.p.Paper() != nil {
		// Its tuned steps are so fast that beams only give a large instance its start.
		if s.best == nil {
			s.construct(ctx)
		}
		if s.p.Len() > paperJobsForBeams {
			p.beams(ctx, p.horizon/10, lateTries)
		}
		return s.Run(ctx, steps)
	}
	p.run(ctx)
	return s.searcher.Result(ctx, slices.Clone(s.best), s.least)
}

func (p *plan) spent() int64 {
	if p.tally != nil {
		return p.tally.Used()
	}
	return p.Work() + p.beamWork
}

func (p *plan) goesOn(ctx context.Context) bool { return p.steps > 0 && p.canImprove(ctx) }

func (p *plan) run(ctx context.Context) {
	if p.best == nil {
		p.insertByPriority(ctx)
	}
	if p.p.Shop().Stages > 0 && p.goesOn(ctx) { // without stages, insertions and swaps are cheap at any size
		before := p.spent()
		p.moveOne(ctx)
		p.large = 3*int64(p.p.Len())*(p.spent()-before) > p.budget/fewestSteps
	}
	for round := 1; p.goesOn(ctx); round++ {
		allowance, tries := int64(lastRound*float64(p.horizon)), lateTries
		if round < rounds {
			allowance, tries = allowance>>(2*(rounds-round)), earlyTries
		} else if round > rounds {
			allowance /= 4
		}
		end, forBeams := p.spent()+allowance, int64(p.beamShare*float64(allowance))
		p.beams(ctx, forBeams, tries)
		end = max(end, p.spent()+allowance-forBeams)
		for p.spent() <= end && p.goesOn(ctx) {
			p.step(ctx)
		}
	}
}

// insertByPriority is NEH. Where that would take over an eighth of the run, a
// job tries only as many of the last positions as it can afford.
func (p *plan) insertByPriority(ctx context.Context) {
	const leastReach = 16
	order := p.startByPriority(ctx)
	sequence, reach, end := make([]int, 0, len(order)), len(order), p.spent()+p.budget/8
	for k, job := range order {
		if ctx.Err() != nil {
			sequence = append(sequence, order[k:]...)
			break
		}
		before, from := p.spent(), max(0, k+1-reach)
		position, _ := p.searcher.BestInsertion(ctx, sequence, job, from, k+1)
		sequence = slices.Insert(sequence, position, job)
		reach++
		if p.spent()-before > (end-before)/int64(len(order)-k) {
			reach = max(leastReach, (k+1-from)*3/4)
		}
	}
	p.start(ctx, sequence, p.searcher.Value(sequence))
}

// beams shares an allowance between some beam searches, each steered by the best
// sequence so far. The guide of the best one sways that of the next round.
func (p *plan) beams(ctx context.Context, allowance int64, tries int) {
	least, best, before := math.Inf(1), p.guide, p.least
	for try := 0; try < tries && beam.Suits(p.p) && p.canImprove(ctx); try++ {
		guide := p.guide
		if try > 0 {
			guide = best.Vary(p.p, p.rng)
		}
		sequence := p.beam(ctx, guide, allowance/int64(tries))
		if sequence == nil {
			return
		}
		value := p.searcher.Value(sequence)
		if value < least {
			least, best = value, guide
		}
		if p.p.Better(value, p.least) {
			p.start(ctx, sequence, value)
		}
	}
	p.guide, p.beamShare = p.guide.Towards(best), losingShare
	if p.least < before {
		p.beamShare = winningShare
	}
}

// beam runs the widest search that an allowance pays for. It returns nil if there is none.
func (p *plan) beam(ctx context.Context, guide beam.Guide, allowance int64) []int {
	n := int64(p.p.Len())
	if allowance < n*n/2 || p.tally == nil && allowance < 2*beam.WorkOfNew(p.p) {
		return nil
	}
	search := beam.New(p.p, p.best, guide)
	defer func() { p.beamWork += search.Work() }()
	width := sort.Search(search.MostWidth(), func(narrower int) bool {
		work, evaluations := search.Cost(narrower + 1)
		if p.tally != nil {
			return evaluations > allowance
		}
		return work > allowance
	})
	if width == 0 {
		return nil
	}
	return search.Run(ctx, width)
}

// step makes the kind of step that is behind its share. Those in a window do not count as steps.
func (p *plan) step(ctx context.Context) {
	before := p.spent()
	if p.p.Len() > window && float64(p.inLocal) < windowShare*float64(p.inLocal+p.inWhole) {
		p.stepWithin(ctx)
		p.inLocal += p.spent() - before
		return
	}
	if p.large {
		p.moveOne(ctx)
	} else {
		// A descent can take far longer than expected, most of all the first.
		end := before + p.budget/8
		p.Step(allowed{ctx, p, end})
		p.large = p.spent() > end && p.p.Shop().Stages > 0
	}
	p.steps--
	p.inWhole += p.spent() - before
}

// allowed is a context that also ends once a plan has spent so much.
type allowed struct {
	context.Context
	plan *plan
	end  int64
}

func (a allowed) Err() error {
	if a.plan.spent() > a.end {
		return context.DeadlineExceeded
	}
	return a.Context.Err()
}
