package algorithms

import (
	"context"
	"fmt"
	"math"

	"learnshop/algorithms/internal/rival"
	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

func init() {
	Register(asRival(Definition{
		Name: "sa",
		Doc:  "simulated annealing with insertions and swaps, cooled geometrically over the whole run",
		Params: []param.Def{
			{
				Name: "hot", Range: param.Above(0), Default: "0.1",
				Doc: "the first temperature, as a share of the mean change that a random move makes",
			},
			{Name: "cold", Range: param.Above(0), Default: "0.01", Doc: "the last temperature, as such a share"},
		},
		Check: func(values param.Values, _ int) error {
			if hot := values.Number("hot"); values.Number("cold") > hot {
				return &param.Error{Name: "cold", Err: fmt.Errorf("must be at most hot, which is %v", hot)}
			}
			return nil
		},
		Search: anneal,
	}))
}

func anneal(ctx context.Context, p *problem.Problem, a Attempt) problem.Result {
	run := rival.Begin(ctx, p, a.Seed, a.Initial, evaluationLimit(p, a))
	var current rival.Solution
	current.Set(run.Best)
	change := meanChange(run, p, current)
	hot, cold := a.Values.Number("hot"), a.Values.Number("cold")

	// The clock must not steer a run that is to be replayed. With only a time
	// to go by, it cools again and again, each time for twice as long.
	moves := float64(run.Left())
	if run.Left() == rival.Unlimited {
		moves = float64(100 * p.Len())
	}
	for ; run.Going(); moves *= 2 {
		current.Set(run.Best)
		temperature, cooling := hot*change, portable.Pow(cold/hot, 1/moves)
		for made := 0.0; made < moves && run.Going(); made++ {
			move := run.RandomMove()
			move.Apply(current.Sequence)
			value := run.Evaluate(current.Sequence)
			if value <= current.Value || run.Float64() < portable.Exp((current.Value-value)/temperature) {
				current.Value = value
			} else {
				move.Undo(current.Sequence)
			}
			temperature *= cooling
		}
	}
	return run.Result()
}

// meanChange samples how much a move changes the value, where it does.
func meanChange(run *rival.Run, p *problem.Problem, from rival.Solution) float64 {
	total, changes := 0.0, 0.0
	for sample := 0; sample < 50 && run.Going(); sample++ {
		move := run.RandomMove()
		move.Apply(from.Sequence)
		value := run.Evaluate(from.Sequence)
		move.Undo(from.Sequence)
		if p.Better(value, from.Value) || p.Better(from.Value, value) {
			total += math.Abs(value - from.Value)
			changes++
		}
	}
	if changes == 0 {
		return p.Scale(from.Value) / float64(p.Len())
	}
	return total / changes
}
