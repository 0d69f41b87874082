// Package plan sets the runs that a spec asks for beside the results that are
// stored. Every stage walks it afresh, so none holds all the runs in memory.
package plan

import (
	"context"
	"io"
	"iter"
	"slices"

	"learnshop/pipeline/generate"
	"learnshop/pipeline/internal/progress"
	"learnshop/pipeline/spec"
	"learnshop/pipeline/store"
)

// Plan is a spec and its journal.
type Plan struct {
	Spec    *spec.Spec
	Journal *store.Journal
	// Includes, if set, narrows the plan to some runs. Instances count from 0
	// through the spec, and runs from 0 in their instance.
	Includes func(instance, run int) bool
	// AnyCode counts a record as current even if the solver's code has changed since.
	AnyCode bool
	// AnyProgram makes AnyCode hold for the commands and scripts of programs too.
	AnyProgram bool

	meter *progress.Meter // counts every run passed, included or not
}

// Instance is an instance with its runs.
type Instance struct {
	*generate.Instance
	Number int // from 0
	Runs   []Run
	Traced bool // they keep their improvements
}

// Run is a run with what the journal holds for it.
type Run struct {
	generate.Run
	Slot   store.Slot
	Inputs store.Inputs
	State  store.State
	Record *store.Record // nil if the run is missing

	instance *generate.Instance
}

// Current reports whether the run's record belongs in the results: it is done, or failed as it stands.
func (r *Run) Current() bool { return r.State == store.Done || r.State == store.Failed }

// Programs returns the programs that the run starts: its own, or those that it starts from.
func (r *Run) Programs() (programs []*spec.Program) {
	for setting := r.Setting; setting != nil; setting = setting.Start {
		if setting.Program != nil {
			programs = append(programs, setting.Program)
		}
	}
	return programs
}

// Showing returns a plan whose next walk shows its progress on w, if it takes long.
func (p Plan) Showing(w io.Writer, activity string) (_ Plan, stop func()) {
	p.meter = progress.Start(w, activity, p.Spec.Runs())
	return p, func() { p.meter.Stop() }
}

// Instances yields the instances in the order of the results. An error, which
// may be that of ctx, is the last item.
func (p Plan) Instances(ctx context.Context) iter.Seq2[*Instance, error] {
	return func(yield func(*Instance, error) bool) {
		var cell cellInputs
		number := 0
		for generated := range generate.Instances(p.Spec) {
			instance := &Instance{Instance: generated, Number: number}
			number++
			err := context.Cause(ctx)
			if err == nil && cell.of != generated.Cell {
				cell, err = newCellInputs(generated.Cell)
			}
			if err == nil {
				err = p.findRuns(instance, cell)
			}
			if err != nil {
				yield(nil, err)
				return
			}
			if len(instance.Runs) > 0 && !yield(instance, nil) {
				return
			}
		}
	}
}

func (p Plan) findRuns(instance *Instance, cell cellInputs) error {
	runs := instance.Instance.Runs()
	if p.meter != nil {
		p.meter.AddMany(len(runs))
	}
	instance.Runs, instance.Traced = make([]Run, 0, len(runs)), cell.traced
	var jobs, terms, features string
	for k, generated := range runs {
		if p.Includes != nil && !p.Includes(instance.Number, k) {
			continue
		}
		if jobs == "" {
			jobs, terms, features = hashJobs(instance.Data), hashTerms(instance.Instance), hashFeatures(instance.Data)
		}
		run := Run{
			Run:    generated,
			Slot:   store.Slot{Study: instance.Study.Name, Instance: instance.Name, Algorithm: generated.Label},
			Inputs: cell.bySetting[generated.Setting],

			instance: instance.Instance,
		}
		run.Inputs.Jobs, run.Inputs.Terms, run.Inputs.Features, run.Inputs.Seed = jobs, terms, features, generated.Seed
		if generated.Repeat > 1 {
			run.Slot.Repeat = generated.Repeat
		}
		if err := p.find(&run); err != nil {
			return err
		}
		instance.Runs = append(instance.Runs, run)
	}
	return nil
}

func (p Plan) find(run *Run) (err error) {
	run.State, run.Record, err = p.Journal.Find(run.Slot, run.Inputs)
	if err != nil {
		return err
	}
	if run.Record != nil {
		run.Record.Slot = run.Slot // it may have been solved under another label
	}
	if !p.AnyCode || run.Current() {
		return nil
	}
	if run.Record != nil && p.accepts(run, run.Record) {
		run.State = store.Done
		return nil
	}
	// Find gave the newest result, which may be of other settings, and no failure of other code.
	records, err := p.Journal.InSlot(run.Slot)
	for _, record := range slices.Backward(records) {
		if run.State == store.Done || !p.accepts(run, record) {
			continue
		}
		if !record.Failed() {
			run.State, run.Record = store.Done, record
		} else if run.State != store.Failed {
			run.State, run.Record = store.Failed, record
		}
	}
	return err
}

// accepts reports whether a record of other inputs serves a run under AnyCode.
func (p Plan) accepts(run *Run, record *store.Record) bool {
	before := record.Inputs
	if p.AnyProgram && run.Inputs.Program != "" && before.Program != "" {
		before.Program = run.Inputs.Program
	}
	return before == run.Inputs || before.Code != run.Inputs.Code && run.specChanges(before) == nil
}
