package problemtest

import (
	"slices"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

// Extreme draws what a study seldom has: numbers from 1e-6 to 1e12 side by side,
// weights of 0, negative due dates, and costs that are steep, negative or flat.
func Extreme(rng *portable.Rand, n int) Case {
	c := RandomWithFeatures(rng, n)
	if rng.IntN(3) == 0 {
		c.Objective = Objective(pick(rng, extremeObjectives...))
	}
	if rng.IntN(3) == 0 && !slices.ContainsFunc(must(c.Models.Build()), needsMinTime) {
		c.Models = Everywhere(c.Shop, learning.Choice{Name: pick(rng, "none", "position", "sum-of-times", "actual-sum")})
	}
	c.Data = c.Clone()
	unit := pick(rng, 1, 1, 1, 1e-6, 0.1, 1e9)
	// stretcher gives one kind of number the unit and, by turns, some outliers.
	stretcher := func(unit float64) func(*float64) {
		outlier, rarity := pick(rng, 1, 1, 0, 1e-6, 1e4, 1e7, 1e10), 2+rng.IntN(6)
		return func(x *float64) {
			*x *= unit
			if rng.IntN(rarity) == 0 {
				*x = min(*x*outlier, 1e12)
			}
		}
	}
	time, setup, release, due, weight := stretcher(unit), stretcher(unit), stretcher(unit), stretcher(unit), stretcher(1)
	models := must(c.Models.Build())
	for j := range c.Jobs {
		job := &c.Jobs[j]
		for m := range job.Times {
			time(&job.Times[m])
			job.Times[m] = max(job.Times[m], models[m].Traits().MinTime)
		}
		for m := range job.Setups {
			setup(&job.Setups[m])
		}
		release(&job.Release)
		due(&job.Due)
		weight(&job.Weight)
		job.Due = pick(rng, job.Due, job.Due, job.Due, job.Due+job.Release, -job.Due)
	}
	if c.Changeovers != nil {
		c.Changeovers = stretched(c.Data, stretcher(unit))
	}
	if !usable(c) {
		return Extreme(rng, n)
	}
	return c
}

var extremeObjectives = []string{
	"sum(max(C - due, 0)^4)", "sum(weight * max(C - due, 0)^2)", "sum(C - due)", "max(max(C - due, 0))",
	"sum(weight * (C - due))", "min(C)", "-min(due - C)", "sum(min(C - due, 10))", "sum(C) * max(C)",
	"sum(weight * log(1 + C)) - 50", "min(sum(C), 3 * max(C))", "sum(C > due ? C - due + 5 : 0)",
	"max(C - due) / (1 + max(C))", "sqrt(mean((C - mean(C))^2)) / (1 + mean(C))", "1e-9 * sum(max(C - due, 0))",
	"1e9 * sum(C > due ? 1 : 0) + sum(C)", "max(weight * max(C - due, 0))", "sum(weight * (C > due ? 0 : -1))",
	"1e9 * sum(max(C - due, 0)) + sum(C - due)", "1e9 * max(max(C - due, 0)) + sum(C > due ? 1 : 0)",
}

func needsMinTime(model learning.Model) bool { return model.Traits().MinTime > 0 }

func stretched(data problem.Data, stretch func(*float64)) *problem.Changeovers {
	families := data.Changeovers.Families
	result := must(problem.NewChangeovers(data.Shop.Machines(), families))
	for m := range data.Shop.Machines() {
		for from := problem.First; from < len(families); from++ {
			for to := range families {
				time := data.Changeovers.At(m, from, to)
				stretch(&time)
				result.Set(m, from, to, time)
			}
		}
	}
	return result
}

// usable reports whether the models keep their factors within bounds in every order.
func usable(c Case) bool {
	p, err := problem.New(c.Data, must(c.Models.Build()), c.Objective)
	if err == nil && !p.BySet() && p.Len() <= 6 {
		_, err = leastFrom(p, p.Listed(), 0)
	}
	return err == nil
}
