package input

import (
	"regexp"
	"strings"
)

// marks are what published tables put beside a number, as for an optimum.
const marks = "*∗★†‡ "

// markup matches a footnote's letter, the word for an optimum, and what LaTeX
// has around a number that it sets in bold or marks.
var markup = regexp.MustCompile(`\^\{?(\*+|[a-z])\}?|\^?\{?\\(ast|star|d?dag(ger)?)\b\}?|[ᵃᵇᶜ]|\((?i:opt(imal|imum|\.)?)\)|` +
	`\\(textbf|mathbf|bfseries|bf|textit|emph|underline)\b`)

// withoutMarks returns a cell that is a marked number as that number, and any other as it is.
func withoutMarks(cell string) string {
	bare := strings.Trim(cell, marks)
	if strings.ContainsAny(bare, `^\(ᵃᵇᶜ`) {
		bare = strings.Trim(markup.ReplaceAllString(bare, ""), marks+"${}")
	}
	if bare != cell && isNumber(bare) {
		return bare
	}
	return cell
}

// removeMarks leaves the numbers alone in the cells that may be read as numbers,
// and keeps what was typed for [Table.Text].
func (t *Table) removeMarks() {
	t.marked = map[address]string{}
	for _, c := range t.columns {
		if !c.numeric && !c.rest {
			continue
		}
		for row, cell := range c.cells {
			if bare := withoutMarks(cell); bare != cell {
				t.marked[address{t.lines[row], c.index}], c.cells[row] = cell, bare
			}
		}
	}
}

// Marked reports whether a cell's number has a mark beside it: see [Columns.Marked].
func (t *Table) Marked(row int, name string) bool {
	return t.marked[address{t.lines[row], t.column(name).index}] != ""
}
