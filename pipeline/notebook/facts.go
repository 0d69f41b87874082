package notebook

import (
	"math"
	"slices"
	"strings"
	"sync"

	"learnshop/algorithms/problem"
	"learnshop/internal/collect"
	"learnshop/pipeline/notebook/internal/formula"
	"learnshop/pipeline/notebook/internal/frame"
)

// withoutFailedValues blanks what a failed run measured, so that no mean takes it in.
func withoutFailedValues(results frame.Frame) frame.Frame {
	rows, statuses := collect.Indices(results.Len()), results.Get("status")
	for row := range rows {
		if problem.Status(statuses.Text(row)) == problem.Failed {
			rows[row] = frame.NoRow
		}
	}
	if !slices.Contains(rows, frame.NoRow) {
		return results
	}
	for _, name := range []string{"makespan", "run_value", "lower_bound", "nodes", "seconds", "run_evaluations", "run_cpu_seconds"} {
		results = results.With(results.Get(name).Take(rows))
	}
	for _, name := range []string{"value", "evaluations", "cpu_seconds"} {
		results = results.WithLatent(results.Get(runPrefix + name).Named(name))
	}
	return results
}

// hasStatus returns a column that says whether each run has one of the statuses.
func hasStatus(results frame.Frame, name string, statuses ...problem.Status) frame.Column {
	status := results.Get("status")
	return frame.Tabulate(name, results.Len(), func(row int) bool { return slices.Contains(statuses, problem.Status(status.Text(row))) })
}

// withInstanceFacts adds to each result what is known of its instance.
func (in Input) withInstanceFacts(results, instances frame.Frame, gridKeys []string) frame.Frame {
	solved := hasStatus(results, "solved", problem.Optimal)
	limited := hasStatus(results, "limited", problem.NodeLimit, problem.TimeLimit)
	claimed := hasStatus(results, "claimed", problem.Claimed)

	runs := sync.OnceValue(func() [][]int { return results.Split(results.Get("study"), results.Get("instance")).Groups })
	makespans := results.Get("makespan")
	optimum := frame.Lazy("optimum", func() []float64 {
		proved, studies := results.Get("run_value").Numbers(), results.Get("study")
		neverNegative := in.byStudy(Study.neverNegative)
		for row, value := range proved {
			if unbeatable := value == 0 && neverNegative[studies.Text(row)]; solved.At(row) == false && !unbeatable {
				proved[row] = math.NaN()
			}
		}
		return extreme(proved, runs(), slices.Min)
	})
	best := frame.Lazy("best_makespan", func() []float64 { return extreme(makespans.Numbers(), runs(), slices.Min) })
	bound := frame.Lazy("best_bound", func() []float64 {
		bounds, claims := results.Get("lower_bound").Numbers(), results.Get("run_claims")
		for row := range bounds {
			if claimed.At(row) == true || !claims.Missing(row) {
				bounds[row] = math.NaN()
			}
		}
		extreme(bounds, runs(), slices.Max)
		for row, proved := range optimum.Numbers() {
			if !math.IsNaN(proved) {
				bounds[row] = proved
			}
		}
		return bounds
	})

	loads := sync.OnceValue(func() []load { return loadsOf(results, instances) })
	machines := frame.Tabulate("machines", results.Len(), func(row int) float64 { return loads()[row].machines })
	return withDefault(withRunFacts(results, claimed, machines),
		cellNames(results, gridKeys),
		solved, limited, optimum, best, bound,
		frame.Tabulate("heaviest", results.Len(), func(row int) string { return loads()[row].heaviest }),
		frame.Tabulate("heaviest_lead", results.Len(), func(row int) float64 { return loads()[row].lead }),
	)
}

// extreme overwrites the values of each group with the pick of its known ones.
func extreme(values []float64, groups [][]int, pick func([]float64) float64) []float64 {
	for _, rows := range groups {
		if known := slices.DeleteFunc(collect.Pick(values, rows), math.IsNaN); len(known) > 0 {
			picked := pick(known)
			for _, row := range rows {
				values[row] = picked
			}
		}
	}
	return values
}

// cellNames names each row's cell of the grid, as in "jobs=8, index=-0.1".
func cellNames(results frame.Frame, gridKeys []string) frame.Column {
	keys := collect.Map(gridKeys, results.Get)
	return namedByGroup("cell", results, keys, func(row int) string {
		var pairs []string
		for _, key := range keys {
			if !key.Missing(row) {
				pairs = append(pairs, key.Name+"="+key.Text(row))
			}
		}
		return strings.Join(pairs, ", ")
	})
}

// withStandings sets each run against all others on its instance, whatever their settings.
func withStandings(results frame.Frame) frame.Frame {
	runs := sync.OnceValue(func() [][]int { return results.Split(results.Get("study"), results.Get("base_instance")).Groups })
	values, makespans := results.Get("run_value"), results.Get("makespan")
	best := frame.Lazy("best_value", func() []float64 { return extreme(values.Numbers(), runs(), slices.Min) })
	worst := frame.Lazy("worst_value", func() []float64 { return extreme(values.Numbers(), runs(), slices.Max) })
	return results.WithLatent(best, worst, frame.Tabulate("deviation_index", results.Len(), func(row int) float64 {
		return formula.Deviation(values.Number(row), best.Number(row), worst.Number(row), makespans.Number(row))
	}))
}
