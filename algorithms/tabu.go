package algorithms

import (
	"context"
	"math"

	"learnshop/algorithms/internal/rival"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
)

func init() {
	Register(asRival(Definition{
		Name: "tabu",
		Doc:  "tabu search: the best of a sample of insertions and swaps, and a job that has moved must rest",
		Params: []param.Def{
			{
				Name: "candidates", Kind: param.Integer, Range: param.AtLeast(1).AtMost(1e6), Default: "4",
				Doc: "moves sampled in an iteration, for each job",
			},
			{
				Name: "tenure", Kind: param.Integer, Range: param.AtLeast(0), Default: "2",
				Doc: "iterations for which a moved job rests; at most half the number of jobs",
			},
			{
				Name: "patience", Kind: param.Integer, Range: param.AtLeast(1).AtMost(1e6), Default: "5",
				Doc: "iterations without a new best, for each job, after which it sets out again near the best",
			},
		},
		Search: tabuSearch,
	}))
}

func tabuSearch(ctx context.Context, p *problem.Problem, a Attempt) problem.Result {
	run := rival.Begin(ctx, p, a.Seed, a.Initial, evaluationLimit(p, a))
	candidates, tenure := a.Values.Int("candidates")*p.Len(), min(a.Values.Int("tenure"), p.Len()/2)
	patience := a.Values.Int("patience") * p.Len()
	var current rival.Solution
	current.Set(run.Best)
	restsUntil := make([]int, p.Len())

	for iteration, improvedAt := 1, 0; run.Going(); iteration++ {
		if iteration > improvedAt+patience {
			current.Set(run.Best)
			for range 1 + p.Len()/4 {
				run.RandomMove().Apply(current.Sequence)
			}
			current.Value, improvedAt = run.Evaluate(current.Sequence), iteration
		}
		var chosen rival.Move
		least, record := math.Inf(1), run.Best.Value
		for tried := 0; tried < candidates && !p.Better(least, current.Value) && run.Going(); tried++ {
			move := run.RandomMove()
			job, other := current.Sequence[move.From], current.Sequence[move.To]
			tabu := restsUntil[job] >= iteration || move.Swap && restsUntil[other] >= iteration
			move.Apply(current.Sequence)
			value := run.Evaluate(current.Sequence)
			move.Undo(current.Sequence)
			// Aspiration: a new best sequence is never tabu.
			if value < least && (!tabu || p.Better(value, record)) {
				chosen, least = move, value
			}
		}
		if p.Better(least, record) {
			improvedAt = iteration
		}
		if math.IsInf(least, 1) {
			continue
		}
		chosen.Apply(current.Sequence)
		current.Value = least
		restsUntil[current.Sequence[chosen.To]] = iteration + tenure
		if chosen.Swap {
			restsUntil[current.Sequence[chosen.From]] = iteration + tenure
		}
	}
	return run.Result()
}
