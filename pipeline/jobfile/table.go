package jobfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"learnshop/algorithms/problem"
	"learnshop/internal/collect"
	"learnshop/pipeline/input"
)

func (f *File) readTable(data string, options Options) (err error) {
	want := columnsFor(options.Stages)
	f.table, err = input.ParseTable(f.Path, data, want, options.Options)
	if err != nil {
		return cmp.Or(suggestLayout(f.Path, data, options.Encoding), err)
	}
	if f.table.Len() > maxJobs {
		return input.Errorf(f.Path, f.table.Line(maxJobs), "the file has %d jobs, and the limit is %d", f.table.Len(), maxJobs)
	}
	if f.table.Has("m1") && slices.ContainsFunc([]string{"m2", "s1", assemblyColumn}, func(name string) bool {
		return input.SameName(name, f.table.Text(0, "m1"))
	}) {
		return input.Errorf(f.Path, f.table.Line(0), "this table has a row for each machine: transpose it, so that each row is a job")
	}
	f.readingNotes = slices.Clone(f.table.Notes())
	if err := f.findShop(options.Stages, want); err != nil {
		return err
	}
	if err := f.checkUnits(f.Columns); err != nil {
		return err
	}
	if err := f.readTimes(); err != nil {
		return err
	}
	if err := f.readLabels(); err != nil {
		return err
	}
	f.HasIndex = slices.Contains(want.Optional, indexColumn) && f.table.Has(indexColumn)
	if f.HasIndex {
		f.indexErr = f.readIndices()
	}
	f.readExtras()
	if shop := f.Data.Shop; shop.Stages == 0 && shop.Components > 1 {
		f.note("there is no column for a stage, so the %d machines work side by side; for machines in series, list them in --stages",
			shop.Components)
	}
	return f.finish(options)
}

func (f *File) note(format string, args ...any) {
	f.readingNotes = append(f.readingNotes, f.Path+": "+fmt.Sprintf(format, args...))
}

// checkUnits refuses a header such as "m1 (min), m2 (h)".
func (f *File) checkUnits(columns []string) error {
	unit := ""
	for _, name := range columns {
		own := f.table.Unit(name)
		unit = cmp.Or(unit, own)
		if own != "" && !strings.EqualFold(own, unit) {
			return input.Errorf(f.Path, f.table.HeaderLine(),
				"the header gives times in %q and in %q: use one unit, or remove the brackets if these are no units", unit, own)
		}
	}
	return nil
}

func (f *File) readTimes() error {
	f.Data.Jobs = newJobs(f.table.Len(), len(f.Columns))
	for m, name := range f.Columns {
		times, err := f.table.Numbers(name)
		if err != nil {
			return err
		}
		for row, time := range times {
			if time < 0 {
				return f.table.Errorf(row, name, "a time cannot be negative: %s", f.table.Text(row, name))
			}
			f.Data.Jobs[row].Times[m] = time
		}
	}
	f.Lines = collect.Tabulate(f.table.Len(), f.table.Line)
	return nil
}

func newJobs(count, machines int) []problem.Job {
	jobs, times := make([]problem.Job, count), make([]float64, count*machines)
	for j := range jobs {
		jobs[j].Times = times[j*machines : (j+1)*machines : (j+1)*machines]
	}
	return jobs
}

func (f *File) readLabels() (err error) {
	column := labelColumn
	switch {
	case f.table.Has(column):
	case f.table.Has(input.RowNames) && f.table.Title(input.RowNames) == input.RowNames && !f.rowsAreNumbered():
		column = input.RowNames
	default:
		f.numberJobs()
		f.note(`there is no column "job", so the jobs are numbered from 1`)
		return nil
	}
	f.Labels, err = f.table.Labels(column)
	if err != nil {
		return err
	}
	lineOf := make(map[string]int, len(f.Labels))
	for row, label := range f.Labels {
		if line, seen := lineOf[label]; seen {
			return f.table.Errorf(row, column, "%q is already the label on line %d: give each job its own", label, line)
		}
		lineOf[label] = f.Lines[row]
	}
	return nil
}

// rowsAreNumbered tells the row names 0, 1: and [1,] from those that someone chose.
func (f *File) rowsAreNumbered() bool {
	first := strings.Trim(f.table.Text(0, input.RowNames), "[,]:")
	return first == "0" || first == "1"
}

func (f *File) readIndices() error {
	indices, err := f.table.Numbers(indexColumn)
	if err != nil {
		return err
	}
	if row := slices.IndexFunc(indices, func(index float64) bool { return index > 0 }); row >= 0 {
		return f.table.Errorf(row, indexColumn, "a learning index must be at most 0, not %s", f.table.Text(row, indexColumn))
	}
	for row, index := range indices {
		f.Data.Jobs[row].Index = index
	}
	return nil
}
