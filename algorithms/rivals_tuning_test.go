package algorithms_test

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"learnshop/algorithms"
	"learnshop/algorithms/internal/problemtest"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

// rivalGrids are the settings among which each rival's defaults were chosen.
var rivalGrids = map[string]map[string][]string{
	"sa":   {"hot": {"0.05", "0.1", "0.3"}, "cold": {"0.003", "0.01", "0.02"}},
	"tabu": {"candidates": {"1", "2", "4"}, "tenure": {"2", "7", "15"}, "patience": {"5", "20", "100"}},
	"ga":   {"population": {"50", "150", "300"}, "crossover": {"0.5", "0.9"}, "mutation": {"0.3", "0.8"}},
	"pso":  {"particles": {"10", "40"}, "inertia": {"0.2", "0.7"}, "cognitive": {"0.9", "1"}, "social": {"0.005", "0.02"}},
}

func combinations(grid map[string][]string) []param.Values {
	all := []param.Values{{}}
	for _, name := range slices.Sorted(maps.Keys(grid)) {
		var longer []param.Values
		for _, values := range all {
			for _, value := range grid[name] {
				next := maps.Clone(values)
				next[name] = value
				longer = append(longer, next)
			}
		}
		all = longer
	}
	return all
}

// BenchmarkRivalSettings prints how far each setting ends above the best of all,
// in percent, at 3,000 evaluations a job on five instances of each of four problems.
func BenchmarkRivalSettings(b *testing.B) {
	rng := portable.NewRand(2026)
	sum, position := learning.Choice{Name: "sum-of-times"}, learning.Choice{Name: "position"}
	var problems []*problem.Problem
	for range 5 {
		problems = append(problems,
			problemtest.Uniform(rng, 30, problem.PaperShop(), sum, "total-completion").Problem(),
			problemtest.Uniform(rng, 40, problem.PaperShop(), position, "makespan").Problem(),
			problemtest.Uniform(rng, 20, problem.Shop{Components: 1, Stages: 9}, learning.Choice{Name: "none"}, "makespan").Problem(),
			problemtest.Uniform(rng, 25, problem.Shop{Components: 3, Stages: 2}, position, "weighted-completion").Problem())
	}
	reached, best := map[string][]float64{}, slices.Repeat([]float64{math.Inf(1)}, len(problems))
	for name, grid := range rivalGrids {
		for _, settings := range combinations(grid) {
			label := fmt.Sprint(name, " ", settings)
			for k, p := range problems {
				value := attempt(b.Context(), b, name, p, algorithms.Attempt{Values: settings, Seed: uint64(k)}).Value
				reached[label], best[k] = append(reached[label], value), min(best[k], value)
			}
		}
	}
	for _, label := range slices.Sorted(maps.Keys(reached)) {
		gap := 0.0
		for k, value := range reached[label] {
			gap += 100 * (value/best[k] - 1) / float64(len(best))
		}
		fmt.Printf("%.3f%%  %s\n", gap, label)
	}
}
