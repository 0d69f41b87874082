package experiment

import (
	"context"
	"fmt"
	"sync/atomic"
	"time"

	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/internal/progress"
	"learnshop/pipeline/solve"
	"learnshop/pipeline/store"
)

// Solve makes the pending runs of p, and saves them in the segment that start opens.
func (e *Experiment) Solve(ctx context.Context, p plan.Plan, start func() (*store.Writer, error)) error {
	if err := e.CheckPrograms(); err != nil {
		return err
	}
	now, err := e.Look(ctx, p)
	if err != nil {
		return err
	}
	defer now.Close()
	e.PrintPlan(e.Stderr, now)
	pending := now.Runs.Pending()
	if pending == 0 {
		return nil
	}
	writer, err := start()
	if err != nil {
		return err
	}
	began, meter := time.Now(), progress.Start(e.Stderr, "Solving", pending)
	pool := solve.Pool{Workers: e.Workers, Origin: origin(), Save: func(record *store.Record) error {
		meter.Add()
		return writer.Add(record)
	}}
	var paused atomic.Int64
	pool.Paused = func() { paused.Add(1) }
	err = pool.Solve(ctx, now.Plan, now.Survey)
	solved := meter.Stop()
	if err := writer.Close(); err != nil {
		return fmt.Errorf("%w; what was saved before is kept, and the same command continues from there", err)
	}
	if ctx.Err() != nil {
		return fmt.Errorf("%w: %d of %s saved; the same command continues from there",
			context.Cause(ctx), solved, Count(pending, "run"))
	}
	if paused.Load() > 0 {
		fmt.Fprintf(e.Stderr, "Note: %s lost time while learnshop was paused, and started again\n",
			Count(int(paused.Load()), "run"))
	}
	if err == nil {
		fmt.Fprintf(e.Stderr, "Solved %s in %.1f s on %s\n",
			Count(solved, "run"), time.Since(began).Seconds(), Count(min(e.Workers, pending), "worker"))
	}
	return err
}
