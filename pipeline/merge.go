package pipeline

import (
	"context"

	"learnshop/pipeline/internal/experiment"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/spec"
)

// Merge gathers what shards have stored, exports it and renders the report. It
// solves nothing, and keeps results whose code has changed since. If runs have
// no result, or only some have one from today's code, the report says so and
// Merge returns an error.
func Merge(ctx context.Context, s *spec.Spec, o Options) error {
	e, err := o.open(s, validNotebook, storedData)
	if err != nil {
		return err
	}
	unlock, err := e.Lock(ctx, experiment.SolveLock)
	if err != nil {
		return err
	}
	defer unlock()
	return conclude(ctx, e, plan.Plan{AnyCode: true}, o.Until)
}
