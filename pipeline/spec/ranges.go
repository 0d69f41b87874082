package spec

import (
	"math"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/internal/collect"
)

// Ranges says how the numbers of a cell's jobs are drawn. What a job file has is not drawn.
type Ranges struct {
	Times       []Times // by machine; nil for a job file
	Correlation float64 // the share of a time that is drawn once for the job
	Due         *DueDates
	Weights     *Times
	Values      map[string]Interval // those that a formula reads as job.NAME
	Release     *Times
	Setups      *Setups
}

// Times is a range of whole numbers, from which normal times, weights, release dates or setups are drawn.
type Times struct {
	Min int `json:"min"`
	Max int `json:"max"`
}

// DueDates lie around 1 - Tardiness, over a width of Range, both as shares of
// the largest machine total of normal times.
type DueDates struct{ Tardiness, Range float64 }

// Interval is the range of one of the jobs' own values.
type Interval struct {
	Min   float64 `json:"min"`
	Max   float64 `json:"max"`
	Whole bool    `json:"whole,omitempty"`
}

// Setups is the range of the setup times, and what they depend on.
type Setups struct {
	Times
	By       string // "job", for each job's own; "pair" or "family", for changeovers
	Families int    // their number; that of the jobs by pair, and 0 by job
}

// features returns those that drawing gives the jobs.
func (r Ranges) features() (features problem.Features) {
	if r.Release != nil {
		features |= problem.ReleaseDates
	}
	if r.Setups != nil {
		features |= r.Setups.feature()
	}
	return features
}

func (s *Setups) feature() problem.Features {
	if s.By == byJob {
		return problem.OwnSetups
	}
	return problem.SequenceSetups
}

func (r recipe) shop(values param.Values) problem.Shop {
	count := func(name string) int { return int(numberIn(r.number(shopKey, name).literal(values))) }
	return problem.Shop{Components: count(componentsKey), Stages: count(stagesKey)}
}

// ranges returns the recipe as it is in a cell.
func (r recipe) ranges(cell *Cell) Ranges {
	ranges := Ranges{Values: map[string]Interval{}, Weights: r.drawn(weightsKey, cell), Release: r.drawn(releaseKey, cell)}
	if r[dueKey] != nil {
		ranges.Due = &DueDates{Tardiness: r.value(dueKey, tardinessKey, cell), Range: r.value(dueKey, rangeKey, cell)}
	}
	if r[setupsKey] != nil {
		ranges.Setups = r.setups(cell)
	}
	for _, name := range r.within(valuesKey) {
		ranges.Values[name] = r.interval(valuesKey+"."+name, cell)
	}
	if cell.File != nil {
		return ranges
	}
	ranges.Correlation = r.value(timesKey, correlationKey, cell)
	known := map[[2]string]Times{}
	ranges.Times = collect.Map(machinesOf(cell.Shop), func(machine scopes) Times {
		paths := [2]string{r.timesOn(machine, "min"), r.timesOn(machine, "max")}
		if _, ok := known[paths]; !ok {
			least, greatest := r.ends(paths[0], paths[1], cell)
			known[paths] = Times{Min: int(least), Max: int(greatest)}
		}
		return known[paths]
	})
	return ranges
}

// value rounds a formula's value inwards, where a range is of whole numbers.
func (r recipe) value(path, name string, cell *Cell) float64 {
	n := r.number(path, name)
	if n.at == nil && n.text == "" {
		refuse(r[path].place(), "%s: the key %q is missing, here or in the grid as %[1]s.%[2]s", lastPart(path), name)
	}
	def, _ := param.Find(blockDefs(path), name)
	if r.isWhole(path) {
		def.Kind = param.Integer
	}
	if name == "min" {
		return n.within(def, cell, math.Ceil)
	}
	return n.within(def, cell, math.Floor)
}

func lastPart(path string) string { return path[strings.LastIndex(path, ".")+1:] }

func (r recipe) isWhole(path string) bool { return r.number(path, "whole").text == "true" }

// ends returns a range whose least and greatest value come from these blocks.
func (r recipe) ends(ofLeast, ofGreatest string, cell *Cell) (least, greatest float64) {
	least, greatest = r.value(ofLeast, "min", cell), r.value(ofGreatest, "max", cell)
	if least > greatest {
		path := ofGreatest
		if path == timesKey {
			path = ofLeast
		}
		refuse(r[path].place(), "%s: min (%v) is above max (%v) for %s", lastPart(path), least, greatest, cell.Name)
	}
	return least, greatest
}

// drawn returns a range of whole numbers, or nil if the study does not draw them.
func (r recipe) drawn(path string, cell *Cell) *Times {
	if r[path] == nil {
		return nil
	}
	least, greatest := r.ends(path, path, cell)
	return &Times{Min: int(least), Max: int(greatest)}
}

func (r recipe) interval(path string, cell *Cell) Interval {
	i := Interval{Whole: r.isWhole(path)}
	i.Min, i.Max = r.ends(path, path, cell)
	if i.Whole && (i.Min != math.Trunc(i.Min) || i.Max != math.Trunc(i.Max)) {
		refuse(r[path].place(), "%s: with whole, min and max must be whole numbers", lastPart(path))
	}
	return i
}

func (r recipe) setups(cell *Cell) *Setups {
	by, families := r.number(setupsKey, "by"), r.number(setupsKey, "families")
	s := &Setups{Times: *r.drawn(setupsKey, cell), By: by.literal(cell.Values)}
	switch {
	case s.By == byFamily:
		s.Families = int(r.value(setupsKey, "families", cell))
	case families.at != nil && by.key == "":
		refuse(families.at, "%s: needs by: %s", families.at.Key, byFamily)
	case s.By == byPair:
		s.Families = cell.Size
	}
	if err := problem.CheckChangeovers(cell.Shop.Machines(), s.Families); err != nil {
		refuse(r[setupsKey].place(), "%s: %w", setupsKey, err)
	}
	return s
}
