package verify

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"golang.org/x/sync/errgroup"

	"learnshop/algorithms/shop"
	"learnshop/pipeline/generate"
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
				if err := a.replayRun(ctx, solver, run); err != nil {
					return err
				}
				meter.Add()
			}
			return nil
		})
	})
	err = cmp.Or(workers.Wait(), err)
	a.Replayed = meter.Stop()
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
			if run.State != store.Done || !run.Record.Replayable() {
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

// step shares no factor with the number of algorithms, so that each gets its turn.
func (a *audit) step(study *spec.Study) int {
	if a.ReplayAll {
		return 1
	}
	step := max(1, study.Runs()/sampleSize)
	for !coprime(step, len(study.Labels)) {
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

func (a *audit) replayRun(ctx context.Context, solver solve.Solver, run plan.Run) error {
	// The stored run ended by itself, so this one may take as long as it needs here.
	unhurried := *run.Setting
	unhurried.Values = maps.Clone(unhurried.Values)
	unhurried.Values["time_limit"] = "0s"
	result, _, err := solver.Solve(ctx, generate.Run{Setting: &unhurried, Seed: run.Seed})
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	replay := "a replay"
	if run.OnlyCodeChanged() {
		replay = "a replay with the changed code"
	}
	if err != nil {
		a.mismatch("%v: %s failed: %v", run.Slot, replay, err)
	} else if difference := compare(result, run.Record.Result); difference != "" {
		a.mismatch("%v: %s gives %s", run.Slot, replay, difference)
	}
	return nil
}

// compare names the first difference, or returns nothing.
func compare(replayed, stored shop.Result) string {
	switch {
	case replayed.Makespan != stored.Makespan:
		return fmt.Sprintf("the makespan %v, not %v", replayed.Makespan, stored.Makespan)
	case !slices.Equal(replayed.Sequence, stored.Sequence):
		return fmt.Sprintf("the sequence %s, not %s", tables.FormatSequence(replayed.Sequence), tables.FormatSequence(stored.Sequence))
	case replayed.Status != stored.Status:
		return fmt.Sprintf("the status %s, not %s", replayed.Status, stored.Status)
	case replayed.LowerBound != stored.LowerBound:
		return fmt.Sprintf("the lower bound %v, not %v", replayed.LowerBound, stored.LowerBound)
	case replayed.Nodes != stored.Nodes:
		return fmt.Sprintf("%d nodes, not %d", replayed.Nodes, stored.Nodes)
	case !slices.Equal(replayed.Rules, stored.Rules):
		return fmt.Sprintf("the rule counts %v, not %v", replayed.Rules, stored.Rules)
	default:
		return ""
	}
}
