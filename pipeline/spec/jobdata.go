package spec

import (
	"maps"
	"slices"

	"learnshop/algorithms/learning"
)

// What a formula reads as job.due, job.weight and job.index has a field of its own in a job.
const (
	weightName = "weight"
	indexName  = "index"
)

// useFile gives a cell its file with the columns that the study reads, and
// draws only what the file lacks. used remembers each file in that form.
func (d *declaration) useFile(cell *Cell, used map[*JobFile]*JobFile) {
	if used[cell.File] == nil {
		used[cell.File] = d.withColumns(cell)
	}
	cell.File = used[cell.File]
	filed := func(key, column string) bool {
		if cell.File.Has(column) {
			d.note(d.blockNode(key), "%s: job files with a column %s keep their own, and only the others draw", key, column)
		}
		return cell.File.Has(column)
	}
	drawn := &cell.Ranges
	if drawn.Due != nil && filed(dueKey, dueKey) {
		drawn.Due = nil
	}
	if drawn.Weights != nil && filed(weightsKey, weightName) {
		drawn.Weights = nil
	}
	drawn.Values = maps.Clone(drawn.Values)
	maps.DeleteFunc(drawn.Values, func(name string, _ Interval) bool { return filed(valuesKey, name) })
}

func (d *declaration) withColumns(cell *Cell) *JobFile {
	names := slices.AppendSeq(learning.JobValues(cell.models), maps.Keys(cell.Ranges.Values))
	if cell.Objective.Due || cell.Ranges.Due != nil {
		names = append(names, dueKey)
	}
	if cell.Objective.Weighted || cell.Ranges.Weights != nil {
		names = append(names, weightName)
	}
	file := *cell.File.File
	file.Data.Jobs = slices.Clone(file.Data.Jobs)
	for _, name := range slices.Sorted(slices.Values(names)) {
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
	return &JobFile{Name: cell.File.Name, File: &file}
}

// has reports whether the cell's jobs have what a formula reads as job.NAME.
func (c *Cell) has(name string) bool {
	_, drawn := c.Ranges.Values[name]
	drawn = drawn || name == dueKey && c.Ranges.Due != nil || name == weightName && c.Ranges.Weights != nil || name == indexName && c.indexed
	return drawn || c.File != nil && c.File.Has(name)
}

// checkJobData refuses an objective or a model that reads what the jobs lack.
func (d *declaration) checkJobData(cell *Cell) {
	lack := func(at *node, reader, name string) {
		example := valuesKey + ": {" + name + ": {min: 0, max: 1}}"
		switch name {
		case dueKey:
			example = "due: {tardiness: 0.4, range: 0.6}"
		case weightName:
			example = "weights: {min: 1, max: 10}"
		}
		if cell.File != nil {
			refuse(at, "%s, but %s has no column %s; add one, or draw it with %s", reader, cell.File.Name, name, example)
		}
		refuse(at, "%s; say how to draw that, as in %s", reader, example)
	}
	switch goal := cell.Objective; {
	case goal.Due && !cell.has(dueKey):
		lack(d.at.Field(objectiveKey), goal.Name+" needs each job's due date", dueKey)
	case goal.Weighted && !cell.has(weightName):
		lack(d.at.Field(objectiveKey), goal.Name+" needs each job's weight", weightName)
	}
	for _, name := range learning.JobValues(cell.models) {
		if !cell.has(name) {
			lack(d.modelAt, "the model reads job."+name, name)
		}
	}
	_, ranged := cell.Ranges.Values[indexName]
	if cell.indexed && ranged {
		refuse(d.blockNode(valuesKey), "%s: the model draws each job's index itself, between its index_min and index_max", valuesKey)
	}
}

// blockNode returns where the study, or else its lender, has a key; failing that, the study.
func (d *declaration) blockNode(key string) *node {
	if n := d.at.Field(key); n != nil {
		return n
	}
	if d.lender != nil {
		return d.lender.blockNode(key)
	}
	return d.at
}
