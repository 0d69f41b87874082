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
	t := &term{index: index, worst: m.TermList()[index].Max}
	if linear := m.TermList()[index].Linear; linear != nil {
		t.tardy, t.dueDates, t.factor = linear.Floor == 0, linear.Due, linear.Weight[0]
		t.byPosition = t.factor > 0 && slices.Min(linear.Weight) == slices.Max(linear.Weight) && (!t.worst || m.byPath && !m.goal.Due)
	}
	return t
}

func (t *term) termIndex() int { return t.index }

// valueAtZero bounds a regular objective by completing every job at time 0.
func valueAtZero(p *problem.Problem) float64 {
	terms := make([]float64, len(p.TermList()))
	for k, term := range p.TermList() {
		terms[k] = term.Empty
		for job := range p.Len() {
			terms[k] = term.Combine(terms[k], p.TermCost(k, job, 0))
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
		if b.TermList()[term].Max {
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
	t := &b.TermList()[term]
	value, extra := t.Empty, infinity
	for job := range b.open.All() {
		if job == b.skip {
			continue
		}
		earliest := b.earliest(job)
		cost, atLast := b.TermCost(term, job, early(earliest)), b.TermCost(term, job, early(shop.Later(earliest, last)))
		value = t.Combine(value, cost)
		if !t.Max {
			atLast -= cost
		}
		extra = sweep.Lesser(extra, atLast)
		b.Spend(stepsPerCost)
	}
	return orNoBound(t.Combine(value, extra))
}

// byLinearSum gives the sum of the completion times the least weight, and each job's earliest the rest of its own.
func (b *bounder) byLinearSum(term int, completions float64) (value float64) {
	linear := b.TermList()[term].Linear
	if linear == nil {
		return -infinity
	}
	due, weight, lightest := linear.Due, linear.Weight, infinity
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
