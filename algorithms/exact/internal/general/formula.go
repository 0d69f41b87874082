package general

import (
	"math"

	"learnshop/algorithms/internal/expression"
	"learnshop/algorithms/internal/reach"
	"learnshop/algorithms/problem"
)

const never = reach.Far

// readFormulas finds out what the model's formulas prove, if it has any.
func (m *machine) readFormulas(p *problem.Problem, number int) {
	f, ok := reach.Of(p, number)
	if !ok {
		return
	}
	if !m.waits {
		f.Formulas = f.WithoutIdle()
	}
	m.narrowSum(&f)

	for job, time := range m.times {
		if step := p.Step(number, job, 0); time > 0 {
			low, high := f.Low, f.High
			low.Time, high.Time, low.Own, high.Own = time, time, step.Own, step.Own
			m.floors[job] = max(m.floors[job], float64(time*f.Factor.Over(&low, &high).Low))
		}
	}
	if m.curve == nil {
		m.readOrder(&f)
	} else if f.Is(f.Factor, expression.Sum, expression.Falling) && f.Is(f.Factor, expression.Position, expression.Falling) {
		// The bounds ask at any pair of position and experience, so the factor must be usable at all of them.
		if factors := f.Factor.Over(&f.Low, &f.High); factors.Low > 0 && factors.High < 1e100 {
			m.learnThatItImproves()
		}
	}
}

// narrowSum finds a range of the experience that holds for every operation of every sequence.
func (m *machine) narrowSum(f *reach.Model) {
	const rounding = 1e-10 // of a sum in any order
	f.Low.Sum, f.High.Sum, f.High.Actual = 0, 0, 0
	switch {
	case m.curve != nil:
		f.High.Sum = m.most + float64(rounding*m.curve.Total())
	case f.Experience == nil:
		f.High.Sum = f.High.Total - f.Low.Time + float64(rounding*f.High.Total)
	default:
		for range len(m.times) - 1 {
			factors := f.Factor.Over(&f.Low, &f.High)
			f.Low.Actual, f.High.Actual = float64(f.Low.Time*max(factors.Low, 0)), float64(f.High.Time*factors.High)
			after := f.Experience.Over(&f.Low, &f.High)
			f.Low.Sum, f.High.Sum = min(f.Low.Sum, after.Low), max(f.High.Sum, after.High)
		}
	}
}

// readOrder finds the law of a model that depends on the order.
func (m *machine) readOrder(f *reach.Model) {
	var teaches expression.Fields
	if m.learns {
		teaches = f.Experience.Reads()
	}
	reads := f.Factor.Reads() | teaches
	m.slows, m.idles = reads&expression.Start != 0, reads&expression.Idle != 0
	m.orderly = !m.idles && (!m.slows ||
		teaches&(expression.Start|expression.Actual) == 0 && f.Is(f.Factor, expression.Start, expression.Rising))

	const constants = expression.Total | expression.Jobs
	rested := f.WithoutIdle()
	bySum := rested.Factor.Reads()&^(expression.Sum|constants) == 0
	switch {
	case reads&^(expression.Start|expression.Position|constants) == 0 &&
		f.Is(f.Factor, expression.Start, expression.Rising|expression.Straight):
		m.clock = newClock(f)
		if m.clock != nil {
			m.law = clocked
		}
	case bySum && rested.Experience == nil && f.Low.Sum == 0 &&
		f.Is(f.Factor, expression.Idle, expression.Rising) && f.Is(f.Experience, expression.Idle, expression.Falling) &&
		f.Experience.Reads()&expression.Actual == 0:
		if m.sampled.fill(f, rested.Factor, f.High.Total) {
			m.law, m.gains, m.improves = fading, m.times, true
		}
	case bySum && !m.idles && f.Experience.IsSumPlus(expression.Actual):
		first := rested.Factor.At(&f.Low)
		if f.Low.Sum == 0 && m.sampled.fill(f, rested.Factor, float64(first*f.High.Total)) {
			m.law, m.gains, m.improves = selfPaced, make([]float64, len(m.times)), true
			for job, time := range m.times {
				m.gains[job] = float64(first * time)
			}
		}
	}
	if m.improves {
		m.most, m.steps = m.sampled.most, stepsPerSample
	}
}

// clock has the factor's value at the start 0, and its slope, by position.
type clock [][2]float64

// newClock returns nil unless a factor that is straight in the start is also
// the product of that line and of a factor of the position that never rises.
func newClock(f *reach.Model) clock {
	const far, rounding = 0x1p300, 1e-14
	c, step, least := make(clock, f.High.Position), f.Low, math.Inf(1)
	for position := range c {
		step.Position, step.Start = position+1, 0
		base := f.Factor.At(&step)
		step.Start = far
		slope := (f.Factor.At(&step) - base) / far
		c[position], least = [2]float64{base, slope}, min(least, base)
		here, first := float64(slope*c[0][0]), float64(c[0][1]*base)
		if !(base > 0 && base <= least*(1+rounding) && slope < never && math.Abs(here-first) <= rounding*first) {
			return nil
		}
	}
	return c
}

func (c clock) factor(position int, start float64) float64 {
	return c[position][0] + float64(c[position][1]*start)
}
