package jobfile

import (
	"fmt"
	"regexp"
	"slices"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
	"learnshop/pipeline/input"
)

// These match plain titles.
var (
	releaseTitle = regexp.MustCompile(`^release(date|time)?s?$`)
	setupTitle   = regexp.MustCompile(`^(?:setup(?:time)?(.+)|(.+?)setup(?:time)?)$`)
	machineName  = regexp.MustCompile(`^([ms]\d+|assembly|transport)$`)
)

// What a timing column has in place of a machine.
const (
	releaseDates   = -1
	unknownMachine = -2
)

// timingColumn is a column of release dates, or of the jobs' own setups on one machine.
type timingColumn struct {
	*extra
	machine int
	taken   bool // by a model
}

func (c timingColumn) content() string {
	if c.machine == releaseDates {
		return "release dates"
	}
	return "setups"
}

func (f *File) timingColumns(modelReads []string) (columns []timingColumn) {
	for i := range f.extras {
		column := timingColumn{extra: &f.extras[i], machine: releaseDates}
		title := plain(column.title)
		if match := setupTitle.FindStringSubmatch(title); match != nil {
			name := match[1] + match[2]
			column.machine = f.machineNamed(name)
			if column.machine == unknownMachine && !machineName.MatchString(name) {
				continue // as setup_cost
			}
		} else if !releaseTitle.MatchString(title) {
			continue
		}
		column.taken = f.isAmong(column.extra, modelReads)
		columns = append(columns, column)
	}
	return columns
}

func (f *File) isAmong(column *extra, names []string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return f.extra(name) == column })
}

// machineNamed knows a machine by its column, or else by its place in the shop.
func (f *File) machineNamed(name string) int {
	for _, same := range []func(a, b string) bool{input.SameName, func(a, b string) bool { return plain(a) == b }} {
		for _, names := range [][]string{f.Columns, f.Data.Shop.Names()} {
			if m := slices.IndexFunc(names, func(known string) bool { return same(known, name) }); m >= 0 {
				return m
			}
		}
	}
	return unknownMachine
}

// machineNames are those to offer in a message.
func (f *File) machineNames() []string {
	if f.Columns != nil {
		return f.Columns
	}
	return f.Data.Shop.Names()
}

// WithoutFaultyTiming returns the file as it is, unless its columns of release
// dates and setups cannot be read under these models. It then returns the fault,
// and the file as if it had no such columns. Results that were stored before
// those columns had a meaning are results of that file.
func (f *File) WithoutFaultyTiming(models []learning.Model) (_ *File, fault error) {
	other := *f
	other.Data.Jobs = slices.Clone(f.Data.Jobs)
	_, other.timingErr = f.addColumns(&other.Data, learning.JobValues(models))
	if other.timingErr == nil {
		return f, nil
	}
	return &other, other.timingErr
}

func (f *File) timingTitles(modelReads []string) (titles []string) {
	for _, column := range f.timingColumns(modelReads) {
		if !column.taken && column.hasNumber {
			titles = append(titles, column.title)
		}
	}
	return titles
}

// settleTiming completes Data. A fault in a column waits for [File.DataFor], and
// meanwhile is a note. So does one that a model would put aside by reading the families itself.
func (f *File) settleTiming(modelReads []string) error {
	_, _ = f.addColumns(&f.Data, modelReads)
	_, err := f.addChangeovers(&f.Data, modelReads)
	if column := f.extra(familyColumn); err != nil && column != nil && column.err == nil {
		if _, still := f.addChangeovers(&f.Data, []string{familyColumn}); still == nil {
			return nil
		}
	}
	return err
}

// addTiming gives data the release dates, setups and changeovers of the file, in place of any that it had from it.
func (f *File) addTiming(data *problem.Data, modelReads []string) (notes []string, err error) {
	if f.timingErr != nil {
		notes = []string{f.timingErr.Error() + "; until then, stored results open as they are, and nothing is solved"}
	} else {
		notes, err = f.addColumns(data, modelReads)
	}
	if err != nil {
		return nil, err
	}
	more, err := f.addChangeovers(data, modelReads)
	return append(notes, more...), err
}

// addColumns gives data the release dates and own setups, or none of them if a column has a fault.
func (f *File) addColumns(data *problem.Data, modelReads []string) (notes []string, err error) {
	columns := f.timingColumns(modelReads)
	clearColumns(data, columns)
	givenBy := map[int]string{}
	for _, column := range columns {
		var note string
		switch {
		case column.taken:
			note = fmt.Sprintf("%s: the model reads the column %q, so it is the model's alone and gives no %s",
				f.Path, column.title, column.content())
		case !column.hasNumber:
			note = fmt.Sprintf("%s: the column %q has no numbers, so it gives no %s; those are plain numbers, in the unit of the times",
				f.Path, column.title, column.content())
		case column.machine == unknownMachine:
			err = input.Errorf(f.Path, f.table.HeaderLine(), "the column %q gives setups for a machine that the shop lacks; it has %s",
				column.title, someOf(f.Columns))
		case givenBy[column.machine] != "":
			err = input.Errorf(f.Path, f.table.HeaderLine(), "the columns %q and %q give the same %s",
				givenBy[column.machine], column.title, column.content())
		default:
			givenBy[column.machine] = column.title
			note, err = f.addColumn(data, column)
		}
		if err != nil {
			clearColumns(data, columns)
			return nil, fmt.Errorf("%w; mend the column, or rename it if it holds no %s", err, column.content())
		}
		if note != "" {
			notes = append(notes, note)
		}
	}
	return notes, nil
}

func clearColumns(data *problem.Data, columns []timingColumn) {
	for j := range data.Jobs {
		for _, column := range columns {
			if column.machine == releaseDates {
				data.Jobs[j].Release = 0
			} else {
				data.Jobs[j].Setups = nil
			}
		}
	}
}

// addColumn takes an empty cell for 0, and says so.
func (f *File) addColumn(data *problem.Data, column timingColumn) (note string, err error) {
	if err := f.checkUnits(append(slices.Clone(f.Columns), column.title)); err != nil {
		return "", err
	}
	for j := range data.Jobs {
		var time float64
		switch {
		case column.err == nil && column.values[j] >= 0 && column.values[j] <= shop.MaxTime:
			time = column.values[j]
		case f.table.Text(j, column.title) != "":
			time, err = readTime(f.table, j, column.title)
			if err != nil {
				return "", err
			}
		case note == "":
			note = f.table.Errorf(j, column.title, "this cell is empty, and every such cell is taken for 0").Error()
		}
		job := &data.Jobs[j]
		if column.machine == releaseDates {
			job.Release = time
			continue
		}
		if job.Setups == nil {
			job.Setups = make([]float64, data.Shop.Machines())
		}
		job.Setups[column.machine] = time
	}
	return note, nil
}

func readTime(table *input.Table, row int, column string) (float64, error) {
	switch time, err := table.Number(row, column); {
	case err != nil:
		return 0, err
	case time < 0:
		return 0, table.Errorf(row, column, "a time cannot be negative: %s", table.Text(row, column))
	case time > shop.MaxTime:
		return 0, table.Errorf(row, column, "a time can be at most %g, not %s", float64(shop.MaxTime), table.Text(row, column))
	default:
		return time, nil
	}
}
