package notebook_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"learnshop/pipeline/report"
)

func TestBuiltInFrames(t *testing.T) {
	checkTables(t, []tableCase{
		{"facts of an instance", `
from: results
filter: algorithm == "base"
select: [instance, cell, solved, limited, optimum, best_makespan, best_bound]`,
			"i1 jobs=3 yes no 100 100 100; i2 jobs=3 yes no 200 200 200; i3 jobs=5 no yes 300 300 300; i4 jobs=5 no yes – 400 380"},
		{"heaviest machine", `
from: results
filter: algorithm == "base" and jobs == 3
select: [heaviest, heaviest_lead]`, "assembly 27.3; m2 25.0"}, // 140 over 110, and 10 over 8
		{"a failed run is in no mean", `
from: results
filter: algorithm == "weak"
summarize:
  runs: count()
  makespan: mean(makespan)
  seconds: mean(seconds)`, "4 240 1"},
		{"rule counts", `
from: rule_counts
select: [instance, algorithm, rule, applied, only]`, "i1 fast p3 7 1; i2 fast p3 9 2; i3 fast p3 0 0; i4 fast p3 4 3"},
		{"the run", "from: run\nselect: [name, missing, failed, complete]", "race 0 1 no"},
		{"grid keys", "from: grid_keys", "s jobs 2"},
	})
}

func TestSteps(t *testing.T) {
	checkTables(t, []tableCase{
		{"overall pools the rows, not the means", `
rows: [{k: a, x: 1}, {k: a, x: 2}, {k: a, x: 3}, {k: b, x: 10}]
overall: k
group: k
summarize:
  x: mean(x)`, "a 2; b 10; All 4"},
		{"arrange is natural, with missing values last", `
rows: [{k: p10, x: 1}, {x: 2}, {k: p9, x: null}, {k: p9, x: 3}, {k: p9, x: 4}]
arrange: [k, -x]`, "p9 4; p9 3; p9 –; p10 1; _ 2"},
		{"limit is by group", `
from: results
group: jobs
arrange: -makespan
limit: 1
select: [jobs, makespan]`, "5 440; 3 210"},
		{"join keeps rows without a partner", `
rows: [{study: x}, {study: s}]
join: studies`, "x –; s 3"},
		{"or drops them", `
rows: [{study: x}, {study: s}]
join: {with: studies, keep: matched}`, "s 3"},
		{"expand", `
rows: [{n: 2}, {n: 0}, {n: null}, {n: 1}]
expand:
  i: 1..n
  side: [l, r]`, "2 1 l; 2 1 r; 2 2 l; 2 2 r; 1 1 l; 1 1 r"},
		{"pivot marks the best of each row, unless all tie", `
rows: [{k: a, c: x, v: 1}, {k: a, c: y, v: 2}, {k: b, c: x, v: 5}, {k: b, c: y, v: 5}, {k: c, c: y, v: 7}]
pivot: {names: c, values: v}
columns: {k: K, v: {best: min}}`, "a *1 2; b 5 5; c – 7"},
		{"unpivot", `
rows: [{k: a, x: 1, y: 2}]
unpivot: {columns: [x, y]}`, "a x 1; a y 2"},
		{"windows", `
rows: [{x: 3}, {x: 1}, {x: null}, {x: 3.0000000000000004}]
derive:
  rank: rank(x)
  cdf: cdf(x)
  sum: cumsum(round(x))
  before: previous(round(x))
columns: {rank: {format: .1f}, cdf: {format: .2f}, sum: , before: }`, "2.5 0.75 3 –; 1.0 0.25 4 3; – – – 1; 2.5 0.75 7 –"},
		{"a range, and values that read the same are all best", `
rows: [{a: 0.101, b: 0.3}, {a: 0.104, b: 0.5}, {a: 0.2, b: 0.6}]
derive:
  low: a
columns: {a: {format: .2f, best: min}, low: {format: .1f, to: b}}`, "*0.10 0.1 to 0.3; *0.10 0.1 to 0.5; 0.20 0.2 to 0.6"},
		// The worked example: (20,50,40), (60,10,30) and (30,30,70) at index -0.1.
		{"makespan of any sequence", `
rows: [{i: i1, order: 1 2 3}, {i: i1, order: 3 2 1}, {i: none, order: 1 2 3}]
derive:
  end: makespan("s", i, order)
columns: {end: {format: .9f}}`, "156.399818608; 144.801433485; –"},
		{"schedule", `
rows: [{study: s, instance: i1, order: 3 2 1}]
schedule: order
filter: machine == "m1"
columns: {position: , job: , normal: , factor: {format: .4f}}`, "1 3 30 1.0000; 2 2 60 0.7094; 3 1 20 0.6369"}, // 31^-0.1 and 91^-0.1
	})
}

