// Package draw makes the awkward instances on which unsound reasoning shows.
package draw

import (
	"learnshop/algorithms/learning"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/shop"
)

// Jobs draws n jobs that the models accept. By turns they have whole times,
// heavy ties, zeros or decimals; some are identical, or load one machine.
func Jobs(rng *portable.Rand, n int, choices learning.Choices) ([]shop.Job, error) {
	models, err := choices.Build()
	if err != nil {
		return nil, err
	}
	kinds := []func() float64{
		func() float64 { return float64(1 + rng.IntN(100)) },
		func() float64 { return float64(1 + rng.IntN(100)) },
		func() float64 { return float64(1 + rng.IntN(20)) },
		func() float64 { return float64(1 + rng.IntN(3)) },
		func() float64 { return float64(1 + rng.IntN(3)) },
		func() float64 { return float64(rng.IntN(4)) },
		func() float64 { return float64(1+rng.IntN(100)) / 10 },
		func() float64 { return float64(30 * rng.Float64()) },
	}
	kind, heavy, copies := kinds[rng.IntN(len(kinds))], rng.IntN(6), rng.IntN(4) == 0
	time := func(m shop.Machine) float64 {
		time := kind()
		if int(m) == heavy {
			time += time
		}
		return max(time, models[m].Traits().MinTime)
	}
	low, high, _ := choices.JobIndexRange()
	jobs := make([]shop.Job, n)
	for j := range jobs {
		jobs[j] = shop.Job{M1: time(shop.M1), M2: time(shop.M2), Assembly: time(shop.Assembly), Index: low + float64((high-low)*rng.Float64())}
		if copies && j > 0 && rng.IntN(2) == 0 {
			jobs[j] = jobs[rng.IntN(j)]
		}
	}
	return jobs, nil
}
