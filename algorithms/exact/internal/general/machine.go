package general

import (
	"slices"

	"learnshop/algorithms/exact/internal/sweep"
	"learnshop/algorithms/internal/reach"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// law is the best that is known of how long a machine takes over some jobs.
type law uint8

const (
	// floored knows only a floor for each job.
	floored law = iota
	// falling has one factor for all jobs, which never rises with position or experience.
	falling
	// shortest is fastest when it does the shortest job first.
	shortest
	// fading is never faster than if it did not wait, and then learns from normal times, as shortest.
	fading
	// selfPaced learns from actual times, and is as shortest once it has some experience.
	selfPaced
	// clocked slows down in a straight line with the start, and is as shortest.
	clocked
)

// machine is what the search knows of one machine's model on these jobs.
type machine struct {
	law   law
	stage bool
	waits bool        // it may stand idle until a job is ready
	full  bool        // every job has work here
	curve *shop.Curve // nil where the order matters
	times []float64
	gains []float64 // no less than the experience that each job adds; nil for floored and clocked without a curve
	total float64   // of its times and setups, if the sum is placed from the back
	most  float64   // no job that takes time starts with more experience

	floors []float64 // no job ever takes less
	lags   []float64 // the floors of each job on all later stages
	leads  []float64 // no job is ready for the machine before this
	setups []float64 // no job's is ever shorter; nil without any
	order  []int     // the jobs by time or, if floored, by floor
	// teachers has the jobs by gain, the greatest first, for the law falling.
	teachers []int

	table      []float64 // of a curve that has one, with the law shortest
	tableSteps []int
	sampled    sampled // for fading and selfPaced
	clock      clock   // for clocked

	learns   bool // the factor reads the experience
	slows    bool // its times may depend on the start
	idles    bool // they may depend on idle time
	orderly  bool // starting no later, it finishes every job no later
	improves bool // no job's factor rises with position or experience
	steps    int  // the cost of least
}

func newMachine(p *problem.Problem, number int) machine {
	n, traits := p.Len(), p.Kind().Models[number].Traits()
	m := machine{
		stage: number >= p.Shop().Components, curve: p.Curve(number), times: p.Times(number), floors: make([]float64, n),
		learns: traits.Reads.Any(learning.Sum), steps: 1,
	}
	m.waits, m.full = m.stage || p.Features().Has(problem.ReleaseDates), slices.Min(m.times) > 0
	if s := newSetups(p, number); s != nil {
		s.fill(p.Listed(), problem.First, true)
		m.setups = s.least
	}
	if m.curve != nil {
		m.readCurve()
	} else {
		// Learn may read anything. Only a formula shows that it does not.
		opaque := traits.Learn != nil && !traits.Adds && m.learns
		m.slows = opaque || traits.Reads.Any(learning.Start)
		m.idles = m.waits && (opaque || traits.Reads.Any(learning.Idle))
		m.orderly = !m.slows && !m.idles
	}
	if m.curve == nil || m.curve.ComputesFactors() && !m.improves {
		m.readFormulas(p, number)
	}

	switch {
	case m.law == floored:
		m.order = jobsBy(p, m.floors)
	case m.curve != nil:
		m.order = m.curve.Shortest()
	default:
		m.order = jobsBy(p, m.times)
	}
	if m.law == falling {
		m.teachers = jobsBy(p, m.gains)
		slices.Reverse(m.teachers)
	}
	return m
}

func (m *machine) readCurve() {
	c := m.curve
	m.orderly, m.gains, m.most = true, make([]float64, len(m.times)), reach.MostExperience(c)
	for job := range m.times {
		m.gains[job], m.floors[job] = c.Gain(job), c.Least(job, 0, 0)
	}
	if c.ComputesFactors() {
		m.steps = stepsPerFactor
	}
	switch {
	case c.Has(learning.ShortestFirst):
		m.law, m.improves = shortest, c.Has(learning.NonIncreasing) && c.SumsExactly()
		m.table, m.tableSteps = c.Table()
	case c.Has(learning.NonIncreasing):
		m.learnThatItImproves()
	}
}

// learnThatItImproves draws the consequences of a curve whose factor never rises.
func (m *machine) learnThatItImproves() {
	// Where sums round, the most experience is not known closely enough to ask the model there.
	m.improves = m.curve.SumsExactly()
	if m.improves && m.law == floored && !m.curve.Reads().Any(learning.Time|learning.Index) {
		m.law = falling
	}
}

func jobsBy(p *problem.Problem, keys []float64) []int {
	return p.SortedBy(func(job int) float64 { return keys[job] })
}

// exact reports whether the set of earlier jobs gives a job's time to the last bit.
func (m *machine) exact() bool { return m.curve != nil && (m.curve.SumsExactly() || !m.learns) }

func (m *machine) leastSetup(job int) float64 {
	if m.setups == nil {
		return 0
	}
	return m.setups[job]
}

// span returns how long a job occupies a machine whose times and setups are constant.
func (m *machine) span(job int) float64 { return m.leastSetup(job) + m.next(job, 0, 0, 0) }

// next bounds the time of a job that comes next, and starts no earlier than start.
func (m *machine) next(job, position int, experience, start float64) float64 {
	switch {
	case m.table != nil:
		return float64(m.times[job] * m.table[int(experience)])
	case m.curve != nil:
		return m.curve.Actual(job, position, experience)
	case m.law == clocked:
		return float64(m.times[job] * m.clock.factor(position, start))
	case m.law == floored:
		return m.floors[job]
	}
	return float64(m.times[job] * m.sampled.below(experience))
}

// later bounds the time of a job at a position, given the experience of now
// plus the gains of the jobs in between.
func (m *machine) later(job, position int, experience float64) float64 {
	if m.curve != nil && !m.exact() {
		return m.floors[job]
	}
	return m.next(job, position, experience, 0)
}

// isConstant reports whether a job's time is the same in any sequence.
func (m *machine) isConstant() bool {
	return m.curve != nil && !m.curve.Reads().Any(learning.Sum|learning.Position)
}

// loaded reports whether prices follow the machine's experience.
func (m *machine) loaded() bool { return m.learns && m.improves }

// priced bounds the time of a job at a position. If the machine is loaded, it has at most this experience.
func (m *machine) priced(job, position int, experience float64) float64 {
	switch {
	case m.loaded():
		return m.later(job, position, sweep.Lesser(experience, m.most))
	case m.learns:
		return m.floors[job]
	}
	return m.later(job, position, float64(position))
}

// sharedFactor returns what priced multiplies every job's normal time by, where a table gives that.
func (m *machine) sharedFactor(position int, experience float64) (factor float64, ok bool) {
	switch {
	case m.table == nil || m.learns && !m.loaded():
		return 0, false
	case m.learns:
		return m.table[int(sweep.Lesser(experience, m.most))], true
	}
	return m.table[position], true
}

// addTimes adds a multiple of the least time of some jobs, each as the next after earlier ones of this total gain.
func (m *machine) addTimes(to []float64, jobs []int, weight float64, position int, experience float64) {
	switch {
	case m.table != nil:
		weight = float64(weight * m.table[int(experience)])
		for k, job := range jobs {
			to[k] += float64(weight * m.times[job])
		}
	case m.exact():
		for k, job := range jobs {
			to[k] += float64(weight * m.next(job, position, experience, 0))
		}
	default:
		for k, job := range jobs {
			to[k] += float64(weight * m.priced(job, position, experience))
		}
	}
}
