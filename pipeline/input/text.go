package input

import (
	"regexp"
	"slices"
	"strings"
)

// headBytes bounds the search for a header, also in a file without line ends.
const headBytes = 1 << 20

// excelSeparatorLine may have been padded with separators by a later save.
var excelSeparatorLine = regexp.MustCompile(`^(?i)"?sep=([ -~\t])"?[,;\t ]*\n`)

// commentedOut matches "#pump", and not the label "#12".
var commentedOut = regexp.MustCompile(`^#\D`)

// readText reads a table whose separator is the one that makes a header appear.
func (r *reader) readText(data string) error {
	if r.options.Sheet != "" {
		return Errorf(r.file, 0, "this is a text file, so it has no sheet %q", r.options.Sheet)
	}
	text, assumed, err := DecodeText(r.file, data, r.options.Encoding)
	if err != nil {
		return err
	}
	if assumed {
		r.note(0, AssumedEncoding+"; if labels look wrong, name the encoding with --encoding")
	}

	// Spaces come last, as the words of any title are separated by them.
	separators := []separator{'\t', ';', ',', '|', spaces}
	if match := excelSeparatorLine.FindStringSubmatch(text[:min(len(text), headBytes)]); match != nil {
		separators = slices.Insert(separators, 0, separator(match[1][0]))
	}
	var best textHead
	var candidates []record
	for _, separator := range separators {
		head := scanHead(text, separator)
		head.header, head.rank = r.want.findHeader(head.records)
		if head.rank > best.rank ||
			head.rank > 0 && head.rank == best.rank && len(best.records[best.header].cells) == 1 && len(head.records[head.header].cells) > 1 {
			best = head
		}
		candidates = append(candidates, head.records...)
	}
	if best.rank == 0 {
		return r.noHeader(candidates)
	}
	r.separator = best.separator
	rows := &scanner{text: best.text[best.offsets[best.header]:], line: best.records[best.header].line, separator: r.separator}
	if err := r.readRows(rows); err != nil {
		return err
	}
	var above []record
	for i, row := range best.records[:best.header] {
		if !strings.HasSuffix(best.text[:best.offsets[i]], "# ") {
			above = append(above, row)
		}
	}
	r.noteRowsAbove(above)
	return nil
}

// textHead is the start of a text, as one separator splits it.
type textHead struct {
	text         string
	separator    separator
	records      []record
	offsets      []int // of the records in text
	header, rank int
}

// scanHead reads a record from the start of each of the first lines, so that a
// stray quote in a title hides nothing below it.
func scanHead(text string, separator separator) textHead {
	if separator == spaces {
		text = liftIndexName(text)
	}
	head := textHead{text: text, separator: separator}
	text = text[:min(len(text), headBytes)]
	offset, number := 0, 0
	for line := range strings.Lines(text) {
		number++
		if number > headLines {
			break
		}
		// numpy and gnuplot write the header as a comment.
		start := offset + len(line) - len(strings.TrimPrefix(line, "# "))
		s := scanner{text: text[start:], line: number, separator: separator}
		if row, err := s.next(nil); err == nil {
			head.records, head.offsets = append(head.records, row), append(head.offsets, start)
		}
		offset += len(line)
	}
	return head
}

// textRow is a record, with the text of its first line.
type textRow struct {
	record
	text string
}

// nextRow returns the next row that holds data, reusing the memory of cells.
// It has no cells at the end of the text.
func (r *reader) nextRow(s *scanner, cells []string) (textRow, error) {
	for s.text != "" {
		text := s.peekLine()
		row, err := s.next(cells)
		if err != nil {
			return textRow{}, &Error{File: r.file, Line: s.line, Err: err}
		}
		if r.separator == spaces {
			if skip, err := r.isPrintersLine(textRow{row, text}, s.peekLine()); err != nil {
				return textRow{}, err
			} else if skip {
				continue
			}
		}
		if !r.skips(row) && !r.isComment(row) {
			return textRow{row, text}, nil
		}
		if r.separator == spaces && len(row.cells) == len(r.titles)+1 &&
			isNumber(row.cells[len(r.titles)]) && isNumber(row.cells[len(r.titles)-1]) {
			r.noteOnce(row.line, "this line looks like a row, but is left out as a comment")
		}
		if strings.TrimSpace(s.text) != "" {
			r.noteRepeat(row)
		}
	}
	return textRow{}, nil
}

// readRows reads on from the start of the header.
func (r *reader) readRows(s *scanner) error {
	text := s.peekLine()
	header, err := s.next(nil)
	if err != nil {
		return &Error{File: r.file, Line: s.line, Err: err}
	}
	r.header, r.titles = header, header.cells
	shape, err := r.findShape(textRow{header, text}, *s)
	if err != nil {
		return err
	}
	if err := r.useHeader(record{header.line, shape.titles}); err != nil {
		return err
	}
	var row textRow
	for {
		row, err = r.nextRow(s, row.cells)
		if err != nil || row.cells == nil {
			return err
		}
		if shape.cuts != nil {
			row.cells = shape.cuts.apply(row.text)
			if row.cells == nil {
				return Errorf(r.file, row.line, "the row is not aligned with those above: align it, or save the table as CSV")
			}
		}
		if err := r.checkWidth(row.record, shape); err != nil {
			return err
		}
		if first := row.cells[0]; strings.HasPrefix(first, "#") && commentedOut.MatchString(first) {
			r.noteOnce(row.line, "%s starts a full row, so it is read as data and not as a comment", quote(first))
		}
		if err := r.add(row.record); err != nil {
			return err
		}
	}
}

// isComment tells "# checked in May" from a row whose label is "#12".
func (r *reader) isComment(row record) bool {
	first := row.cells[0]
	if r.separator == spaces {
		return first == "#" && r.titles[0] != "#"
	}
	return strings.HasPrefix(first, "#") && !row.hasNumber() && len(row.cells) < len(r.titles)
}
