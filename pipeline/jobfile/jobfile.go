// Package jobfile reads a list of jobs: from a table whose columns give the
// shop, or from a file of a public benchmark.
package jobfile

import (
	"strconv"

	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
	"learnshop/pipeline/input"
)

// maxJobs keeps a table of something else from being solved as a job list.
const maxJobs = 100_000

// Options say how to read a file. The zero value suits a table with the usual names.
type Options struct {
	input.Options
	Stages []string // the columns of a table that are the stages, in order
	// Values names the columns that a model reads as job.NAME. File.Data has them
	// as the jobs' own values, where the file does, and as nothing else.
	Values []string
	Setups string // the path of a table of changeovers: machine, from, to, time

	Layout     string // one of Layouts, for a benchmark file
	Components int    // how many of its machines work side by side; 0 means 1
	Instance   string // which of its instances, by name or number; empty for the first
}

// File is the content of a job file. Labels, Lines and the jobs are in the file's order.
type File struct {
	Path   string
	Labels []string // distinct; "1", "2", ... where the file has none
	// Data has only those of the jobs' own values that Options.Values names: see [File.DataFor].
	Data  problem.Data
	Jobs  []shop.Job // the times and indices of Data.Jobs, where the shop is the paper's
	Lines []int
	// Columns has, for each machine, the name of its column; nil for a benchmark file.
	Columns []string
	// Instances names all that a benchmark file holds, for Options.Instance.
	Instances []string
	// These report whether each job's Index, Due and Weight come from the file.
	HasIndex, HasDue, HasWeight bool
	// Notes say what was assumed or left out in reading, for the user to see. They
	// take due, weight and Options.Values to be used: see [File.NotesFor].
	Notes []string

	table        *input.Table
	readingNotes []string
	extras       []extra
	aliases      map[string]string // the titles that stand for due and weight, where those are spelt otherwise
	machineLines []int             // of a file with a row for each machine
	published    float64           // the upper bound in a Taillard header, or 0
	// The changeovers between the families of the column family, and between
	// jobs. Both are there only where a model could take that column for itself.
	byFamily, byJob *changeovers
	// indexErr is a fault in the index column. It matters only to a model that
	// reads it: other files may just number their rows under that name.
	indexErr error
	// timingErr is why the columns of release dates and setups are put aside: see [File.WithoutFaultyTiming].
	timingErr error
}

// Load reads a table in any form that [input.ReadTable] takes or, with a
// layout, a benchmark file. Every error is an *[input.Error].
func Load(path string, options Options) (*File, error) {
	files, err := loadFiles(path, options, (*benchmark).chooseOne)
	if err != nil {
		return nil, err
	}
	return files[0], nil
}

// LoadAll is [Load] for every instance of a file, in the order of File.Instances.
// A table is one instance.
func LoadAll(path string, options Options) ([]*File, error) {
	return loadFiles(path, options, (*benchmark).chooseAll)
}

// chooser gives the numbers, from 0, of a benchmark's instances to read.
type chooser func(*benchmark, Options) ([]int, error)

func loadFiles(path string, options Options, choose chooser) ([]*File, error) {
	if err := options.Check(); err != nil {
		return nil, err
	}
	data, err := input.ReadFile(path, input.MaxTableBytes)
	if err != nil {
		return nil, err
	}
	return parseFiles(path, data, options, choose)
}

func parseFiles(path, data string, options Options, choose chooser) (files []*File, err error) {
	if options.Layout == "" {
		f := &File{Path: path}
		if err := f.readTable(data, options); err != nil {
			return nil, err
		}
		return []*File{f}, nil
	}
	b, err := parseBenchmark(path, data, options)
	if err != nil {
		return nil, err
	}
	chosen, err := choose(b, options)
	if err != nil {
		return nil, err
	}
	for k, i := range chosen {
		f, err := b.file(i, options)
		if err != nil {
			return nil, err
		}
		if options.Setups != "" && k > 0 && files[k-1].Data.Shop == f.Data.Shop && len(files[k-1].Labels) == len(f.Labels) {
			f.byJob = files[k-1].byJob // the table is read once for a size
		}
		if err := f.finish(options); err != nil {
			return nil, err
		}
		files = append(files, f)
	}
	return files, nil
}

// finish does what tables and benchmark files share.
func (f *File) finish(options Options) error {
	if err := f.Data.Shop.Check(); err != nil {
		return &input.Error{File: f.Path, Err: err}
	}
	for _, name := range options.Values {
		if f.Has(name) {
			if err := f.giveValues(f.Data.Jobs, name, "the model"); err != nil {
				return err
			}
		}
	}
	f.Jobs = f.Data.PaperJobs()
	if options.Setups != "" && f.byJob == nil {
		f.readChangeovers(options)
	}
	if err := f.settleTiming(options.Values); err != nil {
		return err
	}
	f.Notes = f.notes(append([]string{dueColumn, weightColumn}, options.Values...), options.Values)
	return nil
}

// Check refuses options that do not go together.
func (o Options) Check() error {
	if o.Layout == "" {
		if o.Components != 0 || o.Instance != "" {
			return input.Errorf("", 0, "--components and --instance are for a benchmark file, with --layout; a table gives its shop by its columns and --stages")
		}
		return checkStages(o.Stages)
	}
	switch _, err := layoutNamed(o.Layout); {
	case err != nil:
		return &input.Error{Err: err}
	case o.Stages != nil || o.Sheet != "" || o.Decimal != "" && o.Setups == "":
		return input.Errorf("", 0, "--stages, --sheet and --decimal are for a table, and do not go with --layout")
	case o.Components < 0 || o.Components > problem.ComponentLimit:
		return input.Errorf("", 0, "--components must be from 1 to %d, not %d", problem.ComponentLimit, o.Components)
	}
	return nil
}

func (f *File) numberJobs() {
	for j := range f.Data.Jobs {
		f.Labels = append(f.Labels, strconv.Itoa(j+1))
	}
}
