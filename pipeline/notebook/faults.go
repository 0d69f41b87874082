package notebook

import (
	"math"
	"slices"

	"learnshop/algorithms/problem"
	"learnshop/internal/collect"
	"learnshop/pipeline/notebook/internal/formula"
	"learnshop/pipeline/notebook/internal/frame"
)

// withFaults adds the columns with which a notebook follows the rule of
// docs/statistics.md for failed, crashed and starved runs.
func (in Input) withFaults(results frame.Frame) frame.Frame {
	failed := hasStatus(results, "failed", problem.Failed)
	crashed, starved, values := results.Get("run_crashed"), results.Get("run_starved"), results.Get("run_value")
	fault := frame.Tabulate("fault", results.Len(), func(row int) string {
		switch {
		case failed.Number(row) == 1:
			return "failed"
		case crashed.Number(row) == 1:
			return "crashed"
		case starved.Number(row) == 1:
			return "starved"
		}
		return ""
	})
	faultless := frame.Lazy("faultless", func() []bool {
		all := make([]bool, results.Len())
		for _, rows := range results.Split(results.Get("study"), results.Get("algorithm_setting")).Groups {
			none := !slices.ContainsFunc(rows, func(row int) bool { return !fault.Missing(row) })
			for _, row := range rows {
				all[row] = none
			}
		}
		return all
	})
	value := frame.Tabulate("fair_value", results.Len(), func(row int) float64 {
		if failed.Number(row) == 1 {
			return math.Inf(1)
		}
		return values.Number(row)
	})
	gap := frame.Lazy("fair_gap", func() []float64 { return in.fairGaps(results, faultless, failed) })
	return withRunFacts(results, failed, fault, faultless, value, gap)
}

// fairGaps measures each run against the faultless algorithms' runs on its
// instance, so that what the others did cannot reweigh the instances.
func (in Input) fairGaps(results frame.Frame, faultless, failed frame.Column) []float64 {
	canVanish := in.byStudy(Study.canVanish)
	studies, makespans := results.Get("study"), results.Get("makespan")
	values, gaps := results.Get("run_value").Numbers(), make([]float64, results.Len())
	for _, rows := range results.Split(studies, results.Get("base_instance")).Groups {
		judges := slices.DeleteFunc(slices.Clone(rows), func(row int) bool { return faultless.Number(row) == 0 })
		best, worst := span(collect.Pick(values, judges))
		least, most := span(collect.Pick(values, rows))
		if math.IsNaN(best) {
			best = least
		}
		if !(worst > best) { // the judges tie, and any scale leaves them so
			worst = best + (most - least)
		}
		for _, row := range rows {
			switch {
			case failed.Number(row) == 1:
				gaps[row] = math.Inf(1)
			case canVanish[studies.Text(row)]:
				gaps[row] = formula.Deviation(values[row], best, worst, makespans.Number(row))
			default:
				gaps[row] = formula.Gap(values[row], best)
			}
		}
	}
	return gaps
}

// span returns the least and the greatest known value, or NaN twice. It reorders values.
func span(values []float64) (least, most float64) {
	values = slices.DeleteFunc(values, math.IsNaN)
	if len(values) == 0 {
		return math.NaN(), math.NaN()
	}
	return slices.Min(values), slices.Max(values)
}
