package frame

import (
	"slices"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
)

// Frame is a table: columns of one length, with distinct names.
type Frame struct {
	rows    int
	columns []Column
	spread  []string // the measures of the pivot that made it
}

// New returns a frame whose columns all have that many rows.
func New(rows int, columns ...Column) Frame {
	return Frame{rows: rows}.With(columns...)
}

// Field is one named value of a record.
type Field struct {
	Name  string
	Value Value
}

// FromRecords returns a frame with a row per record, and a column for each
// name in any of them.
func FromRecords(records [][]Field) Frame {
	var names []string
	values := map[string][]Value{}
	for row, record := range records {
		for _, field := range record {
			if values[field.Name] == nil {
				names = append(names, field.Name)
				values[field.Name] = make([]Value, len(records))
			}
			values[field.Name][row] = field.Value
		}
	}
	f := New(len(records))
	for _, name := range names {
		f = f.With(FromValues(name, values[name], Number))
	}
	return f
}

// Len returns the number of rows.
func (f Frame) Len() int { return f.rows }

// Columns returns the columns. Do not modify the slice.
func (f Frame) Columns() []Column { return f.columns }

// Names returns the names of the columns that a notebook can name.
func (f Frame) Names() []string {
	return collect.Map(f.nameable(), func(c Column) string { return c.Name })
}

func (f Frame) nameable() []Column {
	return collect.Filter(f.columns, func(c Column) bool { return c.Role != Carried })
}

func (f Frame) index(name string) int {
	return slices.IndexFunc(f.columns, func(c Column) bool { return c.Name == name })
}

// Has reports whether there is a column of that name.
func (f Frame) Has(name string) bool { return f.index(name) >= 0 }

// Column returns a column, or an error that lists the ones that exist.
func (f Frame) Column(name string) (Column, error) {
	i := f.index(name)
	if i < 0 {
		return Column{}, param.Unknown("column", name, f.Names())
	}
	return f.columns[i], nil
}

// Get returns a column, which is blank if the frame has none of that name.
func (f Frame) Get(name string) Column {
	if i := f.index(name); i >= 0 {
		return f.columns[i]
	}
	return Column{Name: name, Kind: Text}.blank(f.rows)
}

// Select returns those columns alone, in that order.
func (f Frame) Select(names ...string) (Frame, error) {
	selected := New(f.rows)
	for _, name := range names {
		column, err := f.Column(name)
		if err != nil {
			return Frame{}, err
		}
		selected = selected.With(column.chosen())
	}
	return selected, nil
}

// With adds columns, each in the place of any column of its name. A hidden
// column displaces only another such, and leaves no place behind.
func (f Frame) With(columns ...Column) Frame {
	f.columns = slices.Clone(f.columns)
	for _, column := range columns {
		switch i := f.index(column.Name); {
		case i < 0:
			f.columns = append(f.columns, column)
		case f.columns[i].hidden() == column.hidden():
			f.columns[i] = column
		case f.columns[i].hidden():
			f.columns = append(slices.Delete(f.columns, i, i+1), column)
		}
	}
	return f
}

// Without drops the columns of those names.
func (f Frame) Without(names ...string) Frame {
	return f.keep(func(c Column) bool { return !slices.Contains(names, c.Name) })
}

// Take returns those rows, in that order.
func (f Frame) Take(rows []int) Frame {
	columns := collect.Map(f.columns, func(column Column) Column { return column.Take(rows) })
	return Frame{rows: len(rows), columns: columns, spread: f.spread}
}

// Filter returns the rows that keep accepts.
func (f Frame) Filter(keep func(row int) bool) Frame {
	rows := slices.DeleteFunc(collect.Indices(f.rows), func(row int) bool { return !keep(row) })
	if len(rows) == f.rows {
		return f
	}
	return f.Take(slices.Clone(rows)) // the frame holds on to them
}
