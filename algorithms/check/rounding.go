package check

import (
	"math"
	"slices"

	"learnshop/algorithms/check/internal/climb"
)

// failsByRounding reports whether the excess vanishes when the times or the due
// dates move by a hair. A tolerance on the values does not cover a jump, where
// the last bit decides whether a job is late, and a climb would find that bit.
// Where the arithmetic is exact, a tie is a true one.
func (c *claim) failsByRounding(s *climb.Sample, r *climb.Reading) bool {
	inexact := func(moment float64) bool { return moment*0x1p20 != math.Floor(moment*0x1p20) }
	if !slices.ContainsFunc(r.Moments, inexact) {
		return false
	}
	for _, role := range []climb.Role{climb.Time, climb.Due} {
		for _, factor := range []float64{1 - noise/10, 1 + noise/10} {
			prefix, err := c.prefixOf(c.space.Scaled(s, role, factor))
			if err != nil {
				return true
			}
			moved := climb.Reading{Claimed: r.Claimed, Favoured: r.Favoured}
			if c.isBound && role == climb.Due { // not for times, which a bound may test for equality
				c.ask(prefix, nil, &moved)
			}
			c.value(prefix, c.rivalOf(s), &moved)
			if !(moved.Excess() > r.Noise/2) {
				return true
			}
		}
	}
	return false
}
