package report

import (
	"math"
	"slices"
	"strings"
)

// Widths are in ems of the table's type, and sized for LaTeX's article class,
// whose page is about the narrowest in use.
const (
	columnGap    = 1.0
	roomyWidth   = 33.0 // fits as it is
	lineWidth    = 40.0 // in the smaller type
	wrappedWidth = 44.0 // text wraps to reach this, which shrinks a little to fit
	maxWidth     = 60.0 // wider would shrink too far to read, and is split
	maxWordWidth = 10.0 // a longer word may break anywhere
	captionWidth = 33.0
	pageLines    = 46
)

// texColumn is a column of a table with the width that it gets.
type texColumn struct {
	Column
	alignment
	index          int
	width, minimum float64
	longest        float64 // of its cells, on one line
}

// measureColumns gives each column its natural width, and notes how narrow
// wrapping could make it. Headings and text wrap; numbers do not.
func measureColumns(t Table) []texColumn {
	columns := make([]texColumn, len(t.Columns))
	for i, align := range t.alignments() {
		c := texColumn{Column: t.Columns[i], alignment: align, index: i}
		c.minimum = widestWord(c.Title)
		for _, row := range t.allRows() {
			width := cellWidth(row[i], align)
			c.longest = max(c.longest, width)
			if !row[i].Numeric {
				width = max(widestWord(row[i].Text), min(width, 7))
			}
			c.minimum = max(c.minimum, width)
		}
		c.width = max(c.longest, texWidth(c.Title))
		columns[i] = c
	}
	return columns
}

func cellWidth(cell Cell, align alignment) float64 {
	shown := cell.typeset(oneLine, "×10${2}${3}")
	return texWidth(shown + align.padding(cell))
}

func widestWord(text string) float64 {
	width := 0.0
	for word := range strings.FieldsSeq(text) {
		width = max(width, min(texWidth(word), maxWordWidth))
	}
	return width
}

func totalWidth(columns []texColumn) float64 {
	total := -columnGap
	for _, c := range columns {
		total += c.width + columnGap
	}
	return total
}

// narrowed wraps the columns, each in proportion to the root of what it could
// give up, until together they reach the target or can give no more.
func narrowed(columns []texColumn, target float64) []texColumn {
	result := slices.Clone(columns)
	for share := 20.0; totalWidth(result) > target && share >= 0; share -= 0.05 {
		for i, c := range columns {
			result[i].width = min(c.width, c.minimum+share*math.Sqrt(max(c.width-c.minimum, 0)))
		}
	}
	return result
}

// splitColumns deals the columns into parts of about equal width that fit the
// page. Each part repeats the key columns, and a group stays whole if it can.
func splitColumns(columns []texColumn) [][]texColumn {
	narrowest := narrowed(columns, 0)
	if totalWidth(narrowest) <= maxWidth {
		return [][]texColumn{columns}
	}
	keys := max(slices.IndexFunc(columns, func(c texColumn) bool { return !c.Key }), 1)
	for keys > 0 && totalWidth(narrowest[:keys]) > maxWidth/2 {
		keys--
	}
	room, rest := wrappedWidth-totalWidth(narrowest[:keys]), totalWidth(narrowest[keys:])
	share := rest / math.Ceil(rest/room)
	var parts [][]texColumn
	start := keys
	for end := keys + 1; end <= len(columns); end++ {
		width := totalWidth(narrowest[start:end]) + columnGap
		inGroup := end < len(columns) && columns[end].Group != "" && columns[end].Group == columns[end-1].Group
		if end == len(columns) || width >= share && (!inGroup || width >= room+maxWidth-wrappedWidth) {
			parts, start = append(parts, slices.Concat(columns[:keys], columns[start:end])), end
		}
	}
	return parts
}

// splitRows deals the rows into pages, leaving room for the caption on the first
// and for the notes on the last.
func splitRows(t Table, columns []texColumn) [][][]Cell {
	const headingLines = 4
	room := pageLines*max(totalWidth(columns)/lineWidth, 1) - headingLines // a table that shrinks loses height too
	rows, pages := t.allRows(), [][][]Cell{nil}
	used := float64(lineCount(t.Caption, captionWidth) - 1)
	for i, row := range rows {
		height := rowHeight(row, columns)
		if i == len(rows)-1 {
			for _, note := range t.Notes {
				height += float64(lineCount(note, wrappedWidth))
			}
		}
		if used+height > room && pages[len(pages)-1] != nil {
			pages, used = append(pages, nil), 0
		}
		pages[len(pages)-1] = append(pages[len(pages)-1], row)
		used += height
	}
	return pages
}

func wraps(columns []texColumn) bool {
	return slices.ContainsFunc(columns, func(c texColumn) bool { return c.longest > c.width })
}

// rowHeight is in lines. Rows of a table that wraps get a little space between.
func rowHeight(row []Cell, columns []texColumn) float64 {
	lines := 1
	for _, c := range columns {
		lines = max(lines, lineCount(row[c.index].Text, c.width))
	}
	if wraps(columns) {
		return float64(lines) + 0.35
	}
	return float64(lines)
}

// lineCount estimates the lines that text takes when wrapped to a width.
func lineCount(text string, width float64) int {
	if texWidth(text) <= width {
		return 1
	}
	lines, used := 1, 0.0
	for word := range strings.FieldsSeq(text) {
		if used > 0 && used+texWidth(word) > width {
			lines, used = lines+1, 0
		}
		for used += texWidth(word); used > width; used -= max(width, 1) {
			lines++
		}
		used += texWidth(" ")
	}
	return lines
}
