package jobfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/pipeline/input"
)

// The columns of a changeover table.
const (
	machineColumn = "machine"
	fromColumn    = "from"
	toColumn      = "to"
	timeColumn    = "time"
)

// readChangeovers keeps any fault for addChangeovers, since it may depend on the models.
func (f *File) readChangeovers(options Options) {
	read := sync.OnceValues(func() (*input.Table, error) { return f.readChangeoverTable(options) })
	column := f.extra(familyColumn)
	if column == nil || column.err == nil {
		f.byJob = f.changeoversBetween(labelColumn, f.Labels, read)
	}
	if column == nil {
		return
	}
	labels, err := f.table.Labels(column.title)
	if err != nil {
		f.byFamily = &changeovers{err: err}
		return
	}
	f.byFamily = f.changeoversBetween(familyColumn, labels, read)
}

func (f *File) readChangeoverTable(options Options) (*input.Table, error) {
	want := input.Columns{
		Labels: []string{machineColumn, fromColumn, toColumn}, Numbers: []string{timeColumn},
		Optional: []string{machineColumn}, Rest: true,
	}
	table, err := input.ReadTable(options.Setups, want, input.Options{Encoding: options.Encoding, Decimal: options.Decimal})
	switch {
	case err != nil && strings.Contains(err.Error(), "there is no column"):
		return nil, fmt.Errorf("%w; a table of changeovers has a row for each pair, under machine,from,to,time", err)
	case err != nil:
		return nil, err
	}
	for _, column := range f.Columns {
		if ours, theirs := f.table.Unit(column), table.Unit(timeColumn); ours != "" && theirs != "" && !strings.EqualFold(ours, theirs) {
			return nil, input.Errorf(options.Setups, 0, "the header gives times in %q, and that of %s in %q: use one unit",
				theirs, f.Path, ours)
		}
	}
	if table.Has(machineColumn) {
		return table, nil
	}
	// Under another title, one machine's changeovers would be given to all.
	for _, title := range table.Rest() {
		_, similar := param.Closest(title, []string{machineColumn, "stage"})
		if similar || strings.HasPrefix(plain(title), machineColumn) || f.machineNamed(table.Text(0, title)) != unknownMachine {
			return nil, input.Errorf(options.Setups, 0, "there is no column %q; is it %q? Rename it, or remove it if each row holds for all machines",
				machineColumn, title)
		}
	}
	return table, nil
}

// changeoverReader fills the changeovers of one job file from a table.
type changeoverReader struct {
	file     *File
	table    *input.Table
	kind     string // job or family
	families families
	machines map[string]int // by the table's names so far
	times    *problem.Changeovers
	listedBy []int32 // the row, from 1, for each of place
	named    []bool  // by family: whether some row names it
	notes    []string
}

// changeoversBetween reads the table only once its size is known to be within the limit.
func (f *File) changeoversBetween(kind string, labels []string, read func() (*input.Table, error)) *changeovers {
	between := newFamilies(labels)
	machines, count := f.Data.Shop.Machines(), len(between.names)
	times, err := problem.NewChangeovers(machines, between.names)
	if err != nil {
		return &changeovers{err: &input.Error{File: f.Path, Err: err}}
	}
	table, err := read()
	if err != nil {
		return &changeovers{err: err}
	}
	r := changeoverReader{
		file: f, table: table, kind: kind, families: between, machines: map[string]int{}, times: times,
		listedBy: make([]int32, machines*(count+1)*count), named: make([]bool, count),
	}
	for row := range r.table.Len() {
		if err := r.readRow(row); err != nil {
			return &changeovers{err: err}
		}
	}
	r.noteUnused()
	r.noteUnnamed()
	r.noteUnlisted()
	return &changeovers{times: r.times, families: r.families.ofJob, notes: slices.Concat(r.table.Notes(), r.notes)}
}

func (r *changeoverReader) place(machine, from, to int) int {
	count := len(r.families.names)
	return (machine*(count+1)+from-problem.First)*count + to
}

