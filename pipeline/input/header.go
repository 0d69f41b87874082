package input

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
)

// headLines is how far down a file the header may be.
const headLines = 100

var titleWithUnit = regexp.MustCompile(`^(.+?)\s*[(\[]([^()\[\]]*)[)\]]$`)

// splitUnit parts a title such as "M1 (min)".
func splitUnit(title string) (name, unit string) {
	if !strings.ContainsAny(title, ")]") { // most have none, and each is tried against many names
		return title, ""
	}
	if match := titleWithUnit.FindStringSubmatch(title); match != nil {
		return match[1], match[2]
	}
	return title, ""
}

// fold drops what does not tell two column names apart: case, spaces, _ and #.
func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '_' || r == '#' {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKC.String(name))
}

// SameName reports whether two names ask for the same column.
func SameName(a, b string) bool { return fold(a) == fold(b) }

// find returns the positions of the titles that match name most closely.
func (r record) find(name string) []int {
	folded := fold(name)
	for _, matches := range []func(title string) bool{
		func(title string) bool { return title == name },
		func(title string) bool { return fold(title) == folded },
		func(title string) bool {
			bare, _ := splitUnit(title)
			return fold(bare) == folded
		},
	} {
		found := collect.Filter(collect.Indices(len(r.cells)), func(i int) bool { return matches(r.cells[i]) })
		if found != nil {
			return found
		}
	}
	return nil
}

// lacks returns those of names that are not among the cells.
func (r record) lacks(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return r.find(name) != nil })
}

func (r record) hasNumber() bool { return slices.ContainsFunc(r.cells, isNumber) }

func (c Columns) names() []string { return slices.Concat(c.Labels, c.Numbers) }

func (c Columns) required() []string {
	return slices.DeleteFunc(c.names(), func(name string) bool { return slices.Contains(c.Optional, name) })
}

// findHeader returns the index of the record that names the required columns,
// and a rank to compare it with other headers; the rank is 0 if there is none.
// A title may name the columns too, so it takes the last before the numbers start.
func (c Columns) findHeader(head []record) (header, rank int) {
	required := c.required()
	if len(required) == 0 {
		return guessHeader(head)
	}
	best := 1 + len(c.Usual)
	for i, candidate := range head {
		own := 0
		if len(candidate.lacks(required)) == 0 {
			own = best - len(candidate.lacks(c.Usual))
		}
		switch {
		case rank > 0 && candidate.hasNumber() && (rank == best || c.numbersUnder(head[header], candidate) > 0):
			return header, rank
		case own > rank, own > 0 && own == rank && !candidate.hasNumber():
			header, rank = i, own
		}
	}
	return header, rank
}

// numbersUnder counts the numbers that a row has where a header wants them.
func (c Columns) numbersUnder(header, row record) (count int) {
	for _, name := range c.Numbers {
		if found := header.find(name); found != nil && isNumber(row.cell(found[0])) {
			count++
		}
	}
	return count
}

// noteRowsAbove points out data above the header, where sorting a sheet may leave it.
func (r *reader) noteRowsAbove(above []record) {
	numeric := r.numeric()
	i := slices.IndexFunc(above, func(row record) bool {
		return row.extent() >= r.header.extent() && row.hasNumber() &&
			!slices.ContainsFunc(numeric, func(c *column) bool { return !isNumber(row.cell(c.index)) })
	})
	if i >= 0 {
		r.note(above[i].line, "this looks like a row of the table, but is left out like all above the header on line %d", r.header.line)
	}
}

// useHeader finds the place of each wanted column.
func (r *reader) useHeader(header record) error {
	r.header = header
	for _, name := range r.want.names() {
		found := header.find(name)
		if len(found) > 1 {
			return Errorf(r.file, header.line, "columns %d and %d are both named %q: rename or remove one", found[0]+1, found[1]+1, name)
		}
		if len(found) == 1 && !r.Has(name) {
			r.columns = append(r.columns, &column{
				name: name, title: header.cells[found[0]], index: found[0], numeric: slices.Contains(r.want.Numbers, name),
			})
		}
	}
	if r.want.Rest {
		r.addRest()
	}
	return nil
}

// noHeader explains why no candidate is the header, by the one that comes closest.
func (r *reader) noHeader(candidates []record) error {
	required := r.want.required()
	var closest record
	var titles []string
	fewest := len(required)
	for _, candidate := range candidates {
		named := slices.DeleteFunc(slices.Clone(candidate.cells), func(cell string) bool { return cell == "" })
		lacking := len(candidate.lacks(required))
		if lacking < fewest || lacking == fewest && len(named) > len(titles) && !candidate.hasNumber() {
			closest, titles, fewest = candidate, named, lacking
		}
	}
	switch {
	case !slices.ContainsFunc(candidates, func(candidate record) bool { return !candidate.isBlank() }):
		return Errorf(r.file, 0, "the file is empty")
	case len(required) == 0:
		return Errorf(r.file, 0, "found no header in the first %d lines: add a line that names the columns, above rows of numbers",
			headLines)
	case len(titles) < 2:
		return Errorf(r.file, 0, "found no header in the first %d lines: add a line that names the columns %s",
			headLines, strings.Join(required, ", "))
	}
	missing := closest.lacks(required)[0]
	if similar, ok := param.Closest(missing, slices.DeleteFunc(slices.Clone(titles), r.wants)); ok {
		return Errorf(r.file, closest.line, "there is no column %q; is it %q? (the header has %s)", missing, similar, quoteAll(titles))
	}
	return Errorf(r.file, closest.line, "there is no column %q (the header has %s)", missing, quoteAll(titles))
}

func (r *reader) wants(title string) bool {
	return slices.ContainsFunc(r.want.names(), func(name string) bool { return SameName(name, title) })
}

// quoteAll lists names within a message of readable length.
func quoteAll(names []string) string {
	const most = 50
	quoted := collect.Map(names[:min(len(names), most)], quote)
	if len(names) > most {
		quoted = append(quoted, "...")
	}
	return strings.Join(quoted, ", ")
}

// quote shows the start of a cell.
func quote(cell string) string {
	const longest = 60
	if len(cell) > longest {
		cell = strings.ToValidUTF8(cell[:longest], "") + "..."
	}
	return strconv.Quote(cell)
}
