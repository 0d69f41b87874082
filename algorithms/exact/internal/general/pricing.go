package general

import (
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
)

const (
	// pricingShare is the part of their cost that other work must reach before prices are made.
	pricingShare    = 8
	mostInForce     = 8
	mostPricedTerms = 4
)

// prices is a Lagrangian bound, which takes a few steps for each machine to judge a child.
type prices interface {
	// load takes on a parent's open jobs.
	load(open []int, parent *node)
	// bound is for the root, with job -1, or for the child that has placed this job.
	// It bounds what the open jobs add to a sum, or else the makespan.
	bound(n *node, job int, back bool) float64
	// termIndex returns which term of the objective that is.
	termIndex() int
}

// pricer makes prices of one kind.
type pricer interface {
	// steps is about what the root's prices cost.
	steps() int64
	// forRoot returns nil if memory or the budget does not suffice.
	forRoot() prices
	// forLayer returns as many more for a layer as are likely to pay.
	forLayer(w *sweeper, parents sweep.Layer) []prices
}

// pricing is the solver's stock of prices.
type pricing struct {
	room            int // in bytes
	waiting, active []pricer
	byDepth         [][]prices
}

// take reports whether there is room for so many more bytes, and takes them if so.
func (stock *pricing) take(bytes int) bool {
	if bytes > stock.room {
		return false
	}
	stock.room -= bytes
	return true
}

// pricers returns those that suit the objective, or each of its first few sums.
func (s *solver) pricers() (pricers []pricer) {
	for index := range min(len(s.TermList()), mostPricedTerms) {
		t := s.newTerm(index)
		if s.suitsPositionPrices(t) {
			pricers = append(pricers, &positionPricer{solver: s, term: t})
		}
		if s.suitsTimePrices(t) {
			pricers = append(pricers, &timePricer{solver: s, term: t})
		}
		if s.suitsSetPrices(t) {
			pricers = append(pricers, setPricer{s, t})
		}
	}
	return pricers
}

// price makes the root's prices of each kind that is worth its cost after so many steps.
func (s *solver) price(steps int64) {
	stock := &s.pricing
	stock.waiting = slices.DeleteFunc(stock.waiting, func(p pricer) bool {
		if steps < p.steps()/pricingShare || s.Proved() || s.Exhausted() {
			return false
		}
		if made := p.forRoot(); made != nil {
			if stock.byDepth == nil {
				stock.byDepth = make([][]prices, s.jobs)
			}
			stock.active, stock.byDepth[0] = append(stock.active, p), slices.Insert(stock.byDepth[0], 0, made)
			s.prices = append(s.prices[:0], stock.byDepth[0]...)
			s.boundRoot()
		}
		return true
	})
}

// priceLayer puts prices in force for the children of a layer. A large layer
// first gets some of its own, as its labels have strayed from what the root's assume.
func (w *sweeper) priceLayer(parents sweep.Layer) {
	stock := &w.pricing
	if stock.active == nil {
		return
	}
	w.prices = append(w.prices[:0], stock.byDepth[0]...)
	if w.ends != front && w.ends != back {
		return
	}
	for _, p := range stock.active {
		if w.Depth > 0 {
			stock.byDepth[w.Depth] = append(stock.byDepth[w.Depth], p.forLayer(w, parents)...)
		}
	}
	for depth := w.Depth; depth > 0; depth-- {
		some := stock.byDepth[depth]
		w.prices = append(w.prices, some[:min(len(some), max(0, mostInForce-len(w.prices)))]...)
	}
}
