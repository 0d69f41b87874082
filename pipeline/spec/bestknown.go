package spec

import (
	"slices"
	"strconv"

	"learnshop/pipeline/input"
	"learnshop/pipeline/jobfile"
)

const bestKnownKey = "best_known"

// InstanceName returns the name of one of the cell's instances, which count from 1.
func (c *Cell) InstanceName(replicate int) string {
	if c.File != nil {
		return c.Name
	}
	return c.Name + " replicate=" + strconv.Itoa(replicate)
}

// giveBestKnown takes the values of the study's table, and then those in the headers of its files.
func (d *declaration) giveBestKnown(study *Study) {
	if d.bestKnown != "" {
		d.readBestKnown(study)
	}
	var lacking []string
	for _, cell := range study.Cells {
		if cell.File == nil || cell.BestKnown != nil {
			continue
		}
		if value, ok := cell.File.PublishedValue(cell.Kind()); ok {
			cell.BestKnown = map[int]float64{1: value}
		} else {
			lacking = append(lacking, cell.Name)
		}
	}
	if d.bestKnown == "" && len(lacking) > 0 && len(lacking) < len(study.Cells) {
		d.note(d.at, "study %q: the files' headers give no best known value for %d of %d instances, such as %s",
			d.name, len(lacking), len(study.Cells), lacking[0])
	}
}

func (d *declaration) readBestKnown(study *Study) {
	at := d.at.Field(bestKnownKey)
	if study.Instances() > maxBestKnown {
		refuse(at, "%s: the study has %d instances; the limit is %d", bestKnownKey, study.Instances(), maxBestKnown)
	}
	if !isFile(d.beside(d.bestKnown)) && d.reading.Layout == "taillard" {
		refuse(at, "%s: there is no file %s; the values in Taillard's headers are used without this key",
			bestKnownKey, d.beside(d.bestKnown))
	}
	table, err := jobfile.LoadBestKnown(d.existing(at, d.bestKnown, "best known values"), input.Options{})
	stopOn(err)

	// A file's name tells which problem a value is for, unless the grid makes several of the file.
	byFile := d.files != nil && !slices.ContainsFunc(d.grid, func(a axis) bool {
		return len(a.values) > 1 && d.setsProblem(a.def.Name)
	})
	nameOf := func(cell *Cell, replicate int) string {
		if byFile {
			return cell.File.Name
		}
		return cell.InstanceName(replicate)
	}
	var names []string
	for _, cell := range study.Cells {
		for replicate := 1; replicate <= study.Replicates; replicate++ {
			names = append(names, nameOf(cell, replicate))
		}
	}
	values, notes, err := table.Match(slices.Compact(names), study.Objective.Name)
	stopOn(err)
	d.notes = slices.Concat(d.notes, table.Notes, notes)
	for _, cell := range study.Cells {
		for replicate := 1; replicate <= study.Replicates; replicate++ {
			if value, ok := values[nameOf(cell, replicate)]; ok {
				if cell.BestKnown == nil {
					cell.BestKnown = map[int]float64{}
				}
				cell.BestKnown[replicate] = value
			}
		}
	}
}
