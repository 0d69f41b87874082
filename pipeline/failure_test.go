package pipeline_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/algorithms/shop"
	"learnshop/pipeline"
	"learnshop/pipeline/input"
	"learnshop/pipeline/store"
)

func TestAFailedRunIsRecordedAndTriedAgain(t *testing.T) {
	for cause, fail := range map[string]func(*shop.Result){
		"panic at failure_test.go:":    func(r *shop.Result) { r.Sequence[len(r.Sequence)] = 0 },
		"the makespan NaN":             func(r *shop.Result) { r.Makespan = math.NaN() },
		`the unknown status ""`:        func(r *shop.Result) { r.Status = "" },
		"but its sequence has 180.709": func(r *shop.Result) { r.Makespan *= 0.99 },
		"gave the lower bound 200":     func(r *shop.Result) { r.LowerBound = 200 },
		"gave up: no memory":           func(r *shop.Result) { r.Status, r.Notes = shop.Failed, []string{"no memory"} },
		"sequence":                     func(r *shop.Result) { r.Sequence[0] = r.Sequence[1] },
	} {
		t.Run(cause, func(t *testing.T) {
			l := newLab(t)
			tamperWith(t, func(call int64, result *shop.Result) {
				if call == 2 {
					fail(result)
				}
			})
			l.wantError(l.tryRun(), "of 24 runs, 1 failed", cause, "jobs=4 replicate=2")
			l.wantStatus(store.Counts{Done: 23, Failed: 1}, cause)
			l.wantIn(l.report(), "failed")
			if row := slices.Index(l.column("status"), "failed"); row != 5 || l.column("makespan")[row] != "" {
				t.Errorf("row %d is the failed one, want row 5 and no makespan", row)
			}
			l.run("Solved 1 run ")
			l.wantAsIfFresh()
		})
	}
}

func TestContradictionsFailLoudly(t *testing.T) {
	for want, claim := range map[string]func(*shop.Result){
		"is below the optimum":     func(r *shop.Result) { r.Status = shop.Optimal },
		"is below the lower bound": func(r *shop.Result) { r.LowerBound = r.Makespan },
	} {
		t.Run(want, func(t *testing.T) {
			l := newLab(t)
			tamperWith(t, func(_ int64, result *shop.Result) { claim(result) })
			l.wantError(l.tryRun(), "contradict", want)
			l.wantIn(l.report(), "contradict")
			l.wantError(l.tryRun(), want) // also when nothing is solved
			l.wantError(pipeline.Verify(t.Context(), l.parse(), false, l.options()), "mismatches")
			l.wantIn(l.printed.String(), want)
		})
	}
}

func TestOptimaMayDifferWithinTheirTolerance(t *testing.T) {
	// The listed order is worse than the other by the excess.
	for excess, agree := range map[float64]bool{1.9e-9: true, 2.1e-9: false} {
		l := newLab(t)
		l.spec = "name: demo\nstudies: [{name: small, model: none, files: [two.csv], algorithms: [enumerate, probe]}]"
		l.write(filepath.Join(l.out, "two.csv"), fmt.Sprintf("m1,m2,assembly\n%.12f,0,1\n1,0,998\n", 1+1000*excess))
		tamperWith(t, func(_ int64, r *shop.Result) { r.Status = shop.Optimal })
		if err := l.tryRun(); (err == nil) != agree {
			t.Errorf("optima %g apart: got %v", excess, err)
		}
	}
}

func TestNotesAreStoredAndSaidOnce(t *testing.T) {
	l := newLab(t)
	tamperWith(t, func(_ int64, r *shop.Result) { r.Notes = []string{"p5 is off"} })
	l.run("Note on 8 runs in small (probe): p5 is off")
	if said := strings.Count(l.printed.String(), "p5 is off"); said != 1 || l.column("note")[2] != "p5 is off" {
		t.Errorf("said %d times, and stored as %q", said, l.column("note"))
	}
}

func TestAFaultyNotebookLeavesTheOldReport(t *testing.T) {
	l := newLab(t)
	l.run()
	own := filepath.Join(l.out, "reports", "demo", "remarks.txt")
	l.write(own, "mine")
	before := l.report()
	l.notebook = "# Demo\n\n```table\nnonsense: [\n```\n"
	l.edit("instances: 4", "instances: 5")
	if err := l.tryRun(); !input.IsError(err) || l.report() != before {
		t.Errorf("got %v, want an input error and the old report", err)
	}
	l.wantStatus(store.Counts{Done: 24, Missing: 6})
	l.notebook = "# Another\n"
	l.run()
	l.wantIn(l.read(own), "mine")
}

func TestAnotherProgramsModelRunsAndIsTiedToThatProgram(t *testing.T) {
	l := newLab(t)
	l.edit("{use: sum-of-times, index: -0.1}", "halving")
	l.run()
	l.check(pipeline.Verify(t.Context(), l.parse(), true, l.options()))
	segments, _ := filepath.Glob(l.data().Path("journal/*.log"))
	program, err := os.Executable()
	l.check(err)
	sum, err := store.Folder(filepath.Dir(program)).Checksum(filepath.Base(program))
	l.check(err)
	if strings.Count(l.read(segments[0]), sum[:32]) != 24 {
		t.Error("not every result depends on the hash of the executable")
	}
}

func init() {
	learning.Register(learning.Definition{Name: "halving", New: func(param.Values) learning.Model {
		return learning.New(learning.Traits{Reads: learning.Position}, func(step learning.Step) float64 {
			return 1 / float64(min(step.Position, 2))
		})
	}})
}
