package pipeline_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"learnshop/pipeline"
	"learnshop/pipeline/input"
	"learnshop/pipeline/store"
)

// sample returns a copy of a run that an earlier version stored. Every later
// version must open it: never regenerate the folders testdata/format*.
func sample(t *testing.T, name string) *lab {
	l := newLab(t)
	l.check(os.CopyFS(l.out, os.DirFS(filepath.Join("testdata", name))))
	l.check(os.CopyFS(string(l.data()), os.DirFS(filepath.Join(l.out, "stored"))))
	l.spec = l.read(filepath.Join(l.out, "demo.yaml"))
	return l
}

func formatOne(t *testing.T) *lab { return sample(t, "format1") }

func TestEveryStoredFormatOpensWhole(t *testing.T) {
	for name, want := range map[string]struct {
		format int
		runs   store.Counts
	}{
		"format1": {1, store.Counts{Done: 8}},
		// Failures, unread due dates, and grid keys with the names of later columns.
		"format1-edges": {1, store.Counts{Done: 8, Failed: 2}},
		"format2":       {2, store.Counts{Done: 6}},
		// Ignored release dates and setups, indices that were not drawn, a crash, and a module that was not tracked.
		"format2-edges": {2, store.Counts{Done: 5}},
		"format3":       {3, store.Counts{Done: 5}},
	} {
		t.Run(name, func(t *testing.T) {
			l := sample(t, name)
			manifest, err := l.data().Manifest()
			l.check(err)
			if manifest.FormatVersion != want.format || manifest.Runs != want.runs {
				t.Errorf("the manifest is %+v", manifest)
			}
			verify := func() {
				l.check(pipeline.Verify(t.Context(), l.parse(), true, l.options()))
				l.wantIn(l.printed.String(), fmt.Sprintf("re-evaluated %d sequences", want.runs.Done))
			}
			verify()
			l.check(pipeline.Report(t.Context(), l.parse(), l.options()))

			before := map[string][][]string{}
			for file := range manifest.Checksums {
				if filepath.Ext(file) == ".csv" {
					before[file] = l.table(l.data().Path(file))
				}
			}
			// Failures, and results of two versions of the code, are exported and then reported.
			if err := pipeline.Merge(t.Context(), l.parse(), l.options()); err != nil && name == "format1" {
				t.Error(err)
			}
			for file, old := range before {
				for _, name := range old[0] {
					l.wantSame(columnOf(l.table(l.data().Path(file)), name), columnOf(old, name))
				}
			}
			if merged, err := l.data().Manifest(); err != nil || merged.Runs != want.runs || want.format > 1 && merged.ResultsDigest != manifest.ResultsDigest {
				t.Errorf("after a merge the manifest is %+v (%v)", merged, err)
			}
			verify()
		})
	}
}

func TestARunComputesTheResultsOfEarlierCodeAgain(t *testing.T) {
	l := formatOne(t)
	l.wantStatus(store.Counts{Stale: 8}, "the solver's code changed")
	makespans := l.column("makespan")
	l.check(pipeline.RunShard(t.Context(), l.parse(), l.shard(1, 2), l.options()))
	l.wantError(pipeline.Merge(t.Context(), l.parse(), l.options()), "4 stale")
	l.wantSame(l.column("makespan"), makespans)
	l.run("Solved 4 runs")
	l.wantSame(l.column("value"), makespans)
}

func TestAGridKeyKeepsTheColumnThatItHad(t *testing.T) {
	l := sample(t, "format1-edges")
	l.wantError(l.tryRun(), "2 failed")
	l.wantSame(l.column("value")[6:], []string{"1", "1", "2", "2"})
	l.wantSame(l.column("run_value"), l.column("makespan"))
	l.wantSame([]string{l.column("repeat")[9], l.column("run_repeat")[9]}, []string{"-0.2", "1"})
}

func TestAReportNamesTheCodeThatComputedItsNumbers(t *testing.T) {
	l := formatOne(t)
	manifest, err := l.data().Manifest()
	l.check(err)
	l.check(pipeline.Report(t.Context(), l.parse(), l.options()))
	solver, report := manifest.SolvedBy[0], strings.ReplaceAll(l.report(), `\`, "")
	l.wantIn(report, solver.Version+"; rendered by "+pipeline.Version(), solver.Machine, manifest.Command, "demo.yaml", "Stale")
}

func TestNothingWrittenNamesThisMachinesFolders(t *testing.T) {
	l := newLab(t)
	l.run()
	source, err := os.Getwd()
	l.check(err)
	written := l.report() + l.read(l.data().Path(store.ManifestFile))
	if slices.ContainsFunc([]string{filepath.Base(filepath.Dir(l.out)), source}, func(path string) bool { return strings.Contains(written, path) }) {
		t.Errorf("a path is in:\n%s", written)
	}
}

func TestANewerFormatIsLeftAlone(t *testing.T) {
	l := formatOne(t)
	path := l.data().Path(store.ManifestFile)
	newer := strings.Replace(l.read(path), `"format_version": 1`, `"format_version": 99`, 1)
	l.write(path, newer)
	if err := l.tryRun(); !input.IsError(err) || l.read(path) != newer {
		t.Errorf("got %v, want a refusal that changes nothing", err)
	}
}
