package pipeline_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"learnshop/algorithms/shop"
	"learnshop/pipeline"
	"learnshop/pipeline/store"
)

func TestAnEditRecomputesExactlyWhatItAffects(t *testing.T) {
	for _, edit := range []struct {
		old, new string
		want     store.Counts
		why      string
	}{
		{"cooling: 0.5", "cooling: 0.6", store.Counts{Done: 16, Stale: 8}, `8 stale in small (csa): parameter cooling changed from "0.5" to "0.6"`},
		{"-0.1", "-0.2", store.Counts{Stale: 24}, "the model changed from sum-of-times (index=-0.1) to sum-of-times (index=-0.2)"},
		{"seed: 7", "seed: 8", store.Counts{Stale: 24}, "the instance changed, the seed changed"},
		{"instances: 4", "instances: 4\n    times: {min: 1, max: 9}", store.Counts{Stale: 24}, "the instance changed\n"},
		{"probe]", "{name: probe, use: johnson}]", store.Counts{Done: 16, Stale: 8}, "the algorithm changed from probe to johnson"},
		{"instances: 4", "instances: 5", store.Counts{Done: 24, Missing: 6}, "6 missing in small (bnb, csa, probe)"},
	} {
		t.Run(edit.new, func(t *testing.T) {
			l := newLab(t)
			l.run()
			before := l.column("seconds")
			l.edit(edit.old, edit.new)
			l.wantStatus(edit.want, edit.why)
			l.run(edit.why, "Solved "+strconv.Itoa(edit.want.Pending())+" runs")
			after := l.column("seconds")
			if kept := len(slices.DeleteFunc(before, func(s string) bool { return !slices.Contains(after, s) })); kept < edit.want.Done {
				t.Errorf("%d results kept their times, want %d", kept, edit.want.Done)
			}
			l.wantAsIfFresh()
		})
	}
}

func TestHarmlessEditsSolveNothing(t *testing.T) {
	l := newLab(t)
	l.run()
	before := l.read(l.data().Path("results.csv"))
	l.edit("[4, 6]}", "[6, 4.0]} # a comment")
	l.edit("[bnb, {name: csa, use: csa, cooling: 0.5}, probe]", "[probe, {use: csa, cooling: .50, moves: 20}, bnb]")
	l.notebook += "\nNew prose.\n"
	l.run("nothing to solve")
	l.wantIn(l.report(), "New prose.")
	if l.read(l.data().Path("results.csv")) != before {
		t.Error("the results changed")
	}

	l.edit("{use: csa", "{name: annealing, use: csa")
	l.run("nothing to solve")
	l.wantAsIfFresh()
	l.edit(".50", ".6")
	l.wantStatus(store.Counts{Done: 16, Stale: 8}, "(annealing): parameter cooling")
}

func TestAnEditedJobFileIsSolvedAgain(t *testing.T) {
	l := newLab(t)
	l.edit("grid: {jobs: [4, 6]}\n    instances: 4", "files: [a.csv, b.csv]")
	for _, name := range []string{"a.csv", "b.csv"} {
		l.write(filepath.Join(l.out, name), "job,m1,m2,assembly\n=pump,20,50,40\nvalve,60,10.5,30\n")
	}
	l.run()
	l.wantIn(l.read(l.data().Path("instances.csv")), "small,a.csv,1,20,50,40,=pump,\nsmall,a.csv,2,60,10.5,30,valve,\n")
	l.write(filepath.Join(l.out, "b.csv"), "job,m1,m2,assembly\n=pump,20,50,40\nvalve,60,10.6,30\n")
	l.wantStatus(store.Counts{Done: 3, Stale: 3}, "the instance changed")
}

func TestWhatIsRemovedLeavesTheResultsButIsNotLost(t *testing.T) {
	l := newLab(t)
	l.run()
	l.edit("[4, 6]", "[4]")
	l.edit("bnb, ", "")
	l.run("nothing to solve")
	l.wantAsIfFresh()
	l.spec = demo
	l.run("nothing to solve")
}

