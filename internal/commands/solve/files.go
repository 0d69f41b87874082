package solve

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"learnshop/pipeline/figures"
	"learnshop/pipeline/input"
)

// Files are where to save a plan. An empty path is not written.
type Files struct {
	Gantt    string // a chart: .svg, .pdf or .png
	Schedule string // CSV for a spreadsheet
}

// Check refuses a path that cannot be written, or that would overwrite an input
// or the other output, so that no search is run in vain.
func (f Files) Check(jobFile, setups string) error {
	if _, err := figures.FormatOf(f.Gantt); f.Gantt != "" && err != nil {
		return &input.Error{Err: err}
	}
	if extension := strings.ToLower(filepath.Ext(f.Schedule)); extension == ".xlsx" || extension == ".xls" {
		return input.Errorf(f.Schedule, 0, "the schedule is written as CSV, which spreadsheets open: end its name in .csv")
	}
	for _, path := range []string{f.Gantt, f.Schedule} {
		if path == "" {
			continue
		}
		if sameFile(path, jobFile) {
			return input.Errorf(path, 0, "this is the job file, which is never overwritten: choose another name")
		}
		if setups != "" && sameFile(path, setups) {
			return input.Errorf(path, 0, "this is the table of changeovers, which is never overwritten: choose another name")
		}
		if err := tryWriting(path); err != nil {
			return input.Errorf(path, 0, "cannot write here: %w", cmp.Or(errors.Unwrap(err), err))
		}
	}
	if f.Gantt != "" && sameFile(f.Gantt, f.Schedule) {
		return input.Errorf(f.Gantt, 0, "--gantt and --schedule name the same file")
	}
	return nil
}

// sameFile sees through links, and also compares files that are yet to be made.
func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil || errB == nil {
		return errA == nil && errB == nil && os.SameFile(infoA, infoB)
	}
	folderA, folderB := filepath.Dir(a), filepath.Dir(b)
	return filepath.Base(a) == filepath.Base(b) && (folderA == folderB || sameFile(folderA, folderB))
}

// tryWriting opens path for writing, and leaves it as it was.
func tryWriting(path string) error {
	info, err := os.Stat(path)
	flag := os.O_WRONLY
	switch {
	case err != nil:
		flag |= os.O_CREATE | os.O_EXCL
	case info.Mode().Type() == fs.ModeNamedPipe:
		return nil // closing it would end its reader
	}
	file, err := os.OpenFile(path, flag, 0o666)
	if err != nil {
		return err
	}
	if err := file.Close(); err != nil || info != nil {
		return err
	}
	return os.Remove(path)
}

// Rendered is the content of the files that are asked for.
type Rendered struct {
	Notes    []string // on what a format cannot show
	paths    []string
	contents [][]byte
	err      error
}

// Render makes the files in memory, which can take long and be given up at no cost.
func (f Files) Render(p *Plan) (r Rendered) {
	add := func(path string, content []byte, err error) {
		if err != nil {
			r.err = errors.Join(r.err, fmt.Errorf("%s: %w", path, err))
			return
		}
		r.paths, r.contents = append(r.paths, path), append(r.contents, content)
	}
	if f.Schedule != "" {
		content, err := p.Schedule.csv()
		add(f.Schedule, content, err)
	}
	if format, err := figures.FormatOf(f.Gantt); err == nil {
		drawing := figures.Draw(p.gantt(), figures.Palette{})
		content, err := drawing.Encode(format)
		add(f.Gantt, content, err)
		if note := drawing.Note(format); note != "" {
			r.Notes = append(r.Notes, f.Gantt+": "+note)
		}
	}
	return r
}

// Save writes every file that could be made, and reports the others.
func (r Rendered) Save() error {
	err := r.err
	for i, path := range r.paths {
		err = errors.Join(err, os.WriteFile(path, r.contents[i], 0o666))
	}
	return err
}

func (p *Plan) gantt() figures.Schedule {
	chart := figures.ScheduleOf(p.task.problem, p.order, p.task.file.Labels, p.task.file.HasDue)
	chart.Title = "Learning model: " + p.Model
	switch {
	case p.task.goal.Formula != nil:
		chart.Title = fmt.Sprintf("Value %s of %s. %s", p.formatValue(p.Value), p.Objective, chart.Title)
	case !p.task.goal.IsMakespan():
		chart.Title = fmt.Sprintf("%s %s. %s", p.Objective, p.formatValue(p.Value), chart.Title)
	}
	for m, name := range p.Schedule.machines {
		chart.Machines[m] = cmp.Or(p.Columns[name], chart.Machines[m])
	}
	return chart
}
