package expression_test

import (
	"errors"
	"fmt"
	"math"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"learnshop/algorithms/internal/expression"
)

// The names v and w are vectors of one kind, u is of another, and x is a number.
var (
	names   = []string{"v", "w", "u", "x"}
	columns = [][]float64{{3, 1, 2}, {4, 1, 0}, {5, 6}, {2}}
)

func checked(text string, want expression.Type) (*expression.Expr, error) {
	parsed, err := expression.Parse(text)
	if err != nil {
		return nil, err
	}
	return parsed.Check(want, func(name string) (expression.Type, error) {
		switch name {
		case "v", "w":
			return expression.Vector("the jobs"), nil
		case "u":
			return expression.Vector("the machines"), nil
		case "x":
			return expression.Number, nil
		}
		return expression.Number, errors.New("no such name")
	})
}

func bound(e *expression.Expr) *expression.Expr {
	return e.Bind(func(name string) *expression.Expr { return expression.Variable(slices.Index(names, name)) })
}

func mustCheck(t *testing.T, text string, want expression.Type) *expression.Expr {
	t.Helper()
	e, err := checked(text, want)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestVectorArithmetic(t *testing.T) {
	for text, want := range map[string]float64{
		"sum(v * w) + mean(u)":                        18.5,
		"min(v) + 10 * max(v)":                        31,
		"sum(min(v, w)) + sum(max(v, x, w))":          12,
		"sum(sort(v) * reverse(sort(w)))":             6,
		"first(sort(v, w)) + 10 * last(cumsum(v))":    62,
		"sum(v > w ? 10 : 1)":                         12,
		"sum(v >= w and not v == 1 ? v : 0)":          2,
		"sum(1 < 2 ? 1 : v)":                          3,
		"sum(abs(w - v)) + sum(-v)":                   -3,
		"let d = v - w; let d = d * d; sum(d) + x":    7,
		"(let x = 5; x) + x":                          7,
		"x > 3 ? 1 : x > 1 ? 2 : 3":                   2,
		"all(v >= 1) + 2 * any(v > 2) + 4 * (x != 2)": 3,
	} {
		if got := expression.OfVectors(bound(mustCheck(t, text, expression.Number)))(columns); got != want {
			t.Errorf("%s = %v, want %v", text, got, want)
		}
	}
}

func TestConditionsAndTheirMargins(t *testing.T) {
	for text, want := range map[string]struct{ holds, margin float64 }{
		"v <= w":                     {0, -2},
		"v < w + 3":                  {1, 1},
		"not v <= w":                 {1, 2},
		"v != w":                     {0, 0},
		"v >= 3":                     {0, -3},
		"any(v >= 2.5)":              {1, 0.5},
		"x >= 5 and x == 4":          {0, -5},
		"x >= 5 or x <= 1":           {0, -1},
		"not (x >= 5 || x ≤ 1)":      {1, 1},
		"1 < x <= 1.5":               {0, -0.5},
		"3 > x > 0":                  {1, 1},
		"x > 1 ? u > 1 : false":      {1, 4},
		"true or false and false":    {1, 1},
		"0.1 * x + 0.1 == 0.3":       {1, 0},
		"not log(-x) < 1":            {math.NaN(), math.NaN()},
		"log(-x) < 1 and x > 1000.0": {0, math.NaN()},
	} {
		e := mustCheck(t, text, expression.Condition)
		holds, margin := expression.OfVectors(bound(e))(columns), expression.OfVectors(bound(e.Margin()))(columns)
		same := func(a, b float64) bool { return math.Abs(a-b) < 1e-15 || math.IsNaN(a) && math.IsNaN(b) }
		if !same(holds, want.holds) || !same(margin, want.margin) {
			t.Errorf("%s is %v by %v, want %v", text, holds, margin, want)
		}
	}
}

func TestFaultsHaveTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"x − y":         "5: no such name",
		"x = 1":         "3: unexpected =; to compare",
		"(x + 1":        `7: it ends where ")" is needed`,
		"2x":            "1: 2x is neither",
		"sum(v + u)":    "7: + joins a vector over the jobs and one over the machines",
		"sum(v > w)":    "7: a comparison of vectors is no number",
		"v + 1":         "3: it gives a vector over the jobs, but a number is needed; reduce",
		"x > 1":         "3: it gives a condition",
		"x ? 1 : 2":     "1: this is a number, but a condition",
		"1 + min(x)":    "5: min takes two or more",
		"summ(v)":       `1: unknown function "summ"; did you mean "sum"`,
		"x > 1 and 2.5": "11: this is a number",

		strings.Repeat("let x = x + x; ", 40) + "x": "more than 20000 operations",
	} {
		if _, err := checked(text, expression.Number); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestConditionsSplitAtTheTopLevelOnly(t *testing.T) {
	for text, want := range map[string]string{
		"a < b and (c < d and e < f) && not g < h": "|a < b|(c < d and e < f)|not g < h",
		"let k = a < b or c < d; k and a < 1":      "let k = a < b or c < d; |k|a < 1",
		"a < b and c < d or e < f":                 "|a < b and c < d or e < f",
		"a < b and c < d ? e < f : true":           "|a < b and c < d ? e < f : true",
	} {
		if lets, conditions := expression.Conditions(text); lets+"|"+strings.Join(conditions, "|") != want {
			t.Errorf("%s: got %q and %q", text, lets, conditions)
		}
	}
}

func TestShapePassesThroughReductions(t *testing.T) {
	ranges := slices.Repeat([]expression.Interval{{Low: 0, High: 1e15}}, len(names))
	for text, rises := range map[string]bool{
		"max(cumsum(sort(v))) + x * mean(v)": true,
		"sum(v > w ? x * (v - w) : 0)":       true,
		"max(v) - min(v)":                    false,
		"sum(abs(v - w))":                    false,
		"first(sort(w, v))":                  false,
	} {
		if got := bound(mustCheck(t, text, expression.Number)).ShapeIn(0, ranges).Is(expression.Rising); got != rises {
			t.Errorf("%s rises: %v", text, got)
		}
	}
}

func TestTheReferencesVectorsHaveTheirValues(t *testing.T) {
	page, err := os.ReadFile("../../../docs/formulas.md")
	if err != nil {
		t.Fatal(err)
	}
	rows := regexp.MustCompile("(?m)^\\| `([^`]+)` \\| ([\\d, ]+|holds|fails) \\|").FindAllStringSubmatch(string(page), -1)
	if len(rows) < 10 {
		t.Fatalf("the table has %d rows", len(rows))
	}
	for _, row := range rows {
		program := expression.NewProgram(func(leaf *expression.Expr) expression.Input {
			return expression.Input{Vector: func() []float64 { return columns[slices.Index(names, leaf.Name())] }}
		})
		var got string
		switch {
		case row[2] == "holds" || row[2] == "fails":
			got = map[float64]string{0: "fails", 1: "holds"}[program.Number(mustCheck(t, row[1], expression.Condition))()]
		case strings.Contains(row[2], ","):
			values := program.Vector(mustCheck(t, row[1], expression.Vector("the jobs")))()
			got = fmt.Sprintf("%v, %v, %v", values[0], values[1], values[2])
		default:
			got = fmt.Sprint(program.Number(mustCheck(t, row[1], expression.Number))())
		}
		if got != row[2] {
			t.Errorf("%s is %s, not %s", row[1], got, row[2])
		}
	}
}
