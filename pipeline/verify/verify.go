// Package verify audits stored results. It checks the files' checksums,
// compares the exported tables with regenerated instances and with the journal,
// evaluates every sequence again with the plain evaluator, checks that no
// result beats a proved bound, and replays runs.
package verify

import (
	"context"
	"fmt"
	"io"
	"math"
	"sync"

	"learnshop/algorithms/problem"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/spec"
	"learnshop/pipeline/store"
)

// roundingTolerance is how far two evaluators may differ, relatively, when
// they add decimal times in different orders.
const roundingTolerance = 1e-11

// Options says how to audit. Every field must be set but the two flags.
type Options struct {
	ReplayAll     bool
	AllowPrograms bool // replay their runs too
	Workers       int
	Progress      io.Writer
	Mismatch      func(message string) // called for one mismatch at a time
}

// Summary counts what an audit saw.
type Summary struct {
	Mismatches   int
	Files        int // whose checksums were checked
	Evaluated    int
	Replayed     int
	Runs         store.Counts
	Unexported   int // runs in the journal that the last export did not have yet
	CutShort     int // by a time limit
	Clocked      int // runs of programs that were told their time
	OtherCode    int // results of solver code that has changed since
	OtherProgram int // results of a program whose command or scripts have changed since
	Misread      int // results of instances that an earlier version misread, as by ignoring release dates
	BeatenClaims int // runs whose claim another result shows to be false, which is no damage
	Programs     int // runs that were not replayed, for want of AllowPrograms
	// Diverged counts the replays in which changed code, or a changed program, found something else,
	// without contradicting the stored result. They are no mismatches.
	Diverged      int
	FirstDiverged string
}

type audit struct {
	Options
	Summary
	plan     plan.Plan
	folder   store.Folder
	reporter sync.Mutex
}

// Audit checks the results of a spec that are stored in a folder. Its error is
// for an audit that could not be made, not for a mismatch.
func Audit(ctx context.Context, s *spec.Spec, folder store.Folder, o Options) (Summary, error) {
	journal, err := folder.Open()
	if err != nil {
		return Summary{}, err
	}
	defer journal.Close()
	a := &audit{Options: o, folder: folder}
	a.plan = plan.Plan{Spec: s, Journal: journal, AnyCode: true, AnyProgram: true}
	survey, err := a.plan.Survey(ctx, o.Progress)
	if err != nil {
		return Summary{}, err
	}
	a.Runs, a.OtherCode, a.OtherProgram = survey.Runs, survey.OtherCode, survey.OtherProgram
	a.Misread = survey.Misread.Count
	for _, damage := range journal.Damage() {
		a.mismatch("%s:%d: the line fails its checksum", damage.File, damage.Line)
	}
	if err := a.checkFiles(ctx, survey); err != nil {
		return a.Summary, err
	}
	if err := a.checkResults(ctx); err != nil {
		return a.Summary, err
	}
	err = a.replay(ctx)
	return a.Summary, err
}

func (a *audit) mismatch(format string, args ...any) {
	a.reporter.Lock()
	defer a.reporter.Unlock()
	a.Mismatches++
	a.Mismatch(fmt.Sprintf(format, args...))
}

func (a *audit) checkResults(ctx context.Context) error {
	walk, stop := a.plan.Showing(a.Progress, "Evaluating")
	defer stop()
	for instance, err := range walk.Instances(ctx) {
		if err != nil {
			return err
		}
		for _, run := range instance.Runs {
			switch run.State {
			case store.Stale:
				a.mismatch("%v: the stored result is stale: %s", run.Slot, run.Changes())
			case store.Done:
				a.evaluate(instance, run)
			}
		}
		for _, contradiction := range instance.Contradictions() {
			a.mismatch("%s", contradiction)
		}
		a.BeatenClaims += len(instance.BeatenClaims())
	}
	return nil
}

func (a *audit) evaluate(instance *plan.Instance, run plan.Run) {
	a.Evaluated++
	if run.Record.Clocked {
		a.Clocked++
	} else if !run.Record.Replayable() {
		a.CutShort++
	} else if a.barred(run) {
		a.Programs++
	}
	stored := run.Record.Outcome()
	value, makespan, scale, err := problem.Evaluate(run.AsSolved().Data, instance.Cell.Kind(), stored.Sequence)
	switch {
	case err != nil:
		a.mismatch("%v: the stored sequence cannot be evaluated: %v", run.Slot, err)
	case !(math.Abs(value-stored.Value) <= roundingTolerance*scale):
		a.mismatch("%v: the stored %s is %v, but its sequence gives %v",
			run.Slot, instance.Cell.Objective.Name, stored.Value, value)
	case !(math.Abs(makespan-stored.Makespan) <= roundingTolerance*makespan):
		a.mismatch("%v: the stored makespan is %v, but its sequence gives %v", run.Slot, stored.Makespan, makespan)
	}
}
