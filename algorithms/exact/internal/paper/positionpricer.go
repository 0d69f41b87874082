package paper

import (
	"math/bits"
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/shop"
)

const (
	// poolSize sets of prices judge a label, and the best childPrices of them its children.
	poolSize, childPrices = 16, 4
	// Solving programmes may take labelWage steps for each label of a layer, about
	// what the label itself costs, and layerWage for each position that is open.
	labelWage, layerWage = 600, 1000
	// These many pivots end a programme: for each job at the root, and in all for a label.
	rootPivots, labelPivots = 200, 100
	// A label's programme goes on beyond the cutoff by this share of the search's
	// gap, so that its set of prices rules out the label's neighbours too.
	overreach = 0.5
)

// positionPricer keeps a pool of prices suited to the labels that a sweep has met lately.
// Neighbours in a layer are alike, so what was solved for one bounds the next well.
type positionPricer struct {
	*solver
	simplex *simplex
	root    *pooled
	pool    []*pooled // the latest in use first
	spare   []*pooled
	valued  sweep.JobSet // the jobs whose prices are in the pool's values
	credit  int64        // the steps that solving may still take
	wage    int64        // what each label of this layer adds to it
}

// pooled is a set of prices, with what it makes of the label being expanded.
type pooled struct {
	*positionPrices
	here               face    // of the layer
	next               [2]face // of its children, at the front and at the back
	openValue, reached float64
}

// turn sets the faces for a window that is not empty.
func (p *pooled) turn(w window) {
	p.here, p.next = p.face(w), [2]face{p.face(w.without(atFront)), p.face(w.without(atBack))}
}

// positionPricerFor returns the pricer, or nil if there can be none.
func (s *solver) positionPricerFor() *positionPricer {
	n := s.inst.Len()
	const perOption, perPooledJob = 96, 1024 // the dense matrix and outgrown slices included
	bytes := perOption*n*n + (poolSize+2)*perPooledJob*n
	if s.positional != nil || bytes > s.priceRoom || !s.Spend(s.childSteps*n*n) {
		return s.positional
	}
	m := &positionPricer{solver: s, simplex: newSimplex(newProgramme(s.inst, s.inst.Makespan(s.Best))), valued: sweep.NewJobSet(n)}
	m.root = m.solve(m.whole(), rootPivots*n)
	if m.root == nil {
		return nil
	}
	s.positional, s.priceRoom = m, s.priceRoom-bytes
	return m
}

// whole returns the subproblem before any job is placed.
func (m *positionPricer) whole() *subproblem {
	n := m.inst.Len()
	return &subproblem{window: window{0, n}, open: sweep.AllJobs(n)}
}

// solve returns a set of prices that suits a subproblem, starting from the simplex's basis, or nil.
func (m *positionPricer) solve(g *subproblem, pivots int) *pooled {
	s := m.simplex
	if len(m.spare) == 0 {
		m.spare = append(m.spare, &pooled{positionPrices: newPositionPrices(s.n)})
	}
	fresh := m.spare[len(m.spare)-1]
	target := m.Cutoff + float64(overreach*(m.Cutoff-m.Lower)) + float64(shop.OptimalityGap*m.Cutoff)
	if !s.solve(g, target, pivots, &m.Budget) ||
		!fresh.certify(s.programme, g.window, s.point.parts, s.point.prices[:s.n], m.Cutoff) {
		return nil
	}
	fresh.basis.assign(&s.basis)
	m.spare = m.spare[:len(m.spare)-1]
	return fresh
}

// begin gets ready for a sweep, and returns the bound on all sequences below the cutoff.
func (m *positionPricer) begin() float64 {
	g := m.whole()
	face := m.root.face(g.window)
	bound := face.bound(&g.spans, g.open.Sum(m.root.job))
	m.simplex.narrow(m.root.positionPrices, bound, m.Cutoff)
	m.Spend(4 * g.to * g.to)
	return bound
}

// enter gets ready for a layer of so many labels.
func (m *positionPricer) enter(w window, labels int) {
	for k, p := range slices.Backward(m.pool) {
		if !p.holds(w) {
			m.evict(k)
		}
	}
	if len(m.pool) == 0 {
		m.root.openValue = m.valued.Sum(m.root.job)
		m.pool = append(m.pool, m.root)
	}
	for k := range m.pool {
		m.pool[k].turn(w)
	}
	m.credit, m.wage = 1, int64(labelWage+layerWage*(w.to-w.from)/labels)
}

func (m *positionPricer) evict(k int) {
	if m.pool[k] != m.root {
		m.spare = append(m.spare, m.pool[k])
	}
	m.pool = slices.Delete(m.pool, k, k+1)
}

// judge returns the pool's best bound on a subproblem, and puts the set of prices that gives it first.
func (m *positionPricer) judge(g *subproblem) float64 {
	changes := 0
	for i, word := range g.open {
		for changed := word ^ m.valued[i]; changed != 0; changed &= changed - 1 {
			job, sign := i<<6+bits.TrailingZeros64(changed), -1.0
			if g.open.Has(job) {
				sign = 1
			}
			for k := range m.pool {
				m.pool[k].openValue += float64(sign * m.pool[k].job[job])
			}
			changes++
		}
	}
	m.valued.Assign(g.open)
	best := 0
	for k := range m.pool {
		p := m.pool[k]
		p.reached = p.here.bound(&g.spans, p.openValue)
		if p.reached > m.pool[best].reached {
			best = k
			if p.reached >= m.Cutoff {
				break
			}
		}
	}
	m.Spend(len(m.pool) * (stepsPerPrice + changes) / 2)
	m.promote(best)
	return m.pool[0].reached
}

func (m *positionPricer) promote(k int) {
	p := m.pool[k]
	copy(m.pool[1:k+1], m.pool)
	m.pool[0] = p
}

// sharpen is judge, but solves the subproblem's own programme if there is credit for it.
func (m *positionPricer) sharpen(g *subproblem) float64 {
	bound := m.judge(g)
	m.credit += m.wage
	if bound >= m.Cutoff || m.credit <= 0 {
		return bound
	}
	steps := m.Steps
	m.simplex.basis.assign(&m.pool[0].basis)
	fresh := m.solve(g, labelPivots)
	m.credit -= m.Steps - steps
	if fresh == nil {
		return bound
	}
	fresh.turn(g.window)
	fresh.openValue = g.open.Sum(fresh.job)
	fresh.reached = fresh.here.bound(&g.spans, fresh.openValue)
	if fresh.reached < bound {
		m.spare = append(m.spare, fresh)
		return bound
	}
	if len(m.pool) == poolSize {
		m.evict(poolSize - 1)
	}
	m.pool = slices.Insert(m.pool, 0, fresh)
	return fresh.reached
}

// after bounds a child of the subproblem last judged, by the first few sets of prices or until it reaches enough.
func (m *positionPricer) after(next *spans, at side, job int, enough float64) (bound float64) {
	for _, p := range m.pool[:min(len(m.pool), childPrices)] {
		m.Spend(stepsPerPrice / 2)
		bound = shop.Later(bound, p.next[at].bound(next, p.openValue-p.job[job]))
		if bound >= enough {
			break
		}
	}
	return bound
}
