package spec

import (
	"fmt"
	"strings"
	"testing"

	"learnshop/algorithms"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/problem"
	"learnshop/internal/collect"
)

// withRules adds rules to a spec, each on a line of its own after the line "rules:".
func withRules(text string, rules ...string) string {
	return text + "rules:\n  - " + strings.Join(rules, "\n  - ") + "\n"
}

const (
	sameAssembly = `{name: same, interchange: "i.parts <= j.parts and i.assembly == j.assembly"}`
	firstMachine = `{name: first, bound: "t.m1 + share * sum(sort(open.m1) * positions^index)"}`
	neverWaits   = `{name: waits, complete: "t.assembly >= t.m1 + sum(open.m1) + t.m2 + sum(open.m2)", order: open.assembly}`
)

func TestTypedRulesAreAblatedLikeBuiltInOnes(t *testing.T) {
	text := withRules(oneStudy("model: {use: position, index: -0.2}", "grid: {jobs: 5, share: 0.5}",
		"algorithms: [exact, {use: bnb, rules: [same, pair, first], ablate: [everything, leave-one-out]}]"), sameAssembly, firstMachine)
	got := inEachCell(t, text, func(c *Cell) string {
		return strings.Join(collect.Map(c.Settings, func(s Setting) string {
			return fmt.Sprint(s.Label, collect.Map(s.Rules, func(r dominance.Typed) string { return r.Name }))
		}), " ")
	})
	if want := "everything[first same] exact[] no-first[same] no-pair[first same] no-same[first]"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}

	cell := mustParse(t, text).Studies[0].Cells[0]
	if got := cell.Rules[0].Identity(); len(cell.Rules) != 2 || !strings.HasSuffix(got, "index=-0.2 share=0.5") {
		t.Errorf("the first of %d rules is %s", len(cell.Rules), got)
	}
	p, err := problem.New(cell.sample(spread), cell.models, cell.Objective)
	if err != nil {
		t.Fatal(err)
	}
	setting := cell.Settings[0]
	result, err := setting.Definition.Attempt(t.Context(), p, algorithms.Attempt{Values: setting.Values})
	if err != nil || result.Status != problem.Claimed || len(result.Claims) != 2 {
		t.Errorf("the search is %v by %v; error %v", result.Status, result.Claims, err)
	}
}

func TestARuleReadsAFilesColumn(t *testing.T) {
	inFolder(t, map[string]string{"a.csv": "job,m1,assembly,rank\na,1,2,3\nb,4,5,6\n"})
	text := withRules(oneStudy("files: a.csv", "algorithms: {use: bnb, rules: ranked}"), "{name: ranked, interchange: i.rank < j.rank and i.release == 0}")
	if got := inEachCell(t, text, func(c *Cell) string { return fmt.Sprint(c.File.Data.Jobs[1].Values) }); got != "map[rank:6]" {
		t.Errorf("the second job has %s", got)
	}
}

func TestARuleThatNoEntryListsGetsANote(t *testing.T) {
	wantNotes(t, mustParse(t, withRules(oneStudy(), sameAssembly)), "test.yaml:8: no entry lists the rule same")
}
