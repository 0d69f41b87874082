package meter

import (
	"context"
	"math"
)

const unlimited = math.MaxInt64

// Tally counts the evaluations of one run, for one goroutine.
type Tally struct {
	budget, left int64
	spent        context.CancelFunc // ends the run's context; nil without a budget
}

func newTally() *Tally { return &Tally{budget: unlimited, left: unlimited} }

// Evaluations returns the tally of ctx, or a new one without a budget if it has none.
func Evaluations(ctx context.Context) *Tally {
	if run, ok := ctx.Value(runKey{}).(*Run); ok {
		return run.Tally
	}
	return newTally()
}

// Take asks for n evaluations, and returns how many may be made: fewer only as the budget ends.
func (t *Tally) Take(n int) (granted int) {
	if int64(n) >= t.left {
		return t.takeRest()
	}
	t.left -= int64(n)
	return n
}

// takeRest stands apart so that Take is small enough to be inlined.
//
//go:noinline
func (t *Tally) takeRest() int {
	rest := t.left
	t.left = 0
	t.spent()
	return int(rest)
}

// Used returns how many evaluations have been taken.
func (t *Tally) Used() int64 { return t.budget - t.left }

// Left returns how many remain, or math.MaxInt64 if there is no budget.
func (t *Tally) Left() int64 {
	if !t.budgeted() {
		return unlimited
	}
	return t.left
}

func (t *Tally) budgeted() bool { return t.spent != nil }
