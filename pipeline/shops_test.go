package pipeline_test

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"learnshop/pipeline"
	"learnshop/pipeline/input"
	"learnshop/pipeline/store"
)

// otherShops has due dates so loose that lateness is negative and tardiness 0.
const otherShops = `name: demo
studies:
  - name: late
    shop: {components: 3, stages: 2}
    objective: max-lateness
    due: {tardiness: 0, range: 0}
    weights: {min: 1, max: 10}
    job_values: {gain: {min: 0, max: 0.1}}
    model: {formula: "0.2 - job.gain * min(r - 1, 1)"}
    grid: {jobs: [5]}
    instances: 2
    repeats: 2
    algorithms: [enumerate, igls3]
  - name: tardy
    shop: {components: 1, stages: 0}
    objective: total-tardiness
    due: {tardiness: 0, range: 0}
    model: none
    grid: {jobs: [5]}
    instances: 1
    algorithms: [enumerate, neh]
`

func (l *lab) verify(fragments ...string) {
	l.Helper()
	if err := pipeline.Verify(l.Context(), l.parse(), true, l.options()); err != nil {
		l.Fatalf("%v:\n%s", err, &l.printed)
	}
	l.wantIn(l.printed.String(), fragments...)
}

func TestOtherShopsAndObjectivesAreStoredAndAudited(t *testing.T) {
	l := newLab(t)
	l.spec = otherShops
	l.check(pipeline.RunShard(t.Context(), l.parse(), l.shard(2, 7), l.options()))
	l.run()
	l.verify("replayed 10 runs", "Everything agrees")
	l.wantAsIfFresh()

	jobs := l.table(l.data().Path("instances.csv"))
	l.wantSame(jobs[0][8:], []string{"m3", "s1", "due", "weight", "job_gain"})
	if first, last := jobs[1], jobs[len(jobs)-1]; slices.Contains(first[8:], "") || last[3] == "" || last[4]+last[5]+last[8]+last[9]+last[11]+last[12] != "" {
		t.Errorf("the first job is %q and the last %q", first, last)
	}
	l.wantSame(l.column("repeat")[:4], []string{"1", "2", "1", "2"})
	l.wantSame(l.column("objective")[7:9], []string{"max-lateness", "total-tardiness"})
	l.wantSame(l.column("lower_bound")[8:], []string{"0", ""})
	if value, bound, makespan := l.column("value")[0], l.column("lower_bound")[0], l.column("makespan")[0]; value[0] != '-' || bound[0] != '-' || makespan[0] == '-' {
		t.Errorf("the value is %s, its bound %s and the makespan %s", value, bound, makespan)
	}
	if rows := l.table(l.data().Path("improvements.csv")); len(rows) != 1 {
		t.Errorf("runs without a time have the improvements %v", rows)
	}

	for _, edit := range []struct {
		old, new string
		want     store.Counts
		why      string
	}{
		{"repeats: 2", "repeats: 3", store.Counts{Done: 10, Missing: 4}, "no result is stored"},
		{"max-lateness", "total-tardiness", store.Counts{Done: 2, Stale: 8}, "the objective changed from max-lateness to total-tardiness"},
		{"tardiness: 0,", "tardiness: 0.5,", store.Counts{Done: 2, Stale: 8}, "the instance changed"},
		{"max: 0.1", "max: 0.05", store.Counts{Done: 2, Stale: 8}, "the instance changed"},
		{"components: 3, stages: 2", "components: 2, stages: 3", store.Counts{Done: 2, Stale: 8}, "the instance changed"},
		{"repeats: 2", "repeats: 2\n    budget: 1", store.Counts{Done: 2, Stale: 8}, "the budget changed"},
	} {
		l.spec = otherShops
		l.edit(edit.old, edit.new)
		l.wantStatus(edit.want, edit.why)
	}
}

func TestRunsThatABudgetEndedReplayAndKeepTheirImprovements(t *testing.T) {
	l, again := newLab(t), newLab(t)
	l.spec = "name: demo\nstudies: [{name: race, model: position, grid: {jobs: [30]}, instances: 1, repeats: 2, budget: 0.01, algorithms: [csa, igls2, ils]}]"
	again.spec = l.spec
	l.run()
	l.verify("replayed 6 runs", "Everything agrees")
	if slices.Contains(l.column("steps"), "") || slices.Contains(l.column("replayable"), "false") || l.column("budget")[0] != "0.01" {
		t.Errorf("the results are %v", l.table(l.data().Path("results.csv")))
	}
	last := map[string]string{}
	for _, row := range l.table(l.data().Path("improvements.csv"))[1:] {
		last[row[2]+row[3]] = row[5]
	}
	for i, value := range l.column("value") {
		if run := l.column("algorithm")[i] + l.column("repeat")[i]; last[run] != value {
			t.Errorf("the improvements of %s end at %q, and its value is %s", run, last[run], value)
		}
	}
	again.run()
	if again.digest() != l.digest() {
		t.Error("the digest depends on time")
	}
	l.forge("improvements.csv", func(lines []string) []string { return slices.Delete(lines, len(lines)-2, len(lines)-1) })
	l.wantMismatch("improvements.csv lacks 1 of the improvements")
}

func TestMoreWorkersThanCoresAreSaid(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	l := newLab(t)
	l.run()
	if strings.Contains(l.printed.String(), "Warning") {
		t.Errorf("a warning for one worker:\n%s", &l.printed)
	}
	l.workers = 2
	l.edit("instances: 4", "instances: 5")
	l.run("Warning: There were more workers than cores for 6 runs in small")
	l.wantIn(l.report(), "more workers than cores")
}

func TestAProgramStartsOnlyWhenAllowed(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs sh")
	}
	l := newLab(t)
	l.spec = "name: demo\nstudies: [{name: small, model: none, grid: {jobs: [3]}, instances: 2, algorithms: [johnson, {name: mine, use: program, command: [sh, mine.sh]}]}]"
	script, log := filepath.Join(l.out, "mine.sh"), filepath.Join(l.out, "starts")
	l.write(script, "echo >> starts; echo '{\"sequence\": [3, 1, 2]}'\n")
	wantStarts := func(want int) {
		t.Helper()
		text, _ := os.ReadFile(log)
		l.wantSame([]string{strconv.Itoa(len(text))}, []string{strconv.Itoa(want)})
	}
	_, batchErr := pipeline.Snapshot(t.Context(), l.parse(), "queue", l.options())
	for _, err := range []error{l.tryRun(), pipeline.RunShard(t.Context(), l.parse(), l.shard(1, 2), l.options()), batchErr} {
		l.wantError(err, `["sh" "mine.sh"]`, "--allow-programs")
		if !input.IsError(err) {
			t.Errorf("%v is no input error", err)
		}
	}
	wantStarts(0)

	l.allowPrograms = true
	l.run()
	l.wantSame(l.column("sequence")[1:2], []string{"3 1 2"})
	l.verify("replayed 4 runs")
	wantStarts(4)

	l.allowPrograms = false
	l.verify("re-evaluated 4 sequences and replayed 2 runs", "only --allow-programs replays")
	l.check(pipeline.Merge(t.Context(), l.parse(), l.options()))
	wantStarts(4)
	l.write(script, l.read(script)+"# edited\n")
	l.wantStatus(store.Counts{Done: 2, Stale: 2}, "2 stale in small (mine): the program changed")

	l.allowPrograms = true
	l.edit("[sh, mine.sh]", "[sh, mine.sh], time_limit: 1m")
	l.run()
	l.verify("replayed 2 runs", "a program was given a time for 2 runs")
}
