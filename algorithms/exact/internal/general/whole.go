package general

import (
	"math"
	"slices"

	"learnshop/algorithms/problem"
)

// mostWhole keeps sums of whole numbers exact, and rounding in their bounds far below 1.
const mostWhole = 1 << 30

func isWhole(x float64) bool { return x == math.Trunc(x) && math.Abs(x) < mostWhole }

func allWhole(numbers []float64) bool {
	return !slices.ContainsFunc(numbers, func(x float64) bool { return !isWhole(x) })
}

// hasWholeTimes reports whether every operation of every sequence starts and ends at a whole time.
func (m *model) hasWholeTimes() bool {
	if !supports(m.Problem, boundsSupport) || !allWhole(m.release) {
		return false
	}
	if m.Features().Has(problem.SequenceSetups) && !allWhole(m.Data().Changeovers.Numbers()) {
		return false
	}
	for job := range m.jobs {
		for number := range m.machines {
			if machine := &m.machines[number]; !machine.isConstant() || !isWhole(machine.next(job, 0, 0, 0)) {
				return false
			}
		}
		if !allWhole(m.Job(job).Setups) {
			return false
		}
	}
	return true
}

// hasWholeValues reports whether every sequence has one, so that a better one is better by at least 1.
func (m *model) hasWholeValues() bool {
	if supports(m.Problem, linearCostsSupport) {
		return m.whole && allWhole(m.due) && allWhole(m.weight)
	}
	if !supports(m.Problem, oneTermSupports) {
		return false
	}
	for job := range m.jobs {
		if !m.costsOneWholeStep(job) {
			return false
		}
	}
	return true
}

// costsOneWholeStep reports whether a job's cost, which never falls, has just two
// whole values, as in a count of tardy jobs. Bisection finds any value between them.
func (m *model) costsOneWholeStep(job int) bool {
	low, high := m.Cost(job, 0), m.Cost(job, never)
	if !isWhole(low) || !isWhole(high) {
		return false
	}
	// Numbers of one sign are in the order of their bits.
	for before, after := uint64(0), math.Float64bits(never); low < high && after-before > 1; {
		middle := before + (after-before)/2
		switch m.Cost(job, math.Float64frombits(middle)) {
		case low:
			before = middle
		case high:
			after = middle
		default:
			return false
		}
	}
	return true
}
