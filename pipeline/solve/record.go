package solve

import (
	"context"
	"runtime"
	"slices"

	"learnshop/algorithms"
	"learnshop/algorithms/problem"
	"learnshop/pipeline/generate"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/internal/program"
	"learnshop/pipeline/store"
)

// record makes one run, and measures it.
func (s Solver) record(ctx context.Context, run plan.Run, traced bool) *store.Record {
	var programs program.Account
	if run.Programs() != nil { // solvers look at their context often, and each layer of it costs
		ctx = programs.In(ctx)
	}
	// The processor's time is kept by thread.
	runtime.LockOSThread()
	before := threadTime()
	result, took, err := s.Attempt(ctx, run.Run, 0)
	cpu := threadTime() - before
	runtime.UnlockOSThread()

	record := &store.Record{
		Slot: run.Slot, Inputs: run.Inputs, Seconds: took.Seconds(), CPUSeconds: (cpu + programs.CPU).Seconds(),
		Clocked: run.Programs() != nil && limited(&run.Run) || hasTimeLimit(run.Start), Stderr: programs.Stderr,
	}
	switch {
	case err != nil:
		result, record.Error = problem.Result{Status: problem.Failed}, err.Error()
	case programs.Crash != "":
		record.Crashed = true
		if !slices.Contains(result.Notes, programs.Crash) {
			result.Notes = append(result.Notes, "for its start, "+programs.Crash)
		}
	}
	if !traced {
		result.Trace = nil
	}
	record.SetOutcome(result)
	return record
}

// limited reports whether the clock can end a run, or the one that it starts from.
func limited(run *generate.Run) bool { return run.Budget > 0 || hasTimeLimit(run) }

func hasTimeLimit(run *generate.Run) bool {
	return run != nil && (algorithms.Attempt{Values: run.Values}.Limit() > 0 || hasTimeLimit(run.Start))
}
