package input

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// record is one row of a file, before it is known to be a title, the header or data.
type record struct {
	line  int
	cells []string
}

func (r record) cell(index int) string {
	if index >= len(r.cells) {
		return ""
	}
	return r.cells[index]
}

// extent is the number of cells, without the empty ones at the end.
func (r record) extent() int {
	n := len(r.cells)
	for n > 0 && r.cells[n-1] == "" {
		n--
	}
	return n
}

// isBlank is also true of a rule drawn with dashes, and of a Markdown code fence.
func (r record) isBlank() bool {
	if len(r.cells) == 1 && strings.HasPrefix(r.cells[0], "```") {
		return true
	}
	return !slices.ContainsFunc(r.cells, func(cell string) bool { return strings.Trim(cell, "-=:+") != "" })
}

// trim removes spaces, and the invisible marks that exports leave around a cell.
func trim(cell string) string {
	return strings.TrimFunc(cell, func(r rune) bool {
		return unicode.IsSpace(r) || r == 0 || r == '\x1a' || r == '\u200B' || r == '\uFEFF'
	})
}

// reader fills a Table from the records of one file.
type reader struct {
	*Table
	want    Columns
	options Options

	titles        []string        // the header as the file has it, without a title for row names
	summaryLabels []summaryLabel  // of the rows that may be summaries
	named         []bool          // for each cell of the header, whether a column reads it by its title
	unnamed       map[int]int     // the first line with a number, by column without a title
	said          map[string]bool // the formats of the notes that are given once
}

// noteOnce records a remark on the first line to which it applies.
func (r *reader) noteOnce(line int, format string, args ...any) {
	if !r.said[format] {
		r.said[format] = true
		r.note(line, format, args...)
	}
}

// skips reports whether a record below the header holds no data. The header
// comes again where files were joined end to end.
func (r *reader) skips(row record) bool { return row.isBlank() || slices.Equal(row.cells, r.titles) }

func (r *reader) add(row record) error {
	if r.Len() == limits.rows {
		return Errorf(r.file, row.line, "the table has more than the limit of %d rows", limits.rows)
	}
	r.findSummaryLabel(row)
	if r.want.Rest {
		r.findUnnamed(row)
	}
	r.lines = append(r.lines, row.line)
	for _, c := range r.columns {
		// macOS may store é as two characters; both spellings are the same label.
		c.cells = append(c.cells, norm.NFC.String(row.cell(c.index)))
	}
	return nil
}

// noteRepeat says that two tables become one, if a skipped row is the header again.
func (r *reader) noteRepeat(row record) {
	if slices.Equal(row.cells, r.titles) {
		r.noteOnce(row.line, "the header comes again, and the rows below it are read as part of the same table")
	}
}
