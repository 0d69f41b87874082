package bnb_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"learnshop/algorithms/bnb"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/internal/problemtest"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

func TestReferenceOptimaBeyondThePaper(t *testing.T) {
	for _, reference := range slices.Concat(problemtest.References(), problemtest.SetupReferences()) {
		p := reference.Problem()
		result := bnb.Search(t.Context(), p, bnb.Options{Rules: rules("pair", "memory"), Bound: true})
		err := p.Audit(&result)
		if err != nil || result.Status != problem.Optimal || !problemtest.Close(p, result.Value, reference.Optimum) {
			t.Errorf("got %+v (%v), want %v: %v", result, err, reference.Optimum, reference.Case)
		}
	}
}

var wideShop = problem.Shop{Components: 3, Stages: 1}

func wideProblem(seed uint64, n int, model, goal string) *problem.Problem {
	return problemtest.Uniform(portable.NewRand(seed), n, wideShop, learning.Choice{Name: model}, goal).Problem()
}

func TestSaysWhatItSwitchedOffBeyondThePaper(t *testing.T) {
	for _, c := range []struct {
		model, goal string
		want        []string
	}{
		{"position", "total-tardiness", []string{"paper's problem alone: p3"}},
		{"deteriorating", "makespan", []string{"p3"}},
		{"forgetting", "makespan", []string{"p3", "pair: compare only orders that leave m1 at the same time"}},
		{"none", "sum(abs(C - due))", []string{"p3", "same time", "may fall as a job completes later: bound"}},
	} {
		result := bnb.Search(t.Context(), wideProblem(1, 3, c.model, c.goal), bnb.Options{Rules: rules("p3", "pair"), Bound: true})
		if !slices.EqualFunc(result.Notes, c.want, strings.Contains) {
			t.Errorf("%v: notes %q", c, result.Notes)
		}
	}
}

func TestALimitLeavesTheRootBound(t *testing.T) {
	p := wideProblem(2, 70, "position", "total-completion")
	result := bnb.Search(t.Context(), p, bnb.Options{Bound: true, NodeLimit: 100})
	if result.Status != problem.NodeLimit || !result.Bounded || result.LowerBound <= 0 ||
		!slices.Equal(result.Roots, []problem.RootBound{{Name: "bound", Value: result.LowerBound}}) {
		t.Errorf("got %+v", result)
	}
}

func TestARuleMayLookAtOtherSwaps(t *testing.T) {
	curious := dominance.Rule{Name: "curious", General: &dominance.General{
		Supports: problem.AnyFeature,
		Prune: func(prefix *dominance.Prefix) bool {
			if open := prefix.Open(); len(open) > 1 {
				prefix.Swap(open[0], open[1]).IJ()
			}
			return false
		},
	}}
	p := wideProblem(5, 6, "position", "total-completion")
	want := bnb.Search(t.Context(), p, bnb.Options{Rules: rules("pair")})
	got := bnb.Search(t.Context(), p, bnb.Options{Rules: append([]dominance.Rule{curious}, rules("pair")...)})
	if got.Nodes != want.Nodes || got.Value != want.Value {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestGoRulesForAnyProblem(t *testing.T) {
	soFar := dominance.Rule{Name: "so-far", General: &dominance.General{
		Supports: problem.OtherShop | problem.OtherObjective,
		Valid: func(p *problem.Problem) error {
			if p.Objective().Due {
				return errors.New("it ignores due dates")
			}
			return nil
		},
		Bound: func(prefix *dominance.Prefix) float64 {
			state := prefix.State()
			return state.Value + state.Makespan()*float64(len(prefix.Open()))
		},
	}}
	p, opts := wideProblem(3, 6, "position", "total-completion"), bnb.Options{Rules: []dominance.Rule{soFar}}
	got, all := bnb.Search(t.Context(), p, opts), bnb.Search(t.Context(), p, bnb.Options{})
	if got.Status != problem.Optimal || got.Value != all.Value || got.Nodes >= all.Nodes || len(got.Roots) != 1 {
		t.Errorf("got %+v, and without it %+v", got, all)
	}
	for want, p := range map[string]*problem.Problem{
		"it ignores due dates: so-far":          wideProblem(3, 3, "position", "max-lateness"),
		"the order of the earlier jobs: so-far": wideProblem(3, 3, "actual-sum", "total-completion"),
	} {
		if got := bnb.Search(t.Context(), p, opts); got.Rules != nil || !strings.Contains(got.Notes[0], want) {
			t.Errorf("got %+v, want the note %q", got, want)
		}
	}
}