// interrupt runs until the probe's third call, which is the ninth run.
func (l *lab) interrupt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	tamperWith(t, func(call int64, _ *shop.Result) {
		if call == 3 {
			cancel()
		}
	})
	if err := pipeline.Run(ctx, l.parse(), l.options()); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v, want an interruption", err)
	}
}

func TestAGridValueAddedAfterAnInterruption(t *testing.T) {
	l := newLab(t)
	l.interrupt(t)
	l.wantStatus(store.Counts{Done: 8, Missing: 16})
	l.check(pipeline.Report(t.Context(), l.parse(), l.options()))
	l.wantIn(l.printed.String(), "unfinished: of 24 runs, 16 missing")
	l.wantIn(strings.ToLower(l.report()), "unfinished")

	l.edit("[4, 6]", "[4, 5, 6]")
	l.run("Solved 28 runs")
	if strings.Contains(strings.ToLower(l.report()), "unfinished") {
		t.Error("the report is still marked")
	}
	l.wantAsIfFresh()
}

func TestOldResultsStayUntilTheirReplacementsAreSafe(t *testing.T) {
	l := newLab(t)
	l.run()
	before := l.read(l.data().Path("results.csv"))
	l.edit("-0.1", "-0.2")
	l.interrupt(t)
	if l.read(l.data().Path("results.csv")) != before {
		t.Error("an unfinished run replaced the export")
	}
	edited := l.spec
	l.spec = demo
	l.wantStatus(store.Counts{Done: 24})
	l.spec = edited
	l.run("Solved 16 runs")
	l.spec = demo
	l.wantStatus(store.Counts{Stale: 24})
}

func TestWorkersAndListOrderDoNotMatter(t *testing.T) {
	const second = "  - {name: other, model: job-position, grid: {jobs: [7]}, instances: 3, algorithms: [igls3, igls1]}\n"
	one, two := newLab(t), newLab(t)
	one.spec += second
	one.run()
	two.workers = 2
	two.edit("studies:\n", "studies:\n"+strings.Replace(second, "igls3, igls1", "igls1, igls3", 1))
	two.edit("[4, 6]", "[6, 4]")
	two.edit("[bnb, ", "[")
	two.edit("probe]", "probe, bnb]")
	two.run("on 2 workers")
	one.wantSame(two.untimed(two.data()), one.untimed(one.data()))
}

func TestRunsOnOneFolderTakeTurns(t *testing.T) {
	l := newLab(t)
	tamperWith(t, nil)
	s := l.parse()
	var group errgroup.Group
	for range 3 {
		group.Go(func() error { return pipeline.Run(t.Context(), s, pipeline.Options{Out: l.out}) })
	}
	l.check(group.Wait())
	if probeCalls.Load() != 8 {
		t.Errorf("%d runs of the probe, want 8", probeCalls.Load())
	}
	l.check(pipeline.Verify(t.Context(), s, true, l.options()))
}

func TestDamagedFilesAreMadeAgain(t *testing.T) {
	l := newLab(t)
	l.run()
	segments, _ := filepath.Glob(l.data().Path("journal/*.log"))
	l.write(segments[0], strings.Replace(l.read(segments[0]), "optimal", "optimum", 1))
	l.write(l.data().Path("manifest.json"), "{")
	l.write(l.data().Path("journal/left-by-a-crash.draft"), "study,inst")
	l.check(os.Remove(l.data().Path("results.parquet")))
	l.run(":2 is damaged", "Solved 1 run ")
	l.check(pipeline.Verify(t.Context(), l.parse(), true, l.options()))
	if drafts, _ := filepath.Glob(l.data().Path("journal/*.draft")); drafts != nil {
		t.Errorf("drafts remain: %v", drafts)
	}
}
