// Package stats tests the groups in a table file: it is the stats command
// without its flags.
package stats

import (
	"cmp"
	"slices"
	"strings"

	"learnshop/pipeline/input"
	"learnshop/pipeline/stats"
)

// Request names the columns and rows to analyse, as the user typed them.
type Request struct {
	Group, Value string   // with Wide, they only title the output
	Wide         bool     // each group has a column, and each row is a block
	Columns      []string // those to compare if Wide; none for all that hold numbers
	Blocks       []string // together they name a block
	Factors      []string
	Where        []string // COLUMN=VALUES or COLUMN!=VALUES; all must hold
	Infinite     []string // cells to read as infinity, such as "timeout"
	SkipMissing  bool     // leave out rows without a value, and do not refuse them
	Input        input.Options
	Stats        stats.Options
}

// File analyses a table. The notes say what was assumed or left out in reading
// it. Every error is an *input.Error.
func File(path string, request Request) (result *Result, notes []string, err error) {
	if request.Wide {
		request.Group, request.Value = cmp.Or(request.Group, "column"), cmp.Or(request.Value, "value")
	}
	source, err := request.read(path)
	if err != nil {
		return nil, nil, err
	}
	sample, err := source.sample()
	if err != nil {
		return nil, nil, err
	}
	if request.Wide {
		request.Stats.Order = source.values
	}
	analysis, err := stats.Analyse(sample, request.Stats)
	if err != nil {
		return nil, nil, &input.Error{Err: err}
	}
	return &Result{Analysis: analysis, request: request}, slices.Concat(source.table.Notes(), source.notes), nil
}

func (r Request) check() error {
	if r.Stats.Alpha == 0 {
		return input.Errorf("", 0, "the significance level must be above 0 and below 1, not 0")
	}
	if !r.Wide && len(r.Columns) > 0 {
		return input.Errorf("", 0, "--column needs --wide")
	}
	// A block may also be a factor, which gives the ANOVA of a block design.
	for _, others := range [][]string{r.Blocks, r.Factors} {
		names := slices.Concat(r.compared(), others)
		for i, name := range names {
			if strings.TrimSpace(name) == "" {
				return input.Errorf("", 0, "the name of a column cannot be empty")
			}
			if slices.ContainsFunc(names[:i], func(earlier string) bool {
				return earlier == name || !r.Wide && strings.EqualFold(earlier, name)
			}) {
				return input.Errorf("", 0, "the column %q is given twice", name)
			}
		}
	}
	return nil
}

// compared returns the columns that the user named for the groups and their values.
func (r Request) compared() []string {
	if r.Wide {
		return r.Columns
	}
	return []string{r.Group, r.Value}
}

// read returns the rows and columns to analyse.
func (r Request) read(path string) (*source, error) {
	if err := r.check(); err != nil {
		return nil, err
	}
	conditions, err := parseConditions(r.Where)
	if err != nil {
		return nil, err
	}
	columns := input.Columns{
		Labels: slices.Concat(r.Blocks, r.Factors), Numbers: r.Columns,
		Rest: r.Wide && len(r.Columns) == 0, Infinite: true, Marked: true,
	}
	if !r.Wide {
		columns.Labels, columns.Numbers = slices.Insert(columns.Labels, 0, r.Group), []string{r.Value}
	}
	for _, c := range conditions {
		columns.Labels = append(columns.Labels, c.column)
	}
	s := &source{Request: r, path: path, values: columns.Numbers}
	s.table, err = input.ReadTable(path, columns, r.Input)
	if err != nil {
		return nil, err
	}
	for _, c := range conditions {
		remarks, err := c.apply(s.table)
		if err != nil {
			return nil, &input.Error{File: path, Err: err}
		}
		for _, remark := range remarks {
			s.note("--where: %s", remark)
		}
	}
	if columns.Rest {
		err = s.chooseColumns()
	}
	return s, err
}
