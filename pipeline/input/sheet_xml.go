package input

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// sheetDetails is what the XML of a sheet says and excelize's stream of rows does
// not. That stream also ends in silence where the XML breaks.
type sheetDetails struct {
	remarks       map[address]remark
	hiddenRows    map[int]bool
	hiddenColumns []xmlColumns
	merges        []merge
	formatted     bool // some cell may show other than what it stores
	stale         bool // the saved results of formulas may be out of date
	unsaved       bool // the workbook's writer left its formulas to the next reader

	line, cells int             // read so far
	formats     []cellFormat    // by style
	aggregates  map[string]bool // by the number of a shared formula
}

var errTooManyCells = errors.New("too many cells")

type xmlColumns struct {
	Min    int  `xml:"min,attr"`
	Max    int  `xml:"max,attr"`
	Hidden bool `xml:"hidden,attr"`
}

type xmlRow struct {
	Line   int       `xml:"r,attr"`
	Hidden bool      `xml:"hidden,attr"`
	Cells  []xmlCell `xml:"c"`
}

type xmlCell struct {
	Name    string  `xml:"r,attr"`
	Style   int     `xml:"s,attr"`
	Type    string  `xml:"t,attr"`
	Value   *string `xml:"v"`
	Formula *struct {
		Text   string `xml:",chardata"`
		Shared string `xml:"si,attr"`
	} `xml:"f"`
}

func (s *sheetDetails) hidesColumn(index int) bool {
	return slices.ContainsFunc(s.hiddenColumns, func(c xmlColumns) bool { return c.Min <= index+1 && index+1 <= c.Max })
}

// read goes through the whole XML of a sheet.
func (s *sheetDetails) read(book *excelize.File, name string, mostCells int) error {
	content, err := sheetXML(book, name)
	if err != nil {
		return err
	}
	if calc := book.WorkBook.CalcPr; calc != nil {
		s.unsaved = calc.FullCalcOnLoad != nil && *calc.FullCalcOnLoad
		s.stale = s.unsaved || calc.CalcMode == "manual"
	}
	s.formats, s.remarks, s.hiddenRows, s.aggregates = cellFormats(book), map[address]remark{}, map[int]bool{}, map[string]bool{}
	decoder := xml.NewDecoder(bytes.NewReader(content))
	decoder.CharsetReader = book.CharsetReader
	for {
		token, err := decoder.Token()
		if start, ok := token.(xml.StartElement); ok {
			err = s.element(decoder, &start)
		}
		switch {
		case errors.Is(err, io.EOF):
			slices.SortFunc(s.merges, func(a, b merge) int { return cmp.Compare(a.first.line, b.first.line) })
			return nil
		case err != nil:
			return err
		case s.cells > mostCells:
			return errTooManyCells
		}
	}
}

func (s *sheetDetails) element(decoder *xml.Decoder, start *xml.StartElement) error {
	switch start.Name.Local {
	case "row":
		var row xmlRow
		if err := decoder.DecodeElement(&row, start); err != nil {
			return err
		}
		return s.row(row)
	case "col":
		var columns xmlColumns
		err := decoder.DecodeElement(&columns, start)
		if columns.Hidden {
			s.hiddenColumns = append(s.hiddenColumns, columns)
		}
		return err
	case "mergeCell":
		var merged struct {
			Range string `xml:"ref,attr"`
		}
		err := decoder.DecodeElement(&merged, start)
		from, to, _ := strings.Cut(merged.Range, ":")
		first, firstErr := addressOf(from)
		last, lastErr := addressOf(cmp.Or(to, from))
		s.merges = append(s.merges, merge{first: first, last: last})
		return cmp.Or(err, firstErr, lastErr)
	case "extLst", "AlternateContent": // drawings use "row" and "col" for their anchors
		return decoder.Skip()
	}
	return nil
}

func addressOf(name string) (address, error) {
	column, line, err := excelize.CellNameToCoordinates(name)
	return address{line, column - 1}, err
}

