package pipeline

import (
	"context"

	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/notebook"
	"learnshop/pipeline/spec"
)

// Analysis returns the stored results as a notebook gets them, for a program
// that wants their frames or charts. It takes what [Report] takes, and writes no file.
func Analysis(ctx context.Context, s *spec.Spec, o Options) (notebook.Input, error) {
	e, err := o.open(s, storedData)
	if err != nil {
		return notebook.Input{}, err
	}
	now, err := e.LookAtResults(ctx, plan.Plan{AnyCode: true})
	if err != nil {
		return notebook.Input{}, err
	}
	defer now.Close()
	e.PrintIfUnfinished(now)
	e.PrintNotices(now)
	return e.NotebookInput(ctx, now)
}
