package input

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// MaxTableBytes is the size of the largest file that is read as a table.
const MaxTableBytes int64 = 8 << 30

// limits bound the time and memory that a file can take.
var limits = struct {
	unzippedBytes int64 // of a workbook
	workbookCells int   // the empty ones between others included
	rows          int
}{unzippedBytes: 1 << 30, workbookCells: 200_000_000, rows: 50_000_000}

// Options settle what a file does not show. The zero value suits most files.
type Options struct {
	Encoding string // as for Decode
	Decimal  string // the decimal mark, "point" or "comma"; empty to infer it
	Sheet    string // of a workbook; empty for the first that has the columns
}

// Columns name what to read from a table. The header may have them in any case
// and order, and its other columns are ignored.
type Columns struct {
	Labels   []string
	Numbers  []string
	Optional []string // those of Labels and Numbers that may be absent
	// Usual are those of Optional that tell the header from other lines or
	// sheets which have the required columns too.
	Usual []string
	// Rest also reads every other column that has a name: see [Table.Rest].
	// With it, Labels and Numbers may both be empty.
	Rest bool
	// Infinite lets a number be infinite, written as Inf, -inf, Infinity or ∞.
	Infinite bool
	// Marked lets a number have stars or daggers beside it, as in 1278*.
	Marked bool
}

// Table holds the rows of a file, in the columns that were asked for. Its
// methods take a column by the name in [Columns].
type Table struct {
	file    string
	header  record
	lines   []int
	columns []*column
	notes   []string

	separator  separator // of a text file
	inWorkbook bool
	remarks    map[address]remark // on the cells of a workbook
	decimal    decimalMark        // as given or proved; otherwise empty
	infinite   bool
	marked     map[address]string // the cells whose marks were removed, as typed
}

type column struct {
	name    string
	title   string // as in the header
	index   int    // in the header, from 0
	numeric bool
	rest    bool        // it was not asked for by name
	decimal decimalMark // empty until it is read as numbers
	cells   []string
}

// ReadTable reads CSV, TSV, space-separated text or an xlsx workbook. The
// header is the line that names the columns; titles above it and empty rows
// below it are skipped. Every error is an *[Error].
func ReadTable(path string, want Columns, options Options) (*Table, error) {
	data, err := ReadFile(path, MaxTableBytes)
	if err != nil {
		return nil, err
	}
	return ParseTable(path, data, want, options)
}

// ParseTable is [ReadTable] for the bytes of a file, which path only names.
func ParseTable(path, data string, want Columns, options Options) (*Table, error) {
	mark, err := parseDecimalMark(options.Decimal)
	if err != nil {
		return nil, err
	}
	r := reader{Table: &Table{file: path, decimal: mark, infinite: want.Infinite}, want: want, options: options, said: map[string]bool{}}
	switch kind := foreignKind(data); {
	case kind != "":
		err = Errorf(path, 0, "this is %s: save the table as CSV or xlsx", kind)
	case strings.HasPrefix(data, "PK\x03\x04"):
		err = r.readWorkbook(data)
	default:
		err = r.readText(data)
	}
	if err != nil {
		return nil, err
	}
	if r.Len() == 0 {
		return nil, Errorf(path, r.header.line, "there are no rows below the header")
	}
	if want.Marked {
		r.removeMarks()
	}
	r.settleRest()
	if err := r.inferDecimalMark(r.numeric()); err != nil {
		return nil, err
	}
	r.dropSummaries()
	return r.Table, nil
}

// foreignKind names the formats that people may take for a table we can read.
func foreignKind(data string) string {
	for _, format := range [...]struct{ magic, kind string }{
		{"\xd0\xcf\x11\xe0", "an old (.xls) or password-protected workbook"},
		{"PAR1\x15", "a Parquet file"},
		{"\x1f\x8b", "a compressed (gzip) file"},
		{"%PDF-", "a PDF file"},
	} {
		if strings.HasPrefix(data, format.magic) {
			return format.kind
		}
	}
	return ""
}

// File returns the path that the table was read from.
func (t *Table) File() string { return t.file }

// Len returns the number of rows.
func (t *Table) Len() int { return len(t.lines) }

// HeaderLine returns the line that names the columns.
func (t *Table) HeaderLine() int { return t.header.line }

// Line returns the line of the file on which a row starts, from 1.
func (t *Table) Line(row int) int { return t.lines[row] }

// Notes say what was assumed or left out in reading, for the user to see.
func (t *Table) Notes() []string { return t.notes }

// Has reports whether the file has an optional column.
func (t *Table) Has(name string) bool { return t.column(name) != nil }

// Title returns the name of a column as the header spells it.
func (t *Table) Title(name string) string { return t.column(name).title }

// Unit returns what the header has in brackets after a column's name, if anything.
func (t *Table) Unit(name string) string {
	_, unit := splitUnit(t.column(name).title)
	return unit
}

// Text returns a cell as typed, without the spaces around it.
func (t *Table) Text(row int, name string) string {
	c := t.column(name)
	return cmp.Or(t.marked[address{t.lines[row], c.index}], c.cells[row])
}

// Labels returns the cells of a column, none of which may be empty.
func (t *Table) Labels(name string) ([]string, error) {
	c := t.column(name)
	for row, cell := range c.cells {
		switch {
		case cell == "":
			return nil, t.Errorf(row, name, "the label is missing")
		case t.remark(row, c).uncalculated:
			return nil, t.Errorf(row, name, uncalculatedAdvice)
		}
	}
	return slices.Clone(c.cells), nil
}

// Keep removes the rows for which keep is false.
func (t *Table) Keep(keep func(row int) bool) {
	kept := 0
	for row := range t.lines {
		if !keep(row) {
			continue
		}
		t.lines[kept] = t.lines[row]
		for _, c := range t.columns {
			c.cells[kept] = c.cells[row]
		}
		kept++
	}
	t.lines = t.lines[:kept]
	for _, c := range t.columns {
		c.cells = c.cells[:kept]
	}
}

// Errorf returns an *[Error] that names the line and the column of a cell.
func (t *Table) Errorf(row int, name, format string, args ...any) error {
	c := t.column(name)
	return Errorf(t.file, t.lines[row], "column %d (%s): %w", c.index+1, cmp.Or(c.title, c.name), fmt.Errorf(format, args...))
}

func (t *Table) column(name string) *column {
	for _, c := range t.columns {
		if c.name == name {
			return c
		}
	}
	return nil
}

// numeric returns the columns that were asked for as numbers.
func (t *Table) numeric() []*column {
	return slices.DeleteFunc(slices.Clone(t.columns), func(c *column) bool { return !c.numeric })
}

// note records a remark on a line, or on the whole file if line is 0.
func (t *Table) note(line int, format string, args ...any) {
	t.notes = append(t.notes, Errorf(t.file, line, format, args...).Error())
}
