package learning_test

import (
	"math"
	"strings"
	"testing"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/shoptest"
)

func TestFormulasEqualTheBuiltInModels(t *testing.T) {
	rng := portable.NewRand(1)
	for name, formula := range map[string]string{
		"none":               "1",
		"sum-of-times":       "(1 + S)^index",
		"position":           "r^index",
		"truncated-position": "max(r^index, floor)",
		"truncated-sum":      "max((1 + S)^index, floor)",
		"normalized-sum":     "(1 - S/P)^exponent",
		"exponential":        "rate^(r - 1)",
		"dejong":             "floor + (1 - floor) * r^index",
	} {
		builtIn, err := learning.Choice{Name: name}.Resolve()
		if err != nil {
			t.Fatal(err)
		}
		for range 30 {
			c := shoptest.Under(rng, 12, learning.Everywhere(builtIn))
			want := c.Instance().Makespan(c.Instance().Listed())
			c.Models = learning.Everywhere(learning.Choice{Formula: formula, Params: builtIn.Params})
			if got := c.Instance().Makespan(c.Instance().Listed()); got != want {
				t.Fatalf("got %v, want %v: %v", got, want, c)
			}
		}
	}
}

func TestFormulaArithmetic(t *testing.T) {
	step := learning.Step{Position: 3, Sum: 8, Time: 5, Total: 40, Jobs: 6}
	for formula, want := range map[string]float64{
		"r + S * p - P / n": 43 - 40.0/6,
		"-r^2":              -9,
		"2^3^2":             512,
		"S^-1 * 4":          0.5,
		"1/2":               0.5,
		"r ** 2":            9,
		"min(S, p, r) + .5": 3.5,
		"sqrt(exp(log(S)))": math.Sqrt(8),
		"S^−1 × 1e1":        1.25,
		"r <= 3 ? 1 : 0.8":  1,
		"1 - 0.2 * (S > p)": 0.8,
	} {
		model, err := learning.Choice{Formula: formula}.Build()
		if err != nil {
			t.Fatal(err)
		}
		if got := model.Factor(step); math.Abs(got-want) > 1e-14*math.Abs(want) {
			t.Errorf("%s = %v, want %v", formula, got, want)
		}
	}
}

func TestBadChoicesSayWhy(t *testing.T) {
	jobPosition := func(low string) learning.Choice {
		return learning.Choice{Name: "job-position", Params: param.Values{"index_min": low}}
	}
	for want, choices := range map[string]learning.Choices{
		"at character":                learning.Everywhere(learning.Choice{Formula: "(1 + S"}),
		"is not arithmetic":           learning.Everywhere(learning.Choice{Formula: "S % 2"}),
		`unknown function "ln"`:       learning.Everywhere(learning.Choice{Formula: "ln(S)"}),
		"takes one argument":          learning.Everywhere(learning.Choice{Formula: "log(S, 2)"}),
		`unknown name "other.x"`:      learning.Everywhere(learning.Choice{Formula: "other.x"}),
		"sum takes a vector":          learning.Everywhere(learning.Choice{Formula: "sum(p)"}),
		"s: needs a value":            learning.Everywhere(learning.Choice{Formula: "1 + s"}),
		"the limit is 2000":           learning.Everywhere(learning.Choice{Formula: strings.Repeat("1+", 1000) + "1"}),
		`did you mean "sum-of-times"`: learning.Everywhere(learning.Choice{Name: "sum_of_time"}),
		"must be at most 0, not 0.1":  learning.Everywhere(learning.Choice{Name: "position", Params: param.Values{"index": "0.1"}}),
		"must not exceed":             learning.Everywhere(jobPosition("0")),
		"the same on every machine":   {jobPosition("-1"), jobPosition("-1"), jobPosition("-2")},
	} {
		if _, err := choices.Build(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAParameterMayBeNamedLikeAFunction(t *testing.T) {
	choice := learning.Choice{Formula: "abs + sum * abs(-mean)", Params: param.Values{"abs": "1", "sum": "2", "mean": "3"}}
	model, err := choice.Build()
	if err != nil || model.Factor(learning.Step{}) != 7 {
		t.Errorf("got %v, %v", model, err)
	}
}
