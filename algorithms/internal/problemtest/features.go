package draw

import (
	"math"
	"slices"
	"strconv"

	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

// WithFeatures returns a copy of the jobs with those features. Some of the new
// numbers are 0, and jobs of equal times agree in them or not by turns, which
// is where a test for twins goes wrong.
func WithFeatures(rng *portable.Rand, data problem.Data, features problem.Features) (problem.Data, error) {
	data = data.Clone()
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
		return data, nil
	}

	names := make([]string, families)
	for family := range names {
		names[family] = "f" + strconv.Itoa(family+1)
	}
	var err error
	data.Changeovers, err = problem.NewChangeovers(data.Shop.Machines(), names)
	if err != nil {
		return data, err
	}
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
	return data, nil
}

// Repeat makes some jobs copies of earlier ones, in every field.
func Repeat(rng *portable.Rand, data problem.Data) {
	for j := 1; j < len(data.Jobs); j++ {
		if rng.IntN(2) == 0 {
			data.Jobs[j] = data.Jobs[rng.IntN(j)]
		}
	}
}
