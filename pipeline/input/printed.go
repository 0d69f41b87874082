package input

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// What R and pandas add when they print a table for the screen.
var (
	ellipsis    = regexp.MustCompile(`^(\.\.\.?|…|⋮)$`)
	typeRow     = regexp.MustCompile(`^<(chr|char|dbl|num|int|fct|fctr|lgl|lgcl|ord|date|dttm)>$`)
	sizeLine    = regexp.MustCompile(`^\[\d+ rows x \d+ columns\]\s*$`)
	colonNumber = regexp.MustCompile(`^ *\d+: `)
	moreRows    = regexp.MustCompile(`^\s*\[ reached |^# .*\bmore rows?\b`)
	moreColumns = regexp.MustCompile(`^# .*\bmore variables?\b`)
)

// isPrintersLine reports whether a line only describes a printed table. It
// refuses one that stands for what was not printed.
func (r *reader) isPrintersLine(row textRow, next string) (bool, error) {
	if len(row.cells) == 0 || strings.IndexAny(row.cells[0], ".[#<-…⋮") != 0 {
		return false, nil
	}
	first := row.cells[0]
	// data.table draws three dashes among its rows 1:, 2: and so on.
	amongNumbered := first == "---" && len(row.cells) == 1 && colonNumber.MatchString(next)
	switch {
	case ellipsis.MatchString(first) && !row.hasNumber(), moreRows.MatchString(row.text), amongNumbered:
		return false, r.cutShort(row.line, "rows")
	case r.want.Rest && moreColumns.MatchString(row.text):
		return false, r.cutShort(row.line, "columns")
	}
	return sizeLine.MatchString(row.text) || typeRow.MatchString(first) && !row.hasNumber(), nil
}

// checkPrint refuses a table that was too wide for the screen.
func (r *reader) checkPrint(header textRow, rows []textRow) error {
	if r.want.Rest && slices.ContainsFunc(header.cells, ellipsis.MatchString) {
		return r.cutShort(header.line, "columns")
	}
	// The other columns then follow under a header of their own, with the same row names.
	for i := 1; i+1 < len(rows); i++ {
		if strings.HasPrefix(rows[i].text, " ") && !rows[i].hasNumber() &&
			rows[i+1].cells[0] == rows[0].cells[0] && len(rows[i+1].cells) > len(rows[i].cells) {
			return Errorf(r.file, rows[i].line, "this table was printed in several blocks of columns: "+saveWhole)
		}
	}
	return nil
}

const saveWhole = "save it whole, as with write.csv in R or to_csv in pandas"

func (r *reader) cutShort(line int, what string) error {
	return Errorf(r.file, line, "this table was printed without some of its %s: "+saveWhole, what)
}

// liftIndexName moves the name of pandas' index, which it prints on a line of
// its own, up into the header. The other lines keep their numbers.
func liftIndexName(text string) string {
	lines := strings.SplitN(text[:min(len(text), headBytes)], "\n", headLines)
	offset := 0
	for i := 0; i+3 <= len(lines); i++ {
		header, below := lines[i], lines[i+1]
		length := utf8.RuneCountInString(header)
		if utf8.RuneCountInString(lines[i+2]) != length || len(words([]rune(header))) < 2 {
			offset += len(header) + 1
			continue
		}
		name := strings.TrimRight(below, " ")
		// In a pivot table, the name of the columns stands where that of the rows should.
		over, _, _ := strings.Cut(header, " ")
		covered := max(utf8.RuneCountInString(name), utf8.RuneCountInString(over))
		padded := utf8.RuneCountInString(below) == length
		if len(strings.Fields(name)) != 1 || strings.ContainsAny(name, " \t,;|#") || (record{cells: []string{name}}).isBlank() ||
			covered >= length || over != "" && !padded {
			return text
		}
		start, rest := string([]rune(header)[:covered+1]), string([]rune(header)[covered:])
		if strings.TrimSpace(start) != over {
			return text
		}
		lifted := name + strings.Repeat(" ", covered-utf8.RuneCountInString(name)) + rest
		return text[:offset] + lifted + "\n" + text[offset+len(header)+1+len(below):]
	}
	return text
}
