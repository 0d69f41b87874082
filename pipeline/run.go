package pipeline

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/internal/progress"
	"learnshop/pipeline/solve"
	"learnshop/pipeline/spec"
	"learnshop/pipeline/store"
)

// Run takes an experiment through the stages, and solves only what has no
// current result. Cancelling ctx saves the finished runs. If runs fail, or
// contradict one another, the report is still written, and then Run returns an
// error.
func Run(ctx context.Context, s *spec.Spec, o Options) error {
	e, err := prepare(s, o)
	if err != nil {
		return err
	}
	if e.Until == StageSpec {
		fmt.Fprintf(e.Stdout, "%s is valid: %s, %s\n", s.File, count(s.Instances(), "instance"), count(s.Runs(), "run"))
		return nil
	}
	unlock, err := e.lock(ctx, solveLock)
	if err != nil {
		return err
	}
	defer unlock()
	if e.Until == StageGenerate {
		return e.generate(ctx)
	}
	if err := e.solve(ctx, plan.Plan{}, e.data.Append); err != nil {
		return err
	}
	return e.merge(ctx)
}

// Merge gathers what shards have stored, exports it and renders the report. It
// solves nothing: if runs have no result, the report says so and Merge returns
// an error.
func Merge(ctx context.Context, s *spec.Spec, o Options) error {
	e, err := prepare(s, o)
	if err != nil {
		return err
	}
	if err := e.requireData(); err != nil {
		return err
	}
	unlock, err := e.lock(ctx, solveLock)
	if err != nil {
		return err
	}
	defer unlock()
	return e.merge(ctx)
}

// solve makes the pending runs of p, and saves them in the segment that start opens.
func (e *experiment) solve(ctx context.Context, p plan.Plan, start func() (*store.Writer, error)) error {
	now, err := e.look(ctx, p)
	if err != nil {
		return err
	}
	defer now.close()
	e.printPlan(e.Stderr, now)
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
	err = pool.Solve(ctx, now.Plan, now.Survey)
	solved := meter.Stop()
	if err := writer.Close(); err != nil {
		return fmt.Errorf("%w; what was saved before is kept, and the same command continues from there", err)
	}
	if ctx.Err() != nil {
		return fmt.Errorf("%w: %d of %s saved; the same command continues from there", context.Cause(ctx), solved, count(pending, "run"))
	}
	if err == nil {
		fmt.Fprintf(e.Stderr, "Solved %s in %.1f s on %s\n", count(solved, "run"), time.Since(began).Seconds(), count(min(e.Workers, pending), "worker"))
	}
	return err
}

// merge is all that follows solving. The caller holds solveLock.
func (e *experiment) merge(ctx context.Context) error {
	unlock, err := e.lock(ctx, publishLock)
	if err != nil {
		return err
	}
	defer unlock()
	now, err := e.lookAtResults(ctx, plan.Plan{})
	if err != nil {
		return err
	}
	defer now.close()
	e.printNotes(now)
	if err := e.export(ctx, now); err != nil {
		return err
	}
	if e.Until != StageSolve {
		err = e.render(ctx, now, e.Command)
	}
	return errors.Join(err, compact(ctx, now), verdict(now))
}

// verdict returns an error unless every run has a result, and no two contradict each other.
func verdict(now snapshot) error {
	var faults []error
	if now.Contradicted > 0 {
		faults = append(faults, fmt.Errorf("results contradict each other on %s, so a rule, a bound or a model's declared properties are unsound:\n  %s",
			count(now.Contradicted, "instance"), strings.Join(now.Contradictions, "\n  ")))
	}
	if runs := now.Runs; runs.Pending() > 0 {
		faults = append(faults, fmt.Errorf("%s; the next run tries again:\n%s", describe(runs), strings.TrimSuffix(reasons(now.Reasons), "\n")))
	}
	return errors.Join(faults...)
}