func (s *sheetDetails) row(row xmlRow) (err error) {
	at := address{cmp.Or(row.Line, s.line+1), -1}
	if at.line <= s.line {
		return fmt.Errorf("row %d comes after row %d", at.line, s.line)
	}
	s.line = at.line
	if row.Hidden {
		s.hiddenRows[at.line] = true
	}
	for _, cell := range row.Cells {
		next := address{at.line, at.index + 1}
		if cell.Name != "" {
			next, err = addressOf(cell.Name)
			if err != nil {
				return err
			}
		}
		if next.index <= at.index {
			return fmt.Errorf("the cell %s is out of place", cell.Name)
		}
		at.index = next.index
		if found := s.remarkOn(cell, at); found != (remark{}) {
			s.remarks[at] = found
		}
	}
	s.cells += at.index + 1
	return nil
}

// columnSummary matches SUM(B2:B9), SUBTOTAL(109,B2:B9) and the SUBTOTAL(109,Jobs[m1]) of a table's total row.
var columnSummary = regexp.MustCompile(`(?i)^=?(?:(?:SUM|AVERAGE|MEDIAN|MIN|MAX|COUNTA?)\(|SUBTOTAL\(\d+,)` +
	`\$?([A-Z]+)\$?\d+:\$?([A-Z]+)\$?\d+\)$|^SUBTOTAL\(\d+,[^,]*\]\)$`)

func (s *sheetDetails) remarkOn(cell xmlCell, at address) (found remark) {
	if cell.Style >= 0 && cell.Style < len(s.formats) {
		found.cellFormat = s.formats[cell.Style]
	}
	empty := cell.Value == nil || *cell.Value == ""
	s.formatted = s.formatted || found.custom && !empty || cell.Type == "b" || cell.Type == "d"
	if number := cmp.Or(cell.Type, "n") == "n" && !empty; !number {
		found.cellFormat = cellFormat{struck: found.struck, date: cell.Type == "d"}
	}
	found.custom, found.truth = false, cell.Type == "b"
	if formula := cell.Formula; formula != nil {
		found.formula = true
		// XlsxWriter saves 0 for every result, and openpyxl nothing.
		found.uncalculated = cell.Value == nil || empty && cell.Type != "str" || s.unsaved && (empty || *cell.Value == "0")
		found.aggregate = s.aggregates[formula.Shared]
		if formula.Text != "" {
			own, _ := excelize.ColumnNumberToName(at.index + 1)
			match := columnSummary.FindStringSubmatch(formula.Text)
			found.aggregate = match != nil && (match[1] == "" || strings.EqualFold(match[1], own) && strings.EqualFold(match[2], own))
			s.aggregates[formula.Shared] = found.aggregate
		}
	}
	return found
}

// sheetXML follows the workbook's relationships to the part that holds a sheet.
func sheetXML(book *excelize.File, name string) ([]byte, error) {
	part := func(name string) []byte {
		content, _ := book.Pkg.Load(name)
		data, _ := content.([]byte)
		return data
	}
	follow := func(from string, wanted func(id, kind string) bool) string {
		var list struct {
			Links []struct {
				ID     string `xml:"Id,attr"`
				Type   string `xml:"Type,attr"`
				Target string `xml:"Target,attr"`
			} `xml:"Relationship"`
		}
		folder, file := path.Split(from)
		_ = xml.Unmarshal(part(folder+"_rels/"+file+".rels"), &list) // a broken list leads nowhere
		for _, link := range list.Links {
			if target := strings.ReplaceAll(link.Target, `\`, "/"); wanted(link.ID, link.Type) {
				if rooted, ok := strings.CutPrefix(target, "/"); ok {
					return rooted
				}
				return path.Join(folder, target)
			}
		}
		return ""
	}
	workbook := follow("", func(_, kind string) bool { return strings.HasSuffix(kind, "/officeDocument") })
	for _, sheet := range book.WorkBook.Sheets.Sheet {
		if sheet.Name != name {
			continue
		}
		if content := part(follow(workbook, func(id, _ string) bool { return id == sheet.ID })); len(content) > 0 {
			return content, nil
		}
	}
	return nil, errors.New("its content is missing")
}
