package pipeline

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"learnshop/pipeline/internal/experiment"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/spec"
)

// Run takes an experiment through the stages, and solves only what has no
// current result. Cancelling ctx saves the finished runs. If runs fail, or a
// result beats a proof or a claim, the report is still written, and then Run
// returns an error.
func Run(ctx context.Context, s *spec.Spec, o Options) error {
	e, err := o.openToSolve(s)
	if err != nil {
		return err
	}
	if o.Until == StageSpec {
		fmt.Fprintf(e.Stdout, "%s is valid: %s, %s\n",
			s.File, experiment.Count(s.Instances(), "instance"), experiment.Count(s.Runs(), "run"))
		return nil
	}
	unlock, err := e.Lock(ctx, experiment.SolveLock)
	if err != nil {
		return err
	}
	defer unlock()
	if o.Until == StageGenerate {
		return e.Generate(ctx)
	}
	if err := e.CheckRules(ctx); err != nil {
		return err
	}
	if err := e.Solve(ctx, plan.Plan{}, e.Data.Append); err != nil {
		return err
	}
	return conclude(ctx, e, plan.Plan{}, o.Until)
}

// conclude ends the solve stage with the exports, and goes on from there. The
// caller holds SolveLock.
func conclude(ctx context.Context, e *experiment.Experiment, p plan.Plan, until Stage) error {
	unlock, err := e.Lock(ctx, experiment.PublishLock)
	if err != nil {
		return err
	}
	defer unlock()
	e.Data.CloseAbandoned()
	now, err := e.LookAtResults(ctx, p)
	if err != nil {
		return err
	}
	defer now.Close()
	e.PrintNotes(now)
	e.PrintNotices(now)
	compact := sync.OnceValue(func() error { return now.Compact(ctx) })
	err = e.Export(ctx, now)
	if err == nil && until != StageSolve {
		err = analyseAndReport(ctx, e, now, until, func() { _ = compact() })
	}
	return errors.Join(err, compact(), now.Verdict())
}

// analyseAndReport is the last two stages. The caller holds PublishLock.
func analyseAndReport(ctx context.Context, e *experiment.Experiment, now experiment.Snapshot, until Stage, meanwhile ...func()) error {
	document, err := e.Analyse(ctx, now, meanwhile...)
	if err != nil {
		return err
	}
	if until == StageAnalyse {
		fmt.Fprintf(e.Stdout, "Statistics: %s\n", e.Data.Path(experiment.StatisticsFile))
		return nil
	}
	return e.Report(document)
}
