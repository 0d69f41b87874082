package input

import (
	"slices"
	"strings"
)

// span is where a word stands in a line, in characters.
type span struct{ start, end int }

func words(line []rune) []span {
	var found []span
	for i, r := range line {
		switch {
		case r == ' ':
		case i > 0 && line[i-1] != ' ':
			found[len(found)-1].end++
		default:
			found = append(found, span{i, i + 1})
		}
	}
	return found
}

// cuts are the places, in characters, at which the cells of an aligned table end.
type cuts []int

// apply returns the cells of a line, or nil if it does not keep to the cuts.
func (c cuts) apply(text string) []string {
	line := []rune(strings.TrimRight(text, " "))
	if len(line) != c[len(c)-1] {
		return nil
	}
	cells := c.split(line)
	for i, end := range c {
		// Two numbers in one cell are two columns, of which one has no title.
		if parts := strings.Fields(cells[i]); end < len(line) && line[end] != ' ' || len(parts) > 1 && isNumber(parts[0]) && isNumber(parts[1]) {
			return nil
		}
	}
	return cells
}

// alignedShape reads a print by its alignment, which tells the spaces within
// titles and labels from those between them. ok is false if the lines are not
// aligned, or if splitting them at every space is as good.
func (r *reader) alignedShape(header textRow, sample []textRow) (aligned shape, ok bool) {
	var rows [][]rune
	for _, row := range sample {
		if strings.ContainsAny(row.text, "\t\"") {
			return shape{}, false
		}
		rows = append(rows, []rune(row.text))
	}
	titles := words([]rune(header.text))
	if len(titles) == 0 || strings.ContainsAny(header.text, "\t\"") {
		return shape{}, false
	}
	aligned.cuts = findCuts(titles, rows)
	if aligned.cuts == nil {
		return shape{}, false
	}
	if end := rowNamesEnd(titles[0], sample, rows); end > 0 {
		aligned.rowNames, aligned.cuts = true, slices.Insert(aligned.cuts, 0, end)
	}
	aligned.titles = aligned.cuts.split([]rune(header.text))
	if aligned.rowNames {
		aligned.titles[0] = RowNames
	}
	regular := !slices.ContainsFunc(sample, func(row textRow) bool { return len(row.cells) != len(header.cells) })
	longer := slices.ContainsFunc(sample, func(row textRow) bool { return len(row.cells) > len(header.cells) })
	switch {
	case regular && (!aligned.rowNames || !rowNumber.MatchString(sample[0].cells[0])),
		!regular && !longer && !aligned.rowNames,
		len((record{cells: aligned.titles}).lacks(r.want.names())) > len(header.lacks(r.want.names())),
		slices.ContainsFunc(sample, func(row textRow) bool { return aligned.cuts.apply(row.text) == nil }):
		return shape{}, false
	case aligned.rowNames:
		r.noteRowNames(header.line, true)
	default:
		r.note(header.line, "some cells have spaces in them, so the columns are told apart by their alignment")
	}
	return aligned, true
}

// split takes a line that reaches the last cut.
func (c cuts) split(line []rune) (cells []string) {
	start := 0
	for _, end := range c {
		cells, start = append(cells, strings.TrimSpace(string(line[start:end]))), end
	}
	return cells
}

// isGap reports whether every row has a space at a place, or has ended before it.
func isGap(rows [][]rune, at int) bool {
	return !slices.ContainsFunc(rows, func(row []rune) bool { return at < len(row) && row[at] != ' ' })
}

// findCuts takes each column to be flush right with its title, but for a first
// one that starts the line.
func findCuts(titles []span, rows [][]rune) cuts {
	var found cuts
	for i, title := range titles {
		flush := isGap(rows, title.end) && !slices.ContainsFunc(rows, func(row []rune) bool {
			return len(row) < title.end || row[title.end-1] == ' '
		})
		switch {
		case flush:
			found = append(found, title.end)
		case i+1 == len(titles):
			return nil
		case title.start == 0:
			end := titles[1].start - 1
			for end >= title.end && !isGap(rows, end) {
				end--
			}
			if end < title.end {
				return nil
			}
			found = append(found, end)
		case titles[i+1].start > title.end+1: // not two words of one title
			return nil
		}
	}
	return found
}

// rowNamesEnd returns the gap that parts row names from the first column, or 0.
func rowNamesEnd(first span, sample []textRow, rows [][]rune) int {
	var gaps []int
	for at := 1; at < first.start; at++ {
		if isGap(rows, at) && !slices.ContainsFunc(rows, func(row []rune) bool { return strings.TrimSpace(string(row[:at])) == "" }) {
			gaps = append(gaps, at)
		}
	}
	switch {
	case gaps == nil:
		return 0
	case !slices.ContainsFunc(sample, func(row textRow) bool { return !rowNumber.MatchString(row.cells[0]) }):
		return gaps[0]
	}
	// Names are flush left, unlike the first words of labels.
	end := gaps[len(gaps)-1]
	if slices.ContainsFunc(rows, func(row []rune) bool { return row[0] == ' ' }) ||
		!areDistinct(sample, func(row textRow) string { return string([]rune(row.text)[:end]) }) {
		return 0
	}
	return end
}
