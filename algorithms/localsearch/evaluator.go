package localsearch

import (
	"context"
	"math"

	"learnshop/algorithms/problem"
)

// operationWork is the Work of one operation through Problem.Append.
const operationWork = 8

// choose gives the Searcher the fastest evaluators that support its problem.
func (s *Searcher) choose(evaluation Evaluation) {
	p, work := s.p, &s.work
	reference := &plain{p: p, work: work}
	s.values, s.swaps = reference, reference
	switch inst := p.Paper(); {
	case evaluation == Plain:
	case len(p.TermList()) > mostTerms:
		s.notes = []string{"every move is evaluated in full, as the objective does not split into a few sums and maxima"}
	case inst != nil && !p.SumsExactly():
		s.values = newInserter(inst, nil, work)
	case inst != nil && fitsCubicScreen(inst):
		tables := newTables(inst)
		s.values, s.swaps = newInserter(inst, tables, work), newTuned(inst, tables, work)
	case fitsBySet(p):
		evaluator := newBySet(p, work)
		s.values, s.swaps = evaluator, evaluator
	case p.Features().Beyond(orderedFeatures) == 0:
		evaluator := newOrdered(p, work)
		s.values, s.swaps = evaluator, evaluator
	default:
		unsupported := p.Features().Beyond(orderedFeatures).String()
		s.notes = []string{"every move is evaluated in full, as no faster way is known for " + unsupported}
	}
}

// evaluator values sequences and insertions. Either may forget what a neighbourhood has loaded.
type evaluator interface {
	// value is the problem's Value, to the last bit.
	value(sequence []int) float64
	// insertion finds the first best position in [from, to) for a job. If ctx ends, it may return unknown.
	insertion(ctx context.Context, partial []int, job, from, to int) (position int, value float64)
}

// unknown is never Better than a value.
var unknown = math.Inf(1)

// neighbourhood is the swaps of one sequence. It keeps a leader: the sequence
// itself at first, then the last swap that was Better than the leader before it.
type neighbourhood interface {
	// load starts on a sequence, which commit changes in place.
	load(sequence []int)
	// next finds the first j in [from, to) whose swap with position i, before
	// from, is Better than the leader, and makes it the leader. If there is
	// none, it returns to.
	next(i, from, to int) (j int)
	// commit applies the leading swap.
	commit()
}

// swap exchanges two positions. The zero swap changes nothing.
type swap struct{ i, j int }

func (s swap) apply(sequence []int) { sequence[s.i], sequence[s.j] = sequence[s.j], sequence[s.i] }

// firstBest returns the last value that is Better than the best before it.
func firstBest(p *problem.Problem, values []float64) (position int, value float64) {
	target := math.Inf(1)
	for k, v := range values {
		if v < target {
			position, target = k, p.Target(v)
		}
	}
	return position, values[position]
}

// operationsPerLook is how much may be evaluated between two looks at the context: some milliseconds.
const operationsPerLook = 1 << 18

// overdue looks at the context now and then, in a loop whose steps take so many operations.
func overdue(ctx context.Context, step, operations int) bool {
	return operations*operations > operationsPerLook && (step+1)%(1+operationsPerLook/operations) == 0 && ctx.Err() != nil
}
