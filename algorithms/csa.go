package algorithms

import (
	"context"
	"fmt"

	"learnshop/algorithms/annealing"
	"learnshop/algorithms/localsearch"
	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

func init() {
	defaults, fraction := annealing.Defaults(), param.Above(0).Below(1)
	Register(Definition{
		Name: "csa",
		Doc:  "cloud theory-based simulated annealing, from Johnson's order",
		Params: []param.Def{
			{Name: "initial_temperature", Range: fraction, Default: fmt.Sprint(defaults.Initial), Doc: "the first level"},
			{
				Name: "final_temperature", Range: param.AtLeast(1e-15).Below(1), Default: fmt.Sprint(defaults.Final),
				Doc: "cooling goes on while the level is above this",
			},
			{Name: "cooling", Range: fraction, Default: fmt.Sprint(defaults.Cooling), Doc: "multiplies the level at each step"},
			{
				Name: "moves", Kind: param.Integer, Range: param.AtLeast(1), Default: fmt.Sprint(defaults.Moves),
				Doc: "swaps tried at each level; under a budget, it cools again and again, with twice as many each time",
			},
			evaluationParam,
		},
		Check: func(values param.Values, _ int) error {
			if initial := values.Number("initial_temperature"); values.Number("final_temperature") >= initial {
				return &param.Error{Name: "final_temperature", Err: fmt.Errorf("must be below initial_temperature, which is %v", initial)}
			}
			return nil
		},
		Search: func(ctx context.Context, p *problem.Problem, a Attempt) problem.Result {
			opts := annealing.Options{
				Initial:    a.Values.Number("initial_temperature"),
				Final:      a.Values.Number("final_temperature"),
				Cooling:    a.Values.Number("cooling"),
				Moves:      a.Values.Int("moves"),
				Evaluation: localsearch.Evaluation(a.Values.Text("evaluation")),
				Restart:    a.Budgeted(),
			}
			if a.Initial != nil {
				return annealing.Improve(ctx, p, a.Initial, opts, portable.NewRand(a.Seed))
			}
			return annealing.Search(ctx, p, opts, portable.NewRand(a.Seed))
		},
		Replays:  true,
		Counts:   true,
		Improves: true,
	})
}
