package beam

import (
	"math"
	"slices"

	"learnshop/algorithms/internal/lanes"
	"learnshop/algorithms/problem"
)

// ends is the scheme for the makespan of a flow shop. It fills the sequence from
// both ends by turns, as the idle time that matters most lies there.
//
// A node's guide has three parts. One is a soft maximum of the machines' bounds:
// the time at both ends, and the work that is left between them. One is the idle
// time so far, most of all that of the machines which an end's jobs pass first.
// The last is a reward for each long or uneven job that is out of the way.
type ends struct {
	p        *problem.Problem
	columns  *columns
	guide    Guide
	machines int
	mean     float64      // of all normal times
	times    [2][]float64 // by side, job and machine in the order of that side
	loads    [2][]float64 // by side and machine
	rewards  []float64    // by job
	factors  []float64    // by position: the mean of the known sequence

	// Of the layer.
	side          int // 0 for the front, and 1 for the back, which meets the machines in reverse
	level, reward float64
	factor        float64 // the unit of its guides, as the squeeze takes normal times
	squeeze       lanes.Squeeze
}

// fitsEnds reports whether the problem is the makespan of a flow shop in which a machine's
// work hardly depends on the order: it does not learn, or learns by the time that it has worked.
func fitsEnds(p *problem.Problem) bool {
	tables := factorTables(p)
	for m, table := range tables {
		if !p.Curve(m).GainsTime() && slices.Min(table) != slices.Max(table) {
			return false
		}
	}
	return tables != nil && p.Features().Beyond(problem.OtherShop) == 0 && p.Shop().Components == 1 && p.Shop().Stages > 0
}

func newEnds(p *problem.Problem, c *columns, known []int, guide Guide) *ends {
	m, n := p.Shop().Machines(), p.Len()
	e := &ends{p: p, columns: c, guide: guide, machines: m, loads: [2][]float64{make([]float64, m)}}
	totals := make([]float64, m) // of normal times
	for _, slot := range p.Schedule(known) {
		actual, normal := 0.0, 0.0
		for k, time := range p.Job(slot.Job).Times {
			e.loads[0][k] += slot.End[k] - slot.Start[k]
			totals[k] += time
			actual += slot.End[k] - slot.Start[k]
			normal += time
		}
		factor := 1.0
		if actual > 0 {
			factor = actual / normal
		}
		e.factors = append(e.factors, factor)
		e.mean += normal / float64(n*m)
	}
	e.loads[1] = slices.Clone(e.loads[0])
	slices.Reverse(e.loads[1])
	for job := range n {
		times, reward := p.Job(job).Times, 0.0
		e.times[0], e.times[1] = append(e.times[0], times...), append(e.times[1], times...)
		slices.Reverse(e.times[1][job*m:])
		for k, time := range times {
			reward += float64(0.2*time) + float64(0.7*math.Abs(time-totals[k]/float64(n)))
		}
		e.rewards = append(e.rewards, reward/float64(m))
	}
	e.squeeze = lanes.Squeeze{
		Free: make([]float64, m), Rests: make([]float64, m), Weights: make([]float64, m),
		Step: 1.18 * e.mean, Guides: lanes.NewRow(n),
	}
	return e
}

// A node holds, for each side, when its jobs leave each machine and how long that stood idle. Its rewards come last.
func (e *ends) root() []float64 { return make([]float64, 4*e.machines+1) }

func (e *ends) end(node []float64, side int) (finish, idle []float64) {
	m := e.machines
	return node[2*side*m:][:m], node[(2*side+1)*m:][:m]
}

func (e *ends) work() work { return work{node: 200 + 10*e.machines, child: 3 + e.machines/6} }

func (e *ends) position(depth int) int {
	if depth%2 == 0 {
		return depth / 2
	}
	return e.p.Len() - 1 - depth/2
}

func (e *ends) prepare(depth, width int, leader []float64, _ []int) {
	m, n, s := float64(e.machines), float64(e.p.Len()), &e.squeeze
	e.side, s.Blocks, s.Times = depth%2, e.columns.blocks(), e.columns.times.From(0, 0)
	e.factor = e.factors[e.position(depth)]
	if e.side == 1 {
		s.Times = e.columns.times.From(e.machines-1, 0).Upwards()
	}
	// As the two ends meet, the bounds become the makespan, and all else fades.
	left := n - float64(depth) - 1
	fade := math.Sqrt(math.Sqrt(left / n))
	e.reward = fade * e.guide.Size
	// A wide beam can wait for idle time to show in the bounds.
	idle := e.guide.Idle * fade * math.Sqrt(math.Sqrt(math.Sqrt(min(1, 32/float64(width)))))
	for k := range s.Weights {
		steady := float64(3.7 * max(0, 1-e.guide.Tilt*float64(k)/(m-1)))
		early := 0.13 * (n + m) / (float64(float64(depth)/2) + float64(1.4*float64(k)) + 0.55)
		s.Weights[k] = idle * (steady + early) / m
	}

	// Only what a bound has above this level counts towards the norm.
	e.level = 0
	e.load(leader)
	next := 0.0
	for k, free := range s.Free {
		next = max(next+s.Step, free)
		e.level = max(e.level, next+s.Rests[k])
	}
	e.level -= float64(e.mean * (2 + float64(0.7*math.Sqrt(left))))
}

// load gives the squeeze a node: when each machine is free, and its open work and
// other end, less the level. It returns the part of the guide that all the children share.
func (e *ends) load(node []float64) (guide float64) {
	s, loads, scale := &e.squeeze, e.loads[e.side], 1/e.factor
	finish, idle := e.end(node, e.side)
	farFinish, farIdle := e.end(node, 1-e.side)
	next, step := 0.0, float64(s.Step*e.factor)
	for far, free := range farFinish {
		k := len(finish) - 1 - far
		next = max(next+step, free)
		busy := finish[k] - idle[k]
		s.Free[k] = finish[k] * scale
		s.Rests[k] = float64((next+(loads[k]-busy-(free-farIdle[far])))*scale) - e.level
		guide += float64(s.Weights[far]*farIdle[far]) - float64(s.Weights[k]*busy)
	}
	return float64((guide - float64(e.reward*node[len(node)-1])) * scale)
}

func (e *ends) rate(node []float64, open []int, guides []float64) (merits []float64) {
	shared := e.load(node)
	e.squeeze.Run()
	own, jobs, rewards, reward := e.squeeze.Guides, e.columns.jobs, e.rewards, e.reward
	for k, column := range open {
		guides[k] = shared + own[column] - float64(reward*rewards[jobs[column]])
	}
	return guides
}

func (e *ends) extend(child, node []float64, column int) {
	copy(child, node)
	job, ready := e.columns.jobs[column], 0.0
	finish, idle := e.end(child, e.side)
	for k, time := range e.times[e.side][job*e.machines:][:e.machines] {
		start := max(finish[k], ready)
		idle[k] += start - finish[k]
		ready = start + float64(e.factor*time)
		finish[k] = ready
	}
	child[len(child)-1] += float64(e.factor * e.rewards[job])
}
