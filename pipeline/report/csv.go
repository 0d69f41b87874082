package report

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"io"
	"math"
	"regexp"
	"unicode"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
)

const byteOrderMark = "\uFEFF"

var (
	// Spreadsheets skip leading blanks, and some accept full-width signs.
	formulaStart = regexp.MustCompile(`^[\t\r\n]|^[\s\p{Z}]*[-=+@－＝＋＠]`)
	signedNumber = regexp.MustCompile(`^[-+](\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)
)

// WriteCSV writes a table for a spreadsheet. Numbers keep full precision, and
// NaN is an empty field. Text that would run as a formula gets an apostrophe in
// front. A file that is not all ASCII starts with a byte-order mark, without
// which Excel misreads UTF-8.
func WriteCSV(w io.Writer, header []string, rows [][]Cell) error {
	records := [][]string{collect.Map(header, func(title string) string { return guardFormula(Plain(title)) })}
	for _, row := range rows {
		records = append(records, collect.Map(row, csvField))
	}
	var content bytes.Buffer
	if err := csv.NewWriter(&content).WriteAll(records); err != nil {
		return err
	}
	if bytes.ContainsFunc(content.Bytes(), func(r rune) bool { return r > unicode.MaxASCII }) {
		if _, err := io.WriteString(w, byteOrderMark); err != nil {
			return err
		}
	}
	_, err := content.WriteTo(w)
	return err
}

func csvField(cell Cell) string {
	switch {
	case !cell.Numeric:
		return guardFormula(cmp.Or(cell.Exported, cell.Text))
	case math.IsNaN(cell.Value):
		return ""
	case math.IsInf(cell.Value, 1):
		return "Inf"
	}
	return guardFormula(param.FormatNumber(cell.Value))
}

func guardFormula(text string) string {
	if formulaStart.MatchString(text) && !signedNumber.MatchString(text) {
		return "'" + text
	}
	return text
}
