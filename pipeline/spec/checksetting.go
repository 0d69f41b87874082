package spec

import (
	"math"
	"slices"

	claims "learnshop/algorithms/check"
	"learnshop/algorithms/problem"
)

// CheckSetting returns the kind of problem in which the cell's typed rules are
// tried. Zeros are left out unless its instances can have any.
func (c *Cell) CheckSetting() claims.Setting {
	setting := claims.Setting{Shop: c.Shop, Models: c.Machines, Objective: c.Objective, Has: c.features}
	setting.JobValues = map[string]claims.Range{}
	zeros := slices.ContainsFunc(c.Ranges.Times, func(times Times) bool { return times.Min == 0 })
	zeros = zeros || c.Ranges.Weights != nil && c.Ranges.Weights.Min == 0
	if c.File != nil {
		zeros = zeros || slices.ContainsFunc(c.File.Data.Jobs, func(job problem.Job) bool {
			return slices.Contains(job.Times, 0) || c.File.HasWeight && job.Weight == 0
		})
		data, _ := c.completedFile().DataFor(c.models, c.Objective) // loading has tried it
		for name := range data.Jobs[0].Values {
			setting.JobValues[name] = rangeAround(data.Jobs, name)
		}
	}
	for name, drawn := range c.Ranges.Values {
		setting.JobValues[name] = claims.Range{Min: drawn.Min, Max: drawn.Max, Whole: drawn.Whole || drawn == Interval{}}
	}
	setting.NoZeros = !zeros
	return setting
}

// rangeAround reaches from 0 to powers of ten, so that similar files share one check.
func rangeAround(jobs []problem.Job, name string) claims.Range {
	within := claims.Range{Whole: true}
	for _, job := range jobs {
		value := job.Values[name]
		end := 1.0
		for end < math.Abs(value) {
			end *= 10
		}
		if value != 0 {
			within.Min, within.Max = min(within.Min, math.Copysign(end, value)), max(within.Max, math.Copysign(end, value))
		}
		within.Whole = within.Whole && value == math.Floor(value)
	}
	return within
}
