package input

import "strings"

// marks are what published tables put beside a number, as for an optimum.
const marks = "*∗★†‡ "

// removeMarks leaves the numbers alone in the cells that may be read as numbers,
// and keeps what was typed for [Table.Text].
func (t *Table) removeMarks() {
	t.marked = map[address]string{}
	for _, c := range t.columns {
		if !c.numeric && !c.rest {
			continue
		}
		for row, cell := range c.cells {
			if bare := strings.Trim(cell, marks); bare != cell && isNumber(bare) {
				t.marked[address{t.lines[row], c.index}], c.cells[row] = cell, bare
			}
		}
	}
}

// Marked reports whether a cell's number has a mark beside it: see [Columns.Marked].
func (t *Table) Marked(row int, name string) bool {
	return t.marked[address{t.lines[row], t.column(name).index}] != ""
}
