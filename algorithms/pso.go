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
		Name: "pso",
		Doc:  "a discrete particle swarm: each sequence moves at random, and is crossed with its own best and with the swarm's",
		Params: []param.Def{
			{Name: "particles", Kind: param.Integer, Range: param.AtLeast(1).AtMost(1e5), Default: "10", Doc: "the size of the swarm"},
			{
				Name: "inertia", Range: chance, Default: "0.7",
				Doc: "the chance of a random insertion or swap; a particle at its own best always makes one",
			},
			{Name: "cognitive", Range: chance, Default: "1", Doc: "the chance of moving towards the particle's own best"},
			{Name: "social", Range: chance, Default: "0.02", Doc: "the chance of moving towards the swarm's best"},
		},
		Search: swarm,
	}))
}

func swarm(ctx context.Context, p *problem.Problem, a Attempt) problem.Result {
	run := rival.Begin(ctx, p, a.Seed, a.Initial, evaluationLimit(p, a))
	inertia, cognitive, social := a.Values.Number("inertia"), a.Values.Number("cognitive"), a.Values.Number("social")
	particles := run.Population(a.Values.Int("particles"))
	ownBest := make([]rival.Solution, len(particles))
	for k := range particles {
		ownBest[k].Set(particles[k])
	}

	for k := 0; run.Going(); k = (k + 1) % len(particles) {
		particle := &particles[k]
		if run.Float64() < cognitive {
			run.Approach(particle.Sequence, ownBest[k].Sequence)
		}
		if run.Float64() < social {
			run.Cross(particle.Sequence, run.Best.Sequence)
		}
		if run.Float64() < inertia || slices.Equal(particle.Sequence, ownBest[k].Sequence) {
			run.RandomMove().Apply(particle.Sequence)
		}
		particle.Value = run.Evaluate(particle.Sequence)
		if !p.Better(ownBest[k].Value, particle.Value) {
			ownBest[k].Set(*particle)
		}
	}
	return run.Result()
}
