package input

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"learnshop/algorithms/param"
)

// decimalMark is how a file writes fractions. The other mark may then stand
// between thousands, as may a space or an apostrophe.
type decimalMark string

const (
	point decimalMark = "point"
	comma decimalMark = "comma"
)

func parseDecimalMark(text string) (decimalMark, error) {
	switch strings.ToLower(text) {
	case "":
		return "", nil
	case "point", ".":
		return point, nil
	case "comma", ",":
		return comma, nil
	}
	return "", Errorf("", 0, "the decimal mark must be point or comma, not %q", text)
}

var (
	groupedNumber = regexp.MustCompile(`^[-+−–]?[1-9]\d{0,2}(?:(?:,\d{3})+|(?: \d{3})+|(?:['’]\d{3})+)(?:\.\d*)?$`)
	groupMarks    = strings.NewReplacer(",", "", " ", "", "'", "", "’", "")
	swapMarks     = strings.NewReplacer(".", ",", ",", ".")
)

// read parses a finite number written with this decimal mark.
func (m decimalMark) read(cell string) (float64, bool) {
	if strings.Contains(cell, "_") { // Go would read 1_0 as 10
		return 0, false
	}
	if strings.ContainsFunc(cell, isMultiByte) {
		cell = strings.Map(plainRune, cell)
	}
	if m == comma {
		cell = swapMarks.Replace(cell)
	}
	if strings.ContainsAny(cell, ", '’") && groupedNumber.MatchString(cell) {
		cell = groupMarks.Replace(cell)
	}
	value, err := param.ParseNumber(cell)
	return value, err == nil
}

// plainRune turns full-width digits and every kind of space into their ASCII forms.
func plainRune(r rune) rune {
	if unicode.IsSpace(r) {
		return ' '
	}
	return cmp.Or(width.LookupRune(r).Narrow(), r)
}

// Numbers returns the cells of a column as numbers.
func (t *Table) Numbers(name string) ([]float64, error) {
	c := t.column(name)
	values := make([]float64, t.Len())
	for row := range values {
		value, err := t.number(row, c)
		if err != nil {
			return nil, err
		}
		values[row] = value
	}
	return values, nil
}

// Number returns one cell as a number, which is finite unless
// [Columns.Infinite] is set. A column that was not asked for as numbers settles
// its decimal mark when it is first read so, which may add to the notes.
func (t *Table) Number(row int, name string) (float64, error) { return t.number(row, t.column(name)) }

func (t *Table) number(row int, c *column) (float64, error) {
	if c.decimal == "" {
		// On a copy, so that the columns do not depend on the order in which they are read.
		own := *t
		if err := own.inferDecimalMark([]*column{c}); err != nil {
			return 0, err
		}
		t.notes = own.notes
	}
	cell := c.cells[row]
	if err := t.remark(row, c).numberFault(cell); err != nil {
		return 0, t.Errorf(row, c.name, "%w", err)
	}
	value, ok := c.decimal.read(cell)
	switch {
	case ok && value == 0 && underflows(cell):
		return 0, t.Errorf(row, c.name, "%s is too small to tell from 0", quote(cell))
	case ok:
		return value, nil
	case t.infinite && infinity(cell) != 0:
		return math.Inf(infinity(cell)), nil
	case cell == "":
		return 0, t.Errorf(row, c.name, "the number is missing")
	case c.decimal.other().reads(cell):
		return 0, t.Errorf(row, c.name, "%s is not a number with a decimal %s", quote(cell), c.decimal)
	default:
		return 0, t.Errorf(row, c.name, "%s is not a number", quote(cell))
	}
}

// underflows reports whether a cell that reads as 0 is not 0, as 1e-400.
func underflows(cell string) bool {
	digits, _, _ := strings.Cut(strings.ToLower(strings.Map(plainRune, cell)), "e")
	return strings.ContainsAny(digits, "123456789")
}

// isNumber reports whether either decimal mark reads a cell.
func isNumber(cell string) bool {
	return strings.ContainsFunc(cell, unicode.IsDigit) && (point.reads(cell) || comma.reads(cell))
}

// infinity returns the sign of an infinite cell, and otherwise 0.
func infinity(cell string) int {
	word, sign := strings.TrimPrefix(strings.ToLower(cell), "+"), 1
	for _, minus := range []string{"-", "−"} {
		if rest, found := strings.CutPrefix(word, minus); found {
			word, sign = rest, -1
		}
	}
	if word == "inf" || word == "infinity" || word == "∞" {
		return sign
	}
	return 0
}

// HoldsNumbers reports whether at least half of a column's cells are meant as
// numbers, not counting missing ones. Row names never are.
func (t *Table) HoldsNumbers(name string) bool {
	return name != RowNames && t.holdsNumbers(t.column(name))
}

func (t *Table) holdsNumbers(c *column) bool {
	numbers, others := t.countNumbers(c)
	return numbers > 0 && numbers >= others
}

// HasNumber reports whether any cell of a column is meant as a number.
func (t *Table) HasNumber(name string) bool {
	numbers, _ := t.countNumbers(t.column(name))
	return numbers > 0
}

func (t *Table) countNumbers(c *column) (numbers, others int) {
	for row, cell := range c.cells {
		switch remark := t.remark(row, c); {
		case remark.uncalculated || !remark.date && isNumber(cell) || infinity(cell) != 0:
			numbers++
		case !isMissing(cell):
			others++
		}
	}
	return numbers, others
}

var missingWords = []string{"", "-", ".", "na", "<na>", "n/a", "#n/a", "nan", "null", "none"}

// Missing reports whether a cell is empty or says that there is no value, as NA does.
func (t *Table) Missing(row int, name string) bool { return isMissing(t.Text(row, name)) }

func isMissing(cell string) bool { return slices.Contains(missingWords, strings.ToLower(cell)) }

func (m decimalMark) reads(cell string) bool {
	_, ok := m.read(cell)
	return ok
}

func (m decimalMark) other() decimalMark {
	if m == comma {
		return point
	}
	return comma
}
