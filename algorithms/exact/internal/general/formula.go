package general

import (
	"math"
	"slices"

	"learnshop/algorithms/internal/expression"
	"learnshop/algorithms/problem"
)

// never is later than any schedule ends, as times and factors are limited.
const never = 1e150

// formulas is a model as one machine runs it, with the range of all that it can read.
type formulas struct {
	expression.Formulas
	low, high expression.Step
}

// readFormulas finds out what the model's formulas prove, if it has any.
func (m *machine) readFormulas(p *problem.Problem, number int) {
	written, ok := p.Kind().Models[number].(expression.Written)
	if !ok || slices.Max(m.times) == 0 {
		return
	}
	f := formulas{Formulas: written.Formulas()}
	if !m.waits {
		f.Formulas = f.withoutIdle()
	}
	f.span(p, number, m)

	for job, time := range m.times {
		if step := p.Step(number, job, 0); time > 0 {
			low, high := f.low, f.high
			low.Time, high.Time, low.Own, high.Own = time, time, step.Own, step.Own
			m.floors[job] = max(m.floors[job], float64(time*f.Factor.Over(&low, &high).Low))
		}
	}
	if m.curve == nil {
		m.readOrder(&f)
	} else if f.is(f.Factor, expression.Sum, expression.Falling) && f.is(f.Factor, expression.Position, expression.Falling) {
		// The bounds ask at any pair of position and experience, so the factor must be usable at all of them.
		if factors := f.Factor.Over(&f.low, &f.high); factors.Low > 0 && factors.High < 1e100 {
			m.learnThatItImproves()
		}
	}
}

func (f *formulas) withoutIdle() expression.Formulas {
	rested := expression.Formulas{Factor: f.Factor.WithoutIdle(), Experience: f.Experience.WithoutIdle()}
	if rested.Experience != nil && rested.Experience.IsPlainSum() {
		rested.Experience = nil
	}
	return rested
}

func (f *formulas) is(e *expression.Expr, in expression.Fields, shape expression.Shape) bool {
	return e.Shape(in, &f.low, &f.high).Is(shape)
}

// span finds ranges that hold for every operation of every sequence.
func (f *formulas) span(p *problem.Problem, number int, m *machine) {
	f.low = expression.Step(p.Step(number, 0, 0))
	f.high = f.low
	f.low.Time, f.high.Position, f.high.Start, f.high.Idle = math.Inf(1), p.Len(), never, never
	if f.low.Own != nil {
		f.low.Own, f.high.Own = new(slices.Clone(*f.low.Own)), new(slices.Clone(*f.low.Own))
	}
	for job, time := range m.times {
		if time == 0 {
			continue
		}
		f.low.Time, f.high.Time = min(f.low.Time, time), max(f.high.Time, time)
		if own := p.Step(number, job, 0).Own; own != nil {
			for k, value := range *own {
				(*f.low.Own)[k], (*f.high.Own)[k] = min((*f.low.Own)[k], value), max((*f.high.Own)[k], value)
			}
		}
	}

	const rounding = 1e-10 // of a sum in any order
	switch {
	case m.curve != nil:
		f.high.Sum = m.most + float64(rounding*m.curve.Total())
	case f.Experience == nil:
		f.high.Sum = f.high.Total - f.low.Time + float64(rounding*f.high.Total)
	default:
		for range p.Len() - 1 {
			factors := f.Factor.Over(&f.low, &f.high)
			f.low.Actual, f.high.Actual = float64(f.low.Time*max(factors.Low, 0)), float64(f.high.Time*factors.High)
			after := f.Experience.Over(&f.low, &f.high)
			f.low.Sum, f.high.Sum = min(f.low.Sum, after.Low), max(f.high.Sum, after.High)
		}
	}
}

// readOrder finds the law of a model that depends on the order.
func (m *machine) readOrder(f *formulas) {
	var teaches expression.Fields
	if m.learns {
		teaches = f.Experience.Reads()
	}
	reads := f.Factor.Reads() | teaches
	m.slows, m.idles = reads&expression.Start != 0, reads&expression.Idle != 0
	m.orderly = !m.idles && (!m.slows ||
		teaches&(expression.Start|expression.Actual) == 0 && f.is(f.Factor, expression.Start, expression.Rising))

	const constants = expression.Total | expression.Jobs
	rested := f.withoutIdle()
	bySum := rested.Factor.Reads()&^(expression.Sum|constants) == 0
	switch {
	case reads&^(expression.Start|expression.Position|constants) == 0 &&
		f.is(f.Factor, expression.Start, expression.Rising|expression.Straight):
		m.clock = newClock(f)
		if m.clock != nil {
			m.law = clocked
		}
	case bySum && rested.Experience == nil && f.low.Sum == 0 &&
		f.is(f.Factor, expression.Idle, expression.Rising) && f.is(f.Experience, expression.Idle, expression.Falling) &&
		f.Experience.Reads()&expression.Actual == 0:
		if m.sampled.fill(f, rested.Factor, f.high.Total) {
			m.law, m.gains, m.improves = fading, m.times, true
		}
	case bySum && !m.idles && f.Experience != nil && f.Experience.IsActualSum():
		first := rested.Factor.At(&f.low)
		if f.low.Sum == 0 && m.sampled.fill(f, rested.Factor, float64(first*f.high.Total)) {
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
func newClock(f *formulas) clock {
	const far, rounding = 0x1p300, 1e-14
	c, step, least := make(clock, f.high.Position), f.low, math.Inf(1)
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
