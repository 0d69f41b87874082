package jobfile

import (
	"slices"
	"strconv"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/pipeline/input"
)

const (
	labelColumn     = "job"
	indexColumn     = "index"
	dueColumn       = "due"
	weightColumn    = "weight"
	releaseColumn   = "release"
	familyColumn    = "family"
	setupPrefix     = "setup_"
	transportColumn = "transport"
	assemblyColumn  = "assembly"
)

var (
	componentColumns = problem.Shop{Components: problem.ComponentLimit}.Names()
	numberedStages   = problem.Shop{Stages: problem.StageLimit + 1}.Names()[:problem.StageLimit]
	lastStages       = []string{transportColumn, assemblyColumn}
)

func checkStages(stages []string) error {
	for i, name := range stages {
		switch {
		case strings.TrimSpace(name) == "":
			return input.Errorf("", 0, "--stages has an empty name")
		case slices.ContainsFunc(stages[:i], func(earlier string) bool { return input.SameName(earlier, name) }):
			return input.Errorf("", 0, "--stages has %q twice: a job passes each stage once", name)
		case input.SameName(name, labelColumn):
			return input.Errorf("", 0, "--stages cannot have %q, which holds the labels", name)
		}
	}
	return nil
}

// columnsFor says what to look for. Stages that the user names take the place of the usual ones.
func columnsFor(stages []string) input.Columns {
	optional := slices.Concat(componentColumns, []string{indexColumn})
	want := input.Columns{Labels: []string{labelColumn}, Rest: true}
	if len(stages) == 0 {
		stages, optional = optional[:1], slices.Concat(optional[1:], numberedStages, lastStages)
		want.Usual = []string{"m2", assemblyColumn}
	}
	optional = slices.DeleteFunc(optional, func(name string) bool {
		return slices.ContainsFunc(stages, func(stage string) bool { return input.SameName(stage, name) })
	})
	want.Numbers, want.Optional = slices.Concat(stages, optional), append(optional, labelColumn)
	return want
}

// findShop sets Columns and the shop.
func (f *File) findShop(stages []string, want input.Columns) (err error) {
	for _, series := range [][]string{componentColumns, numberedStages} {
		last := series[len(series)-1]
		if title, found := f.table.Find(last[:1] + strconv.Itoa(len(series)+1)); found && f.table.Has(last) {
			return input.Errorf(f.Path, f.table.HeaderLine(), "there is a column %q, but a shop has at most %d component machines and %d stages",
				title, problem.ComponentLimit, problem.StageLimit)
		}
	}
	free := slices.DeleteFunc(slices.Clone(componentColumns), func(name string) bool {
		return !slices.Contains(want.Numbers[len(stages):], name)
	})
	components, err := f.numbered(free)
	if err != nil {
		return err
	}
	if len(stages) == 0 {
		stages, err = f.numbered(numberedStages)
		if err != nil {
			return err
		}
		stages = append(stages, slices.DeleteFunc(slices.Clone(lastStages), func(name string) bool { return !f.hasMachine(name) })...)
		if err := f.checkSpelling(); err != nil {
			return err
		}
	}
	// Without parts, the first stage is what one component machine would be.
	f.Columns = slices.Concat(components, stages)
	f.Data.Shop.Components = max(len(components), 1)
	f.Data.Shop.Stages = len(f.Columns) - f.Data.Shop.Components
	return nil
}

// numbered returns the columns that the file has of a series, which must have no gap.
func (f *File) numbered(series []string) (found []string, err error) {
	for i, name := range series {
		if !f.hasMachine(name) {
			continue
		}
		if i > len(found) {
			return nil, input.Errorf(f.Path, f.table.HeaderLine(),
				"there is a column %q but no %q: number the machines without gaps, or rename the column", f.table.Title(name), series[len(found)])
		}
		found = append(found, name)
	}
	return found, nil
}

// hasMachine passes over a column that only shares a machine's name, as one
// called transport that says "truck". The paper's three always count.
func (f *File) hasMachine(name string) bool {
	if !f.table.Has(name) || slices.Contains(problem.PaperShop().Names(), name) {
		return f.table.Has(name)
	}
	for row := range f.table.Len() {
		if strings.ContainsAny(f.table.Text(row, name), "0123456789=#") {
			return true
		}
	}
	if f.table.HoldsNumbers(name) {
		return true
	}
	f.note("the column %q has no numbers, so it is not taken for a machine", f.table.Title(name))
	return false
}

// checkSpelling refuses to solve another shop for the sake of a typing error.
func (f *File) checkSpelling() error {
	if f.table.Has(assemblyColumn) {
		return nil
	}
	titles := slices.DeleteFunc(f.table.Rest(), func(title string) bool { return !f.table.HoldsNumbers(title) })
	if similar, ok := param.Closest(assemblyColumn, titles); ok {
		return input.Errorf(f.Path, f.table.HeaderLine(), "there is no column %q; is it %q? Rename it, or list the stages in --stages",
			assemblyColumn, similar)
	}
	return nil
}
