package pipeline

import (
	"context"
	"fmt"

	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/spec"
	"learnshop/pipeline/store"
)

// Status prints how many runs of each study are done, missing, stale and
// failed, and why, and which of the done ones crashed or were starved. It writes no file.
func Status(ctx context.Context, s *spec.Spec, o Options) (store.Counts, error) {
	e, err := o.open(s)
	if err != nil {
		return store.Counts{}, err
	}
	now, err := e.Look(ctx, plan.Plan{})
	if err != nil {
		return store.Counts{}, err
	}
	defer now.Close()
	if err := now.PrintCounts(e.Stdout); err != nil {
		return now.Runs, err
	}
	fmt.Fprintln(e.Stdout)
	e.PrintPlan(e.Stdout, now)
	now.PrintWarnings(e.Stdout)
	return now.Runs, nil
}

// DryRun checks the spec and its notebook, and prints what Run would solve and
// why. It writes no file.
func DryRun(ctx context.Context, s *spec.Spec, shard Shard, o Options) error {
	if err := s.CheckSolvable(); err != nil {
		return err
	}
	e, err := o.open(s, validNotebook)
	if err != nil {
		return err
	}
	now, err := e.Look(ctx, shard.plan(s))
	if err != nil {
		return err
	}
	defer now.Close()
	e.PrintPlan(e.Stdout, now)
	if err := e.CheckPrograms(); err != nil {
		fmt.Fprintf(e.Stderr, "Note: %v\n", err)
	}
	return nil
}
