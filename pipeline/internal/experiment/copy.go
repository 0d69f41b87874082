package experiment

import (
	"context"
	"errors"
	"io"

	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/store"
)

// CopyTo writes data/ and reports/ afresh under an empty folder. They then agree
// with each other, and hold nothing but the current results.
func (e *Experiment) CopyTo(ctx context.Context, out string, now Snapshot) error {
	if err := e.findChecks(ctx); err != nil {
		return err
	}
	fresh := *e
	fresh.Out, fresh.Data, fresh.Stdout = out, dataFolder(out, e.Spec), io.Discard
	if manifest, err := e.Data.Manifest(); err == nil {
		fresh.Command = manifest.Command // the one behind the numbers
	}
	writer, err := fresh.Data.Append()
	if err != nil {
		return err
	}
	err = eachResult(ctx, now.Plan, func(_ *plan.Instance, record *store.Record) error { return writer.Add(record) })
	if err := errors.Join(err, writer.Close()); err != nil {
		return err
	}
	if err := fresh.Export(ctx, now); err != nil {
		return err
	}
	document, err := fresh.Analyse(ctx, now)
	if err != nil {
		return err
	}
	return fresh.Report(document)
}
