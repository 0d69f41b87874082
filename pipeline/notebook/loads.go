package notebook

import (
	"math"
	"slices"

	"learnshop/algorithms/problem"
	"learnshop/internal/collect"
	"learnshop/pipeline/notebook/internal/frame"
)

// load names an instance's machine with the largest sum of normal times.
type load struct {
	heaviest string
	lead     float64 // how far that sum lies above the next, in percent
	machines float64 // how many the shop has
}

// loadsOf returns the load of each result's instance.
func loadsOf(results, instances frame.Frame) []load {
	type key struct{ study, instance string }
	largest := problem.Shop{Components: problem.MaxComponents, Stages: problem.MaxStages}
	machines := slices.DeleteFunc(largest.Names(), func(name string) bool { return !instances.Has(name) })
	studies, names := instances.Get("study"), instances.Get("instance")
	byInstance := map[key]load{}
	for _, rows := range instances.Split(studies, names).Groups {
		heaviest, first, second, count := "", 0.0, math.NaN(), 0.0
		for _, machine := range machines {
			total := collect.Sum(rows, instances.Get(machine).Number) // missing if the shop lacks the machine
			if !math.IsNaN(total) {
				count++
			}
			switch {
			case total > first && heaviest == "":
				heaviest, first = machine, total
			case total > first:
				heaviest, first, second = machine, total, first
			case !math.IsNaN(total) && !(total <= second):
				second = total
			}
		}
		byInstance[key{studies.Text(rows[0]), names.Text(rows[0])}] = load{heaviest, 100 * (first - second) / second, count}
	}
	loads := make([]load, results.Len())
	studies, names = results.Get("study"), results.Get("instance")
	for row := range loads {
		found, known := byInstance[key{studies.Text(row), names.Text(row)}]
		if !known {
			found = load{lead: math.NaN(), machines: math.NaN()}
		}
		loads[row] = found
	}
	return loads
}
