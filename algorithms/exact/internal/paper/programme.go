package paper

import (
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/shop"
)

// mostPositions limits the jobs of a programme. Beyond it, solving one takes many seconds.
const mostPositions = 300

// suitsPositions reports whether a job's position decides its times, and the jobs are few enough.
func suitsPositions(inst *shop.Instance) bool {
	return inst.Len() <= mostPositions && !readsSum(inst)
}

func readsSum(inst *shop.Instance) bool {
	return slices.ContainsFunc(shop.Machines[:], func(m shop.Machine) bool { return inst.Curve(m).Reads().Any(learning.Sum) })
}

// programme is the positional linear programme: assign jobs to positions, in
// fractions if need be, so that the longest route is as short as it can be.
type programme struct {
	actual  [][]times  // by position, then job
	options [][]option // by position: the jobs that a sequence below the cutoff can have there
	unit    float64    // a typical time, which sets the tolerances
}

// option is a job in some position.
type option struct {
	actual times
	noise  float64 // breaks ties, on which the simplex method would cycle
	job    int
}

// route runs along a component machine up to and including a position, and along
// assembly from that position on. The makespan is the length of the longest.
type route int32

func (r route) machine() int  { return int(r & 1) }
func (r route) position() int { return int(r >> 1) }

// share returns what a job in a position adds to the route.
func (r route) share(position int, actual *times) (length float64) {
	if position <= r.position() {
		length = actual[r.machine()]
	}
	if position >= r.position() {
		length += actual[shop.Assembly]
	}
	return length
}

// routeLengths sets the length of every route, given each position's times.
func routeLengths(lengths []float64, actual []times) {
	var m1, m2, assembly float64
	for position := range actual {
		m1, m2 = m1+actual[position][0], m2+actual[position][1]
		lengths[2*position], lengths[2*position+1] = m1, m2
	}
	for position := len(actual) - 1; position >= 0; position-- {
		assembly += actual[position][2]
		lengths[2*position] += assembly
		lengths[2*position+1] += assembly
	}
}

// weights says how much of a weighted mean of the routes is on each machine at each border
// between positions, from the one before the first to the one after the last.
type weights []times

// set takes each route's part in the mean.
func (w weights) set(parts []float64) {
	n := len(w) - 1
	w[n][0], w[n][1], w[0][2] = 0, 0, 0
	for i := range n {
		back := n - 1 - i
		w[back][0], w[back][1] = w[back+1][0]+parts[2*back], w[back+1][1]+parts[2*back+1]
		w[i+1][2] = w[i][2] + (parts[2*i] + parts[2*i+1])
	}
}

// at returns how much of the mean passes each operation of a position.
func (w weights) at(position int) times {
	return times{w[position][0], w[position][1], w[position+1][2]}
}

// dot returns the weighted sum of some times.
func (t *times) dot(weight *times) float64 {
	return float64(t[0]*weight[0]) + float64(t[1]*weight[1]) + float64(t[2]*weight[2])
}

func newProgramme(inst *shop.Instance, makespan float64) *programme {
	const noiseShare = 1e-10 // of a typical time, so all of it stays well within the tolerance of a proof
	n, rng := inst.Len(), portable.NewRand(1)
	p := &programme{actual: make([][]times, n), options: make([][]option, n), unit: makespan / float64(n)}
	for position := range n {
		p.actual[position], p.options[position] = make([]times, n), make([]option, n)
		for job := range n {
			actual := &p.actual[position][job]
			for _, m := range shop.Machines {
				actual[m] = inst.Curve(m).Actual(job, position, float64(position))
			}
			p.options[position][job] = option{actual: *actual, noise: float64(noiseShare * p.unit * rng.Float64()), job: job}
		}
	}
	return p
}

// narrow drops the options that would lift the root's bound on all sequences to the cutoff.
func (p *programme) narrow(root *positionPrices, bound, cutoff float64) {
	for position, options := range p.options {
		weight := root.weights.at(position)
		p.options[position] = slices.DeleteFunc(options, func(o option) bool {
			return bound+root.surcharge(&o, position, &weight) >= cutoff
		})
	}
}

// window is the positions between a prefix and a suffix.
type window struct{ from, to int }

func (w window) has(position int) bool { return w.from <= position && position < w.to }

func (w window) holds(other window) bool { return w.from <= other.from && other.to <= w.to }

// side is an end of a window.
type side int

const (
	atFront side = iota
	atBack
)

// edge returns the position at one side.
func (w window) edge(s side) int {
	if s == atBack {
		return w.to - 1
	}
	return w.from
}

// without returns the window less its edge at one side.
func (w window) without(s side) window {
	if s == atBack {
		return window{w.from, w.to - 1}
	}
	return window{w.from + 1, w.to}
}

// subproblem is what is left to decide between a prefix and a suffix.
type subproblem struct {
	window
	spans
	open sweep.JobSet
}

// beyond returns how long a route is outside the window, at least.
func (g *subproblem) beyond(r route) float64 {
	switch m := r.machine(); {
	case r.position() < g.from:
		return g.turning[shop.Assembly]
	case r.position() < g.to:
		return g.turning[m]
	default:
		return g.straight[m]
	}
}
