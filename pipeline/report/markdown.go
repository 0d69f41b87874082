package report

import (
	"cmp"
	"fmt"
	"html"
	"slices"
	"strings"
	"unicode/utf8"

	"learnshop/internal/collect"
	"learnshop/pipeline/figures"
)

// markdownPage writes a prepared document, whose figures have been drawn, in the Markdown of git hosts.
func markdownPage(document Document) []byte {
	paragraphs := []string{"# " + markdownText(document.Title)}
	paragraphs = append(paragraphs, collect.Map(document.Warnings, markdownWarning)...)
	for _, block := range document.Blocks {
		switch b := block.(type) {
		case Prose:
			paragraphs = append(paragraphs, strings.Trim(b.forGitHosts(), "\n"))
		case Query:
			paragraphs = append(paragraphs, markdownQuery(b))
		case Warning:
			paragraphs = append(paragraphs, markdownWarning(string(b)))
		case Table:
			paragraphs = append(paragraphs, markdownCaption(b.Label, b.Caption), markdownTable(b), markdownNotes(b.Notes, b.links()))
		case drawnFigure:
			image := fmt.Sprintf("![%s](%s)", EscapeMarkdown(b.description()), figurePath(b.Name, figures.SVG))
			paragraphs = append(paragraphs, image, markdownCaption(b.Label, b.Caption), markdownNotes(b.Notes, b.links()))
		}
	}
	paragraphs = append(paragraphs, "---", markdownProvenance(document.Provenance),
		"[report.html](report.html) is this report as one page that works offline, with sortable tables.")
	paragraphs = slices.DeleteFunc(paragraphs, func(p string) bool { return p == "" })
	return []byte(strings.Join(paragraphs, "\n\n") + "\n")
}

// description stands in for a figure where it cannot be seen.
func (f Figure) description() string { return cmp.Or(flatText(f.Caption), f.Label, f.Name) }

func (q Query) summary() string {
	if q.Kind == "" {
		return "Query"
	}
	return "Query (" + oneLine(q.Kind) + ")"
}

func markdownWarning(text string) string { return "> **Warning.** " + EscapeMarkdown(text) }

func markdownQuery(q Query) string {
	fence := fenceFor(q.Source, "```")
	return fmt.Sprintf("<details><summary>%s</summary>\n\n%syaml\n%s\n%[2]s\n\n</details>",
		html.EscapeString(q.summary()), fence, strings.TrimRight(q.Source, "\r\n"))
}

// fenceFor lengthens a run of backticks until code does not contain it.
func fenceFor(code, fence string) string {
	for strings.Contains(code, fence) {
		fence += "`"
	}
	return fence
}

func markdownCaption(label, caption string) string {
	if label == "" {
		return markdownText(caption)
	}
	return strings.TrimSpace("**" + EscapeMarkdown(label) + ".** " + markdownText(caption))
}

func markdownNotes(notes []string, links []link) string {
	files := collect.Map(links, func(l link) string { return fmt.Sprintf("[%s](%s)", l.Text, l.Path) })
	return strings.Join(append(collect.Map(notes, markdownText), strings.Join(files, " · ")), "\n\n")
}

// markdownTable pads its cells, so that it also reads well as plain text.
func markdownTable(t Table) string {
	const maxPadded = 24
	lines := [][]string{collect.Map(t.flatTitles(), markdownText), make([]string, len(t.Columns))}
	for i, row := range t.allRows() {
		lines = append(lines, markdownRow(row, i == len(t.Rows)))
	}
	for column, align := range t.alignments() {
		width := 3
		for _, line := range lines {
			width = max(width, min(utf8.RuneCountInString(line[column]), maxPadded))
		}
		format := "%-*s"
		lines[1][column] = ":" + strings.Repeat("-", width-1)
		if align.numeric {
			format, lines[1][column] = "%*s", strings.Repeat("-", width-1)+":"
		}
		for _, line := range lines {
			line[column] = fmt.Sprintf(format, width, line[column])
		}
	}
	rows := collect.Map(lines, func(line []string) string { return "| " + strings.Join(line, " | ") + " |" })
	return strings.Join(rows, "\n")
}

// markdownRow sets the best values in bold and the overall row's name in
// italics, for want of a rule above it.
func markdownRow(row []Cell, overall bool) []string {
	cells := make([]string, len(row))
	for i, cell := range row {
		text := strings.TrimSpace(EscapeMarkdown(cell.Text))
		switch {
		case text != "" && cell.Best:
			text = "**" + text + "**"
		case text != "" && overall && !cell.Numeric:
			text = "*" + text + "*"
		}
		cells[i] = text
	}
	return cells
}

func markdownProvenance(p Provenance) string {
	var lines []string
	for _, f := range p.facts() {
		code := oneLine(f.Value)
		fence := fenceFor(code, "`")
		if len(fence) > 1 {
			code = " " + code + " "
		}
		lines = append(lines, "- "+f.Name+": "+fence+code+fence)
	}
	return strings.Join(lines, "\n")
}
