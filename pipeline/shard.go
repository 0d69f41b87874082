package pipeline

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"learnshop/pipeline/input"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/spec"
)

// Shard is one of several parts of an experiment, which can be solved anywhere
// and in any order. The parts do not depend on what is stored, so shards that
// start at different times still leave no gap and do no run twice. The zero
// Shard is the whole experiment.
type Shard struct {
	index, count int
	instances    []int // the numbers of those to share out; nil for all
}

// ParseShard reads "I/N": part I of N, with I from 1.
func ParseShard(text string) (Shard, error) {
	first, second, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(first)
	count, countErr := strconv.Atoi(second)
	if errors.Join(indexErr, countErr) != nil || index < 1 || index > count {
		return Shard{}, input.Errorf("", 0, "a shard is I/N with I from 1 to N, such as 2/8, not %q", text)
	}
	return Shard{index: index - 1, count: count}, nil
}

// plan deals the instances out in turn, which gives each shard the same mix of
// sizes. With fewer instances than shards, it deals out their runs.
func (s Shard) plan(experiment *spec.Spec) plan.Plan {
	if s.count == 0 {
		return plan.Plan{}
	}
	dealt := experiment.Instances()
	if s.instances != nil {
		dealt = len(s.instances)
	}
	return plan.Plan{Includes: func(instance, run int) bool {
		turn, included := instance, true
		if s.instances != nil {
			turn, included = slices.BinarySearch(s.instances, instance)
		}
		if dealt < s.count {
			turn += run * dealt
		}
		return included && turn%s.count == s.index
	}}
}

// RunShard solves what one shard lacks, and leaves the exports and the report
// to Merge. It takes no lock, so shards can share a folder across machines.
func RunShard(ctx context.Context, s *spec.Spec, shard Shard, o Options) error {
	e, err := o.openToSolve(s)
	if err != nil {
		return err
	}
	if err := e.Solve(ctx, shard.plan(s), e.Data.AppendUnlocked); err != nil {
		return err
	}
	now, err := e.Look(ctx, shard.plan(s))
	if err != nil {
		return err
	}
	defer now.Close()
	if err := now.Verdict(); err != nil {
		return err
	}
	fmt.Fprintf(e.Stdout, "This shard is stored in %s; merge when all have ended\n", e.Data)
	return nil
}
