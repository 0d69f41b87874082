package pipeline_test

import (
	"strings"
	"testing"

	"learnshop/pipeline"
	"learnshop/pipeline/store"
)

const typedRules = `name: demo
rules:
  - {name: longest-first, interchange: "i.m1 > j.m1"}
  - {name: load, bound: "cost + 0 * index"}
studies:
  - name: small
    shop: {components: 1, stages: 0}
    objective: total-completion
    model: position
    grid: {jobs: [4], index: [-0.2, -0.1]}
    instances: 1
    algorithms:
      - enumerate
      - {name: sound, use: bnb, rules: [load], incumbent: none}
      - {use: bnb, rules: [longest-first, load], incumbent: none, ablate: [leave-one-out]}
`

func TestATypedRuleIsCheckedUsedAndHeldAgainstOtherResults(t *testing.T) {
	l := newLab(t)
	l.spec = typedRules
	l.notebook += "{{ count(checks.finding == \"refuted\") }} of {{ count(checks.rule) }} fell, under {{ list(checks.setting, rule == \"load\") }}."
	err := l.tryRun()
	l.wantError(err, "instance jobs=4 index=-0.2 replicate=1", "by the typed rule longest-first, but")
	if text := err.Error(); strings.Contains(text, "contradict") || strings.Contains(text, "typed rules") {
		t.Errorf("more is blamed than the false rule: %v", err)
	}
	checking, _, _ := strings.Cut(l.printed.String(), "to solve")
	l.wantIn(checking, "The typed rule longest-first, in small index=-0.2:", "refuted with 2 jobs", "the same in small index=-0.1")
	l.wantIn(strings.ReplaceAll(l.report(), `\`, ""), "2 of 4 fell, under index=-0.2 and index=-0.1", "Typed rules that were refuted", "claims are false")
	l.wantCells("claimed,load,0", "status", "claims", "load_root")
	l.verify("intact")

	// What was found is kept for the report.
	path := l.data().Path("checks.csv")
	l.write(path, strings.ReplaceAll(l.read(path), ",refuted,", ",not refuted,"))
	l.check(pipeline.Report(t.Context(), l.parse(), l.options()))
	l.wantIn(l.report(), "0 of 4 fell")

	l.edit("i.m1 > j.m1", "i.m1 < j.m1")
	with := 0
	for _, claims := range l.column("claims") {
		with += strings.Count(claims, "longest-first")
	}
	l.wantStatus(store.Counts{Done: len(l.column("claims")) - with, Stale: with}, "the typed rule longest-first changed")
	l.run("No counterexample was found to load, longest-first")
}
