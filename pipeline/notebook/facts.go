package notebook

import (
	"math"
	"slices"
	"strings"
	"sync"

	"learnshop/algorithms/shop"
	"learnshop/pipeline/notebook/internal/frame"
)

// withoutFailedValues blanks what a failed run measured, so that no mean takes it in.
func withoutFailedValues(results frame.Frame) frame.Frame {
	rows := frame.Sequence(results.Len())
	for row, status := range results.Get("status").Texts() {
		if shop.Status(status) == shop.Failed {
			rows[row] = frame.NoRow
		}
	}
	for _, name := range []string{"makespan", "lower_bound", "nodes", "seconds"} {
		results = results.With(results.Get(name).Take(rows))
	}
	return results
}

// withInstanceFacts adds to each result what is known of its instance.
func withInstanceFacts(results, instances frame.Frame, gridKeys []string) frame.Frame {
	statuses := results.Get("status").Texts()
	solved := frame.Map("solved", statuses, func(s string) bool { return shop.Status(s) == shop.Optimal })
	limited := frame.Map("limited", statuses, func(s string) bool {
		return shop.Status(s) == shop.NodeLimit || shop.Status(s) == shop.TimeLimit
	})

	runs := sync.OnceValue(func() [][]int { return results.Split(results.Get("study"), results.Get("instance")).Groups })
	makespans := results.Get("makespan")
	optimum := frame.Lazy("optimum", func() []float64 {
		proved := makespans.Numbers()
		for row := range proved {
			if solved.At(row) == false {
				proved[row] = math.NaN()
			}
		}
		return extreme(proved, runs(), slices.Min)
	})
	best := frame.Lazy("best_makespan", func() []float64 { return extreme(makespans.Numbers(), runs(), slices.Min) })
	bound := frame.Lazy("best_bound", func() []float64 {
		bounds := extreme(results.Get("lower_bound").Numbers(), runs(), slices.Max)
		for row, proved := range optimum.Numbers() {
			if !math.IsNaN(proved) {
				bounds[row] = proved
			}
		}
		return bounds
	})

	loads := sync.OnceValue(func() []load { return loadsOf(results, instances) })
	return withDefault(results,
		frame.Lazy("cell", func() []string { return cellNames(results, gridKeys) }),
		solved, limited, optimum, best, bound,
		frame.Lazy("heaviest", func() []string { return frame.Map("", loads(), load.heaviest).Texts() }),
		frame.Lazy("heaviest_lead", func() []float64 { return frame.Map("", loads(), load.lead).Numbers() }),
	)
}

// extreme overwrites the values of each group with the pick of its known ones.
func extreme(values []float64, groups [][]int, pick func([]float64) float64) []float64 {
	for _, rows := range groups {
		if known := slices.DeleteFunc(frame.Pick(values, rows), math.IsNaN); len(known) > 0 {
			picked := pick(known)
			for _, row := range rows {
				values[row] = picked
			}
		}
	}
	return values
}

// cellNames names each row's cell of the grid, as in "jobs=8, index=-0.1".
func cellNames(results frame.Frame, gridKeys []string) []string {
	keys := make([]frame.Column, len(gridKeys))
	for i, key := range gridKeys {
		keys[i] = results.Get(key)
	}
	names := make([]string, results.Len())
	for _, rows := range results.Split(keys...).Groups {
		var pairs []string
		for _, key := range keys {
			if value := key.At(rows[0]); !frame.IsMissing(value) {
				pairs = append(pairs, key.Name+"="+frame.AsText(value))
			}
		}
		name := strings.Join(pairs, ", ")
		for _, row := range rows {
			names[row] = name
		}
	}
	return names
}

// load is the sum of an instance's normal times on each machine.
type load [3]float64

func (l load) heaviest() string {
	if l == (load{}) {
		return ""
	}
	return shop.Machines[slices.Index(l[:], slices.Max(l[:]))].String()
}

// lead is how far the heaviest load lies above the next, in percent.
func (l load) lead() float64 {
	slices.Sort(l[:])
	return 100 * (l[2] - l[1]) / l[1]
}

// loadsOf returns the load of each result's instance.
func loadsOf(results, instances frame.Frame) []load {
	type key struct{ study, instance string }
	keysOf := func(f frame.Frame) []key {
		keys, names := make([]key, f.Len()), f.Get("instance").Texts()
		for row, study := range f.Get("study").Texts() {
			keys[row] = key{study, names[row]}
		}
		return keys
	}
	var times [3][]float64
	for _, machine := range shop.Machines {
		times[machine] = instances.Get(machine.String()).Numbers()
	}
	totals := map[key]load{}
	for row, instance := range keysOf(instances) {
		total := totals[instance]
		for machine := range total {
			total[machine] += times[machine][row]
		}
		totals[instance] = total
	}
	loads := make([]load, results.Len())
	for row, instance := range keysOf(results) {
		loads[row] = totals[instance]
	}
	return loads
}
