package algorithms

import (
	"context"
	"slices"

	"learnshop/algorithms/internal/rival"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
)

func init() {
	chance := param.AtLeast(0).AtMost(1)
	Register(asRival(Definition{
		Name: "ga",
		Doc:  "a steady-state genetic algorithm: tournaments, order crossover, and mutation by an insertion or a swap",
		Params: []param.Def{
			{Name: "population", Kind: param.Integer, Range: param.AtLeast(2).AtMost(1e5), Default: "150", Doc: "the number of sequences kept"},
			{Name: "crossover", Range: chance, Default: "0.5", Doc: "the chance that a child has two parents"},
			{Name: "mutation", Range: chance, Default: "0.3", Doc: "the chance that a child is mutated; a copy of its parent always is"},
		},
		Search: evolve,
	}))
}

func evolve(ctx context.Context, p *problem.Problem, a Attempt) problem.Result {
	run := rival.Begin(ctx, p, a.Seed, a.Initial, evaluationLimit(p, a))
	crossover, mutation := a.Values.Number("crossover"), a.Values.Number("mutation")
	population := run.Population(a.Values.Int("population"))
	tournament := func() rival.Solution {
		a, b := population[run.IntN(len(population))], population[run.IntN(len(population))]
		if b.Value < a.Value {
			return b
		}
		return a
	}

	var child rival.Solution
	for run.Going() {
		parent := tournament()
		child.Set(parent)
		if run.Float64() < crossover {
			run.Cross(child.Sequence, tournament().Sequence)
		}
		if run.Float64() < mutation || slices.Equal(child.Sequence, parent.Sequence) {
			run.RandomMove().Apply(child.Sequence)
		}
		child.Value = run.Evaluate(child.Sequence)

		// The child replaces the worst member, or one of its own value: that keeps the population varied.
		replaced := 0
		for k, member := range population {
			if !p.Better(member.Value, child.Value) && !p.Better(child.Value, member.Value) {
				replaced = k
				break
			}
			if member.Value > population[replaced].Value {
				replaced = k
			}
		}
		if !p.Better(population[replaced].Value, child.Value) {
			population[replaced].Set(child)
		}
	}
	return run.Result()
}
