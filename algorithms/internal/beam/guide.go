package beam

import (
	"math"
	"slices"

	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

// Guide is how a search weighs what it knows of a node. The best weights differ
// from one instance to the next, so callers try some in narrow beams. The first
// ones, and the constants of both schemes, were fitted on drawn instances.
type Guide struct {
	Idle   float64 // how much idle time counts
	Size   float64 // how much it counts which jobs are left, long or short
	Tilt   float64 // how much less the last machine's idle time counts than the first's
	Steady bool    // the open jobs are expected in the order of the known sequence, not by time for weight
}

// Suits reports whether a search has anything to go by. It has not if the
// objective has so many terms that they stand for single jobs.
func Suits(p *problem.Problem) bool { return p.Len() > 2 && len(p.TermList()) <= 16 }

// FirstGuide returns the guide that does best on average.
func FirstGuide(p *problem.Problem) Guide {
	if fitsEnds(p) {
		return Guide{Idle: 1, Size: 1, Tilt: 1.65}
	}
	deep := float64(p.Shop().Stages) / float64(p.Shop().Machines())
	g := Guide{Idle: 1.1, Size: 0.35, Tilt: 0.75 * deep * deep}
	if !hasNaturalOrder(p) {
		g.Idle, g.Size, g.Steady = 0.7, 0.3, true
	}
	return g
}

// Vary returns a guide near g.
func (g Guide) Vary(p *problem.Problem, rng *portable.Rand) Guide {
	g.Idle *= portable.Exp(0.25 * rng.Normal())
	g.Size *= portable.Exp(0.35 * rng.Normal())
	g.Tilt += float64(0.15 * rng.Normal())
	if hasNaturalOrder(p) && rng.IntN(6) == 0 {
		g.Steady = !g.Steady
	}
	return g
}

// Towards returns the guide halfway to a better one. One search may have been lucky.
func (g Guide) Towards(better Guide) Guide {
	return Guide{
		Idle: math.Sqrt(g.Idle * better.Idle), Size: math.Sqrt(g.Size * better.Size),
		Tilt: (g.Tilt + better.Tilt) / 2, Steady: better.Steady,
	}
}

// hasNaturalOrder reports whether one machine would best take the jobs by their time for their weight.
func hasNaturalOrder(p *problem.Problem) bool {
	unnatural := func(t problem.Term) bool { return t.Linear == nil || t.Linear.Floor == 0 }
	return !slices.ContainsFunc(p.TermList(), unnatural) && naturalWeights(p) != nil && !p.Features().Has(problem.ReleaseDates)
}

// naturalWeights returns the jobs' weights in the first term that is a linear sum, or nil.
func naturalWeights(p *problem.Problem) []float64 {
	for _, term := range p.TermList() {
		if !term.Max && term.Linear != nil {
			return term.Linear.Weight
		}
	}
	return nil
}

// WorkOfNew returns the Work that a search has done before it runs.
func WorkOfNew(p *problem.Problem) int64 {
	perOperation := 50
	if p.Features().Has(problem.SequenceSetups) {
		perOperation += 3 * p.Len() // for its least setup
	}
	return 5000 + int64(p.Len())*int64(300+perOperation*p.Shop().Machines())
}

// New returns a search that is steered by a known sequence.
func New(p *problem.Problem, known []int, guide Guide) *Search {
	s := &Search{p: p, work: WorkOfNew(p)}
	if fitsEnds(p) {
		s.columns = newColumns(p, p.Listed())
		s.scheme = newEnds(p, s.columns, known, guide)
	} else {
		f := newForward(p, known, guide)
		s.columns, s.scheme = f.columns, f
	}
	rng, keys := portable.NewRand(1), make([]uint64, p.Len())
	for job, twin := range p.Twins() {
		keys[job] = uint64(rng.IntN(1<<30))<<34 ^ uint64(rng.IntN(1<<30))
		if twin >= 0 {
			keys[job] = keys[twin]
		}
	}
	for _, job := range s.columns.order {
		s.keys = append(s.keys, keys[job])
	}
	return s
}
