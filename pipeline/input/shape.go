package input

import (
	"regexp"
	"slices"
	"strings"

	"learnshop/internal/collect"
)

// sampleRows is how many rows decide how a text's rows line up with its header.
const sampleRows = 1000

// shape is how the rows of a text line up with its header.
type shape struct {
	titles   []string // with RowNames first, if the header has no cell for them
	rowNames bool
	trailing bool // every row ends in a separator that the header lacks
	cuts     cuts // of a table whose columns show only in its alignment
}

// rowNumber matches how R, data.table and pandas number rows.
var rowNumber = regexp.MustCompile(`^(\d+:?|\[\d+,\])$`)

// findShape looks at the first rows that s has left.
func (r *reader) findShape(header textRow, s scanner) (shape, error) {
	var sample []textRow
	for len(sample) < sampleRows {
		row, err := r.nextRow(&s, nil)
		if err != nil {
			return shape{}, err
		}
		if row.cells == nil {
			break
		}
		sample = append(sample, row)
	}
	plain := shape{titles: header.cells}
	if sample == nil {
		return plain, nil
	}
	if r.separator == spaces {
		if err := r.checkPrint(header, sample); err != nil {
			return plain, err
		}
		if aligned, ok := r.alignedShape(header, sample); ok {
			return aligned, nil
		}
	}
	if slices.ContainsFunc(sample, func(row textRow) bool { return len(row.cells) != len(header.cells)+1 }) {
		return plain, nil
	}
	return r.longerRows(header, sample)
}

// longerRows explains rows that all have one cell more than the header: by R's
// row names, or by a separator at their end. Other rows are left to checkWidth.
func (r *reader) longerRows(header textRow, sample []textRow) (shape, error) {
	all := func(is func(textRow) bool) bool {
		return !slices.ContainsFunc(sample, func(row textRow) bool { return !is(row) })
	}
	// fits reports whether the wanted numbers are in place, so many cells further on.
	fits := func(offset int) bool {
		return !slices.ContainsFunc(r.want.Numbers, func(name string) bool {
			found := header.find(name)
			return found != nil && !slices.ContainsFunc(sample, func(row textRow) bool { return isNumber(row.cell(found[0] + offset)) })
		})
	}
	var (
		width     = len(header.cells)
		distinct  = areDistinct(sample, func(row textRow) string { return row.cells[0] })
		numbered  = all(func(row textRow) bool { return rowNumber.MatchString(row.cells[0]) })
		quoted    = strings.HasPrefix(header.text, `"`) && all(func(row textRow) bool { return strings.HasPrefix(row.text, `"`) })
		indented  = r.separator == spaces && strings.HasPrefix(header.text, " ")
		endsEmpty = all(func(row textRow) bool { return row.cells[width] == "" })
		named     bool
	)
	switch {
	case !fits(1), !distinct && !indented:
	case endsEmpty && fits(0):
		// R quotes its row numbers, and no other number.
		named = quoted && numbered && all(hasBareNumber)
		if named {
			break
		}
		if numbered && len(r.want.Numbers) > 0 {
			return shape{}, Errorf(r.file, header.line, "every row has one cell more than the header, and either the first is a row name or the last is empty: "+
				"add a separator at the start of the header for the first, or at its end for the second")
		}
		r.note(header.line, "every row has one cell more than the header, and the last, which is empty, is left out; if the first is a row name, add a separator at the start of the header")
	case quoted, numbered && (indented || !fits(0)):
		named = true
	case !fits(0):
		// Text before a label may be its first part, but text before a number is a name.
		named = all(func(row textRow) bool { return !isNumber(row.cells[0]) }) &&
			slices.ContainsFunc(r.want.Numbers, func(name string) bool { return slices.Contains(header.find(name), 0) })
	default:
		// Between commas, a number with a decimal comma also makes a row longer.
		named = r.separator != ',' && (numbered || len(r.want.Numbers) == 0 && !isNumber(sample[0].cells[0]))
	}
	if !named {
		return shape{titles: header.cells, trailing: endsEmpty}, nil
	}
	r.noteRowNames(header.line, indented)
	return shape{titles: slices.Concat([]string{RowNames}, header.cells), rowNames: true}, nil
}

func hasBareNumber(row textRow) bool {
	return slices.ContainsFunc(row.cells, func(cell string) bool { return isNumber(cell) && !strings.Contains(row.text, `"`+cell+`"`) })
}

func (r *reader) noteRowNames(line int, printed bool) {
	rounding := ""
	if printed {
		rounding = "; a printed table has only the digits that were shown"
	}
	r.note(line, "the rows start with a cell that the header lacks, which is taken for a row name, as from R or pandas%s", rounding)
}

func areDistinct(rows []textRow, key func(textRow) string) bool {
	keys := collect.Map(rows, key)
	return len(collect.Distinct(keys)) == len(rows) && !slices.Contains(keys, "")
}

// checkWidth refuses a row whose cells may have slipped into other columns, and
// points out one where that is less likely.
func (r *reader) checkWidth(row record, shape shape) error {
	width := len(shape.titles)
	var fix string
	switch {
	case len(row.cells) < width && (r.separator == spaces || shape.rowNames):
		fix = "a value is missing"
	case len(row.cells) < r.header.extent():
		r.noteOnce(row.line, "the row has %d cells, but the header has %d, so its last are taken to be empty",
			len(row.cells), r.header.extent())
		return nil
	case row.extent() <= width:
		if r.separator == ',' && len(row.cells) > width && !shape.trailing && isNumber(row.cells[width-1]) && !r.isNumeric(width-1) {
			r.noteOnce(row.line, "the row has more commas than the header; if one is a decimal comma, put that number in quotes")
		}
		return nil
	case r.separator == spaces:
		fix = "put quotes around a label that has a space"
	case r.separator == ',':
		fix = "put quotes around a label or a number that has a comma"
	default:
		fix = "put quotes around a label that has the separator in it"
	}
	if shape.rowNames {
		return Errorf(r.file, row.line, "the row has %d cells, but those above it have %d: %s", len(row.cells), width, fix)
	}
	if len(row.cells) == width+1 && r.Len() == 0 {
		fix += ", or name the first column if it holds row names"
	}
	return Errorf(r.file, row.line, "the row has %d cells, but the header on line %d has %d: %s",
		len(row.cells), r.header.line, width, fix)
}

func (r *reader) isNumeric(index int) bool {
	return slices.ContainsFunc(r.columns, func(c *column) bool { return c.index == index && c.numeric })
}
