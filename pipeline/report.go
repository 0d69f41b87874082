package pipeline

import (
	"context"

	"learnshop/pipeline/internal/experiment"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/spec"
)

// Report renders the report from the stored results, and solves nothing. It
// works on an unfinished run, and on results whose code has changed since; the
// report then says so.
func Report(ctx context.Context, s *spec.Spec, o Options) error {
	e, err := o.open(s, validNotebook, storedData)
	if err != nil {
		return err
	}
	unlock, err := e.Lock(ctx, experiment.PublishLock)
	if err != nil {
		return err
	}
	defer unlock()
	now, err := e.LookAtResults(ctx, plan.Plan{AnyCode: true})
	if err != nil {
		return err
	}
	defer now.Close()
	e.PrintIfUnfinished(now)
	e.PrintNotices(now)
	return analyseAndReport(ctx, e, now, o.Until)
}
