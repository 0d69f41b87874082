package paper

import (
	"learnshop/algorithms/exact/internal/ascent"
	"learnshop/algorithms/exact/internal/sweep"
)

// The simplex method mends the fault along whose slope the value rises most
// steeply, which takes a fraction of the pivots that the largest fault would.
// So a basis carries the squared length of each of its variables' slopes.

// routeWeight is what a route's part counts in a length, beside a price in typical times.
const routeWeight = 3

// measureSlopes sets the lengths afresh.
func (s *simplex) measureSlopes() {
	s.costs = sweep.Resized(s.costs, len(s.edges))
	for i := range s.edges {
		s.aim(variable{edge: i}, -1)
		s.edges[i].reach = s.mirror()
	}
	s.reaches = sweep.Resized(s.reaches, 2*s.n)
	for r := range s.reaches {
		s.aim(variable{edge: -1, route: route(r)}, -1)
		s.reaches[r] = s.mirror()
	}
}

// mirror sets probe to the demand that points along the slope, and returns the slope's squared length.
func (s *simplex) mirror() float64 {
	// Raising all jobs' prices and lowering all positions' changes nothing, so it must not count.
	shift := 0.0
	for job := range s.n {
		shift += s.slope.prices[job] - s.slope.prices[s.n+job]
	}
	shift /= float64(2 * s.n)
	scale := 1 / float64(s.unit*s.unit)
	for job := range s.n {
		s.probe.nodes[job] = float64(scale * (s.slope.prices[job] - shift))
		s.probe.nodes[s.n+job] = float64(scale * (s.slope.prices[s.n+job] + shift))
	}
	for r, part := range s.slope.parts {
		s.probe.beyond[r] = float64(routeWeight * part)
	}
	return ascent.Dot(s.probe.nodes, s.slope.prices) + ascent.Dot(s.probe.beyond, s.slope.parts)
}

// followSlopes updates the lengths for a pivot, before the basis changes, and
// returns that of the variable which enters. sign is that of the fault.
func (s *simplex) followSlopes(leaving variable, sign float64, entering *edge, dropped int) float64 {
	reach := s.mirror()
	s.fill(&s.along, &s.probe)
	clear(s.probe.nodes)
	clear(s.probe.beyond)
	if dropped >= 0 {
		s.probe.beyond[s.routes[dropped]] = 1
	} else {
		s.probe.nodes[entering.job], s.probe.nodes[s.n+entering.position] = -1/s.unit, -1/s.unit
		for r := range s.probe.beyond {
			s.probe.beyond[r] = route(r).share(entering.position, &entering.actual) / s.unit
		}
	}
	s.fill(&s.column, &s.probe)
	pivot := s.column.slacks[leaving.route]
	if leaving.edge >= 0 {
		pivot = float64(s.unit * s.column.flows[leaving.edge])
	}
	const least = 1e-3 // against cancellation
	update := func(old *float64, ratio, overlap float64) {
		*old -= float64(ratio * (float64(2*sign*overlap) - float64(ratio*reach)))
		if !(*old > least) {
			*old = least
		}
	}
	inverse := 1 / pivot
	for i := range s.edges {
		update(&s.edges[i].reach, float64(s.unit*inverse*s.column.flows[i]), float64(s.unit*s.along.flows[i]))
	}
	for r := range s.reaches {
		update(&s.reaches[r], float64(inverse*s.column.slacks[r]), s.along.slacks[r])
	}
	return max(float64(reach*inverse*inverse), least)
}
