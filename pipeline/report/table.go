package report

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

var (
	plainDecimal = regexp.MustCompile(`^[-+−]?[\d,]+(\.\d+)?%?$`)
	numberRange  = regexp.MustCompile(`^(-|< )?[\d,.]+%? to (-|< )?[\d,.]+%?$`)
	minusSign    = regexp.MustCompile(`(^|[^\pL\d])-([\d.∞])`)
	exponent     = regexp.MustCompile(`(\d)e\+?(-?)0*(\d+)`)
)

func (t Table) check() error {
	if len(t.Columns) == 0 {
		return errors.New("it has no columns")
	}
	for i, row := range t.allRows() {
		if len(row) != len(t.Columns) {
			return fmt.Errorf("row %d has %d cells for %d columns", i+1, len(row), len(t.Columns))
		}
	}
	return nil
}

func (t Table) allRows() [][]Cell {
	if len(t.Overall) == 0 {
		return t.Rows
	}
	return append(slices.Clip(t.Rows), t.Overall)
}

// flatTitles names the columns for formats that have one row of headings.
func (t Table) flatTitles() []string {
	titles := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		titles[i] = column.Group + column.Title
		if column.Group != "" && column.Title != "" {
			titles[i] = column.Group + ": " + column.Title
		}
	}
	return titles
}

// span is a run of columns under one group heading, or under none.
type span struct {
	Title string
	Width int
}

// spans returns the upper row of headings, or nil if no column has a group.
func spans(columns []Column) []span {
	var row []span
	for i, column := range columns {
		if i == 0 || column.Group != columns[i-1].Group {
			row = append(row, span{Title: column.Group})
		}
		row[len(row)-1].Width++
	}
	if len(row) == 1 && row[0].Title == "" {
		return nil
	}
	return row
}

// alignment is how the cells of one column line up.
type alignment struct {
	numeric bool // flush right
	tail    int  // the most characters from a decimal point on
}

// alignments sets a column flush right if it holds numbers or ranges, and no long text.
func (t Table) alignments() []alignment {
	const longText = 24
	columns := make([]alignment, len(t.Columns))
	for i := range columns {
		wordy := false
		for _, row := range t.allRows() {
			tail, _ := decimalTail(row[i])
			columns[i].tail = max(columns[i].tail, tail)
			columns[i].numeric = columns[i].numeric || row[i].Numeric || numberRange.MatchString(row[i].Text)
			wordy = wordy || len([]rune(row[i].Text)) > longText && !row[i].Numeric
		}
		columns[i].numeric = columns[i].numeric && !wordy
	}
	return columns
}

func decimalTail(cell Cell) (length int, plain bool) {
	parts := plainDecimal.FindStringSubmatch(cell.Text)
	if !cell.Numeric || parts == nil {
		return 0, false
	}
	return len(parts[1]), true
}

// padding returns the unseen text after a number that puts its decimal point
// under those of its column.
func (a alignment) padding(cell Cell) string {
	tail, plain := decimalTail(cell)
	if !a.numeric || !plain || a.tail == 0 {
		return ""
	}
	return ("." + strings.Repeat("0", a.tail-1))[tail:]
}

// typeset returns a cell's text, escaped. A number gets true minus signs, and
// power replaces each exponent, which it refers to as ${2}${3}.
func (c Cell) typeset(escape func(string) string, power string) string {
	if !c.Numeric {
		return escape(c.Text)
	}
	return exponent.ReplaceAllString(escape(minusSign.ReplaceAllString(c.Text, "$1−$2")), "${1}"+power)
}
