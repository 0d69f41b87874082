package notebook_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"learnshop/pipeline/notebook"
	"learnshop/pipeline/report"
)

// widened is the race as a current pipeline gives it: with the later columns.
func widened() notebook.Input {
	in, each := race(), func(value float64) []float64 { return slices.Repeat([]float64{value}, 12) }
	in.Studies[0].Objective = "makespan"
	in.Results = append(in.Results, notebook.Texts("objective", slices.Repeat([]string{"makespan"}, 12)),
		notebook.Numbers("value", each(7)), notebook.Numbers("repeat", each(1)), notebook.Numbers("budget", each(nan)))
	in.Instances = append(in.Instances, notebook.Numbers("due", []float64{1, 2, 3, 4}), notebook.Numbers("weight", []float64{1, 1, 1, 1}))
	return in
}

func firstTable(t *testing.T, text string, in notebook.Input) string {
	t.Helper()
	return shown(blocksOf[report.Table](execute(t, text, in))[0])
}

func TestLaterColumnsLeaveANotebookAsItWas(t *testing.T) {
	own := cell("frames", `
improvements:
  rows: [{instance: i1, value: 5, repeat: 2, due: 9, objective: mine}]`)
	const first = "from: results\nfilter: instance == 'i1' and algorithm == 'base'\n"
	for body, want := range map[string]string{
		first + "join: improvements\nselect: [value, repeat, objective]":                  "5 2 mine",
		first + "join: {with: improvements, on: instance}\nselect: value":                 "5",
		"from: improvements\njoin: results\nlimit: 1\nselect: [value, makespan]":          "5 100",
		"from: instances\njoin: improvements\nlimit: 1\nselect: [m1, due]":                "20 9",
		"from: [results, improvements]\nsummarize:\n  n: count(value)\n  r: sum(repeat)":  "1 2",
		"from: studies\nderive:\n  z: 1\n  objective: 2":                                  "s 3 1 2",
		"from: studies\njoin: {with: improvements, on: []}":                               "s 3 i1 5 2 9 mine",
		"from: studies\npivot: {names: study, values: algorithms}":                        "3",
		"from: instances\nlimit: 1":                                                       "s i1 20 50 40 –",
		first + "unpivot: {columns: nodes}\nselect: value":                                "80",
		first + "derive:\n  due: 4\n  o: '\"1 2 3\"'\nschedule: o\nlimit: 1\nselect: due": "4",
		first + "select: [instance, value]\njoin: results\nsummarize:\n  v: sum(value)\n": "21",
	} {
		if got := firstTable(t, own+cell("table", body), widened()); got != want {
			t.Errorf("%s\ngives %q, want %q", body, got, want)
		}
	}
}

func TestAGridKeyKeepsItsName(t *testing.T) {
	read := runDefault(t, `- {name: s, model: {formula: "r^value * (1 + repeat * S)^-budget"}, grid: {jobs: 5, value: [-0.2, -0.1], repeat: 2, budget: 0.1}, instances: 2, algorithms: [bnb, johnson]}`)
	if table := read("tables/s-makespans.csv"); !strings.Contains(table, "5,0.1,2,-0.2,") {
		t.Errorf("the cells are\n%s", table)
	}
	if text := read("README.md"); !strings.Contains(text, "lowest for bnb") {
		t.Errorf("the report is\n%s", text)
	}
}

func TestNoGridKeyDisplacesAColumnOfTheDefaultReport(t *testing.T) {
	read := runDefault(t, `- {name: s, model: {formula: "r^(gap * solved * optimum)"}, instances: 1, algorithms: [bnb, johnson],
    grid: {jobs: 5, gap: [-0.2, -0.1], solved: 1, optimum: 2}}`)
	if table := read("tables/s-gaps.csv"); !strings.Contains(table, "jobs,grid.gap,") || !strings.Contains(table, "5,-0.2,2,1,0,") {
		t.Errorf("the cells are\n%s", table)
	}
	if text := read("README.md"); !strings.Contains(text, "All optima are proved by bnb") {
		t.Errorf("the report is\n%s", text)
	}
}

