package general

import (
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// term is a sum or a maximum of the jobs' costs, as the prices see it.
type term struct {
	index int
	worst bool
	// byPosition holds for a sum in which every job's cost is one weight times its lateness, and for the makespan.
	byPosition bool
	tardy      bool
	dueDates   []float64
	factor     float64 // that weight
}

func (m *model) newTerm(index int) *term {
	t := &term{index: index, worst: m.TermIsMax(index)}
	if due, weight, floor, ok := m.LinearTerm(index); ok {
		t.tardy, t.dueDates, t.factor = floor == 0, due, weight[0]
		t.byPosition = t.factor > 0 && slices.Min(weight) == slices.Max(weight) && (!t.worst || m.byPath && !m.goal.Due)
	}
	return t
}

func (t *term) termIndex() int { return t.index }

func combine(p *problem.Problem, term int, a, b float64) float64 {
	if p.TermIsMax(term) {
		return shop.Later(a, b)
	}
	return a + b
}

func emptyTerm(p *problem.Problem, term int) float64 {
	if p.TermIsMax(term) {
		return -infinity
	}
	return 0
}

// valueAtZero bounds a regular objective by completing every job at time 0.
func valueAtZero(p *problem.Problem) float64 {
	terms := make([]float64, p.TermCount())
	for term := range terms {
		terms[term] = emptyTerm(p, term)
		for job := range p.Len() {
			terms[term] = combine(p, term, terms[term], p.TermCost(term, job, 0))
		}
	}
	return orNoBound(p.ValueOf(terms))
}

// orNoBound guards against a user's formula that is not finite at times which no schedule has.
func orNoBound(bound float64) float64 {
	if bound < infinity {
		return bound
	}
	return -infinity
}

// byTerms bounds each term on its own. completions bounds the sum of the open jobs' completion times.
func (b *bounder) byTerms(n *node, last, completions float64) float64 {
	for term, sofar := range n.Terms {
		rest := b.byAnyCost(term, last)
		for _, p := range b.prices {
			if p.termIndex() == term {
				b.Spend(4 * len(b.queues))
				rest = shop.Later(rest, p.bound(n, b.skip, false))
			}
		}
		if b.TermIsMax(term) {
			// No completion changes by this, and labels become more alike.
			n.Terms[term] = shop.Later(sofar, rest)
			b.terms[term] = n.Terms[term]
		} else {
			b.terms[term] = sofar + shop.Later(rest, b.byLinearSum(term, completions))
		}
	}
	n.encode()
	return orNoBound(b.ValueOf(b.terms))
}

// byAnyCost completes every job at its earliest, but for one that ends last.
func (b *bounder) byAnyCost(term int, last float64) float64 {
	value, extra := emptyTerm(b.Problem, term), infinity
	for job := range b.open.All() {
		if job == b.skip {
			continue
		}
		earliest := b.earliest(job)
		cost, atLast := b.TermCost(term, job, early(earliest)), b.TermCost(term, job, early(shop.Later(earliest, last)))
		value = combine(b.Problem, term, value, cost)
		if !b.TermIsMax(term) {
			atLast -= cost
		}
		extra = sweep.Lesser(extra, atLast)
		b.Spend(stepsPerCost)
	}
	return orNoBound(combine(b.Problem, term, value, extra))
}

// byLinearSum gives the sum of the completion times the least weight, and each job's earliest the rest of its own.
func (b *bounder) byLinearSum(term int, completions float64) (value float64) {
	due, weight, _, ok := b.LinearTerm(term)
	if !ok {
		return -infinity
	}
	lightest := infinity
	for job := range b.open.All() {
		if job != b.skip {
			lightest = sweep.Lesser(lightest, weight[job])
		}
	}
	for job := range b.open.All() {
		if job != b.skip {
			value += float64((weight[job]-lightest)*early(b.earliest(job))) - float64(weight[job]*due[job])
		}
	}
	return value + float64(lightest*early(completions))
}
