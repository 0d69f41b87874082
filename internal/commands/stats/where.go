package stats

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
	"learnshop/pipeline/input"
)

// condition selects the rows whose cell is, or is not, one of some values.
type condition struct {
	text    string
	column  string
	values  string // separated by commas
	negated bool
}

func parseConditions(texts []string) ([]condition, error) {
	conditions := make([]condition, len(texts))
	for i, text := range texts {
		column, values, found := strings.Cut(text, "=")
		column, negated := strings.CutSuffix(column, "!")
		column = strings.TrimSpace(column)
		if !found || column == "" || strings.HasSuffix(column, "<") || strings.HasSuffix(column, ">") {
			return nil, input.Errorf("", 0, "--where %q must be COLUMN=VALUE or COLUMN!=VALUE, with commas between several values", text)
		}
		conditions[i] = condition{text, column, norm.NFC.String(values), negated}
	}
	return conditions, nil
}

// apply removes the other rows from table, and fails if none is left. It
// returns a remark on each value that does not simply name one label.
func (c condition) apply(table *input.Table) (remarks []string, err error) {
	listed := map[string]bool{}
	for row := range table.Len() {
		listed[table.Text(row, c.column)] = false
	}
	cells := slices.SortedFunc(maps.Keys(listed), param.CompareNames)

	isCell := func(text string) bool {
		_, is := listed[text]
		return is
	}
	for _, value := range splitValues(c.values, isCell) {
		picked := slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return cell == value || !sameNumber(cell, value) })
		switch {
		case isCell(value) && len(picked) > 0:
			remarks = append(remarks, fmt.Sprintf("%s=%s is that label alone, and not %q", c.column, value, picked))
		case len(picked) > 0:
			remarks = append(remarks, fmt.Sprintf("%s=%s is taken to mean %q", c.column, value, picked))
		case !isCell(value):
			remarks = append(remarks, fmt.Sprintf("no row has %s=%s", c.column, value))
		}
		if parts := strings.Split(value, ","); len(parts) > 1 && isCell(value) && len(collect.Filter(parts, isCell)) == len(parts) {
			remarks = append(remarks, fmt.Sprintf("%q is taken as one label; for several, put each in quotes", value))
		}
		if isCell(value) {
			picked = []string{value}
		}
		for _, cell := range picked {
			listed[cell] = true
		}
	}

	table.Keep(func(row int) bool { return listed[table.Text(row, c.column)] != c.negated })
	if table.Len() == 0 {
		const shown = 20
		return nil, fmt.Errorf("no row is left after --where %s (%s has values such as %q)",
			c.text, c.column, cells[:min(len(cells), shown)])
	}
	return remarks, nil
}

// leadingQuoted matches a first value in quotes, within which a quote is doubled.
var leadingQuoted = regexp.MustCompile(`^\s*("(?:[^"]|"")*"|'(?:[^']|'')*')\s*(?:,|$)`)

// splitValues splits at commas, but not at those within quotes or within a label of the table.
func splitValues(text string, isLabel func(string) bool) (values []string) {
	for {
		value, end := firstValue(text, isLabel)
		values = append(values, value)
		if end > len(text) {
			return values
		}
		text = text[end:]
	}
}

// firstValue also returns where the next value starts.
func firstValue(text string, isLabel func(string) bool) (value string, end int) {
	for end = len(text); end >= 0; end = strings.LastIndex(text[:end], ",") {
		value = strings.TrimSpace(text[:end])
		if isLabel(value) {
			return value, end + 1
		}
	}
	if match := leadingQuoted.FindStringSubmatch(text); match != nil {
		quote, inside := match[1][:1], match[1][1:len(match[1])-1]
		return strings.ReplaceAll(inside, quote+quote, quote), len(strings.TrimSuffix(match[0], ",")) + 1
	}
	value, _, _ = strings.Cut(text, ",")
	return strings.TrimSpace(value), len(value) + 1
}

// sameNumber takes -.1 for -0.1, and for a cell with a decimal comma too.
func sameNumber(cell, value string) bool {
	wanted, valueErr := param.ParseNumber(value)
	if valueErr != nil {
		return false
	}
	number, err := param.ParseNumber(strings.Replace(cell, ",", ".", 1))
	return err == nil && number == wanted
}
