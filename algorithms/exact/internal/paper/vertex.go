package paper

import (
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/shop"
)

// demand is a right-hand side of the programme.
type demand struct {
	nodes  []float64 // how often each job and position is to be used
	beyond []float64 // what each route takes besides
}

func newDemand(n int) demand { return demand{make([]float64, 2*n), make([]float64, 2*n)} }

// set makes it the demand of a subproblem.
func (d *demand) set(g *subproblem) {
	clear(d.nodes)
	for job := range g.open.All() {
		d.nodes[job] = 1
	}
	for position := g.from; position < g.to; position++ {
		d.nodes[len(d.nodes)/2+position] = 1
	}
	for r := range d.beyond {
		d.beyond[r] = g.beyond(route(r))
	}
}

// filling is how a basis meets a demand: its routes are all of one length, the value.
type filling struct {
	flows  []float64 // by edge
	slacks []float64 // by route: how much shorter it is than the value
	value  float64
}

// fill meets a demand.
func (f *factors) fill(x *filling, d *demand) {
	x.flows, x.slacks = sweep.Resized(x.flows, len(f.edges)), sweep.Resized(x.slacks, 2*f.n)
	clear(x.flows)
	lengths := x.slacks
	f.measure(lengths, x.flows, d)
	var earlier [2]float64
	for i, r := range f.routes {
		length := lengths[r] + d.beyond[r]
		f.small[i], earlier[r.machine()] = length-earlier[r.machine()], length
	}
	f.system.solveTransposed(f.small)
	for k, chord := range f.chords {
		x.flows[chord] = -f.small[k+1]
	}
	f.measure(lengths, x.flows, d)
	x.value = lengths[f.routes[0]] + d.beyond[f.routes[0]]
	for r, length := range lengths {
		x.slacks[r] = x.value - length - d.beyond[r]
	}
}

// measure completes the flows of the chords by those of the tree, and sets what they add to each route.
func (f *factors) measure(lengths, flows []float64, d *demand) {
	unmet := f.unmet
	copy(unmet, d.nodes)
	for _, chord := range f.chords {
		unmet[f.edges[chord].job] -= flows[chord]
		unmet[f.n+f.edges[chord].position] -= flows[chord]
	}
	for i := len(f.tree) - 1; i >= 0; i-- {
		b := &f.tree[i]
		flows[b.edge] = unmet[b.node]
		unmet[b.parent] -= unmet[b.node]
	}
	clear(f.loads)
	for i, flow := range flows {
		e := &f.edges[i]
		load := &f.loads[e.position]
		load[0] += float64(flow * e.actual[0])
		load[1] += float64(flow * e.actual[1])
		load[2] += float64(flow * e.actual[2])
	}
	routeLengths(lengths, f.loads)
}

// multipliers is a dual solution, or a change to one.
type multipliers struct {
	parts   []float64 // by route
	weights weights
	prices  []float64 // by node
}

func newMultipliers(n int) multipliers {
	return multipliers{parts: make([]float64, 2*n), weights: make(weights, n+1), prices: make([]float64, 2*n)}
}

// balance sets multipliers under which every edge costs the prices of its ends,
// and the parts of the basis's routes have this total. It uses up costs, which
// holds what the edges cost apart from those routes.
func (f *factors) balance(m *multipliers, costs []float64, total float64) {
	// Whatever is not on a component machine is on assembly.
	for i := range f.edges {
		costs[i] += float64(total * f.edges[i].actual[shop.Assembly])
	}
	f.spread(m.prices, costs)
	f.small[0] = total
	for k, chord := range f.chords {
		e := &f.edges[chord]
		f.small[k+1] = m.prices[e.job] + m.prices[f.n+e.position] - costs[chord]
	}
	f.system.solve(f.small)
	clear(m.parts)
	var later [2]float64
	for i, r := range slices.Backward(f.routes) {
		m.parts[r], later[r.machine()] = f.small[i]-later[r.machine()], f.small[i]
	}
	m.weights.set(m.parts)
	for i := range f.edges {
		e := &f.edges[i]
		here, next := &m.weights[e.position], &m.weights[e.position+1]
		costs[i] += float64(here[0]*e.actual[0]) + float64(here[1]*e.actual[1]) + float64((next[2]-total)*e.actual[2])
	}
	f.spread(m.prices, costs)
}

// spread sets the prices of the nodes, so that each edge of the tree costs the sum of its ends'.
func (f *factors) spread(prices, costs []float64) {
	prices[0] = 0
	for i := range f.tree {
		b := &f.tree[i]
		prices[b.node] = costs[b.edge] - prices[b.parent]
	}
}
