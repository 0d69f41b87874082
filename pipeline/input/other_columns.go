package input

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
)

// RowNames is the name that [Table.Rest] gives to a first column without a
// title, in which R and pandas write the names or numbers of the rows. Its
// [Table.Title] is RowNames too where the header has no cell for it.
const RowNames = "row names"

// noTitle matches what pandas and readr call such a column when they read it back.
var noTitle = regexp.MustCompile(`^(|Unnamed: \d+|\.\.\.\d+)$`)

// Rest returns the titles of the columns that [Columns.Rest] added, in the
// file's order. The other methods take them as names.
func (t *Table) Rest() []string {
	var names []string
	for _, c := range t.columns {
		if c.rest {
			names = append(names, c.name)
		}
	}
	return names
}

// Find returns the one of [Table.Rest] that would have been read under name,
// had it been asked for.
func (t *Table) Find(name string) (title string, ok bool) {
	rest := record{cells: t.Rest()}
	if found := rest.find(name); found != nil {
		return rest.cells[found[0]], true
	}
	return "", false
}

// addRest adds the columns that were not asked for.
func (r *reader) addRest() {
	taken, names := map[int]bool{}, map[string]bool{}
	for _, c := range r.columns {
		taken[c.index] = true
	}
	for _, name := range r.want.names() {
		names[name] = true
	}
	first := slices.IndexFunc(r.header.cells, func(title string) bool { return !noTitle.MatchString(title) })
	for i, title := range r.header.cells {
		name := title
		switch {
		case taken[i]:
			continue
		case i == first-1:
			name = RowNames
		case noTitle.MatchString(title):
			continue
		}
		for names[name] {
			name = fmt.Sprintf("%s (column %d)", name, i+1)
		}
		names[name] = true
		r.columns = append(r.columns, &column{name: name, title: title, index: i, rest: true})
	}
	r.named = make([]bool, len(r.header.cells))
	for _, c := range r.columns {
		r.named[c.index] = c.name != RowNames || c.title == RowNames
	}
	r.unnamed = map[int]int{}
}

// findUnnamed remembers the numbers of a row that stand under no title.
func (r *reader) findUnnamed(row record) {
	for i, cell := range row.cells {
		if (i >= len(r.named) || !r.named[i]) && r.unnamed[i] == 0 && isNumber(cell) {
			r.unnamed[i] = row.line
		}
	}
}

// settleRest decides what the other columns are, once their cells are known.
func (r *reader) settleRest() {
	for _, i := range slices.Sorted(maps.Keys(r.unnamed)) {
		r.note(r.unnamed[i], "column %d has no name, so its numbers are not used", i+1)
	}
	r.columns = slices.DeleteFunc(r.columns, func(c *column) bool {
		return c.name == RowNames && !slices.ContainsFunc(c.cells, func(cell string) bool { return cell != "" })
	})
	if len(r.want.Numbers) > 0 {
		return
	}
	for _, c := range r.columns {
		c.numeric = c.rest && c.name != RowNames && r.holdsNumbers(c)
	}
	if len(r.want.required()) == 0 && r.header.hasNumber() {
		r.note(r.header.line, "this line has numbers, but is taken for the header; if it is a row, add a line above it that names the columns")
	}
}

// guessHeader is findHeader for a table of which no column is known. The table
// is as wide as most rows of numbers, and its header is the line above the first
// of them or, with a lower rank, that row itself.
func guessHeader(head []record) (header, rank int) {
	rowsOfWidth, width := map[int]int{}, 0
	for _, row := range head {
		if n := row.extent(); n >= 2 && row.hasNumber() {
			rowsOfWidth[n]++
			if rowsOfWidth[n] >= rowsOfWidth[width] {
				width = n
			}
		}
	}
	first := slices.IndexFunc(head, func(row record) bool { return width > 0 && row.extent() >= width && row.hasNumber() })
	if first < 0 {
		return 0, 0
	}
	for i, above := range slices.Backward(head[:first]) {
		titles := len(slices.DeleteFunc(slices.Clone(above.cells), func(cell string) bool { return cell == "" }))
		// A shorter row of numbers may be the first, with its last values missing.
		if !above.isBlank() && !above.hasNumber() && !typeRow.MatchString(above.cells[0]) && titles >= 2 && above.extent() >= width-1 {
			return i, 2
		}
	}
	return first, 1
}
