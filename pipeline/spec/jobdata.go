package spec

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/problem"
	"learnshop/internal/collect"
	"learnshop/pipeline/jobfile"
)

// What a formula reads as job.due, job.weight and job.index has a field of its own in a job.
const (
	weightName = "weight"
	indexName  = "index"
)

// need is a number of each job that some part of a study reads.
type need struct {
	name   string
	at     *node
	reason string
}

// needs lists what the objective and the models read in a cell, besides the times.
func (d *declaration) needs(cell *Cell) (needs []need) {
	goal, at := cell.Objective, d.goal.at
	if goal.Due {
		needs = append(needs, need{dueKey, at, goal.Name + " needs each job's due date"})
	}
	if goal.Weighted {
		needs = append(needs, need{weightName, at, goal.Name + " needs each job's weight"})
	}
	for _, name := range goal.Values() {
		needs = append(needs, need{name, at, "the objective reads job." + name})
	}
	for _, name := range learning.JobValues(cell.models) {
		needs = append(needs, need{name, d.modelAt, "the model reads job." + name})
	}
	return needs
}

// useFile gives a cell its file with the columns that the study reads, and
// draws only what the file lacks. used remembers each file in that form.
func (d *declaration) useFile(cell *Cell, used map[*JobFile]*JobFile) {
	listed := cell.File
	if used[listed] == nil {
		cell.File = &JobFile{Name: listed.Name, File: d.withColumns(cell)}
		d.drawOnlyMissing(cell)
		d.checkJobData(cell)
		d.addTiming(cell)
		used[listed] = cell.File
	}
	cell.File = used[listed]
	d.drawOnlyMissing(cell)

	cell.features = cell.File.Data.Features()
	drawn := &cell.Ranges
	if drawn.Release != nil && d.keepsOwn(cell.features.Has(problem.ReleaseDates), releaseKey, "release dates") {
		drawn.Release = nil
	}
	if s := drawn.Setups; s != nil && d.keepsOwn(cell.features.Has(s.feature()), setupsKey, s.feature().String()) {
		drawn.Setups = nil
	}
	if drawn.Setups != nil && drawn.Setups.By == byFamily && cell.File.Has(byFamily) {
		d.note(d.recipe[setupsKey].place(), "%s: the jobs' families are drawn too, in place of the files' column %s; "+
			"to keep it, name a table of changeovers here", setupsKey, byFamily)
	}
}

func (d *declaration) drawOnlyMissing(cell *Cell) {
	filed := func(path, column string) bool { return d.keepsOwn(cell.File.Has(column), path, "a column "+column) }
	drawn := &cell.Ranges
	if drawn.Due != nil && filed(dueKey, dueKey) {
		drawn.Due = nil
	}
	if drawn.Weights != nil && filed(weightsKey, weightName) {
		drawn.Weights = nil
	}
	maps.DeleteFunc(drawn.Values, func(name string, _ Interval) bool { return filed(valuesKey+"."+name, name) })
}

// keepsOwn says so if a file has what a block draws.
func (d *declaration) keepsOwn(has bool, path, what string) bool {
	if has {
		key, _, _ := strings.Cut(path, ".")
		d.note(d.recipe[path].place(), "%s: job files with %s keep their own, and only the others draw", key, what)
	}
	return has
}

// withColumns returns a copy of the cell's file whose jobs have the values that the study reads or would draw.
func (d *declaration) withColumns(cell *Cell) *jobfile.File {
	names := collect.Map(d.needs(cell), func(n need) string { return n.name })
	names = append(names, d.ruleColumns...)
	source, fault := cell.File.WithoutFaultyTiming(cell.models)
	d.unsolvable = cmp.Or(d.unsolvable, fault)
	for name, drawn := range map[string]bool{dueKey: cell.Ranges.Due != nil, weightName: cell.Ranges.Weights != nil} {
		if drawn || !slices.Contains(names, name) {
			source = source.WithoutAlias(name)
		}
		if drawn {
			names = append(names, name)
		}
	}
	file := *source
	file.Data = file.Data.Clone()
	for _, name := range collect.SortedSet(slices.AppendSeq(names, maps.Keys(cell.Ranges.Values))) {
		if !file.Has(name) {
			continue
		}
		values, err := file.Values(name)
		checkFile(err)
		for j := 0; j < len(values) && name != dueKey && name != weightName; j++ {
			if file.Data.Jobs[j].Values == nil {
				file.Data.Jobs[j].Values = map[string]float64{}
			}
			file.Data.Jobs[j].Values[name] = values[j]
		}
	}
	file.Notes = file.NotesFor(cell.models, cell.Objective)
	for _, note := range file.Notes {
		d.fileNotes = append(d.fileNotes, fileNote{file.Path, note})
	}
	return &file
}

// addTiming gives the cell's file the release dates and setups that it has under the study's models.
func (d *declaration) addTiming(cell *Cell) {
	data, err := cell.completedFile().DataFor(cell.models, cell.Objective)
	checkFile(err)
	cell.File.Data.Changeovers = data.Changeovers
	for j, from := range data.Jobs {
		job := &cell.File.Data.Jobs[j]
		job.Release, job.Setups, job.Family = from.Release, from.Setups, from.Family
	}
}

// has reports whether the cell's jobs have what a formula reads as job.NAME.
func (c *Cell) has(name string) bool {
	_, drawn := c.Ranges.Values[name]
	switch name {
	case dueKey:
		drawn = c.Ranges.Due != nil
	case weightName:
		drawn = c.Ranges.Weights != nil
	case indexName:
		drawn = drawn || c.indexed
	}
	return drawn || c.File != nil && c.File.Has(name)
}

// lack says how to give the cell's jobs a value that is read for some reason.
func (c *Cell) lack(name, reason string) error {
	examples := map[string]string{dueKey: "due: {tardiness: 0.4, range: 0.6}", weightName: "weights: {min: 1, max: 10}"}
	example := cmp.Or(examples[name], valuesKey+": {"+name+": {min: 0, max: 1}}")
	if c.File != nil {
		return fmt.Errorf("%s, but %s has no column %s; add one, or draw it with %s", reason, c.File.Name, name, example)
	}
	return fmt.Errorf("%s; say how to draw that, as in %s", reason, example)
}

// checkJobData refuses a study that reads what its jobs lack.
func (d *declaration) checkJobData(cell *Cell) {
	for _, need := range d.needs(cell) {
		if !cell.has(need.name) {
			check(need.at, cell.lack(need.name, need.reason))
		}
	}
	if _, ranged := cell.Ranges.Values[indexName]; ranged && cell.indexed {
		refuse(d.recipe[valuesKey+"."+indexName].place(),
			"%s: the model draws each job's index itself, between its index_min and index_max", valuesKey)
	}
}
