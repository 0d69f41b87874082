package pipeline_test

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"learnshop/pipeline"
	"learnshop/pipeline/spec"
	"learnshop/pipeline/store"
)

const features = `name: demo
studies:
  - name: drawn
    objective: {formula: "alpha * max(C) + (1 - alpha) * mean(C - release)"}
    release: {min: 0, max: "20 * jobs"}
    setups: {min: 1, max: 50, by: family, families: 2}
    grid: {jobs: [5], alpha: [0.2]}
    instances: 2
    algorithms: [exact, neh]
  - name: own
    setups: {min: 1, max: 9, by: job}
    grid: {jobs: [4]}
    instances: 1
    algorithms: [exact]
`

func TestReleaseDatesSetupsAndTypedObjectivesAreStoredAndAudited(t *testing.T) {
	l := newLab(t)
	l.spec = features
	saved, err := pipeline.Snapshot(t.Context(), l.parse(), "queue", l.options())
	l.check(err)
	for index := 1; index <= 2; index++ {
		l.check(pipeline.RunShard(t.Context(), saved.Spec, saved.Narrow(l.shard(index, 2)), l.options()))
	}
	l.run("nothing to solve")
	l.wantAsIfFresh()
	l.verify("Checked 8 files", "replayed 5 runs", "Everything agrees")
	l.wantIn(l.column("objective")[0], "mean(C - release); alpha=0.2")
	l.wantSame(l.table(l.data().Path("instances.csv"))[0][8:], []string{"release", "setup_assembly", "setup_m1", "setup_m2", "family"})

	for old, want := range map[[2]string]string{
		{"20 * jobs", "30 * jobs"}:     "4 stale in drawn (exact, neh): the instance changed",
		{"max: 50", "max: 60"}:         "4 stale in drawn (exact, neh): the instance changed",
		{"max: 9", "max: 99"}:          "1 stale in own (exact): the instance changed",
		{"(1 - alpha)", "(2 - alpha)"}: "4 stale in drawn (exact, neh): the objective changed",
	} {
		l.spec = features
		l.edit(old[0], old[1])
		l.check(pipeline.DryRun(t.Context(), l.parse(), pipeline.Shard{}, l.options()))
		l.wantIn(l.printed.String(), want)
	}
	l.spec = features
	l.forge("changeovers.csv", func(lines []string) []string { return slices.Delete(lines, 2, 3) })
	l.wantMismatch("changeovers.csv lacks 1 of the changeovers")

	l.edit("    setups: {min: 1, max: 50, by: family, families: 2}\n", "")
	l.run()
	l.wantSame(columnOf(l.table(l.data().Path("changeovers.csv")), "time"), nil)

	l.spec = "name: demo\nstudies: [{name: s, setups: {min: 1, max: 9, by: pair}, grid: {jobs: [200]}, instances: 17, algorithms: [neh]}]"
	options := l.options()
	options.Until = pipeline.StageGenerate
	l.check(pipeline.Run(t.Context(), l.parse(), options))
	l.wantIn(l.printed.String(), "changeovers is left empty, as there are 2050200")
}

func TestABudgetInEvaluationsGivesTheSameResultsEveryTime(t *testing.T) {
	l := programLab(t, `read request
for order in 1,2,3,4,5,6 6,5,4,3,2,1; do echo "{\"evaluate\": [$order]}"; read value; done`)
	l.spec = `name: demo
studies:
  - name: race
    grid: {jobs: [6]}
    instances: 1
    budget: {evaluations: "10 * jobs"}
    algorithms:
      - ga
      - {name: mine, use: program, command: [sh, mine.sh], interactive: true}
      - {name: then, use: sa, start_from: mine}
`
	l.run()
	l.wantSame(slices.Concat(l.column("evaluations"), l.column("evaluation_budget")[:1], l.column("replayable")[1:]),
		[]string{"60", "2", "60", "60", "true", "true"})
	l.verify("replayed 3 runs", "Everything agrees")
	improvements := l.table(l.data().Path("improvements.csv"))
	first := slices.Index(columnOf(improvements, "algorithm"), "then")
	l.wantSame(columnOf(improvements, "evaluations")[first:first+1], []string{"1"})

	digest := l.digest()
	l.workers, l.allowPrograms = 2, false
	l.verify("replayed 1 run", "a program made 2 runs")
	l.allowPrograms = true
	l.rewriteJournal(func(fields []string) { fields[codeField] = "earlier" })
	l.run("Solved 3 runs")
	if l.digest() != digest {
		t.Error("a second run has another digest")
	}
	l.edit("10 * jobs", "11 * jobs")
	l.run("the budget changed")
	if l.digest() == digest {
		t.Error("the digest leaves these results out")
	}
	l.write(filepath.Join(l.out, "mine.sh"), "# edited")
	l.wantStatus(store.Counts{Done: 1, Stale: 2}, "2 stale in race (mine, then): the program changed")
	l.edit("start_from: mine", "start_from: ga")
	l.wantStatus(store.Counts{Done: 1, Stale: 2}, "the run that it starts from changed")
}

func TestResultsAreSetBesideTheBestKnownValue(t *testing.T) {
	l := programLab(t, "")
	l.spec = "name: demo\nstudies: [{name: s, model: none, files: [two.csv], best_known: values.csv, algorithms: [enumerate]}]"
	for _, c := range []struct {
		known int
		want  string
	}{
		{8, "beats the best known value of 1 instance"},
		{6, "The best known value is out of reach for 1 instance"},
		{7, ""},
	} {
		l.write(filepath.Join(l.out, "values.csv"), "file,value\ntwo.csv,"+strconv.Itoa(c.known))
		l.run(c.want)
		l.wantIn(l.report(), c.want)
		l.wantCells(strconv.Itoa(c.known), "best_known")
	}
	if printed := l.printed.String(); !strings.Contains(printed, "nothing to solve") || strings.Contains(printed, "best known") {
		t.Errorf("with the optimum as its value, the run says:\n%s", printed)
	}
}

func TestAProgramNeverGetsARoundedParameter(t *testing.T) {
	l := programLab(t, "cat >request.json\n"+listed)
	l.edit("mine.sh]", "mine.sh], key: 9007199254740993")
	_, err := spec.Load(l.save())
	l.wantError(err, "would become 9007199254740992")
	l.edit("9007199254740993", `"9007199254740993", size: 9007199254740992`)
	l.run()
	l.wantIn(l.read(filepath.Join(l.out, "request.json")), `"key":"9007199254740993"`, `"size":9007199254740992`)
}