// repeated is two algorithms, five times each on three instances. On instance i,
// a has the value 10 i plus the repeat, and b one more.
func repeated() notebook.Input {
	var instances, labels []string
	var repeats, values []float64
	for n := range 30 {
		instance, algorithm, repeat := n/10, n/5%2, float64(n%5+1)
		instances, labels = append(instances, fmt.Sprint("i", instance)), append(labels, "ab"[algorithm:algorithm+1])
		repeats, values = append(repeats, repeat), append(values, float64(10*instance+algorithm)+repeat)
	}
	return notebook.Input{
		Studies: []notebook.Study{{Name: "s", Objective: "max-lateness", Repeats: 5}},
		Results: []notebook.Column{
			notebook.Labels("study", make([]int32, 30), []string{"s"}), notebook.Texts("instance", instances),
			notebook.Texts("algorithm", labels), notebook.Numbers("repeat", repeats), notebook.Numbers("value", values),
		},
		Improvements: []notebook.Column{
			notebook.Texts("study", []string{"s", "s"}), notebook.Texts("instance", []string{"i0", "i0"}), notebook.Texts("algorithm", []string{"b", "b"}),
			notebook.Numbers("repeat", []float64{2, 2}), notebook.Numbers("seconds", []float64{0.1, 0.5}), notebook.Numbers("value", []float64{9, 3}),
		},
	}
}

func TestRepeatsAreNeverObservations(t *testing.T) {
	test := func(steps string) string {
		return cell("test", "name: t\nfrom: results\n"+steps+"\nvalue: value\ncompare: algorithm") + cell("table", "from: t_groups\nselect: [n, mean]")
	}
	const regrouped = "group: [instance, algorithm, repeat]\nsummarize:\n  value: mean(value)\n"
	for _, steps := range []string{"limit: 99", "unit: instance", "select: [algorithm, value]", regrouped} {
		if got := firstTable(t, test(steps), repeated()); got != "3 13; 3 14" {
			t.Errorf("after %q the groups are %s", steps, got)
		}
	}
	for _, steps := range []string{"unit: [instance, repeat]", "unit: repeat", regrouped + "derive:\n  id: instance + text(repeat)\nunit: id"} {
		if _, err := tryExecute(test(steps), repeated()); err == nil || !strings.Contains(err.Error(), "repeats") {
			t.Errorf("%q gives %v", steps, err)
		}
	}
	// One resample in 27 holds only the lowest instance, whose mean is 3, and one only the highest.
	interval := cell("table", "from: results\nfilter: algorithm == 'a'\nsummarize:\n  low: mean_low(value)\n  high: mean_high(value)")
	if got := firstTable(t, interval, repeated()); got != "3 23" {
		t.Errorf("the interval is %s", got)
	}
}

func TestImprovementsAndStandings(t *testing.T) {
	const run = "from: results\nfilter: has_improvements\n"
	for body, want := range map[string]string{
		run + "select: [repeat, best_value, worst_value, deviation_index]":                    "2 1 6 0.400",
		run + "select: jobs\nexpand: {t: [0, 0.1, 9]}\nderive:\n  v: value_at(t)\ncolumns: v": "–; 9; 3",
		run + "expand: {v: [10, 3, 2]}\nderive:\n  t: time_to(v)\ncolumns: t":                 "0.100; 0.500; –",
		"from: improvements\nselect: [value, run_value, best_value]":                          "9 3 1; 3 3 1",
	} {
		if got := firstTable(t, cell("table", body), repeated()); got != want {
			t.Errorf("%s\ngives %q, want %q", body, got, want)
		}
	}
}

func TestFramesForAProgram(t *testing.T) {
	out := execute(t, cell("frames", "sizes:\n  rows: [{n: 1}, {n: 2}]")+"{{ for s in sizes }}\n"+
		cell("frames", "inner:\n  rows: [{x: 1.5e-9, k: '007', ok: true}, {k: NA}]")+"{{ end }}", race())
	inner, err := out.Frame("inner")
	if err != nil {
		t.Fatal(err)
	}
	x := inner.Col("x").Float()
	if got := fmt.Sprint(inner.Col("n").Float(), inner.Col("k").Records(), inner.Col("ok").Records()); got != "[1 1 2 2] [007 NA 007 NA] [true false true false]" || x[0] != 1.5e-9 || !math.IsNaN(x[1]) {
		t.Errorf("got %s and %v", got, x)
	}
	results, err := repeated().Frame("results")
	if names := strings.Join(results.Names(), " "); err != nil || results.Nrow() != 30 || !strings.Contains(names, " value ") || strings.ContainsAny(names, "(") {
		t.Errorf("the results have %d rows of %s, with error %v", results.Nrow(), names, err)
	}
	if _, err := out.Frame("iner"); err == nil || !strings.Contains(err.Error(), `"inner"`) {
		t.Errorf("an unknown frame gives %v", err)
	}
}
