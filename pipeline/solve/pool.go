// Package solve is the stage that makes the runs which have no result, on all
// cores, and saves each as it ends. A run that fails or panics is saved as
// failed, and the others go on.
package solve

import (
	"context"
	"iter"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/store"
)

const ballastPerWorker = 16 << 20

// Pool is a set of workers.
type Pool struct {
	Workers int
	Origin  store.Origin
	// Save is called by all the workers at once. Its error stops them.
	Save func(*store.Record) error
	// Paused, if set, is called likewise for each run that starts again, as the process was stopped during it.
	Paused func()
}

// task is some runs of one instance.
type task struct {
	instance *plan.Instance
	runs     []plan.Run
}

// Solve makes the runs of p that are not done, of which survey tells.
func (pool Pool) Solve(ctx context.Context, p plan.Plan, survey *plan.Survey) error {
	// Runs allocate much and keep little, so the collector would start dozens of
	// times a second, and stop every worker each time. Untouched ballast takes no
	// memory, and spaces it out without a change to the program's own settings.
	defer runtime.KeepAlive(make([]byte, ballastPerWorker*min(pool.Workers, runtime.GOMAXPROCS(0))))

	group, ctx := errgroup.WithContext(ctx)
	// Workers take whole instances, unless that would leave some of them idle.
	const instancesPerWorker = 4
	next, stop := iter.Pull2(tasks(ctx, p, len(survey.Pending) < instancesPerWorker*pool.Workers))
	defer stop()
	// Workers fetch their own tasks: waking another goroutine takes as long as a short run.
	var fetching sync.Mutex
	workers := min(pool.Workers, survey.Runs.Pending())
	crowded := workers > min(runtime.NumCPU(), runtime.GOMAXPROCS(0))
	pauses := watchPauses()
	defer pauses.stop()
	for range workers {
		group.Go(func() error {
			for {
				fetching.Lock()
				task, err, more := next()
				fetching.Unlock()
				if err != nil || !more {
					return err
				}
				if err := pool.work(ctx, task, pauses, crowded); err != nil {
					return err
				}
			}
		})
	}
	return group.Wait()
}

func tasks(ctx context.Context, p plan.Plan, singleRuns bool) iter.Seq2[task, error] {
	return func(yield func(task, error) bool) {
		for instance, err := range p.Instances(ctx) {
			if err != nil {
				yield(task{}, err)
				return
			}
			pending := slices.DeleteFunc(instance.Runs, func(run plan.Run) bool { return run.State == store.Done })
			size := max(1, len(pending))
			if singleRuns {
				size = 1
			}
			for runs := range slices.Chunk(pending, size) {
				if !yield(task{instance, runs}, nil) {
					return
				}
			}
		}
	}
}

// mostTries keeps a machine that is always stalling from repeating a run for ever.
const mostTries = 3

// work makes a run again if a pause took a tenth of its time, and the clock had a say in it.
func (pool Pool) work(ctx context.Context, task task, pauses *pauseWatch, crowded bool) error {
	solver := NewSolver(task.instance.Instance)
	for _, run := range task.runs {
		var record *store.Record
		for try := 1; ; try++ {
			before := pauses.total()
			record = solver.record(ctx, run, task.instance.Traced)
			if ctx.Err() != nil {
				return ctx.Err() // the run may have been cut short, and not by a limit of its own
			}
			lost := pauses.total() - before
			if try == mostTries || lost.Seconds() <= record.Seconds/10 || !limited(&run.Run) && run.Programs() == nil {
				break
			}
			if pool.Paused != nil {
				pool.Paused()
			}
		}
		record.Origin, record.Crowded = pool.Origin, crowded
		if err := pool.Save(record); err != nil {
			return err
		}
	}
	return nil
}
