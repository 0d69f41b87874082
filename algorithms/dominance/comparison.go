package dominance

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"slices"

	"learnshop/algorithms/internal/expression"
	"learnshop/algorithms/internal/reach"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/problem"
)

// comparableFeatures is those under which two states that are not equal can be compared.
const comparableFeatures = problem.Basic |
	problem.SeveralTerms | problem.ReleaseDates | problem.OwnSetups | problem.SequenceSetups

// comparison decides when one state is at least as good as another after the
// same jobs. It splits a state into a key, in which the two must agree, and a
// row of numbers, of which less is never worse.
type comparison struct {
	p        *problem.Problem
	whole    bool   // all of the state is its key
	sameTime []bool // by machine: its finishing time is part of the key

	keys [2][]byte
	rows [2][]float64
}

func newComparison(p *problem.Problem) *comparison {
	c := &comparison{p: p, whole: p.Features().Beyond(comparableFeatures) != 0}
	c.sameTime = make([]bool, p.Shop().Machines())
	upstream := p.Features().Has(problem.Irregular)
	for m := len(c.sameTime) - 1; m >= 0; m-- {
		c.sameTime[m] = upstream || !earlierIsNoWorse(p, m)
		// Such a stage must also get its jobs at the same times.
		upstream = upstream || c.sameTime[m] && m >= p.Shop().Components
	}
	return c
}

// earlierIsNoWorse reports whether a machine that starts a job earlier ends it no later, with the same experience.
func earlierIsNoWorse(p *problem.Problem, machine int) bool {
	const clock = expression.Start | expression.Idle
	traits := p.Kind().Models[machine].Traits()
	if p.Curve(machine) != nil || traits.Learn == nil && !traits.Reads.Any(learning.Inputs(clock)) {
		return true
	}
	m, ok := reach.Of(p, machine)
	switch {
	case !ok, m.Experience.Reads()&clock != 0, m.Factor.Reads()&expression.Idle != 0:
		return false
	case m.Factor.Reads()&expression.Start == 0:
		return true
	}
	return m.Experience.Reads()&expression.Actual == 0 && m.Is(m.Factor, expression.Start, expression.Rising)
}

// Caveat says why pair and memory can prune little in a problem, or returns nil.
func Caveat(p *problem.Problem) error {
	switch c := newComparison(p); {
	case c.whole:
		return fmt.Errorf("compare only equal states, as the problem has %v", p.Features().Beyond(comparableFeatures))
	case slices.Contains(c.sameTime, true):
		return fmt.Errorf("compare only orders that leave %s at the same time, as earlier is not known to be better",
			p.Shop().Names()[slices.Index(c.sameTime, true)])
	}
	return nil
}

// split returns a state's key, after a prefix, and its row. They last until the side is used again.
func (c *comparison) split(side int, prefix []byte, s *problem.State) (key []byte, row []float64) {
	key, row = append(c.keys[side][:0], prefix...), c.rows[side][:0]
	same := func(numbers ...float64) {
		for _, number := range numbers {
			key = binary.LittleEndian.AppendUint64(key, math.Float64bits(number))
		}
	}
	switch {
	case c.whole:
		row = s.Encode(row)
		same(row...)
		row = append(row[:0], 0)
	case s.Terms == nil:
		row = append(row, s.Value)
	case c.p.Features().Has(problem.Irregular):
		same(s.Terms...)
		row = append(row, 0)
	default:
		row = append(row, s.Terms...)
	}
	for m, finish := range s.Finish {
		if c.sameTime[m] {
			same(finish)
		} else {
			row = append(row, finish)
		}
		if c.p.Curve(m) == nil {
			same(s.Experience[m])
		}
	}
	for _, family := range s.Last {
		key = binary.AppendVarint(key, int64(family))
	}
	c.keys[side], c.rows[side] = key, row
	return key, row
}

// covers reports whether every order of the open jobs does at least as well after a as after b.
func (c *comparison) covers(a, b *problem.State) bool {
	keyA, rowA := c.split(0, nil, a)
	keyB, rowB := c.split(1, nil, b)
	return noLater(rowA, rowB) && bytes.Equal(keyA, keyB)
}

func noLater(a, b []float64) bool {
	for k, value := range a {
		if !(value <= b[k]) {
			return false
		}
	}
	return true
}
