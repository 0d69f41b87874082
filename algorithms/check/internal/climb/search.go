package climb

import (
	"context"
	"math"

	"learnshop/algorithms/portable"
)

// Reading is what a Judge makes of a sample.
type Reading struct {
	Err      error   // the sample is no instance, as the model fails on it
	Holds    bool    // the claim says something of it
	Distance float64 // how far its condition is from holding
	Work     int     // the operations that were evaluated

	// The rest is set if Valued.
	Valued          bool
	Claimed, Actual float64 // the claim is that Claimed is at most Actual
	Noise           float64 // the most that rounding could explain
	Refutes         bool
	Favoured        []int     // the order whose value is Claimed, if there is one
	Apart           float64   // how much the two orders differ, or how much is left to bound
	Leads           []Lead    // where the two orders join again
	Moments         []float64 // times at which something happens
	Guide           float64   // if not 0, what to raise in place of the excess
}

// Lead is by how much the rival order is ahead of the favoured one in some respect.
type Lead struct {
	By      float64
	Machine int // whose time or experience it is; -1 for the objective's value
}

// Excess is above 0 where the claim's conclusion is false.
func (r *Reading) Excess() float64 { return r.Claimed - r.Actual }

// Judge fills in a reading, whose slices it may reuse. It need not value a
// sample of which the claim says nothing, unless always is set.
type Judge func(space *Space, s *Sample, always bool, r *Reading)

// Search is the state of one search. Its course depends on its seed alone.
type Search struct {
	Tried, Applied int   // samples; those of which the claim said something
	Jobs           int   // the most in any
	Err            error // of the last sample that was no instance

	ctx   context.Context
	space *Space
	judge Judge
	rng   *portable.Rand
	style style
	work  int // what is left to spend
}

// New returns a search that ends early if ctx does.
func New(ctx context.Context, judge Judge, seed uint64) *Search {
	return &Search{ctx: ctx, judge: judge, rng: portable.NewRand(seed)}
}

// An evaluation costs overhead operations besides its own, and a typical one costs typicalWork in all.
const (
	overhead    = 30
	typicalWork = 70
)

// Find returns a sample that refutes the claim, or nil. It spends about as
// much as this many evaluations of a small instance.
func (s *Search) Find(space Space, evaluations int) *Sample {
	s.space, s.work = &space, evaluations*typicalWork
	for s.work > 0 && s.ctx.Err() == nil {
		if found := s.climb(s.draw()); found != nil {
			return found
		}
	}
	return nil
}

func (s *Search) read(x *Sample, r *Reading) {
	*r = Reading{Favoured: r.Favoured[:0], Leads: r.Leads[:0], Moments: r.Moments[:0]}
	s.judge(s.space, x, s.style.aim == onCondition, r)
	s.work -= overhead + r.Work + s.space.table()
	if r.Err != nil {
		s.Err = r.Err
		return
	}
	s.Tried++
	s.Jobs = max(s.Jobs, len(x.Order))
	if r.Holds {
		s.Applied++
	}
}

// climb takes every move that is no worse, so that it drifts across plateaus.
func (s *Search) climb(current *Sample) *Sample {
	next, reading, nextReading := &Sample{}, &Reading{}, &Reading{}
	s.read(current, reading)
	height := s.style.score(reading)
	record := height
	for moves, idle := 0, 0; !reading.Refutes; moves, idle = moves+1, idle+1 {
		if idle > s.style.patience || moves > 10*s.style.patience || s.work <= 0 {
			return nil
		}
		s.tryMove(next, nextReading, current, reading)
		nextHeight := s.style.score(nextReading)
		if nextHeight.below(height) && !nextReading.Refutes {
			continue
		}
		current, next, reading, nextReading, height = next, current, nextReading, reading, nextHeight
		if height.clearlyAbove(record) {
			record, idle = height, 0
		}
	}
	return current
}

// tryMove makes next a neighbour of current, and reads it.
func (s *Search) tryMove(next *Sample, nextReading *Reading, current *Sample, reading *Reading) {
	next.set(current)
	s.mutate(next, reading)
	for s.oneIn(4) {
		s.mutate(next, reading)
	}
	s.read(next, nextReading)
	for tries := pick(s, 0, 0, 1, 3); tries > 0 && nextReading.Err == nil && !nextReading.Holds; tries-- {
		s.repair(next, nextReading)
	}
}

// repair moves one number to where the condition would just hold, by the
// secant method. That meets equalities and thresholds, and it is on the edge of
// its condition that a claim which is nearly true fails.
func (s *Search) repair(x *Sample, r *Reading) {
	k := s.someNumber(x)
	b, start := s.boxOf(k), r.Distance
	from, distance := x.numbers[k], r.Distance
	origin, precise := from, s.oneIn(4)
	direction := pick(s, -1.0, 1)
	if from <= b.grain {
		direction = 1
	}
	s.put(x, k, from+float64(direction*b.grain))
	for round := 0; round < 8 && x.numbers[k] != from; round++ {
		s.read(x, r)
		at := x.numbers[k]
		if r.Holds {
			return
		}
		if r.Err != nil || r.Distance == distance || round > 0 && r.Distance > distance {
			break
		}
		root := at - r.Distance*(at-from)/(r.Distance-distance)
		if math.IsNaN(root) {
			break
		}
		beyond := float64(math.Copysign(b.grain, (at-from)*(distance-r.Distance)))
		if !precise {
			root = b.round(root)
		}
		if root == at { // a strict inequality, or the grain, needs one step more
			root += beyond
		}
		from, distance = at, r.Distance
		s.put(x, k, max(root, min(b.low, pick(s, b.grain, b.grain, b.grain/64))))
	}
	if r.Err != nil || r.Distance > start {
		x.numbers[k] = origin
		s.read(x, r)
	}
}
