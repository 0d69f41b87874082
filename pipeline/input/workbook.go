package input

import (
	"archive/zip"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"learnshop/algorithms/param"
)

// readWorkbook reads the first sheet that has the columns, or most of the usual ones.
func (r *reader) readWorkbook(data string) error {
	r.inWorkbook = true
	book, err := excelize.OpenReader(strings.NewReader(data), excelize.Options{
		UnzipSizeLimit:    limits.unzippedBytes,
		UnzipXMLSizeLimit: limits.unzippedBytes, // so that nothing goes to temporary files
	})
	if err != nil {
		return r.unreadable(err)
	}
	defer book.Close() //nolint:errcheck // nothing was written
	if err := checkArchive(data); err != nil {
		return Errorf(r.file, 0, "the workbook is damaged (%w): get a whole copy", err)
	}
	sheets, err := r.sheetsToSearch(book)
	if err != nil {
		return err
	}

	var suitable []string
	var best *sheet
	var candidates []record
	for _, name := range sheets {
		sheet, err := r.openSheet(book, name)
		if err != nil {
			return err
		}
		sheet.header, sheet.rank = r.want.findHeader(sheet.head)
		if sheet.rank == 0 {
			candidates = append(candidates, sheet.head...)
			continue
		}
		suitable = append(suitable, name)
		if best == nil || sheet.rank > best.rank {
			best = sheet
		}
	}
	if best == nil {
		return r.noHeader(candidates)
	}
	if len(suitable) > 1 {
		r.note(0, "the sheets %s all have these columns, and %s is read; choose another with --sheet", quoteAll(suitable), quote(best.name))
	}
	return r.readSheet(best)
}

// checkArchive tests the checksums of a workbook's parts, which excelize passes over.
func checkArchive(data string) error {
	archive, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return err
	}
	for _, part := range archive.File {
		content, err := part.Open()
		if err == nil {
			_, err = io.Copy(io.Discard, content)
		}
		if err != nil {
			return fmt.Errorf("%q: %w", part.Name, err)
		}
	}
	return nil
}

func (r *reader) unreadable(cause error) error {
	return Errorf(r.file, 0, "cannot read this as an xlsx workbook (%w): save the table as CSV", cause)
}

// sheetsToSearch returns the sheet that the user named, or else the visible ones.
func (r *reader) sheetsToSearch(book *excelize.File) ([]string, error) {
	sheets := book.GetSheetList()
	if len(sheets) == 0 {
		return nil, r.unreadable(errors.New("it has no sheets"))
	}
	if r.options.Sheet == "" {
		return slices.DeleteFunc(sheets, func(sheet string) bool {
			visible, err := book.GetSheetVisible(sheet)
			return err == nil && !visible
		}), nil
	}
	i := slices.IndexFunc(sheets, func(sheet string) bool { return strings.EqualFold(sheet, r.options.Sheet) })
	if i < 0 {
		return nil, &Error{File: r.file, Err: param.Unknown("sheet", r.options.Sheet, sheets)}
	}
	return sheets[i : i+1], nil
}

func (r *reader) readSheet(s *sheet) error {
	r.remarks, r.titles = s.remarks, s.head[s.header].cells
	if err := r.useHeader(s.head[s.header]); err != nil {
		return err
	}
	r.noteRowsAbove(s.head[:s.header])
	for row, err := range s.records() {
		if err != nil {
			return r.unreadable(err)
		}
		if row.line <= r.header.line {
			continue
		}
		if r.skips(row) {
			r.noteRepeat(row)
			continue
		}
		if err := r.add(row); err != nil {
			return err
		}
	}
	r.noteHidden(s)
	r.noteRemarks(s)
	return nil
}

// noteHidden says what is read although the user may not see it.
func (r *reader) noteHidden(s *sheet) {
	hidden := slices.DeleteFunc(slices.Clone(r.lines), func(line int) bool { return !s.hiddenRows[line] })
	if len(hidden) > 0 {
		r.note(hidden[0], "this row is hidden or filtered out, but is read like the others (%d of %d rows are)", len(hidden), r.Len())
	}
	for _, c := range r.columns {
		if s.hidesColumn(c.index) && r.inUse(c) {
			r.note(r.header.line, "the column %s is hidden, but is read like the others", quote(c.title))
		}
	}
}

// inUse leaves out the columns that are read only in case they are needed.
func (r *reader) inUse(c *column) bool { return !c.rest || len(r.want.Numbers) == 0 }

// noteRemarks says where a cell may not mean what it stores.
func (r *reader) noteRemarks(s *sheet) {
	if len(r.remarks) == 0 {
		return
	}
	unit := ""
	for row, line := range r.lines {
		for _, c := range r.columns {
			remark, cell := r.remark(row, c), c.cells[row]
			if remark.formula && s.stale && !remark.uncalculated {
				r.noteOnce(line, "the workbook does not keep its formulas up to date, so their saved results, which are read, may be old")
			}
			if remark.percent && isNumber(cell) && (c.numeric || c.rest) {
				r.noteOnce(line, "a cell that shows a percentage is read as it is stored, here as %s", cell)
			}
			if !r.inUse(c) {
				continue
			}
			if remark.showsZero && (c.numeric || c.rest) {
				r.noteOnce(line, "a cell that shows 0 is read as it is stored, here as %s; pandas stores a duration so, in days", cell)
			}
			if remark.struck {
				r.noteOnce(line, "%s is struck through, but is read like the rest", quote(cell))
			}
			if remark.merged && !c.numeric && cell != "" {
				r.noteOnce(line, "the merged cell %s counts for each of its rows", quote(cell))
			}
			if c.numeric && remark.unit != "" {
				unit = cmp.Or(unit, remark.unit)
				if unit != remark.unit {
					r.noteOnce(line, "the cells' formats show both %s and %s, but the numbers are read without a unit",
						quote(unit), quote(remark.unit))
				}
			}
		}
	}
}
