package pipeline

import (
	"context"
	"fmt"

	"learnshop/pipeline/internal/experiment"
	"learnshop/pipeline/spec"
	"learnshop/pipeline/verify"
)

// Verify audits the stored results, prints each mismatch, and returns an error
// if there is any. It replays a sample of the runs, or all of them.
func Verify(ctx context.Context, s *spec.Spec, replayAll bool, o Options) error {
	e, err := o.open(s, storedData)
	if err != nil {
		return err
	}
	if o.AllowPrograms {
		if err := e.CheckPrograms(); err != nil {
			return err
		}
	}
	summary, err := verify.Audit(ctx, s, e.Data, verify.Options{
		ReplayAll: replayAll, Workers: e.Workers, Progress: e.Stderr, AllowPrograms: o.AllowPrograms,
		Mismatch: func(message string) { fmt.Fprintf(e.Stdout, "Mismatch: %s\n", message) },
	})
	if err != nil {
		return err
	}
	count := experiment.Count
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
	note(summary.Clocked, "a program was given a time for %s, or a start was, which cannot be replayed")
	note(summary.OtherCode, "the solvers' code has changed since it made %s")
	note(summary.OtherProgram, "a program's command or files have changed since it made %s, which is no damage; run makes them again")
	note(summary.Misread, "an earlier version misread the instances of %s, checked here as it read them; status says how, and run makes them again")
	note(summary.BeatenClaims, "another result beats the claim of %s, so a typed rule or a program is wrong; status names them")
	note(summary.Programs, "a program made %s, which only --allow-programs replays")
	if summary.Diverged > 0 {
		fmt.Fprintf(e.Stdout, "Note: the changed code replays %s otherwise, which is no damage. The first: %s\n",
			count(summary.Diverged, "run"), summary.FirstDiverged)
	}
	if summary.Mismatches > 0 {
		return fmt.Errorf("mismatches in %s: %d", e.Data, summary.Mismatches)
	}
	if summary.Diverged+summary.OtherProgram+summary.Misread+summary.BeatenClaims > 0 {
		fmt.Fprintln(e.Stdout, "The stored results are intact")
	} else {
		fmt.Fprintln(e.Stdout, "Everything agrees")
	}
	return nil
}
