package problemtest

import (
	"fmt"
	"math"

	"learnshop/algorithms/internal/draw"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shoptest"
)

func pick[T any](rng *portable.Rand, items ...T) T { return items[rng.IntN(len(items))] }

// Shop draws a small shop; one in four is the paper's.
func Shop(rng *portable.Rand) problem.Shop {
	if rng.IntN(4) == 0 {
		return problem.PaperShop()
	}
	return problem.Shop{Components: 1 + rng.IntN(4), Stages: rng.IntN(4)}
}

// Objectives returns the registered ones, and two as a user might write them, one of which is not regular.
func Objectives() []objective.Definition {
	return append(objective.Definitions(),
		objective.Definition{Name: "late-jobs", Due: true, Weighted: true, Regular: true, Cost: func(completion, due, weight float64) float64 {
			return float64(weight * min(1, max(0, completion-due)))
		}},
		objective.Definition{Name: "deviation", Due: true, Cost: func(completion, due, _ float64) float64 { return math.Abs(completion - due) }},
	)
}

// Formula draws a model whose factor may fall, rise or swing with anything that a formula can read.
func Formula(rng *portable.Rand) learning.Choice {
	term := func(name string) string {
		x := fmt.Sprintf("%s/%d", name, pick(rng, 1, 7, 60))
		return fmt.Sprintf(pick(rng,
			"(1 + %[1]s)^-0.3", "(1 + %[1]s)^0.2", "(0.4 + exp(-(%[1]s - 1)^2))", "(2 - 1.5 * exp(-%[1]s))",
			"max(0.3, 1 - %[1]s)", "(1 + min(%[1]s, 2))", "(%[1]s < 1 ? 1 : 0.6)", "(%[1]s > 2 ? 1.5 : 1)"), x)
	}
	names := []string{"S", "r", "p", "start", "idle", "100 * job.lesson"}
	choice := learning.Choice{Formula: term(pick(rng, names...))}
	if rng.IntN(2) == 0 {
		choice.Formula += pick(rng, " * ", " + ") + term(pick(rng, names...))
	}
	if rng.IntN(2) == 0 {
		choice.Formula = term("S") + pick(rng, "", " * "+choice.Formula)
		choice.Experience = pick(rng, "S + actual", "0.7 * S + p", "S + p * r^0.8", "S * exp(-0.05 * idle) + p",
			"S + 100 * job.lesson", "S + sqrt(p)", "S + 9 / (1 + p)", "p", "S + p")
	}
	return choice
}

// Model draws a built-in model or a formula.
func Model(rng *portable.Rand) learning.Choice {
	switch rng.IntN(4) {
	case 0:
		return learning.Choice{Name: pick(rng, learning.Definitions()...).Name}
	case 1:
		return pick(rng, shoptest.Models()...)
	}
	return Formula(rng)
}

// Random draws n jobs, a shop, an objective and a model; in one case of three, each machine has its own.
func Random(rng *portable.Rand, n int) Case {
	s := Shop(rng)
	models := Everywhere(s, Model(rng))
	if rng.IntN(3) == 0 {
		for m := range models {
			models[m] = Model(rng)
		}
	}
	return Under(rng, n, s, models, pick(rng, Objectives()...))
}

// Under draws n jobs that suit the models. They have ties, zeros, decimals or a heavy machine, by turns.
func Under(rng *portable.Rand, n int, s problem.Shop, models learning.PerMachine, goal objective.Definition) Case {
	return Case{Data: must(draw.Data(rng, n, s, models)), Models: models, Objective: goal}
}

// Uniform draws as a study does: times from 1 to 100, weights from 1 to 10, and
// due dates from 0.3 to 0.9 of the largest machine total.
func Uniform(rng *portable.Rand, n int, s problem.Shop, model learning.Choice, goal string) Case {
	c := Case{Data: problem.Data{Shop: s, Jobs: make([]problem.Job, n)}, Models: Everywhere(s, model), Objective: Objective(goal)}
	for j := range c.Jobs {
		for range s.Machines() {
			c.Jobs[j].Times = append(c.Jobs[j].Times, float64(1+rng.IntN(100)))
		}
	}
	draw.Terms(rng, c.Data, 0.3, 0.9)
	if low, high, needed := c.Models.JobIndexRange(); needed {
		c.DrawIndices(rng, low, high)
	}
	return c
}

// RandomWithFeatures is Random with any mix of the features that come with the jobs, and at times a typed objective.
func RandomWithFeatures(rng *portable.Rand, n int) Case {
	var features problem.Features
	for _, field := range problem.Fields() {
		if field.Feature != 0 && rng.IntN(2) == 0 {
			features |= field.Feature
		}
	}
	c := Random(rng, n)
	if rng.IntN(3) == 0 {
		c.Objective = Objective(pick(rng, TypedObjectives()...))
	}
	return WithFeatures(rng, c, features)
}

// TypedObjectives returns formulas of every form: linear or not, of one term or several, regular or not.
func TypedObjectives() []string {
	return []string{
		"sum(weight * (C - release))", "max(C)", "mean(max(C - due, 0))", "max(weight * (C - due))",
		"sum(C > due ? weight : 0)", "sum(weight * C^2)", "max(sqrt(C) - due)", "sum(abs(C - due))",
		"0.3 * max(C) + 0.7 * mean(C)", "sum(max(C - due, 0)) + 2 * max(C - due)", "max(C) * sum(C > due ? 1 : 0)",
		"max(sum(weight > 2 ? C : 0), sum(weight > 2 ? 0 : C))", "sum(weight * C) / (1 + sum(weight))",
		"max(C) - min(C)", "sum(C) - 3 * max(C)", "sum((C - mean(C))^2)", "first(C) + max(C)",
	}
}
