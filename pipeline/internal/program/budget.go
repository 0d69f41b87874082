package program

import (
	"math"

	"learnshop/algorithms/problem"
)

// budget counts a program's evaluations. The last one is taken from the tally
// only when the run is over: that ends its context, and the program should
// still get the answer and have its say.
type budget struct {
	tally *problem.Tally
	spent bool
}

func (b *budget) limited() bool { return b.tally.Left() < math.MaxInt64 }

// take reports whether one more evaluation may be made.
func (b *budget) take() bool {
	switch {
	case b.spent || b.tally.Left() == 0:
		return false
	case b.tally.Left() == 1:
		b.spent = true
	default:
		b.tally.Take(1)
	}
	return true
}

func (b *budget) settle() {
	if b.spent {
		b.tally.Take(1)
	}
}
