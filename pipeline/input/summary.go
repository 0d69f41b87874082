package input

import (
	"math"
	"slices"
	"strings"

	"learnshop/internal/collect"
)

// summaries decides which rows of a table only summarise others.
type summaries struct {
	*reader
	columns []*column
	values  [][]float64 // by column and row; NaN where there is no number
	dropped map[int]*statistic
}

// dropSummaries removes the rows that are called a total, a mean or the like,
// and are one.
func (r *reader) dropSummaries() {
	s := summaries{reader: r, columns: r.numeric(), dropped: map[int]*statistic{}}
	for _, c := range s.columns {
		s.values = append(s.values, collect.Map(c.cells, func(cell string) float64 {
			if value, ok := c.decimal.read(cell); ok {
				return value
			}
			return math.NaN() // a bad cell is reported when it is asked for
		}))
	}
	s.judgeLabelledRows()
	s.judgeLastRows()
	if len(s.dropped) > 0 {
		r.Keep(s.kept)
	}
}

func (s *summaries) kept(row int) bool { return s.dropped[row] == nil }

// judgeLastRows finds summaries at the end that have no label, or one that we do not know.
func (s *summaries) judgeLastRows() {
	const mostRows = 3
	labels := slices.DeleteFunc(slices.Clone(s.reader.columns), func(c *column) bool {
		return c.numeric || c.rest && len(s.want.Numbers) > 0 || c.cells[0] == ""
	})
	for row := max(s.Len()-mostRows, 2); row < s.Len(); row++ {
		if slices.ContainsFunc(s.summaryLabels, func(c summaryLabel) bool { return c.row == row }) {
			continue
		}
		labelled := slices.ContainsFunc(labels, func(c *column) bool { return c.cells[row] != "" })
		blank := !labelled && len(labels) > 0
		matches, computed, filled := s.compare(row, sum, 0, row, s.kept)
		switch {
		case !labelled && filled > 0 && computed == filled:
			s.dropped[row] = sum
			s.note(s.lines[row], "this row is left out, since its formulas summarise the rows above")
		case blank && filled > 0 && matches == filled:
			s.dropped[row] = sum
			s.note(s.lines[row], "this row is left out, since it has no label and is the sum of the rows above")
		case blank && s.holds(row, mean, 0, row, s.kept):
			s.dropped[row] = mean
			s.note(s.lines[row], "this row is left out, since it has no label and is the mean of the rows above")
		case filled > 0 && matches == filled && filled*row >= 4 &&
			slices.ContainsFunc(s.values, func(values []float64) bool { return values[row] > max(values[0], values[1]) }):
			s.note(s.lines[row], "this row is read as data, although it is the sum of the rows above; if it is a total, delete it")
		}
	}
}

// holds reports whether most numbers of a row are the statistic of the chosen
// rows from start to end. Not all: a sheet may total its times, and not its row numbers.
func (s *summaries) holds(row int, of *statistic, start, end int, chosen func(row int) bool) bool {
	matches, _, filled := s.compare(row, of, start, end, chosen)
	return 2*matches > filled
}

// compare counts the cells of a row that equal the statistic, those among them
// that a workbook computes from their own column, and all that are not empty.
func (s *summaries) compare(row int, of *statistic, start, end int, chosen func(row int) bool) (matches, computed, filled int) {
	var others []float64
	for i, c := range s.columns {
		if isMissing(c.cells[row]) {
			continue
		}
		others = others[:0]
		for other := start; other < end; other++ {
			if value := s.values[i][other]; !math.IsNaN(value) && chosen(other) {
				others = append(others, value)
			}
		}
		filled++
		switch {
		case len(others) == 0:
		case s.remark(row, c).aggregate:
			matches++
			computed++
		case (len(others) > 1 || of == sum || of == mean) && of.matches(s.values[i][row], rounding(c.cells[row], c.decimal), others):
			matches++
		}
	}
	return matches, computed, filled
}

// rounding is half a unit of the last digit of a number.
func rounding(cell string, mark decimalMark) float64 {
	if strings.ContainsAny(cell, "eE") {
		return 0
	}
	separator := "."
	if mark == comma {
		separator = ","
	}
	_, decimals, _ := strings.Cut(cell, separator)
	return 0.5 * math.Pow10(-len(decimals))
}