// Each of these goes wrong with gota's own grouping, loading or writing.
func TestValuesStayExact(t *testing.T) {
	checkTables(t, []tableCase{
		{"keys that differ past six decimals", `
rows: [{k: 2.5e-9}, {k: 1.5e-9}, {k: 0}, {k: 1.5e-9}]
group: k
summarize:
  n: count()
columns: {k: {format: exact}, n: }`, "0 1; 1.5e-09 2; 2.5e-09 1"},
		{"keys that join to the same text", `
rows: [{a: a_b, b: c}, {a: a, b: b_c}]
group: [a, b]
summarize:
  n: count()`, "a_b c 1; a b_c 1"},
		{"text that looks missing", `
rows: [{k: NA}, {k: "NaN"}, {k: <nil>}, {k: "007"}, {k: "NaN"}]
filter: known(k)
arrange: k
group: k
summarize:
  n: count()`, "007 1; <nil> 1; NA 1; NaN 2"},
		{"a summary of no rows", `
from: results
filter: jobs > 99
summarize:
  n: count()
  sum: sum(nodes)
  mean: mean(nodes)
  all: all(solved)
  names: list(algorithm)`, "0 0 – no _"},
		{"every step on no rows", `
from: results
filter: jobs > 99
overall: jobs
group: [jobs, algorithm]
derive:
  rank: rank(makespan / min(makespan))
summarize:
  rank: mean_low(rank)
join: {with: studies, on: []}
arrange: [jobs, -rank]
pivot: {names: algorithm, values: rank}`, ""},
	})
	var csv strings.Builder
	if err := report.WriteCSV(&csv, []string{"x"}, tableOf(t, "rows: [{x: 1.5e-9}]\ncolumns: {x: {format: .2f}}").Rows); err != nil || csv.String() != "x\n1.5e-09\n" {
		t.Errorf("the CSV is %q, with error %v", csv.String(), err)
	}
}

func TestArrangeAgreesWithAStableSort(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	rows, records := make([][4]int, 200), make([]string, 200)
	for i := range rows {
		rows[i] = [4]int{random.IntN(3), random.IntN(3), random.IntN(3), i}
		records[i] = fmt.Sprintf("{a: %d, b: %d, c: %d, i: %d}", rows[i][0], rows[i][1], rows[i][2], i)
	}
	slices.SortStableFunc(rows, func(x, y [4]int) int { return cmp.Or(x[0]-y[0], y[1]-x[1], x[2]-y[2]) })
	for i, row := range tableOf(t, "rows: ["+strings.Join(records, ", ")+"]\narrange: [a, -b, c]").Rows {
		if got := int(row[3].Value); got != rows[i][3] {
			t.Fatalf("place %d holds row %d, not %d", i, got, rows[i][3])
		}
	}
}

func TestRunsAtALimitMakeNoPairAndNoStep(t *testing.T) {
	const efforts = `
from: results
filter: algorithm != "weak"
group: instance
derive:
  effort: when(solved, nodes)
  ratio: effort / first(effort, algorithm == "base")
  factor: effort / min(effort)
then:
  group: algorithm
`
	checkTables(t, []tableCase{
		// Of two pairs, a quarter of the resamples hold only the lower and a quarter only the higher.
		{"paired ratios", efforts + `
summarize:
  pairs: count(ratio)
  limited: count(limited)
  ratio: geomean(ratio)
  low: geomean_low(ratio)
  high: geomean_high(ratio)
columns: {algorithm: , pairs: , limited: , ratio: , low: {format: .3f, to: high}}`, "base 2 2 1.00 1.000 to 1.000; fast 2 1 0.25 0.125 to 0.500"},
		{"profile", efforts + `
  derive:
    share: cdf(factor)
arrange: [algorithm, factor]
columns: {algorithm: , factor: , share: {format: .2f}}`,
			"base 2 0.25; base 8 0.50; base – –; base – –; fast 1 0.75; fast 1 0.75; fast 1 0.75; fast – –"},
	})
}

func TestShapleyIsTheMeanGainOverAllOrders(t *testing.T) {
	members, random := strings.Fields("p3 p4 p5 p9 p10"), rand.New(rand.NewPCG(3, 4))
	values, records := make([]float64, 1<<len(members)), make([]string, 1<<len(members))
	for set := range values {
		var names []string
		for _, m := range random.Perm(len(members)) {
			if set>>m&1 == 1 {
				names = append(names, members[m])
			}
		}
		values[set] = random.Float64() + float64(len(names))
		records[set] = fmt.Sprintf("{set: %q, v: %v}", strings.Join(names, " "), values[set])
	}
	want, orders := make([]float64, len(members)), combin.Permutations(len(members), len(members))
	for _, order := range orders {
		set := 0
		for _, m := range order {
			want[m] += (values[set|1<<m] - values[set]) / float64(len(orders))
			set |= 1 << m
		}
	}
	random.Shuffle(len(records), func(i, j int) { records[i], records[j] = records[j], records[i] })
	split := func(records []string) [][]report.Cell {
		return tableOf(t, "rows: ["+strings.Join(records, ", ")+"]\nshapley: {members: set, value: v}").Rows
	}
	rows, total := split(records), values[len(values)-1]-values[0]
	for m, name := range members {
		if row := rows[m]; row[0].Text != name || !(math.Abs(row[1].Value-want[m]) < 1e-12 && math.Abs(row[2].Value-want[m]/total) < 1e-12) {
			t.Errorf("got %v, want %s with %v of %v", row, name, want[m], total)
		}
	}
	// As many rows as subsets, but one subset twice and one never.
	if row := split(append(records[1:], records[1]))[0]; !math.IsNaN(row[1].Value) {
		t.Errorf("without one subset, got %v", row)
	}
}
