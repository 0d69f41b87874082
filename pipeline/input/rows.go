package input

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// record is one row of a file, before it is known to be a title, the header or data.
type record struct {
	line  int
	cells []string
}

func (r record) cell(index int) string {
	if index >= len(r.cells) {
		return ""
	}
	return r.cells[index]
}

// isBlank is also true of a rule drawn with dashes, and of a Markdown code fence.
func (r record) isBlank() bool {
	if len(r.cells) == 1 && strings.HasPrefix(r.cells[0], "```") {
		return true
	}
	return !slices.ContainsFunc(r.cells, func(cell string) bool { return strings.Trim(cell, "-=:") != "" })
}

// trim removes spaces, and the invisible marks that exports leave around a cell.
func trim(cell string) string {
	return strings.TrimFunc(cell, func(r rune) bool {
		return unicode.IsSpace(r) || r == 0 || r == '\x1a' || r == '\u200B' || r == '\uFEFF'
	})
}

// reader fills a Table from the records of one file.
type reader struct {
	*Table
	want    Columns
	options Options
	limits  limits

	inWorkbook bool
	separator  separator // of a text file
	header     record
	lastRow    []string
}

// skips reports whether a record below the header holds no data. The header
// comes again where files were joined end to end.
func (r *reader) skips(row record) bool {
	return row.isBlank() || slices.Equal(row.cells, r.header.cells)
}

func (r *reader) add(row record) error {
	if r.Len() == r.limits.rows {
		return Errorf(r.file, row.line, "the table has more than the limit of %d rows", r.limits.rows)
	}
	r.lines = append(r.lines, row.line)
	for _, c := range r.columns {
		// macOS may store é as two characters; both spellings are the same label.
		c.cells = append(c.cells, norm.NFC.String(row.cell(c.index)))
	}
	r.lastRow = append(r.lastRow[:0], row.cells...)
	return nil
}

var totalWords = []string{"total", "totals", "grand total", "sum", "summe", "gesamt", "somme", "suma", "totaal", "totale"}

// dropTotals removes a last row that is called a total and adds up.
func (r *reader) dropTotals() {
	label := slices.IndexFunc(r.lastRow, func(cell string) bool {
		return slices.Contains(totalWords, strings.ToLower(strings.TrimSuffix(cell, ":")))
	})
	last := r.Len() - 1
	if label < 0 || last == 0 {
		return
	}
	if slices.ContainsFunc(r.columns, func(c *column) bool { return c.numeric && !r.endsInTotal(c) }) {
		r.note(r.lines[last], "the row %q is read as data, since it is not the sum of the rows above", r.lastRow[label])
		return
	}
	r.note(r.lines[last], "the row %q is left out, since it is the sum of the rows above", r.lastRow[label])
	r.Keep(func(row int) bool { return row != last })
}

// endsInTotal reports whether a column's last cell is empty or the sum of the others.
func (r *reader) endsInTotal(c *column) bool {
	const slack = 0.01 // a spreadsheet exports rounded cells, but sums the exact ones
	last := len(c.cells) - 1
	sum := 0.0
	for _, cell := range c.cells[:last] {
		value, _ := r.decimal.read(cell) // a bad cell is reported when it is asked for
		sum += value
	}
	total, ok := r.decimal.read(c.cells[last])
	return c.cells[last] == "" || ok && math.Abs(total-sum) <= slack*math.Abs(sum)
}
