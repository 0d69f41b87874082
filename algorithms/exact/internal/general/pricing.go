package general

import "learnshop/algorithms/exact/internal/sweep"

const (
	mostPricedJobs = 250
	// pricingShare is the part of their cost that other work must reach before the first prices are made.
	pricingShare = 8
	// Ten times as many rounds gain a hundredth of the gap.
	rootRounds, layerRounds = 200, 50

	// A layer gets one set of prices for so many labels, up to mostPerLayer.
	labelsPerPrices = 2000
	mostPerLayer    = 6
	mostInForce     = 8
)

// pricing is the solver's stock of prices.
type pricing struct {
	room    int // in bytes
	tried   bool
	pricer  *pricer // nil until the root has prices
	levels  int     // of a correction
	bytes   int     // of one set of prices
	byDepth [][]*prices
}

// suitsPrices reports whether the objective is a sum over positions, or the
// makespan. Under a model of the sum of times, the orders that the makespan has
// to tell apart differ by less than prices resolve.
func (m *model) suitsPrices() bool {
	if !supports(m.Problem, positionPricesSupport) {
		return false
	}
	if m.linear {
		return !m.goal.Weighted
	}
	for number := range m.machines {
		if machine := &m.machines[number]; machine.setups == nil && (machine.learns || machine.curve == nil) {
			return false
		}
	}
	return m.byPath && !m.goal.Due
}

// price makes the root's prices, once they are worth their cost.
func (s *solver) price() {
	n := s.jobs
	if !s.pricing.tried && n <= mostPricedJobs && s.Steps >= int64(rootRounds*n*n*(s.leastSteps+n/4)/pricingShare) {
		s.priceRoot()
	}
}

func (s *solver) priceRoot() {
	stock, n, count := &s.pricing, s.jobs, len(s.machines)
	square := 8 * (n + 1) * (n + 8)
	stock.tried, stock.room = true, stock.room-(3+count)*square-100*count*(n+8)
	stock.levels = min(mostLevels, stock.room/2/(9*count*(n+1)))
	stock.bytes = 3*square + 9*count*(n+1)*(stock.levels+n+8)
	if !s.suitsPrices() || stock.levels < n || stock.bytes > stock.room {
		return
	}
	stock.pricer = newPricer(s)
	if stock.pricer == nil {
		return
	}
	stock.byDepth = make([][]*prices, n)
	s.openAll()
	if s.addPrices(s.root, rootRounds) {
		s.prices = append(s.prices, stock.byDepth[0]...)
		s.boundRoot()
	}
}

// addPrices makes prices that suit a node, whose open jobs are s.open.
func (s *solver) addPrices(n *node, rounds int) bool {
	stock := &s.pricing
	if stock.room < stock.bytes {
		return false
	}
	stock.room -= stock.bytes
	if !stock.pricer.optimise(n, s.open, rounds) {
		return false
	}
	made := stock.pricer.prices(stock.levels)
	if made != nil {
		stock.byDepth[n.Position] = append(stock.byDepth[n.Position], made)
	}
	return made != nil
}

// priceLayer puts prices in force for the children of a layer. A large layer
// first gets some of its own, as its labels have strayed from what the root's assume.
func (w *sweeper) priceLayer(parents sweep.Layer) {
	stock, depth := &w.pricing, w.Depth
	if stock.pricer == nil {
		return
	}
	if w.ends != front {
		w.prices = append(w.prices[:0], stock.byDepth[0]...)
		return
	}
	wanted := min(parents.Size()/labelsPerPrices, mostPerLayer)
	for i := len(stock.byDepth[depth]); i < wanted && !w.Exhausted(); i++ {
		place := parents.From + (2*i+1)*parents.Size()/(2*wanted)
		w.store.get(w.parent, place, depth)
		w.open.Assign(w.store.Set(place))
		w.addPrices(w.parent, layerRounds)
	}
	w.prices = append(w.prices[:0], stock.byDepth[0]...)
	for d := depth; d > 0; d-- {
		w.prices = append(w.prices, stock.byDepth[d][:min(len(stock.byDepth[d]), max(0, mostInForce-len(w.prices)))]...)
	}
}
