package paper

import (
	"math"
	"slices"

	"learnshop/algorithms/exact/internal/ascent"
	"learnshop/algorithms/exact/internal/sweep"
)

const (
	// leastFault and leastSlope, in typical times, tell a real number from a rounding error.
	leastFault, leastSlope = 1e-8, 1e-8
	// tieBreak makes the steeper of two equal ratios win, for it gives the sounder basis.
	tieBreak = 1e-13
)

// simplex is the dual simplex method on a programme. Subproblems differ only in the
// right-hand side, so it can start from the basis of any wider window. Nothing
// rests on its accuracy: it only proposes numbers for positionPrices.certify.
type simplex struct {
	*programme
	basis basis
	factors
	point, slope multipliers // the dual solution, and the direction in which it moves

	costs  []float64 // by edge
	demand demand    // of the subproblem
	primal filling

	// For followSlopes.
	probe         demand
	along, column filling
}

// newSimplex starts from the route along assembly, with every job in the first position.
func newSimplex(p *programme) *simplex {
	n := len(p.options)
	s := &simplex{
		programme: p, basis: basis{routes: []route{0}}, point: newMultipliers(n), slope: newMultipliers(n),
		demand: newDemand(n), probe: newDemand(n),
	}
	s.factors = newFactors(&s.basis, n)
	cost := func(position, job int) float64 {
		o := &p.options[position][job]
		return route(0).share(position, &o.actual) + o.noise
	}
	for job := range n {
		s.edges = append(s.edges, edge{option: p.options[0][job]})
	}
	for position := 1; position < n; position++ {
		best := 0
		for job := range n {
			if cost(position, job)-cost(0, job) < cost(position, best)-cost(0, best) {
				best = job
			}
		}
		s.edges = append(s.edges, edge{option: p.options[position][best], position: position})
	}
	s.update()
	s.measureSlopes()
	return s
}

// solve pivots until point is optimal for a subproblem, its value reaches the target,
// or the pivots or the budget run out. It returns false if it has no point.
func (s *simplex) solve(g *subproblem, target float64, pivots int, b *sweep.Budget) bool {
	options := 0
	for _, list := range s.options[g.from:g.to] {
		options += len(list)
	}
	s.demand.set(g)
	for ; s.update(); pivots-- {
		s.costs = sweep.Resized(s.costs, len(s.edges))
		for i := range s.edges {
			s.costs[i] = s.edges[i].noise
		}
		s.balance(&s.point, s.costs, 1)
		s.fill(&s.primal, &s.demand)
		if !b.Spend(3*options/2+120*s.n+2*s.system.steps) || s.primal.value >= target || pivots == 0 {
			return true
		}
		leaving, fault := s.steepestFault(g)
		if fault == 0 || !s.pivot(g, leaving, math.Copysign(1, fault), 2*(target-s.primal.value)/math.Abs(fault)) {
			return true
		}
	}
	return false
}

// variable is an edge by its place in the basis or, if that is negative, a route.
type variable struct {
	edge  int
	route route
}

// steepestFault returns what to mend next, and its value in time: an edge of
// negative flow, one in use outside the window, or a route that is too long.
func (s *simplex) steepestFault(g *subproblem) (worst variable, fault float64) {
	steepest, least := 0.0, float64(leastFault*s.unit)
	for i, flow := range s.primal.flows {
		e, time := &s.edges[i], float64(flow*s.unit)
		if (time < -least || time > least && !g.has(e.position)) && time*time > steepest*e.reach {
			worst, fault, steepest = variable{edge: i}, time, time*time/e.reach
		}
	}
	// The routes outside the window are alike, but for the machine of those behind it.
	for r := route(max(2*g.from-1, 0)); int(r) < min(2*g.to+2, 2*s.n); r++ {
		if slack := s.primal.slacks[r]; slack < -least && slack*slack > steepest*s.reaches[r] && !slices.Contains(s.routes, r) {
			worst, fault, steepest = variable{edge: -1, route: r}, slack, slack*slack/s.reaches[r]
		}
	}
	return worst, fault
}

// aim sets the slope that mends a fault of this sign.
func (s *simplex) aim(leaving variable, sign float64) {
	if leaving.edge >= 0 {
		clear(s.costs)
		s.costs[leaving.edge] = float64(sign * s.unit)
		s.balance(&s.slope, s.costs, 0)
		return
	}
	for i := range s.edges {
		s.costs[i] = leaving.route.share(s.edges[i].position, &s.edges[i].actual)
	}
	s.balance(&s.slope, s.costs, -1)
	s.slope.parts[leaving.route]++
	s.slope.weights.set(s.slope.parts)
}

// pivot exchanges a variable for the first that blocks the slope. If none does
// within a stride, it takes that stride instead and returns false.
func (s *simplex) pivot(g *subproblem, leaving variable, sign, stride float64) bool {
	s.aim(leaving, sign)
	var entering edge
	dropped, found := -1, false
	for i, r := range s.routes {
		if part, fall := max(s.point.parts[r], 0)+tieBreak, -s.slope.parts[r]; fall > leastSlope && part < stride*fall {
			stride, dropped, found = part/fall, i, true
		}
	}
	least, tie := leastSlope*s.unit, float64(tieBreak*s.unit)
	for position := g.from; position < g.to; position++ {
		weight, change, options := s.point.weights.at(position), s.slope.weights.at(position), s.options[position]
		price, rise := s.point.prices[s.n+position], s.slope.prices[s.n+position]
		for i := range options {
			o := &options[i]
			fall := rise + s.slope.prices[o.job] - o.actual.dot(&change)
			room := o.actual.dot(&weight) + o.noise - price - s.point.prices[o.job]
			if room < stride*fall && fall > least {
				if ratio := (max(room, 0) + tie) / fall; ratio < stride {
					stride, entering, dropped, found = ratio, edge{option: *o, position: position}, -1, true
				}
			}
		}
	}
	if !found {
		ascent.AddScaled(s.point.parts, stride, s.slope.parts)
		ascent.AddScaled(s.point.prices, stride, s.slope.prices)
		return false
	}
	entering.reach = s.followSlopes(leaving, sign, &entering, dropped)
	if dropped >= 0 {
		s.reaches[s.routes[dropped]] = entering.reach
		s.routes = slices.Delete(s.routes, dropped, dropped+1)
	} else {
		s.edges = append(s.edges, entering)
	}
	if leaving.edge >= 0 {
		last := len(s.edges) - 1
		s.edges[leaving.edge] = s.edges[last]
		s.edges = s.edges[:last]
	} else {
		place, _ := slices.BinarySearch(s.routes, leaving.route)
		s.routes = slices.Insert(s.routes, place, leaving.route)
	}
	return true
}
