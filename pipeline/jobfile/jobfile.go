// Package jobfile reads a list of jobs from a table with the columns m1, m2 and
// assembly, and optionally job (a label) and index (the job's own learning index).
package jobfile

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/shop"
	"learnshop/pipeline/input"
)

// maxJobs keeps a table of something else from being solved as a job list.
const maxJobs = 100_000

const (
	labelColumn = "job"
	indexColumn = "index"
)

var columns = input.Columns{
	Labels:   []string{labelColumn},
	Numbers:  []string{shop.M1.String(), shop.M2.String(), shop.Assembly.String(), indexColumn},
	Optional: []string{labelColumn, indexColumn},
}

// File is the content of a job file. Labels, Jobs and Lines are in the file's order.
type File struct {
	Path   string
	Labels []string // distinct; "1", "2", ... where the file has no job column
	Jobs   []shop.Job
	Lines  []int
	// HasIndex reports whether each job's Index comes from the file.
	HasIndex bool
	// Notes say what was assumed or left out in reading, for the user to see.
	Notes []string

	table *input.Table
	// indexErr is a fault in the index column. It matters only to a model that
	// reads it: other files may just number their rows under that name.
	indexErr error
}

// Read reads a job file in any form that [input.ReadTable] takes. Every error
// is an *[input.Error].
func Read(path string, options input.Options) (*File, error) {
	table, err := input.ReadTable(path, columns, options)
	if err != nil {
		return nil, err
	}
	if table.Len() > maxJobs {
		return nil, input.Errorf(path, table.Line(maxJobs), "the file has %d jobs, and the limit is %d", table.Len(), maxJobs)
	}
	f := &File{Path: path, Notes: table.Notes(), table: table}
	if err := f.checkUnits(); err != nil {
		return nil, err
	}
	if err := f.readTimes(); err != nil {
		return nil, err
	}
	if err := f.readLabels(); err != nil {
		return nil, err
	}
	if f.HasIndex = table.Has(indexColumn); f.HasIndex {
		f.indexErr = f.readIndices()
	}
	return f, nil
}

// checkUnits refuses a header such as "m1 (min), m2 (h)".
func (f *File) checkUnits() error {
	unit := ""
	for _, m := range shop.Machines {
		own := f.table.Unit(m.String())
		if unit = cmp.Or(unit, own); own != "" && !strings.EqualFold(own, unit) {
			return input.Errorf(f.Path, 0, "the header gives times in %q and in %q: use one unit, or remove the brackets if these are no units", unit, own)
		}
	}
	return nil
}

func (f *File) readTimes() error {
	var times [3][]float64
	for _, m := range shop.Machines {
		var err error
		if times[m], err = f.table.Numbers(m.String()); err != nil {
			return err
		}
		for row, time := range times[m] {
			if time < 0 {
				return f.table.Errorf(row, m.String(), "a time cannot be negative: %s", f.table.Text(row, m.String()))
			}
		}
	}
	for row := range f.table.Len() {
		f.Jobs = append(f.Jobs, shop.Job{M1: times[shop.M1][row], M2: times[shop.M2][row], Assembly: times[shop.Assembly][row]})
		f.Lines = append(f.Lines, f.table.Line(row))
	}
	return nil
}

func (f *File) readLabels() (err error) {
	if !f.table.Has(labelColumn) {
		for row := range f.Jobs {
			f.Labels = append(f.Labels, strconv.Itoa(row+1))
		}
		f.Notes = append(f.Notes, f.Path+`: there is no column "job", so the jobs are numbered from 1`)
		return nil
	}
	if f.Labels, err = f.table.Labels(labelColumn); err != nil {
		return err
	}
	lineOf := make(map[string]int, len(f.Labels))
	for row, label := range f.Labels {
		if line, seen := lineOf[label]; seen {
			return f.table.Errorf(row, labelColumn, "%q is already the label on line %d: give each job its own", label, line)
		}
		lineOf[label] = f.Lines[row]
	}
	return nil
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
		f.Jobs[row].Index = index
	}
	return nil
}

// Instance puts the jobs under the models, as [shop.New] does, but names the
// line and the column of a time or an index that the models cannot take.
func (f *File) Instance(models [3]learning.Model) (*shop.Instance, error) {
	for _, model := range models {
		if f.indexErr != nil && model.Traits().Reads.Any(learning.Index) {
			return nil, f.indexErr
		}
	}
	inst, err := shop.New(f.Jobs, models)
	if fault, ok := errors.AsType[*shop.JobError](err); ok {
		return nil, f.table.Errorf(fault.Job, fault.Machine.String(), "%w", fault.Err)
	}
	if err != nil {
		return nil, &input.Error{File: f.Path, Err: err}
	}
	return inst, nil
}
