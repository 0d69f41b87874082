package notebook_test

import (
	"strings"
	"testing"

	"learnshop/pipeline/report"
)

func TestWordsThatNameRows(t *testing.T) {
	rows := cell("frames", "r:\n  rows: [{n: a, x: 1, y: 3}, {n: 'b, c', x: 1, y: 5}, {n: d, x: 2, y: 9}, {n: e, y: 1}]")
	for expression, want := range map[string]string{
		`lowest(r.n, x)`: "a and b, c", `highest(r.n, x)`: "d", `highest(r.n, x, n == "e")`: "–",
		`either(r.n, y > 5 or y < 3)`: "d or e", `phrases(r.n, known(x))`: "a; b, c; and d", `phrases(r.n, y < 4)`: "a and e",
		`capital(spell(3)) + " " + verb(3, "is", "are") + " " + spell(13)`: "Three are 13", `iqr(r.y)`: "3.50",
		`round(slope(r.y, x), 9)`: "5", `round(slope(r.y, n == "d"), 9)`: "6",
		`trend(slope_low(r.y, y), slope_high(r.y, y))`: "rises",
		`trend(-2, -1)`: "falls", `trend(-1, 1)`: "inconclusive", `trend(nil, nil)`: "inconclusive",
	} {
		out := execute(t, rows+"{{ otherwise("+expression+", '–') }}", race())
		if got := string(blocksOf[report.Prose](out)[0]); got != want {
			t.Errorf("%s gives %q, want %q", expression, got, want)
		}
	}
}

func TestTrendCanBeInconclusive(t *testing.T) {
	out := execute(t, cell("claims", `
rows: [{id: a, claim: a, published: rises}, {id: b, claim: b, published: rises}, {id: c, claim: c, published: falls},
  {id: d, claim: d, published: falls}, {id: e, claim: e, published: "yes"}]
check:
  a: {sign: positive, value: 2, low: 1, high: 3}
  b: {sign: positive, value: -1, low: -3, high: 1}
  c: {sign: negative, value: 2, low: 1, high: 3}
  d: {sign: negative, value: -2, low: nil, high: nil}
  e: {holds: 1 > 2, inconclusive: 1 < 2}`), race())
	var got []string
	for _, row := range blocksOf[report.Table](out)[0].Rows {
		got = append(got, row[4].Text)
	}
	if want := "agrees inconclusive differs inconclusive inconclusive"; strings.Join(got, " ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}

func TestOpeningComesFirst(t *testing.T) {
	in := race()
	in.Notices = []string{"A notice."}
	out := execute(t, "Body.\n{{ for s in studies }}\n"+cell("opening", "On {{ s.study }}.")+"{{ end }}\n", in)
	if got := out.Document.Blocks[0]; got != report.Prose("On s.") {
		t.Errorf("the report starts with %q", got)
	}
	if _, err := tryExecute("\n"+cell("opening", "fine\n{{ nope.x }}"), in); err == nil || !strings.Contains(err.Error(), "n.md:4") {
		t.Errorf("a fault in line 4 gives %v", err)
	}
}

func TestOneNumberStyleDownAColumn(t *testing.T) {
	column := func(values, layout string) string {
		return "expand: {x: [" + values + "]}\ncolumns: {x: {" + layout + "}}"
	}
	checkTables(t, []tableCase{
		{"small", column("0.000076, 0.0000071, 0.5", "format: .2g"), "0.000076; 0.0000071; 0.50"},
		{"tiny", column("0.000076, 7.1e-12, 0", "format: .2g"), "7.6e-5; 7.1e-12; 0"},
		{"mixed p", column("0.5, 3.2e-12", "format: p"), "0.500; < 0.0001"},
		{"tiny p", column("1e-5, 3.2e-12", "format: p"), "1.0e-5; 3.2e-12"},
		{"one tiny gap", column("1.23456, 0.000002, 0, 2.5", "title: x"), "1.235; < 0.001; 0.000; 2.500"},
		{"a tiny end", "rows: [{a: 1e-17, b: 0.25}, {a: 1.1, b: 2.3}]\ncolumns: {a: {to: b}}", "< 0.001 to 0.250; 1.100 to 2.300"},
		{"a column that is not wanted", "rows: [{a: 1, b: 2}]\ncolumns: {a: {if: 1 > 2}, b: {if: 1 < 2}}", "2"},
	})
}
