package spec

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/param"
	"learnshop/internal/collect"
)

// study makes the cells, and so checks every model and algorithm in each.
func (d *declaration) study() *Study {
	study := &Study{
		Name: d.name, Keys: d.grid.names(), Replicates: max(1, d.replicates),
		Repeats: d.repeats, AlgorithmKeys: d.algorithmKeys(), declared: d,
	}
	if d.files != nil {
		study.Keys = slices.Insert(study.Keys, 0, jobsKey)
	}
	study.Labels = collect.Map(d.algorithms, func(a *algorithm) string { return a.label })
	study.Cells = d.emptyCells()
	built, used, checked := map[string]*Cell{}, map[*JobFile]*JobFile{}, map[modelCheck]bool{}
	bound := map[string]objective.Definition{}
	rules := ruleBinder{d, map[*learning.Model]map[string]float64{}, map[ruleFit]bool{}}
	for _, cell := range study.Cells {
		stopOn(d.ctx.Err())
		cell.Name, cell.Size = cellName(study.Keys, cell), cell.Values.Int(jobsKey)
		d.giveObjective(cell, bound)
		cell.Draw, cell.Ranges = d.draw(cell.Values), d.recipe.ranges(cell)
		d.budget.giveTo(cell)
		d.giveModels(cell, built)
		if cell.File != nil {
			d.useFile(cell, used)
		}
		cell.features |= cell.Ranges.features()
		cell.Settings = collect.Map(d.algorithms, func(a *algorithm) Setting { return d.setting(a, cell) })
		d.noteMissingReleaseDates(cell)
		rules.giveTo(cell)
		d.linkStarts(cell)
		d.checkModels(cell, checked)
	}
	first := study.Cells[0]
	study.Objective = first.Objective
	if d.files == nil {
		study.Times.Min = int(d.recipe.value(timesKey, "min", first))
		study.Times.Max = int(d.recipe.value(timesKey, "max", first))
	}
	d.giveBestKnown(study)
	d.noteCopies(study.Cells)
	return study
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

// setting returns an algorithm as it runs in a cell.
func (d *declaration) setting(a *algorithm, cell *Cell) Setting {
	if err := a.definition.Accepts(cell.Kind()); err != nil {
		refuse(a.at, "study %q, %s: %w", d.name, describeJobs(cell), err)
	}
	if a.definition.Name == "bnb" && a.selections != nil && a.at.Field(rulesKey) == nil && cell.Kind().Features() != 0 {
		refuse(a.at, "ablate needs rules here, as in rules: [pair, memory]: p3 to p10 are for the paper's problem alone, "+
			"and study %q has %v", d.name, cell.Kind().Features())
	}
	values, err := a.definition.Resolve(a.given(cell.Values), cell.Size)
	if err != nil {
		refuse(a.blame(err, d.grid, cell.Values), "%s on %s: %w", a.label, describeJobs(cell), err)
	}
	setting := Setting{Label: a.label, Definition: a.definition, Values: values, Parameters: values.String()}
	setting.Definition.Stream = cmp.Or(a.stream, a.definition.Stream)
	if a.program != nil {
		setting.Program, setting.Definition.Search = a.program, a.program.search(a.defs, cell.Machines)
		setting.Definition.Counts = a.program.Interactive
	}
	if err := setting.Definition.AcceptsEvaluations(); err != nil && cell.Evaluations > 0 {
		if a.program != nil {
			refuse(a.at, "%s: under a budget in evaluations, a program needs interactive: true, "+
				"and must ask for each value", a.label)
		}
		refuse(a.at, "study %q: %w", d.name, err)
	}
	return setting
}

func describeJobs(cell *Cell) string {
	if cell.File != nil {
		return cell.File.Name
	}
	return cell.Values[jobsKey] + " jobs"
}

func cellName(keys []string, cell *Cell) string {
	parts := collect.Map(keys, func(key string) string { return key + "=" + cell.Values[key] })
	if cell.File != nil {
		parts[0] = cell.File.Name
	}
	return strings.Join(parts, " ")
}
