package general

import (
	"math"
	"slices"

	"learnshop/algorithms/internal/problemtest"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

// draw is problemtest.Random, with more of the models and objectives that have reasoning of their own.
func draw(rng *portable.Rand, n int) problemtest.Case {
	if rng.IntN(2) == 0 {
		return problemtest.RandomWithFeatures(rng, n)
	}
	pick := func(items ...string) string { return items[rng.IntN(len(items))] }
	model := func() learning.Choice {
		name := pick("none", "sum-of-times", "position", "actual-sum", "actual-sum", "forgetting", "forgetting", "deteriorating", "")
		values := param.Values{"index": pick("0", "-0.01", "-0.1", "-0.322", "-0.9", "-1.5")}
		switch name {
		case "none":
			values = nil
		case "forgetting", "deteriorating":
			values["rate"] = pick("0", "0.002", "0.05", "0.5")
		case "":
			return learning.Choice{Formula: pick("(1.1 - S/P)^1.5 * r^index", "r^index + 0.01 * S / p", "1 + 0.01 * start / p * r^index"), Params: values}
		}
		return learning.Choice{Name: name, Params: values}
	}
	s, goals := problemtest.Shop(rng), append(problemtest.Objectives(),
		objective.Makespan(), objective.Makespan(), problemtest.Objective("total-completion"),
		objective.Definition{Name: "max-tardiness", Worst: true, Due: true, Tardy: true},
		objective.Definition{Name: "worst-weighted", Worst: true, Due: true, Weighted: true},
		objective.Definition{Name: "total-lateness", Due: true},
		objective.Definition{Name: "worst-deviation", Worst: true, Due: true, Cost: func(c, due, _ float64) float64 { return math.Abs(c - due) }},
	)
	models := problemtest.Everywhere(s, model())
	if rng.IntN(3) == 0 {
		for m := range models {
			models[m] = model()
		}
	}
	c := problemtest.Under(rng, n, s, models, goals[rng.IntN(len(goals))])
	if rng.IntN(2) == 0 {
		return c
	}
	return problemtest.WithFeatures(rng, c, problem.Features(rng.IntN(1<<30))&timing)
}

// oracle has every order, evaluated from the definition.
type oracle struct {
	orders [][]int
	values []float64
}

func newOracle(p *problem.Problem) *oracle {
	o, sequence := &oracle{}, p.Listed()
	permute(sequence, 0, func() {
		value, _, _ := p.Evaluate(sequence)
		o.orders, o.values = append(o.orders, slices.Clone(sequence)), append(o.values, value)
	})
	return o
}

func permute(jobs []int, fixed int, visit func()) {
	if fixed == len(jobs) {
		visit()
	}
	for k := fixed; k < len(jobs); k++ {
		jobs[fixed], jobs[k] = jobs[k], jobs[fixed]
		permute(jobs, fixed+1, visit)
		jobs[fixed], jobs[k] = jobs[k], jobs[fixed]
	}
}

func (o *oracle) optimum() float64 { return slices.Min(o.values) }
