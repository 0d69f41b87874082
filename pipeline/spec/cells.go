package spec

import (
	"slices"
	"strconv"
	"strings"

	"learnshop/algorithms/param"
)

// study makes the cells, and so checks every model and algorithm in each.
func (d *declaration) study() (*Study, error) {
	study := &Study{
		Name: d.name, Keys: d.grid.keys(), Replicates: d.replicates,
		Objective: d.objective, Repeats: d.repeats, AlgorithmKeys: d.algorithmKeys(), declared: d,
	}
	if d.files != nil {
		study.Keys = slices.Insert(study.Keys, 0, jobsKey)
	} else {
		study.Times = d.recipe.times
	}
	for _, a := range d.algorithms {
		study.Labels = append(study.Labels, a.label)
	}
	models, used, tried := builtModels{d, map[string]*Cell{}}, map[*JobFile]*JobFile{}, trials{}
	for _, cell := range d.emptyCells() {
		cell.Size, cell.Objective = cell.Values.Int(jobsKey), d.objective
		cell.Draw, cell.Ranges = d.draw(cell.Values), d.recipe.ranges(cell)
		cell.Name = cellName(study.Keys, cell)
		var err error
		if cell.Budget, err = d.budget.in(cell); err != nil {
			return nil, err
		}
		if err := models.giveTo(cell); err != nil {
			return nil, err
		}
		if cell.File != nil {
			if err := d.useFile(cell, used); err != nil {
				return nil, err
			}
		}
		if err := d.resolveAlgorithms(cell); err != nil {
			return nil, err
		}
		if err := tried.try(d, cell); err != nil {
			return nil, err
		}
		study.Cells = append(study.Cells, cell)
	}
	d.noteCopies(study.Cells)
	return study, nil
}

// emptyCells returns the cells with only their values, shops and files.
func (d *declaration) emptyCells() []*Cell {
	var cells []*Cell
	if d.files == nil {
		for _, values := range d.grid.combinations(param.Values{}) {
			cells = append(cells, &Cell{Values: values, Shop: d.recipe.shop(values)})
		}
	}
	for _, file := range d.files {
		for _, values := range d.grid.combinations(param.Values{jobsKey: strconv.Itoa(len(file.Labels))}) {
			cells = append(cells, &Cell{Values: values, Shop: file.Data.Shop, File: file})
		}
	}
	return cells
}

func (d *declaration) resolveAlgorithms(cell *Cell) error {
	cell.Settings = make([]Setting, len(d.algorithms))
	for i, a := range d.algorithms {
		if err := a.definition.Accepts(cell.Kind()); err != nil {
			return a.at.errorf("study %q, %s: %w", d.name, describeJobs(cell), err)
		}
		values, err := a.definition.Resolve(a.given(cell.Values), cell.Size)
		if err != nil {
			return a.blame(err, d.grid, cell.Values).errorf("%s on %s: %w", a.label, describeJobs(cell), err)
		}
		setting := Setting{Label: a.label, Definition: a.definition, Values: values, Parameters: values.String()}
		if a.program != nil {
			setting.Program, setting.Definition.Search = a.program.Program, a.program.search(a.defs, cell.Machines)
		}
		cell.Settings[i] = setting
	}
	return nil
}

func describeJobs(cell *Cell) string {
	if cell.File != nil {
		return cell.File.Name
	}
	return cell.Values[jobsKey] + " jobs"
}

func cellName(keys []string, cell *Cell) string {
	parts := make([]string, len(keys))
	for i, key := range keys {
		parts[i] = key + "=" + cell.Values[key]
	}
	if cell.File != nil {
		parts[0] = cell.File.Name
	}
	return strings.Join(parts, " ")
}
