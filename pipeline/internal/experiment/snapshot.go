package experiment

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/store"
)

// Snapshot is the stored results at one moment, set beside the spec.
type Snapshot struct {
	plan.Plan
	*plan.Survey
}

// Look reads the journal and surveys the runs of p. The caller closes the snapshot.
func (e *Experiment) Look(ctx context.Context, p plan.Plan) (_ Snapshot, err error) {
	p.Spec = e.Spec
	p.Journal, err = e.Data.Open()
	if err != nil {
		return Snapshot{}, err
	}
	survey, err := p.Survey(ctx, e.Stderr)
	if err != nil {
		p.Journal.Close()
		return Snapshot{}, err
	}
	return Snapshot{p, survey}, nil
}

// LookAtResults is Look for the stages that must not put nothing in the place of something.
func (e *Experiment) LookAtResults(ctx context.Context, p plan.Plan) (Snapshot, error) {
	now, err := e.Look(ctx, p)
	if err == nil && now.Runs.Done+now.Runs.Failed == 0 {
		now.Close()
		return now, fmt.Errorf("%s has no current results: run the experiment first\n%s", e.Data, reasons(now.Reasons))
	}
	return now, err
}

// RequireFinished returns an error if a run has no current record. A failure is one.
func (s Snapshot) RequireFinished() error {
	if s.Runs.Missing+s.Runs.Stale == 0 {
		return nil
	}
	return fmt.Errorf("the experiment is unfinished (%s): run it first\n%s",
		describe(s.Runs), strings.TrimSuffix(reasons(s.Reasons), "\n"))
}

// Close releases the journal.
func (s Snapshot) Close() { s.Journal.Close() }

// eachResult visits the current records, in the order of the results.
func eachResult(ctx context.Context, p plan.Plan, visit func(*plan.Instance, *store.Record) error) error {
	for instance, err := range p.Instances(ctx) {
		if err != nil {
			return err
		}
		for _, run := range instance.Runs {
			if !run.Current() {
				continue
			}
			if err := visit(instance, run.Record); err != nil {
				return err
			}
		}
	}
	return nil
}

// Compact drops the results that current ones replace. It ends the snapshot's use of the journal.
func (s Snapshot) Compact(ctx context.Context) error {
	if ctx.Err() != nil {
		return nil // it can wait
	}
	compaction, err := s.Journal.Compact()
	if err != nil {
		return err
	}
	defer compaction.Discard()
	err = eachResult(ctx, s.Plan, func(_ *plan.Instance, record *store.Record) error { return compaction.Keep(record) })
	if err != nil {
		return err
	}
	return compaction.Commit()
}

// Verdict returns an error unless every run has a result, and none beats a proof
// or a claim. Results of earlier code will do if they are all there is.
func (s Snapshot) Verdict() error {
	var faults []error
	if s.Contradicted > 0 {
		faults = append(faults, fmt.Errorf("results contradict each other on %s, so a rule, a bound or a model's declared properties are unsound:\n  %s",
			Count(s.Contradicted, "instance"), strings.Join(s.Contradictions, "\n  ")))
	}
	if beaten := s.beatenClaims(); beaten != nil {
		faults = append(faults, fmt.Errorf("other results beat what was claimed, so those claims are false:\n  %s",
			strings.Join(beaten, "\n  ")))
	}
	if s.Runs.Pending() > 0 {
		faults = append(faults, fmt.Errorf("%s; the next run tries again:\n%s",
			describe(s.Runs), strings.TrimSuffix(reasons(s.Reasons), "\n")))
	}
	if s.OtherCode > 0 && s.OtherCode < s.Runs.Done {
		faults = append(faults, fmt.Errorf("of %s, %d stale as the solver's code changed; the next run computes them again",
			Count(s.Runs.Total(), "run"), s.OtherCode))
	}
	return errors.Join(faults...)
}
