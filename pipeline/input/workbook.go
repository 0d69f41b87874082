package input

import (
	"cmp"
	"errors"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"learnshop/algorithms/param"
)

// readWorkbook reads the first sheet that has the columns.
func (r *reader) readWorkbook(data string) error {
	r.inWorkbook = true
	book, err := excelize.OpenReader(strings.NewReader(data), excelize.Options{
		UnzipSizeLimit:    r.limits.unzippedBytes,
		UnzipXMLSizeLimit: r.limits.unzippedBytes, // so that nothing goes to temporary files
	})
	if err != nil {
		return r.unreadable(err)
	}
	defer book.Close() //nolint:errcheck // nothing was written
	sheets, err := r.sheetsToSearch(book)
	if err != nil {
		return err
	}

	var suitable []string
	var header record
	var candidates []record
	for _, sheet := range sheets {
		head, err := r.sheetHead(book, sheet)
		if err != nil {
			return err
		}
		if i := r.want.findHeader(head); i < 0 {
			candidates = append(candidates, head...)
		} else if suitable = append(suitable, sheet); len(suitable) == 1 {
			header = head[i]
		}
	}
	if suitable == nil {
		return r.noHeader(candidates)
	}
	if len(suitable) > 1 {
		r.note(0, "the sheets %s all have these columns, and the first is read; choose another with --sheet", quoteAll(suitable))
	}
	return r.readSheet(book, suitable[0], header)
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

func (r *reader) sheetHead(book *excelize.File, sheet string) ([]record, error) {
	var head []record
	for row, err := range sheetRecords(book, sheet) {
		if err != nil {
			return nil, r.unreadable(err)
		}
		if head = append(head, row); len(head) == headLines {
			break
		}
	}
	return head, nil
}

func (r *reader) readSheet(book *excelize.File, sheet string, header record) error {
	if err := r.useHeader(header); err != nil {
		return err
	}
	cells := 0
	for row, err := range sheetRecords(book, sheet) {
		if err != nil {
			return r.unreadable(err)
		}
		if cells += len(row.cells); cells > r.limits.workbookCells {
			return Errorf(r.file, row.line, "the sheet has more than the limit of %d cells", r.limits.workbookCells)
		}
		if row.line <= header.line || r.skips(row) {
			continue
		}
		if err := r.add(row); err != nil {
			return err
		}
	}
	return nil
}

// sheetRecords yields every row. It walks the sheet twice over, as excelize
// streams either what a cell stores or what it shows.
func sheetRecords(book *excelize.File, sheet string) iter.Seq2[record, error] {
	return func(yield func(record, error) bool) {
		storedRows, storedErr := book.Rows(sheet)
		shownRows, shownErr := book.Rows(sheet)
		if err := cmp.Or(storedErr, shownErr); err != nil {
			yield(record{}, err)
			return
		}
		for line := 1; storedRows.Next() && shownRows.Next(); line++ {
			stored, storedErr := storedRows.Columns(excelize.Options{RawCellValue: true})
			shown, shownErr := shownRows.Columns()
			for i := range stored {
				stored[i] = trim(cellText(stored[i], record{cells: shown}.cell(i)))
			}
			if !yield(record{line, stored}, cmp.Or(storedErr, shownErr)) {
				return
			}
		}
		if err := cmp.Or(storedRows.Close(), shownRows.Close()); err != nil {
			yield(record{}, err)
		}
	}
}

// notAQuantity matches how a date, a time of day or a truth value is shown.
var notAQuantity = regexp.MustCompile(`(?i)\d:\d|\d[-./]\d+[-./]\d|^\d+[-/]\d+$|\d[年月]|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)|^(true|false)$`)

// cellText prefers the stored value, which is not rounded. It takes the shown
// one where that is the same number (007), or where the stored one is only a
// code: a date must not pass for a time of 45413.
func cellText(stored, shown string) string {
	if stored == shown || notAQuantity.MatchString(shown) {
		return shown
	}
	exact, storedErr := strconv.ParseFloat(stored, 64)
	rounded, shownErr := strconv.ParseFloat(shown, 64)
	if storedErr == nil && shownErr == nil && exact == rounded {
		return shown
	}
	return stored
}
