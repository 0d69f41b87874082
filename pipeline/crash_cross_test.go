//go:build crosscheck

package pipeline_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"learnshop/pipeline"
)

// crashSpec takes longer to solve with more iterations.
const crashSpec = `name: demo
studies:
  - name: small
    model: sum-of-times
    grid: {jobs: [9, 10], index: [-0.1, -0.01]}
    instances: 150
    algorithms: [bnb, csa, {use: igls2, iterations: %d}, igls3]
`

func TestCrossKilledAtFiftyMoments(t *testing.T) {
	var calm *lab
	l := newLab(t)
	program := l.build()
	run := func(l *lab) *exec.Cmd { return exec.Command(program, "run", l.save(), "--out", l.out) }
	timed := func(l *lab) time.Duration {
		start := time.Now()
		l.execute(run(l))
		return time.Since(start)
	}
	// However fast the machine, solving must span several flushes, for kills to fall between them.
	var solving, finishing time.Duration
	for iterations := 500; solving-finishing < 3*time.Second; iterations *= 2 {
		calm, l.spec = newLab(t), fmt.Sprintf(crashSpec, iterations)
		calm.spec = l.spec
		solving, finishing = timed(calm), timed(calm)
	}
	want := calm.untimed(calm.data())

	// Each round kills the solving until it is through, and then what follows it.
	random := rand.New(rand.NewPCG(4, 50))
	for kills, partial := 0, 0; kills < 50 || partial == 0; {
		l.check(os.RemoveAll(string(l.data())))
		for done, lateKills := 0, 0; lateKills < 8; {
			span := solving
			if done == l.parse().Runs() {
				span, lateKills = finishing, lateKills+1
			} else if done > 0 {
				partial++
			}
			if l.killAfter(run(l), time.Duration(random.Float64()*float64(span))) {
				kills++
			}
			done = l.wantNothingLost(done, want)
		}
		l.execute(run(l))
		l.wantSame(l.untimed(l.data()), want)
		l.wantSame(l.listing(), calm.listing())
		l.execute(exec.Command(program, "verify", l.save(), "--out", l.out))
		t.Logf("%d kills, %d of them resumed in part", kills, partial)
		if kills >= 200 && partial == 0 {
			t.Fatal("no killed run ever kept a part of its results")
		}
	}
}

// killAfter reports whether the command was still running by then.
func (l *lab) killAfter(command *exec.Cmd, delay time.Duration) bool {
	l.check(command.Start())
	defer time.AfterFunc(delay, func() { _ = command.Process.Kill() }).Stop()
	err := command.Wait()
	if command.ProcessState.Exited() {
		l.check(err)
	}
	return err != nil
}

// wantNothingLost returns the number of runs that are done.
func (l *lab) wantNothingLost(doneBefore int, want []string) int {
	runs, err := pipeline.Status(l.Context(), l.parse(), l.options())
	l.check(err)
	if runs.Done < doneBefore || runs.Stale+runs.Failed > 0 {
		l.Fatalf("after %d were done:\n%s", doneBefore, &l.printed)
	}
	if _, err := os.Stat(l.data().Path("results.csv")); err == nil {
		l.wantSame(l.untimed(l.data()), want)
	}
	return runs.Done
}

// listing returns the report's files, and the kinds of file in the journal.
func (l *lab) listing() (names []string) {
	report, _ := filepath.Glob(filepath.Join(l.out, "reports", "demo", "*"))
	for _, path := range report {
		names = append(names, filepath.Base(path))
	}
	journal, _ := filepath.Glob(l.data().Path("journal/*"))
	for _, path := range journal {
		names = append(names, filepath.Ext(path))
	}
	return names
}
