//go:build crosscheck

package pipeline_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"
	"time"

	"learnshop/algorithms/shop"
	"learnshop/pipeline"
	"learnshop/pipeline/store"
)

const childVariable = "LEARNSHOP_TEST_CHILD"

// growingSpec gets more instances in each round, so that old results meet every later compaction.
const growingSpec = "name: demo\nstudies: [{name: small, model: none, grid: {jobs: [5]}, instances: %d, algorithms: [johnson, probe]}]"

// TestCrossChild is one command of the test below, in a process of its own.
func TestCrossChild(t *testing.T) {
	words := strings.SplitN(os.Getenv(childVariable), " ", 4)
	if len(words) != 4 {
		t.Skip("only another test runs this")
	}
	locks, command := words[0], words[1]
	l := &lab{TB: t, out: words[3], spec: strings.Replace(growingSpec, "%d", words[2], 1), notebook: "# Demo\n"}
	faultySystem(t).TryLock = brokenLocks[locks]
	tamperWith(t, func(int64, *shop.Result) { time.Sleep(10 * time.Millisecond) })
	o := pipeline.Options{Out: l.out, Workers: 1, Stderr: os.Stdout}
	switch command {
	case "run":
		l.check(pipeline.Run(t.Context(), l.parse(), o))
	case "merge":
		l.check(pipeline.Merge(t.Context(), l.parse(), o))
	case "report":
		l.check(pipeline.Report(t.Context(), l.parse(), o))
	default:
		l.check(pipeline.RunShard(t.Context(), l.parse(), l.shardOf(command), o))
	}
}

// shardOf returns the runs that a command solves.
func (l *lab) shardOf(command string) pipeline.Shard {
	shard, _ := pipeline.ParseShard(command) // all of them, for run
	return shard
}

func TestCrossFiftyRoundsWithoutLocksLoseNothing(t *testing.T) {
	l, random := newLab(t), rand.New(rand.NewPCG(10, 3))
	commands := []string{"run", "merge", "1/3", "report", "2/3", "merge"}
	done, kills, finished, span := 0, 0, 0, time.Second
	wantNoFewer := func() {
		runs, err := pipeline.Status(t.Context(), l.parse(), l.options())
		l.check(err)
		if runs.Done < done || runs.Stale+runs.Failed > 0 || strings.Contains(l.printed.String(), "damaged") {
			t.Fatalf("after %d were done:\n%s", done, &l.printed)
		}
		done = runs.Done
	}
	for round := 1; round <= 50; round++ {
		instances, locks := 10*round, []string{"ENOSYS", "local", "EBADF", "local"}[round%4]
		l.spec = fmt.Sprintf(growingSpec, instances)
		outputs, killed := make([]bytes.Buffer, len(commands)), make([]bool, len(commands))
		var children sync.WaitGroup
		began := time.Now()
		for i, command := range commands {
			child := exec.Command(os.Args[0], "-test.run=^TestCrossChild$")
			child.Env = append(os.Environ(), fmt.Sprintf("%s=%s %s %d %s", childVariable, locks, command, instances, l.out))
			child.Stdout = &outputs[i]
			l.check(child.Start())
			delay := time.Duration(2 * random.Float64() * float64(span))
			children.Go(func() {
				defer time.AfterFunc(delay, func() { _ = child.Process.Kill() }).Stop()
				killed[i] = child.Wait() != nil && !child.ProcessState.Exited()
			})
		}
		ended := make(chan struct{})
		go func() {
			children.Wait()
			close(ended)
		}()
		for running := true; running; wantNoFewer() {
			select {
			case <-ended:
				running = false
			case <-time.After(50 * time.Millisecond):
			}
		}
		span = time.Since(began) // however fast the machine, kills fall inside the commands
		for i, command := range commands {
			if killed[i] {
				kills++
			}
			if strings.Contains(outputs[i].String(), "Solved") {
				finished++
				l.check(pipeline.DryRun(t.Context(), l.parse(), l.shardOf(command), l.options()))
				l.wantIn(l.printed.String(), "nothing to solve")
			}
		}
	}
	t.Logf("%d commands killed, %d solved to their end", kills, finished)
	if kills < 20 || finished < 20 {
		t.Error("too few of either")
	}
	l.run()
	l.wantStatus(store.Counts{Done: 1000})
	l.check(pipeline.Verify(t.Context(), l.parse(), true, l.options()))
	l.wantAsIfFresh()
}
