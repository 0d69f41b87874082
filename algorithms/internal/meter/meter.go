// Package meter follows a run through its context.
//
// A solver learns that its time is up only by asking ctx.Err. Counting those
// questions therefore says how far it got, and answering the same one with yes
// ends it at the same point on any machine.
package meter

import (
	"context"
	"time"
)

type runKey struct{}

// Run is the meters of one run.
type Run struct {
	Tally *Tally
	Trace *Trace

	counter counter
	cancels []context.CancelFunc
}

// Begin returns a context that ends after so long or so many evaluations, where either is above 0.
func Begin(ctx context.Context, limit time.Duration, evaluations int64) (context.Context, *Run) {
	run := &Run{Tally: newTally()}
	run.Trace = &Trace{start: time.Now(), tally: run.Tally}
	if evaluations > 0 {
		var spent context.CancelFunc
		ctx, spent = context.WithCancel(ctx)
		*run.Tally = Tally{budget: evaluations, left: evaluations, spent: spent}
		run.cancels = append(run.cancels, spent)
	}
	ctx = context.WithValue(ctx, runKey{}, run)
	if limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit)
		run.cancels = append(run.cancels, cancel)
	}
	return ctx, run
}

// CountSteps returns a context that counts the run's steps, and ends with ctx. With steps above 0, it ends at that one.
func (r *Run) CountSteps(ctx context.Context, steps int64) context.Context {
	deadline, _ := ctx.Deadline()
	r.counter = counter{Context: ctx, deadline: deadline, last: steps}
	return &r.counter
}

// Steps returns the step at which the run ended, or 0 if it cannot be replayed to there.
func (r *Run) Steps() int64 {
	if r.counter.calls < r.counter.last {
		return 0
	}
	return r.counter.last
}

// Stop releases the run's timers.
func (r *Run) Stop() {
	for _, cancel := range r.cancels {
		cancel()
	}
}

// counter is a context that counts the calls of Err, for one goroutine.
type counter struct {
	context.Context
	deadline time.Time
	calls    int64
	last     int64 // the call that ends the run; 0 until it is known
}

// Err counts the call. It also looks at the clock, as a timer can be many milliseconds late on busy cores.
func (c *counter) Err() error {
	const callsPerLook = 16
	c.calls++
	err := c.Context.Err()
	if c.last == 0 && (err != nil || c.calls%callsPerLook == 0 && time.Until(c.deadline) <= 0) {
		c.last = c.calls
	}
	if c.last != 0 && c.calls >= c.last {
		return context.DeadlineExceeded
	}
	return err
}
