package beam

import (
	"slices"

	"learnshop/algorithms/internal/lanes"
	"learnshop/algorithms/problem"
)

// forward is the scheme for any problem. A node is a prefix, and its guide is its
// value with a forecast for the open jobs: they follow each other at the pace of
// the known sequence, but later by the time that the prefix has lost against that.
type forward struct {
	p       *problem.Problem
	columns *columns
	guide   Guide
	course
	tables [][]float64 // the factors by machine; nil unless every machine has them

	// Of the layer.
	depth    int
	pace     float64      // the mean time between two completions
	steps    []float64    // by column: that time for its job
	credits  []float64    // by column: its unavoidable setup
	forecast []forecast   // by term
	times    lanes.Matrix // by column, where there are no tables
	setups   lanes.Matrix // by column, after the families in last; nil without setups
	last     []int

	state, next problem.State
	slot        problem.Slot
	fan         lanes.Fan
	delays      []float64 // by child: how much later the jobs behind it are expected
	merits      []float64
}

func newForward(p *problem.Problem, known []int, guide Guide) *forward {
	n, machines := p.Len(), p.Shop().Machines()
	f := &forward{
		p: p, guide: guide, course: newCourse(p, known, guide), state: p.NewState(), next: p.NewState(), slot: p.NewSlot(),
		steps: make([]float64, n), credits: make([]float64, n), delays: make([]float64, n), merits: make([]float64, n),
	}
	order := slices.Clone(known)
	if weights := naturalWeights(p); !guide.Steady {
		order = p.SortedBy(func(job int) float64 { return (f.normal[job] + f.course.setups[job]) / weights[job] })
	}
	f.columns = newColumns(p, order)
	for term := range p.TermList() {
		f.forecast = append(f.forecast, newForecast(p, term, f.rates[term]))
	}
	f.fan = lanes.Fan{
		Scales: slices.Repeat([]float64{1}, machines), Weights: f.weights, Components: p.Shop().Components,
		Setups: lanes.Rows{Numbers: lanes.NewRow(n)}, Releases: f.columns.releases,
		Completions: lanes.NewRow(n), Starts: lanes.NewRow(n),
	}
	if f.slot.Setup != nil {
		f.setups = lanes.NewMatrix(machines, n)
		f.fan.Setups = f.setups.From(0, 0)
	}
	f.tables, f.times = factorTables(p), f.columns.times
	if f.tables == nil {
		f.times = lanes.NewMatrix(machines, n)
	}
	f.fan.Times = f.times.From(0, 0)
	return f
}

func factorTables(p *problem.Problem) (tables [][]float64) {
	for m := range p.Shop().Machines() {
		if p.Curve(m) == nil {
			return nil
		}
		table, _ := p.Curve(m).Table()
		if table == nil {
			return nil
		}
		tables = append(tables, table)
	}
	return tables
}

// A node holds the course's busy time, and then the problem's State.
func (f *forward) root() []float64 {
	state := f.p.NewState()
	return state.Encode([]float64{0})
}

func (f *forward) position(depth int) int { return depth }

func (f *forward) work() work {
	m := len(f.weights)
	w := work{node: 200 + 14*m, child: 3 + m/8, column: 8 + m}
	for _, t := range f.forecast {
		w.child += t.work()
	}
	if f.tables == nil {
		w.node, w.column = w.node+30*m, w.column+40*m
	}
	if f.setups != nil {
		w.node, w.column = w.node+5*m, w.column+3*m
	}
	if c := f.columns.changeovers; c != nil {
		w.node, w.family, w.families = w.node+100, 3*m, len(c.Families)
	}
	return w
}

func (f *forward) prepare(depth, _ int, leader []float64, open []int) {
	n, first := f.p.Len(), max(depth, 1) // the first completion takes longer than the others
	now, end := &f.marks[depth], &f.marks[n]
	f.depth, f.fan.Blocks, f.last = depth, f.columns.blocks(), nil
	f.pace = (end.completion - f.marks[first].completion) / float64(n-first)
	factor := 1.0
	if end.normal > now.normal {
		factor = (end.actual - now.actual) / (end.normal - now.normal)
	}
	mean := (end.actual - now.actual + end.setups - now.setups) / float64(n-depth)
	for column, job := range f.columns.jobs {
		f.credits[column] = f.course.setups[job]
		f.steps[column] = f.pace + float64(f.guide.Size*(float64(factor*f.normal[job])+f.credits[column]-mean))
	}
	for term := range f.forecast {
		f.forecast[term].prepare(f.columns.jobs)
	}
	if f.tables == nil {
		f.timeAfter(leader, open, factor)
	}
}

// timeAfter guesses that a job takes as long after any node as after the leader,
// or, if that has it already, its normal time by this factor.
func (f *forward) timeAfter(leader []float64, open []int, factor float64) {
	for m, normal := range f.columns.times {
		for column := range f.columns.jobs {
			f.times[m][column] = factor * normal[column]
		}
	}
	f.state.Decode(leader[1:])
	for _, column := range open {
		f.p.Place(&f.next, &f.state, f.columns.jobs[column], &f.slot)
		for m, end := range f.slot.End {
			f.times[m][column] = end - f.slot.Start[m]
		}
	}
}

// load decodes a node, and gives the fan its factors.
func (f *forward) load(node []float64) {
	f.state.Decode(node[1:])
	for m, table := range f.tables {
		f.fan.Scales[m] = table[int(f.state.Experience[m])]
	}
}

// setUp gives the fan the setups that follow the loaded node.
func (f *forward) setUp() {
	if f.last != nil && slices.Equal(f.last, f.state.Last) {
		return
	}
	f.last = append([]int{}, f.state.Last...)
	for m, setups := range f.setups {
		family := problem.First
		if f.state.Last != nil {
			family = f.state.Last[m]
		}
		for column, job := range f.columns.jobs {
			setups[column] = f.p.Setup(m, family, job)
		}
	}
}

func (f *forward) rate(node []float64, open []int, guides []float64) (merits []float64) {
	f.load(node)
	if f.setups != nil {
		f.setUp()
	}
	f.fan.Free = f.state.Finish
	f.fan.Run()

	free, busy, now := 0.0, node[0], &f.marks[f.depth]
	for m, weight := range f.weights {
		free += float64(weight * f.state.Finish[m])
	}
	// Towards the end, idle time has no chance to be made up.
	idle := float64(f.guide.Idle * (1 + 5/float64(len(open)+3)))
	lost := float64(idle*(free-busy-now.idle)) + float64(f.guide.Size*(busy-now.actual-now.setups))
	clock := max(now.completion, f.marks[1].completion-f.pace) + lost
	for k, column := range open {
		f.delays[k] = idle * (f.fan.Starts[column] - free - f.credits[column])
		guides[k], f.merits[k] = 0, 0
	}
	children := children{
		open: open, completions: f.fan.Completions, steps: f.steps, delays: f.delays,
		clock: clock, pace: f.pace, idle: float64(idle * (free - busy)), guides: guides, merits: f.merits,
	}
	for term := range f.forecast {
		value := f.state.Value
		if f.state.Terms != nil {
			value = f.state.Terms[term]
		}
		f.forecast[term].add(value, &children)
	}
	return f.merits
}

func (f *forward) extend(child, node []float64, column int) {
	f.load(node)
	child[0] = node[0] + f.credits[column]
	for m, weight := range f.weights {
		child[0] += float64(weight * f.fan.Scales[m] * f.times[m][column])
	}
	f.p.Append(&f.state, &f.state, f.columns.jobs[column])
	f.state.Encode(child[:1])
}
