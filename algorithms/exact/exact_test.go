package exact

import (
	"reflect"
	"testing"

	"learnshop/algorithms/greedy"
	"learnshop/algorithms/internal/meter"
	"learnshop/algorithms/internal/problemtest"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

func paperShop(jobs int, goal string) *problem.Problem {
	return problemtest.Uniform(portable.NewRand(1), jobs, problem.PaperShop(), learning.Choice{Name: "position"}, goal).Problem()
}

func TestNodesCountAsEvaluations(t *testing.T) {
	const budget = 400_000
	for _, goal := range []string{"makespan", "total-completion"} {
		ctx, run := meter.Begin(t.Context(), 0, budget)
		result := Search(ctx, paperShop(30, goal), 1, Options{})
		run.Stop()
		if used := run.Tally.Used(); used != budget || result.Nodes == 0 || result.Nodes > budget || !result.Bounded {
			t.Errorf("%s: %d nodes in %d evaluations, with the status %s", goal, result.Nodes, used, result.Status)
		}
	}
}

func TestSolveIsSearchFromAnIncumbent(t *testing.T) {
	p := paperShop(12, "makespan")
	got, want := Solve(t.Context(), p.Paper(), greedy.Start(t.Context(), p, 1), Options{}), Search(t.Context(), p, 1, Options{})
	if !reflect.DeepEqual(got, want.ShopResult()) || want.Status != problem.Optimal {
		t.Errorf("Solve gives %+v, and Search %+v", got, want)
	}
}
