package bound

import (
	"cmp"
	"slices"

	"learnshop/algorithms/internal/expression"
	"learnshop/algorithms/internal/reach"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// machine bounds what one machine spends on the open jobs.
type machine struct {
	number int
	curve  *shop.Curve  // nil where the order matters
	model  *reach.Model // nil where there is a curve, or no formula
	times  []float64
	setup  []float64 // by job: the least that it can have

	byTime, bySetup, byGain []int // the jobs; byGain is falling

	least  []float64 // by open job: its actual time, wherever it stands
	work   []float64 // the actual times of any k+1 open jobs add up to at least work[k]
	setups []float64 // and the setups of any k to setups[k]

	low, high expression.Step
}

func newMachine(p *problem.Problem, number int) machine {
	m := machine{number: number, curve: p.Curve(number), times: p.Times(number)}
	for job := range p.Len() {
		m.setup = append(m.setup, p.LeastSetup(number, job))
	}
	m.byTime = p.SortedBy(func(job int) float64 { return m.times[job] })
	m.bySetup = p.SortedBy(func(job int) float64 { return m.setup[job] })
	if m.curve != nil {
		m.byGain = p.SortedBy(func(job int) float64 { return -m.curve.Gain(job) })
	} else if model, ok := reach.Of(p, number); ok {
		m.model = &model
	}
	return m
}

// done bounds when k+1 open jobs are done, if none is ready before a time. One setup can precede that.
func (m *machine) done(k int, free, ready float64) float64 {
	return max(free+m.setups[k+1], ready+m.setups[k]) + m.work[k]
}

// measure sets least, work and setups, for open jobs of which none starts before a time.
func (m *machine) measure(state *problem.State, scheduled []bool, open []int, start float64) {
	m.least, m.work, m.setups = m.least[:0], m.work[:0], append(m.setups[:0], 0)
	for _, job := range m.bySetup {
		if !scheduled[job] {
			m.setups = append(m.setups, m.setups[len(m.setups)-1]+m.setup[job])
		}
	}
	c, position, experience := m.curve, state.Position, state.Experience[m.number]
	if c == nil {
		factor := m.byRanges(position, experience, scheduled, open, start)
		for _, job := range open {
			m.least = append(m.least, float64(m.times[job]*factor))
		}
		return
	}
	for _, job := range open {
		m.least = append(m.least, c.Least(job, position, experience))
	}
	switch {
	case c.Has(learning.ShortestFirst):
		m.taughtBy(m.byTime, position, experience, scheduled)
	case c.Has(learning.NonIncreasing) && !c.Reads().Any(learning.Time|learning.Index):
		m.taughtBy(m.byGain, position, experience, scheduled)
	default:
		m.work = append(m.work, m.least...)
		slices.Sort(m.work)
	}
	for k := 1; k < len(m.work); k++ {
		m.work[k] += m.work[k-1]
	}
}

// taughtBy sets work to the actual times of the open jobs shortest first, with
// the experience of an order of teachers. As the factors fall, no pairing is shorter.
func (m *machine) taughtBy(teachers []int, position int, experience float64, scheduled []bool) {
	most := mostExperience(m.curve, experience, scheduled)
	for _, job := range m.byTime {
		if scheduled[job] {
			continue
		}
		m.work = append(m.work, m.curve.Actual(job, position, min(experience, most)))
		for scheduled[teachers[0]] {
			teachers = teachers[1:]
		}
		position, experience, teachers = position+1, experience+m.curve.Gain(teachers[0]), teachers[1:]
	}
}

// byRanges sets work from the least factor that each position can have, given
// all that can happen before it, and returns the least of those.
func (m *machine) byRanges(position int, experience float64, scheduled []bool, open []int, start float64) (factor float64) {
	low, high := &m.low, &m.high
	if m.model != nil {
		*low, *high = m.model.Low, m.model.High
		low.Sum, high.Sum = experience, experience
		byTime := func(a, b int) int { return cmp.Compare(m.times[a], m.times[b]) }
		low.Time = max(low.Time, m.times[slices.MinFunc(open, byTime)])
		high.Time = max(low.Time, m.times[slices.MaxFunc(open, byTime)])
	}
	work, idles := 0.0, false
	for _, job := range m.byTime {
		if scheduled[job] {
			continue
		}
		if m.model != nil {
			position++
			idles = idles || m.times[job] == 0
			low.Position, high.Position, low.Start = position, position, float64((start+work)*shaved)
			least := m.advance(idles)
			if len(m.work) == 0 || least < factor {
				factor = least
			}
		}
		work += float64(m.times[job] * factor)
		m.work = append(m.work, work)
	}
	return factor
}

// advance returns the least factor within low and high, and moves their
// experience on by one operation, which may be skipped if some take no time.
func (m *machine) advance(skipped bool) (least float64) {
	low, high := &m.low, &m.high
	factors := m.model.Factor.Over(low, high)
	least = max(factors.Low, 0)
	after := expression.Interval{Low: low.Sum + low.Time, High: high.Sum + high.Time}
	if m.model.Experience != nil {
		low.Actual, high.Actual = float64(low.Time*least), float64(high.Time*factors.High)
		after = m.model.Experience.Over(low, high)
	}
	if skipped {
		after = expression.Interval{Low: min(after.Low, low.Sum), High: max(after.High, high.Sum)}
	}
	low.Sum, high.Sum = after.Low, after.High
	return least
}
