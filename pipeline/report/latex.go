package report

import (
	"fmt"
	"slices"
	"strings"

	"learnshop/internal/collect"
)

const (
	texHeader = "% Needs \\usepackage{booktabs}. With \\usepackage{graphicx}, a wide table shrinks to fit the line.\n"
	// Without graphicx, the local \resizebox leaves the table as it is.
	texShrink = `\providecommand{\resizebox}[3]{#3}` + "\n" +
		`\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%` + "\n"
	// The label without the report's name goes to the first table that asks for it.
	texShortLabel = `\ifcsname learnshop:%[1]s\endcsname\else\expandafter\gdef\csname learnshop:%[1]s\endcsname{}\label{tab:%[1]s}\fi` + "\n"
	// LaTeX holds only so many floats back before it must set them.
	floatsHeld = 8
)

// texFloat is a table, or as much of one as fits on a page.
type texFloat struct {
	report      string
	table       Table
	columns     []texColumn
	rows        [][]Cell
	first, last bool // of the whole table: it has the caption, or the notes
	overall     bool // its last row is the overall one
}

// latexTable writes a table as floats that need no package but booktabs. One
// too wide or too long for a page continues under the same number. report is
// the name that sets its label apart from those of other reports.
func latexTable(t Table, report string) []byte {
	if t.lacksGlyphs() {
		t.Notes = append(slices.Clip(t.Notes), glyphNote)
	}
	var floats []texFloat
	for _, columns := range splitColumns(measureColumns(t)) {
		columns = narrowed(columns, wrappedWidth)
		for _, rows := range splitRows(t, columns) {
			floats = append(floats, texFloat{report: report, table: t, columns: columns, rows: rows})
		}
		floats[len(floats)-1].overall = len(t.Overall) > 0
	}
	floats[0].first, floats[len(floats)-1].last = true, true
	var out strings.Builder
	out.WriteString(texHeader)
	for i, float := range floats {
		if i > 0 && i%floatsHeld == 0 {
			out.WriteString("\\clearpage\n")
		}
		float.write(&out)
	}
	return []byte(out.String())
}

func (f texFloat) write(out *strings.Builder) {
	out.WriteString("\\begin{table}[!htbp]\n\\centering\n")
	if f.first {
		fmt.Fprintf(out, "\\caption{%s}\n", texParagraph(f.table.Caption))
		if f.report != "" {
			fmt.Fprintf(out, "\\label{tab:%s:%s}\n", f.report, f.table.Name)
		}
		fmt.Fprintf(out, texShortLabel, f.table.Name)
	} else {
		out.WriteString("\\addtocounter{table}{-1}\n\\caption[]{(continued)}\n")
	}
	size, gap := `\footnotesize`, columnGap
	if totalWidth(f.columns) <= roomyWidth && len(f.rows) <= pageLines/2 {
		size = `\small`
	}
	if totalWidth(f.columns)+0.5*float64(len(f.columns)) <= roomyWidth {
		gap += 0.5
	}
	fmt.Fprintf(out, "\\medskip%s\n\\setlength{\\tabcolsep}{%gem}\n%s", size, gap/2, texShrink)
	f.writeTabular(out)
	if f.last && len(f.table.Notes) > 0 {
		out.WriteString("\\par\\smallskip\\footnotesize\\raggedright\n")
		for _, note := range f.table.Notes {
			out.WriteString(texParagraph(note) + "\\par\n")
		}
	}
	out.WriteString("\\end{table}\n")
}

func (f texFloat) writeTabular(out *strings.Builder) {
	var letters string
	var titles []string
	for _, c := range f.columns {
		letters += c.letter()
		titles = append(titles, c.wrapped(c.Title, "b"))
	}
	fmt.Fprintf(out, "\\begin{tabular}{@{}%s@{}}\n\\toprule\n", letters)
	f.writeGroups(out)
	out.WriteString(strings.Join(titles, " & ") + " \\\\\n\\midrule\n")
	for i, row := range f.rows {
		switch {
		case i > 0 && f.overall && i == len(f.rows)-1:
			out.WriteString("\\midrule\n")
		case i > 0 && wraps(f.columns):
			out.WriteString("\\addlinespace[0.4em]\n")
		}
		cells := collect.Map(f.columns, func(c texColumn) string { return c.cell(row[c.index]) })
		out.WriteString(strings.Join(cells, " & ") + " \\\\\n")
	}
	out.WriteString("\\bottomrule\n\\end{tabular}}\n")
}

func (f texFloat) writeGroups(out *strings.Builder) {
	columns := collect.Map(f.columns, func(c texColumn) Column { return c.Column })
	var titles, rules []string
	start := 0
	for _, group := range spans(columns) {
		end := start + group.Width
		title := latexText(group.Title)
		if width := max(totalWidth(f.columns[start:end]), widestWord(group.Title)); texWidth(group.Title) > width {
			title = texBox(group.Title, "b", `\centering`, width)
		}
		align := "c"
		if end == len(columns) {
			align = "c@{}"
		}
		titles = append(titles, fmt.Sprintf(`\multicolumn{%d}{%s}{%s}`, group.Width, align, title))
		if group.Title != "" {
			trim := strings.Repeat("l", min(start, 1)) + strings.Repeat("r", min(len(columns)-end, 1))
			rules = append(rules, fmt.Sprintf(`\cmidrule(%s){%d-%d}`, trim, start+1, end))
		}
		start = end
	}
	if rules != nil {
		out.WriteString(strings.Join(titles, " & ") + " \\\\\n" + strings.Join(rules, "") + "\n")
	}
}

func (c texColumn) letter() string {
	if c.numeric {
		return "r"
	}
	return "l"
}

func (c texColumn) cell(cell Cell) string {
	cell.Text = Plain(cell.Text)
	text := c.wrapped(cell.Text, "t")
	if cell.Numeric {
		text = cell.typeset(escapeLaTeX, `$${}\times10^{${2}${3}}$$`)
	}
	if cell.Best {
		// Unlike \textbf, this series keeps the width of the digits.
		text = `{\fontseries{b}\selectfont ` + text + "}"
	}
	if padding := c.padding(cell); padding != "" {
		text += `\phantom{` + padding + "}"
	}
	return text
}

// wrapped returns text, as a paragraph if it is wider than the column. That
// lines up with its row at the top ("t") or the bottom ("b").
func (c texColumn) wrapped(text, position string) string {
	switch {
	case texWidth(text) <= c.width:
		return latexText(text)
	case c.numeric:
		return texBox(text, position, `\raggedleft`, c.width)
	}
	return texBox(text, position, `\raggedright`, c.width)
}

func texBox(text, position, justify string, width float64) string {
	return fmt.Sprintf(`\parbox[%s]{%.1fem}{%s\strut %s\strut}`, position, width+0.05, justify, texParagraph(text))
}

// texParagraph escapes text and lets its long words break.
func texParagraph(text string) string {
	words := strings.Split(oneLine(text), " ")
	for i, word := range words {
		words[i] = latexText(word)
		if texWidth(word) <= maxWordWidth || word != Plain(word) {
			continue
		}
		var pieces []string
		for piece := range slices.Chunk([]rune(word), 2) {
			pieces = append(pieces, escapeLaTeX(string(piece)))
		}
		words[i] = strings.Join(pieces, `\allowbreak{}`)
	}
	return strings.Join(words, " ")
}
