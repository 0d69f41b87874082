package input

import (
	"cmp"
	"errors"
	"iter"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"
)

// address is a cell's line, from 1, and its column, from 0.
type address struct{ line, index int }

// remark is what a workbook knows of a cell besides its value.
type remark struct {
	cellFormat
	formula      bool
	uncalculated bool // a formula whose result was never saved
	aggregate    bool // a formula that summarises its own column
	merged       bool // covered by another cell
	truth        bool
	showsZero    bool // its format hides all its digits
}

const uncalculatedAdvice = "the formula has no saved result: open the workbook in a spreadsheet, recalculate it and save it"

func (t *Table) remark(row int, c *column) remark { return t.remarks[address{t.lines[row], c.index}] }

// numberFault says why a cell is no number, whatever it stores.
func (r remark) numberFault(cell string) error {
	switch {
	case r.uncalculated:
		return errors.New(uncalculatedAdvice)
	case r.merged:
		return errors.New("the cell is merged with another: give each number a cell of its own")
	case r.date:
		return errors.New(quote(cell) + " is not a number: the cell is formatted as a date or a time")
	}
	return nil
}

// sheet is a worksheet whose XML is whole.
type sheet struct {
	sheetDetails
	book *excelize.File
	name string

	head         []record
	header, rank int
}

func (r *reader) openSheet(book *excelize.File, name string) (*sheet, error) {
	s := &sheet{book: book, name: name}
	if err := s.read(book, name, limits.workbookCells); err != nil {
		if errors.Is(err, errTooManyCells) {
			return nil, Errorf(r.file, s.line, "the sheet has more than the limit of %d cells", limits.workbookCells)
		}
		return nil, Errorf(r.file, 0, "the sheet %s is damaged (%w): open it in a spreadsheet, check it and save it again", quote(name), err)
	}
	for row, err := range s.records() {
		if err != nil {
			return nil, r.unreadable(err)
		}
		s.head = append(s.head, row)
		if len(s.head) == headLines {
			break
		}
	}
	return s, nil
}

// records yields every row. It walks a sheet with number formats twice over, as
// excelize streams either what a cell stores or what it shows.
func (s *sheet) records() iter.Seq2[record, error] {
	return func(yield func(record, error) bool) {
		storedRows, storedErr := s.book.Rows(s.name)
		shownRows, shownErr := s.book.Rows(s.name)
		if err := cmp.Or(storedErr, shownErr); err != nil {
			yield(record{}, err)
			return
		}
		merges := mergeWalk{waiting: s.merges}
		for line := 1; storedRows.Next(); line++ {
			stored, storedErr := storedRows.Columns(excelize.Options{RawCellValue: true})
			shown := stored
			if s.formatted && shownRows.Next() {
				shown, shownErr = shownRows.Columns()
			}
			for i := range stored {
				stored[i] = trim(s.cellText(address{line, i}, stored[i], record{cells: shown}.cell(i)))
			}
			if !yield(merges.fill(record{line, stored}, s.remarks), cmp.Or(storedErr, shownErr)) {
				return
			}
		}
		if err := cmp.Or(storedRows.Close(), shownRows.Close()); err != nil {
			yield(record{}, err)
		}
	}
}

// cellText prefers the stored value, which is not rounded. It takes the shown
// one where that is the same number (007), or where the stored one is only a code.
func (s *sheet) cellText(at address, stored, shown string) string {
	remark := s.remarks[at]
	switch {
	case remark.uncalculated:
		return "=?" // neither 0 nor blank
	case stored == shown, remark.date, remark.truth:
		return shown
	}
	exact, storedErr := strconv.ParseFloat(stored, 64)
	rounded, shownErr := strconv.ParseFloat(shown, 64)
	switch {
	case storedErr != nil || shownErr != nil:
	case exact == rounded:
		return shown
	case shown == "0":
		remark.showsZero = true
		s.remarks[at] = remark
	}
	return stored
}

// merge is a range of merged cells, which shows the value of its first.
type merge struct {
	first, last address
	value       string
}

// mergeWalk follows the merged ranges down a sheet.
type mergeWalk struct {
	waiting []merge // by their first line
	open    []merge
}

// fill repeats a merged value on each row of its range, and blanks what the
// range covers: LibreOffice keeps the values that were there.
func (w *mergeWalk) fill(row record, remarks map[address]remark) record {
	w.open = slices.DeleteFunc(w.open, func(m merge) bool { return m.last.line < row.line })
	for len(w.waiting) > 0 && w.waiting[0].first.line <= row.line {
		m := w.waiting[0]
		m.value = row.cell(m.first.index)
		w.open, w.waiting = append(w.open, m), w.waiting[1:]
	}
	for _, m := range w.open {
		for i := m.first.index; i <= m.last.index && i < len(row.cells); i++ {
			if at := (address{row.line, i}); at != m.first {
				row.cells[i], remarks[at] = "", remark{merged: true}
			}
		}
	}
	if row.isBlank() {
		return row
	}
	for _, m := range w.open {
		if m.first.line < row.line {
			row.cells = append(row.cells, make([]string, max(m.first.index+1-len(row.cells), 0))...)
			row.cells[m.first.index], remarks[address{row.line, m.first.index}] = m.value, remark{merged: true}
		}
	}
	return row
}
