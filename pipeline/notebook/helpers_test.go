package notebook_test

import (
	"math"
	"strings"
	"testing"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/problem"
	"learnshop/pipeline/notebook"
	"learnshop/pipeline/report"
)

var nan = math.NaN()

// race is three algorithms on four instances, small enough to check by hand.
//
//	instance  base           fast           weak
//	i1        100, 80 nodes  100, 10 nodes  110
//	i2        200, 40 nodes  200, 20 nodes  210
//	i3        330, at limit  300, 50 nodes  failed
//	i4        440, at limit  420, at limit  400
func race() notebook.Input {
	const optimal, limit, feasible = "optimal", "node-limit", "feasible"
	return notebook.Input{
		Name:    "race",
		Studies: []notebook.Study{{Name: "s", GridKeys: []string{"jobs"}, Algorithms: []string{"base", "fast", "weak"}}},
		Results: []notebook.Column{
			notebook.Texts("study", strings.Fields(strings.Repeat("s ", 12))),
			notebook.Texts("instance", strings.Fields("i1 i1 i1 i2 i2 i2 i3 i3 i3 i4 i4 i4")),
			notebook.Texts("algorithm", strings.Fields(strings.Repeat("base fast weak ", 4))),
			notebook.Numbers("jobs", []float64{3, 3, 3, 3, 3, 3, 5, 5, 5, 5, 5, 5}),
			notebook.Texts("status", []string{optimal, optimal, feasible, optimal, optimal, feasible, limit, optimal, "failed", limit, limit, feasible}),
			notebook.Numbers("makespan", []float64{100, 100, 110, 200, 200, 210, 330, 300, nan, 440, 420, 400}),
			notebook.Numbers("lower_bound", []float64{100, 100, nan, 200, 200, nan, 250, 300, nan, 320, 380, nan}),
			notebook.Numbers("nodes", []float64{80, 10, 0, 40, 20, 0, 1000, 50, nan, 1000, 1000, 0}),
			notebook.Numbers("seconds", []float64{1, 1, 1, 1, 1, 1, 1, 1, 99, 1, 1, 1}),
			notebook.Texts("error", []string{8: "out of luck", 11: ""}),
			notebook.Numbers("p3_applied", []float64{nan, 7, nan, nan, 9, nan, nan, 0, nan, nan, 4, nan}),
			notebook.Numbers("p3_only", []float64{nan, 1, nan, nan, 2, nan, nan, 0, nan, nan, 3, nan}),
		},
		Instances: []notebook.Column{
			notebook.Texts("study", strings.Fields("s s s s")),
			notebook.Texts("instance", strings.Fields("i1 i1 i1 i2")),
			notebook.Numbers("m1", []float64{20, 60, 30, 5}),
			notebook.Numbers("m2", []float64{50, 10, 30, 10}),
			notebook.Numbers("assembly", []float64{40, 30, 70, 8}),
		},
		Problem: func(_, name string) (*problem.Problem, error) {
			if name != "i1" {
				return nil, nil
			}
			jobs := []problem.Job{
				{Times: []float64{20, 50, 40}, Weight: 1}, {Times: []float64{60, 10, 30}, Weight: 1}, {Times: []float64{30, 30, 70}, Weight: 1},
			}
			model, err := learning.Choice{Name: "sum-of-times"}.Build()
			if err != nil {
				return nil, err
			}
			data := problem.Data{Shop: problem.PaperShop(), Jobs: jobs}
			return problem.New(data, []learning.Model{model, model, model}, objective.Makespan())
		},
	}
}

func tryExecute(text string, in notebook.Input) (notebook.Output, error) {
	n, err := notebook.Parse("n.md", []byte(text))
	if err != nil {
		return notebook.Output{}, err
	}
	return n.Execute(in)
}

func execute(t *testing.T, text string, in notebook.Input) notebook.Output {
	t.Helper()
	out, err := tryExecute(text, in)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func cell(kind, body string) string { return "```" + kind + "\n" + strings.TrimSpace(body) + "\n```\n" }

func blocksOf[T report.Block](out notebook.Output) (blocks []T) {
	for _, block := range out.Document.Blocks {
		if b, ok := block.(T); ok {
			blocks = append(blocks, b)
		}
	}
	return blocks
}

// tableOf runs one table cell on the race.
func tableOf(t *testing.T, body string) report.Table {
	t.Helper()
	return blocksOf[report.Table](execute(t, cell("table", body), race()))[0]
}

// shown gives a table as "a 1; b *2", with a star on the best values and _ for an empty cell.
func shown(table report.Table) string {
	var lines []string
	for _, row := range append(table.Rows, table.Overall) {
		var texts []string
		for _, c := range row {
			switch {
			case c.Best:
				c.Text = "*" + c.Text
			case c.Text == "":
				c.Text = "_"
			}
			texts = append(texts, c.Text)
		}
		if texts != nil {
			lines = append(lines, strings.Join(texts, " "))
		}
	}
	return strings.Join(lines, "; ")
}

// tableCase is a table cell, and what it must show.
type tableCase struct{ name, body, want string }

func checkTables(t *testing.T, cases []tableCase) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			if got := shown(tableOf(t, c.body)); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
		})
	}
}
