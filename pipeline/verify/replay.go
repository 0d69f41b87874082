package verify

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"golang.org/x/sync/errgroup"

	"learnshop/algorithms/problem"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/internal/progress"
	"learnshop/pipeline/internal/tables"
	"learnshop/pipeline/solve"
	"learnshop/pipeline/spec"
	"learnshop/pipeline/store"
)

// sampleSize is about how many runs of each study are replayed, unless all are.
const sampleSize = 60

// replay solves runs again, and requires the very same results.
func (a *audit) replay(ctx context.Context) error {
	total := 0
	if err := a.eachSample(ctx, func(_ *plan.Instance, runs []plan.Run) { total += len(runs) }); err != nil {
		return err
	}
	meter := progress.Start(a.Progress, "Replaying", total)
	var workers errgroup.Group
	workers.SetLimit(a.Workers)
	err := a.eachSample(ctx, func(instance *plan.Instance, runs []plan.Run) {
		workers.Go(func() error {
			solver := solve.NewSolver(instance.Instance)
			for _, run := range runs {
				if err := a.replayRun(ctx, solver, instance, run); err != nil {
					return err
				}
				meter.Add()
			}
			return nil
		})
	})
	err = cmp.Or(workers.Wait(), err)
	a.Replayed += meter.Stop()
	return err
}

// eachSample visits the runs to replay: evenly spaced through each study.
func (a *audit) eachSample(ctx context.Context, visit func(*plan.Instance, []plan.Run)) error {
	seen := map[*spec.Study]int{}
	for instance, err := range a.plan.Instances(ctx) {
		if err != nil {
			return err
		}
		var sample []plan.Run
		step := a.step(instance.Study)
		for _, run := range instance.Runs {
			if run.State != store.Done || !run.Record.Replayable() || a.barred(run) {
				continue
			}
			if seen[instance.Study]%step == 0 {
				sample = append(sample, run)
			}
			seen[instance.Study]++
		}
		if sample != nil {
			visit(instance, sample)
		}
	}
	return nil
}

func (a *audit) barred(run plan.Run) bool { return run.Programs() != nil && !a.AllowPrograms }

// step shares no factor with the number of runs on an instance, so that each gets its turn.
func (a *audit) step(study *spec.Study) int {
	if a.ReplayAll {
		return 1
	}
	step := max(1, study.Runs()/sampleSize)
	for !coprime(step, len(study.Labels)*study.Repeats) {
		step++
	}
	return step
}

func coprime(a, b int) bool {
	for b != 0 {
		a, b = b, a%b
	}
	return a == 1
}

func (a *audit) replayRun(ctx context.Context, solver solve.Solver, instance *plan.Instance, run plan.Run) error {
	stored, again, solved := run.Record.Outcome(), run.Run, run.AsSolved()
	if run.Misread() {
		solver = solve.NewSolver(solved)
	}
	if run.Budget == 0 {
		// The stored run ended by itself, so this one may take as long as it needs here.
		unhurried := *run.Setting
		unhurried.Values = maps.Clone(unhurried.Values)
		unhurried.Values["time_limit"] = "0s"
		again.Setting = &unhurried
	}
	result, _, err := solver.Attempt(ctx, again, stored.Steps)
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	var difference string
	switch {
	case err != nil:
		difference = fmt.Sprintf("failed: %v", err)
	case run.Budget > 0 && stored.Status != problem.TimeLimit && result.Status == problem.TimeLimit:
		a.reporter.Lock()
		defer a.reporter.Unlock()
		a.Replayed, a.CutShort = a.Replayed-1, a.CutShort+1 // this machine is slower
		return nil
	default:
		if run.OtherCode() { // which may have counted less
			result.Evaluations, result.Roots = stored.Evaluations, stored.Roots
		}
		difference = compare(instance.Cell.Objective.Name, result, stored)
		if difference == "" {
			return nil
		}
		difference = "gives " + difference
	}
	var contradiction string
	if err == nil {
		contradiction = cmp.Or(plan.Contradiction(solved, result, stored), plan.Contradiction(solved, stored, result))
	}
	switch {
	case !run.OtherCode() && !run.OtherProgram():
		a.mismatch("%v: a replay %s", run.Slot, difference)
	case contradiction != "":
		a.mismatch("%v: the stored result and a replay with the changed code contradict each other: %s", run.Slot, contradiction)
	default:
		a.diverged(fmt.Sprintf("%v: a replay %s", run.Slot, difference))
	}
	return nil
}

func (a *audit) diverged(message string) {
	a.reporter.Lock()
	defer a.reporter.Unlock()
	// Workers end in any order.
	a.Diverged++
	if a.Diverged == 1 || message < a.FirstDiverged {
		a.FirstDiverged = message
	}
}

// compare names the first difference, or returns nothing.
func compare(objective string, replayed, stored problem.Result) string {
	switch {
	case replayed.Value != stored.Value:
		return fmt.Sprintf("the %s %v, not %v", objective, replayed.Value, stored.Value)
	case !slices.Equal(replayed.Sequence, stored.Sequence):
		return fmt.Sprintf("the sequence %s, not %s",
			tables.FormatSequence(replayed.Sequence), tables.FormatSequence(stored.Sequence))
	case replayed.Status != stored.Status:
		return fmt.Sprintf("the status %s, not %s", replayed.Status, stored.Status)
	case replayed.LowerBound != stored.LowerBound || replayed.Bounded != stored.Bounded:
		return fmt.Sprintf("the lower bound %v, not %v", replayed.LowerBound, stored.LowerBound)
	case replayed.Nodes != stored.Nodes:
		return fmt.Sprintf("%d nodes, not %d", replayed.Nodes, stored.Nodes)
	case !slices.Equal(replayed.Rules, stored.Rules):
		return fmt.Sprintf("the rule counts %v, not %v", replayed.Rules, stored.Rules)
	case replayed.Evaluations != stored.Evaluations:
		return fmt.Sprintf("%d evaluations, not %d", replayed.Evaluations, stored.Evaluations)
	case !slices.Equal(replayed.Roots, stored.Roots):
		return fmt.Sprintf("the bounds at the root %v, not %v", replayed.Roots, stored.Roots)
	default:
		return ""
	}
}
