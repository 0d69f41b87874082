package problemtest

import (
	"math"
	"slices"
	"strconv"

	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

// WithFeatures adds release dates, setups or changeovers to a case. By turns it
// first repeats some products, and sets some times to 0.
func WithFeatures(rng *portable.Rand, c Case, features problem.Features) Case {
	c.Data = c.Clone()
	if rng.IntN(3) == 0 {
		for m, model := range must(c.Models.Build()) {
			for _, job := range c.Jobs {
				if rng.IntN(4) == 0 {
					job.Times[m] = model.Traits().MinTime
				}
			}
		}
	}
	for j, repeats := 1, rng.IntN(3) == 0; repeats && j < len(c.Jobs); j++ {
		if rng.IntN(2) == 0 {
			c.Jobs[j] = c.Jobs[rng.IntN(j)]
		}
	}
	c.Data = DrawFeatures(rng, c.Clone(), features)
	return c
}

// DrawFeatures gives the jobs their new numbers. Some are 0, and jobs of equal
// times agree in them or not by turns, which is where a test for twins goes wrong.
func DrawFeatures(rng *portable.Rand, data problem.Data, features problem.Features) problem.Data {
	longest := 1.0
	for _, job := range data.Jobs {
		longest = max(longest, slices.Max(job.Times))
	}
	upTo := func(most float64) float64 {
		if rng.IntN(5) == 0 {
			return 0
		}
		return math.Ceil(most * rng.Float64())
	}

	families := 1 + rng.IntN(len(data.Jobs))
	for _, field := range problem.Fields() {
		if features&field.Feature == 0 {
			continue
		}
		most := longest * []float64{0.2, 1, 0.5 * float64(len(data.Jobs))}[rng.IntN(3)]
		for j := range data.Jobs {
			// A list that a job may lack has a number for each machine.
			numbers := slices.Clone(field.Numbers(&data.Jobs[j]))
			if numbers == nil {
				numbers = make([]float64, data.Shop.Machines())
			}
			for k := range numbers {
				numbers[k] = upTo(most)
			}
			if field.Feature == problem.SequenceSetups {
				numbers[0] = float64(rng.IntN(families))
			}
			first := slices.IndexFunc(data.Jobs, func(other problem.Job) bool { return slices.Equal(other.Times, data.Jobs[j].Times) })
			if first < j && rng.IntN(3) > 0 {
				numbers = field.Numbers(&data.Jobs[first])
			}
			field.Set(&data.Jobs[j], numbers)
		}
	}
	if !features.Has(problem.SequenceSetups) {
		return data
	}

	names := make([]string, families)
	for family := range names {
		names[family] = "f" + strconv.Itoa(family+1)
	}
	data.Changeovers = must(problem.NewChangeovers(data.Shop.Machines(), names))
	within := rng.IntN(3) == 0
	for m := range data.Shop.Machines() {
		for from := problem.First; from < families; from++ {
			for to := range families {
				if from != to || within {
					data.Changeovers.Set(m, from, to, upTo(longest))
				}
			}
		}
	}
	return data
}
