package algorithms_test

import (
	"slices"
	"testing"

	"learnshop/algorithms"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/internal/problemtest"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

func runBnB(t testing.TB, p *problem.Problem, typed []dominance.Typed, given param.Values, evaluations int64) problem.Result {
	t.Helper()
	d, err := algorithms.Lookup("bnb")
	if err != nil {
		t.Fatal(err)
	}
	d = d.WithRules(typed)
	values, err := d.Resolve(given, p.Len())
	if err != nil {
		t.Fatal(err)
	}
	result, err := d.Attempt(t.Context(), p, algorithms.Attempt{Values: values, Seed: 1, Evaluations: evaluations})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func threeComponents(seed uint64, n int, model, goal string) *problem.Problem {
	s := problem.Shop{Components: 3, Stages: 1}
	return problemtest.Uniform(portable.NewRand(seed), n, s, learning.Choice{Name: model}, goal).Problem()
}

func TestBnBUsesTheRulesThatItsSettingNames(t *testing.T) {
	p := threeComponents(1, 6, "position", "total-completion")
	typed := []dominance.Typed{{Name: "so-far", Bound: "cost"}, {Name: "unused", Bound: "1e9"}}
	for rules, want := range map[string][]string{
		"p3 p4 p5 p6 p7 p8 p9 p10": {"memory", "pair", "bound"},
		"p3 so-far pair":           {"pair", "so-far", "bound"},
	} {
		result := runBnB(t, p, typed, param.Values{"rules": rules}, 0)
		var got []string
		for _, count := range result.Rules {
			got = append(got, count.Name)
		}
		if !slices.Equal(got, want) || (result.Status == problem.Claimed) != slices.Contains(want, "so-far") {
			t.Errorf("%s: got %+v", rules, result)
		}
	}
	if d, _ := algorithms.Lookup("bnb"); slices.Contains(d.Params[0].Choices(), "so-far") {
		t.Error("a spec's rule reached the registered bnb")
	}
}

func TestBnBCountsANodeAsAnEvaluation(t *testing.T) {
	p := threeComponents(1, 9, "position", "total-completion")
	result := runBnB(t, p, nil, param.Values{"incumbent": "none"}, 100)
	if result.Status != problem.NodeLimit || result.Nodes != 100 || result.Evaluations != 100 {
		t.Errorf("got %+v", result)
	}
}

// BenchmarkBnBOnTwelveJobs reports the slowest of five proofs in a shop of three components.
func BenchmarkBnBOnTwelveJobs(b *testing.B) {
	for _, model := range []string{"sum-of-times", "position", "job-position", "deteriorating", "actual-sum", "forgetting"} {
		for _, goal := range objective.Names() {
			b.Run(model+"/"+goal, func(b *testing.B) {
				slowest, unproved := 0.0, 0.0
				for b.Loop() {
					for seed := range uint64(5) {
						result := runBnB(b, threeComponents(seed, 12, model, goal), nil, param.Values{"time_limit": "10s"}, 0)
						slowest = max(slowest, result.Seconds)
						if result.Status != problem.Optimal {
							unproved++
						}
					}
				}
				b.ReportMetric(slowest, "slowest-s")
				b.ReportMetric(unproved/float64(b.N), "unproved")
			})
		}
	}
}
