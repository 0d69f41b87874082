package pipeline

import (
	"cmp"
	"context"
	"fmt"

	"learnshop/pipeline/spec"
	"learnshop/pipeline/verify"
)

// Verify audits the stored results, prints each mismatch, and returns an error
// if there is any. It replays a sample of the runs, or all of them.
func Verify(ctx context.Context, s *spec.Spec, replayAll bool, o Options) error {
	e := newExperiment(s, o)
	if err := cmp.Or(e.checkOptions(), e.requireData()); err != nil {
		return err
	}
	summary, err := verify.Audit(ctx, s, e.data, verify.Options{
		ReplayAll: replayAll, Workers: e.Workers, Progress: e.Stderr,
		Mismatch: func(message string) { fmt.Fprintf(e.Stdout, "Mismatch: %s\n", message) },
	})
	if err != nil {
		return err
	}
	fmt.Fprintf(e.Stdout, "Checked %s, regenerated %s, re-evaluated %s and replayed %s\n",
		count(summary.Files, "file"), count(s.Instances(), "instance"), count(summary.Evaluated, "sequence"), count(summary.Replayed, "run"))
	note := func(runs int, format string) {
		if runs > 0 {
			fmt.Fprintf(e.Stdout, "Note: "+format+"\n", count(runs, "run"))
		}
	}
	note(summary.Runs.Missing+summary.Runs.Failed, "the experiment is unfinished, with %s missing or failed")
	note(summary.Unexported, "the exported files lack %s, which merge adds")
	note(summary.CutShort, "a time limit cut %s, which cannot be replayed")
	note(summary.OtherCode, "the solvers' code has changed since it made %s")
	if summary.Mismatches > 0 {
		return fmt.Errorf("mismatches in %s: %d", e.data, summary.Mismatches)
	}
	fmt.Fprintln(e.Stdout, "Everything agrees")
	return nil
}