func (r *changeoverReader) readRow(row int) error {
	first, end, machineErr := r.machinesOf(row)
	from, fromErr := r.family(row, fromColumn)
	to, toErr := r.family(row, toColumn)
	time, timeErr := readTime(r.table, row, timeColumn)
	if err := cmp.Or(machineErr, fromErr, toErr, timeErr); err != nil {
		return err
	}
	for m := first; m < end; m++ {
		listed := &r.listedBy[r.place(m, from, to)]
		if *listed != 0 {
			return input.Errorf(r.table.File(), r.table.Line(row), "the changeover %s is given twice, here and on line %d",
				r.describe(m, from, to), r.table.Line(int(*listed)-1))
		}
		*listed = int32(row + 1)
		r.times.Set(m, from, to, time)
	}
	return nil
}

// machinesOf returns the range of machines for which a row holds.
func (r *changeoverReader) machinesOf(row int) (first, end int, err error) {
	if !r.table.Has(machineColumn) || r.table.Text(row, machineColumn) == "" {
		return 0, r.file.Data.Shop.Machines(), nil
	}
	name := r.table.Text(row, machineColumn)
	m, known := r.machines[name]
	if !known {
		m = r.file.machineNamed(name)
		r.machines[name] = m
	}
	if m == unknownMachine {
		return 0, 0, r.table.Errorf(row, machineColumn, "%w", unknown("machine", name, r.file.machineNames()))
	}
	return m, m + 1, nil
}

func (r *changeoverReader) family(row int, column string) (int, error) {
	name := r.table.Text(row, column)
	if family, known := r.families.find(name); known {
		r.named[family] = true
		return family, nil
	}
	hint := ""
	switch {
	case column == fromColumn && (name == "" || name == "NA"): // as R writes an empty cell
		return problem.First, nil
	case name == "":
		return 0, r.table.Errorf(row, column, "the %s is missing", r.kind)
	case r.kind == familyColumn && slices.Contains(r.file.Labels, name):
		hint = "; that is a job, but " + r.file.Path + " has a column family"
	case r.kind == labelColumn && r.file.extra(familyColumn) == nil:
		hint = "; to name families, give " + r.file.Path + " a column family"
	}
	if column == fromColumn {
		hint += "; for a machine's first job, leave the cell empty"
	}
	return 0, r.table.Errorf(row, column, "%w%s", unknown(r.kind, name, r.families.names), hint)
}

func (r *changeoverReader) describe(machine, from, to int) string {
	names, on := r.families.names, r.file.machineNames()[machine]
	if from == problem.First {
		return fmt.Sprintf("to %q as the first on %s", names[to], on)
	}
	return fmt.Sprintf("from %q to %q on %s", names[from], names[to], on)
}

func (r *changeoverReader) noteUnused() {
	for _, title := range r.table.Rest() {
		if title != input.RowNames {
			r.notes = append(r.notes, fmt.Sprintf("%s: the column %q is not used", r.table.File(), title))
		}
	}
}

// noteUnnamed points to what may be a typing error in the job file.
func (r *changeoverReader) noteUnnamed() {
	var unnamed []string
	for job, family := range r.families.ofJob {
		if !r.named[family] {
			r.named[family] = true
			unnamed = append(unnamed, fmt.Sprintf("%q (line %d)", r.families.names[family], r.file.Lines[job]))
		}
	}
	if unnamed != nil {
		r.notes = append(r.notes, fmt.Sprintf("%s: no row of %s names the %s %s", r.file.Path, r.table.File(), r.kind, someOf(unnamed)))
	}
}

// noteUnlisted passes over a table without any row for a first job, which is usual.
func (r *changeoverReader) noteUnlisted() {
	machines, count := r.file.Data.Shop.Machines(), len(r.families.names)
	lowest := 0
	for m := range machines {
		if slices.Max(r.listedBy[r.place(m, problem.First, 0):][:count]) > 0 {
			lowest = problem.First
		}
	}
	example, unlisted, all := "", 0, 0
	for m := range machines {
		for from := lowest; from < count; from++ {
			for to := range count {
				if from == to {
					continue
				}
				all++
				if r.listedBy[r.place(m, from, to)] != 0 {
					continue
				}
				if unlisted == 0 {
					example = r.describe(m, from, to)
				}
				unlisted++
			}
		}
	}
	if unlisted > 0 {
		r.notes = append(r.notes, fmt.Sprintf("%s: pairs that are not listed take no time: %d of %d, such as that %s",
			r.table.File(), unlisted, all, example))
	}
}
