//go:build crosscheck

package program_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/pipeline/generate"
	"learnshop/pipeline/spec"
)

var builtInModels, builtInObjectives = learning.Definitions(), objective.Names()

func init() {
	learning.Register(learning.Definition{Name: "only-in-go", New: func(param.Values) learning.Model {
		return learning.New(learning.Traits{Reads: learning.Position}, func(step learning.Step) float64 { return 2 + math.Sin(float64(step.Position)) })
	}})
	objective.Register(objective.Definition{Name: "squares", Cost: func(completion, _, _ float64) float64 { return completion * completion }})
}

// solve makes the runs of a study of one instance, given as the inside of a YAML mapping.
func solve(t *testing.T, study string) (results []problem.Result, err error) {
	t.Setenv("PYTHONDONTWRITEBYTECODE", "1")
	s, err := spec.Parse("test.yaml", []byte("{name: test, studies: [{name: s, instances: 1, "+study+"}]}"))
	if err != nil {
		t.Fatal(err)
	}
	for instance := range generate.Instances(s) {
		p, err := instance.Problem()
		if err != nil {
			t.Fatal(err)
		}
		for _, run := range instance.Runs() {
			result, err := run.Definition.Attempt(t.Context(), p, run.Attempt())
			if err != nil {
				return nil, err
			}
			results = append(results, result)
		}
	}
	return results, nil
}

const comparison = "grid: {jobs: 9}, algorithms: {use: program, command: [python3, testdata/compare.py], interactive: true"

// features has a length that shares no factor with those of the other lists.
var features = []string{
	"", "release: {min: 0, max: 30}, ", "setups: {min: 0, max: 4, by: job}, ", "", "setups: {min: 0, max: 4, by: pair}, ",
	"release: {min: 0, max: 30}, setups: {min: 1, max: 4, by: family, families: 3}, ", "", "", "release: {min: 0, max: 9}, ",
	"setups: {min: 1, max: 4, by: pair}, ", "setups: {min: 1, max: 4, by: job}, ",
}

func TestCrossPythonEvaluatesTypedObjectives(t *testing.T) {
	for _, formula := range []string{
		"0.2 * max(C) + (1 - 0.2) * mean(C)", "sum(C > due ? weight : 0)", "sum(abs(C - due) * job.gain) / n",
		"let flow = C - release; max(flow) - min(flow) + sqrt(sum(flow^2))", "sum(weight * max(C - job.due, 0))",
		"last(sort(C, due)) + sum(cumsum(reverse(sort(C)))) + first(C)", "(any(C > due) ? 100 : 0) + (all(C >= 3 and C < 20) ? 1 : 7) + max(C)",
	} {
		study := fmt.Sprintf("objective: {formula: %q}, times: {min: 0, max: 5}, release: {min: 0, max: 9}, ", formula) +
			"due: {tardiness: 0.4}, weights: {}, job_values: {gain: {min: 0, max: 1}}, "
		if _, err := solve(t, study+comparison+"}"); err != nil {
			t.Errorf("%s\n%v", formula, err)
		}
	}
}

func TestCrossPythonUsesUpABudgetInEvaluations(t *testing.T) {
	results, err := solve(t, "grid: {jobs: 9}, budget: {evaluations: 500}, algorithms: {use: program, command: [python3, heuristic.py], interactive: true}")
	if err != nil || results[0].Evaluations != 500 || results[0].Status != problem.Feasible || results[0].Notes != nil {
		t.Errorf("got %+v, %v", results, err)
	}
}

func TestCrossPythonEvaluatesAsWeDo(t *testing.T) {
	models := []string{
		`{formula: "(1 - S/P)^1.2 * r^-0.15 + 0.01 * n"}`,
		`{formula: "(1 + S)^-0.2", experience: "S + p * r^-0.3"}`,
		`{formula: "r^-0.2 + 0.01 * S / p", experience: "S + actual"}`,
		`{formula: "1 + lambda × start / p + idle / 100", lambda: 0.01}`,
		`{formula: "start + r^idle", start: 2, idle: -0.5}`,
		`{formula: "1 - job.gain * min(r - 1, job.plateau) + job.due / 1e3 + job.weight"}`,
		`{formula: "(1 + S)^-0.3", experience: "S + job.plateau"}`,
		`{formula: "min(1, S^-0.1, 9 / S) + max(0, log(S)) + 1 / (1 + exp(S * 100))"}`,
		`{formula: "5 + -r^2 / n^2 + 2^-r*3 + 2**r^0.5 + sqrt(p)"}`,
		`{formula: "r > 3 and not (S <= 4 or p == 2) ? 0.5 : 1 < r < 3 ? (p != 1 ? 0.8 : 0.7) : abs(idle - 1) + 1"}`,
		`{formula: "let in = S >= 6; let min = in && !(r ≤ 2) ? 0.6 : abs; min(min, 2) + abs(in) + (true || false)", abs: 0.9}`,
		`{components: job-position, m1: none, stages: forgetting}`,
	}
	for _, model := range builtInModels {
		models = append(models, model.Name)
	}
	shops := []problem.Shop{{Components: 2, Stages: 1}, {Components: 3, Stages: 2}, {Components: 1, Stages: 3}, {Components: 4}, {Components: 1}}
	turn := 0
	for _, model := range models {
		for range 3 {
			turn++
			shop, least := shops[turn%len(shops)], 0
			if strings.Contains(model, "m1") {
				shop = shops[1]
			}
			if model == "log-sum" {
				least = 1
			}
			study := features[turn%len(features)] + fmt.Sprintf("shop: {components: %d, stages: %d}, objective: %s, model: %s, times: {min: %d, max: 5}, ",
				shop.Components, shop.Stages, builtInObjectives[turn%len(builtInObjectives)], model, least) +
				"due: {tardiness: 0.7}, weights: {}, job_values: {gain: {min: 0, max: 0.1}, plateau: {min: 1, max: 5}}, "
			if _, err := solve(t, study+comparison+"}"); err != nil {
				t.Errorf("%s\n%v", study, err)
			}
		}
	}
	if _, err := solve(t, comparison+", error: 1e-6}"); err == nil || !strings.Contains(err.Error(), "in learnshop") {
		t.Errorf("an evaluation that is off by 1e-6 gives %v", err)
	}
}

func TestCrossPythonFindsSmallOptima(t *testing.T) {
	const rivals = ", grid: {jobs: 4}, algorithms: [enumerate, {use: program, command: [python3, heuristic.py], patience: 10"
	for _, study := range []string{"model: forgetting", "model: only-in-go", "objective: squares"} {
		results, err := solve(t, study+rivals+", interactive: true}]")
		if err != nil || math.Abs(results[0].Value-results[1].Value) > 1e-9*results[0].Value {
			t.Errorf("%s: %+v, %v", study, results, err)
		}
	}
	if _, err := solve(t, "model: only-in-go"+rivals+"}]"); err == nil || !strings.Contains(err.Error(), "needs interactive: true") {
		t.Errorf("a model without a formula gives %v", err)
	}
}
