// Package report writes a document of prose, tables and figures as a folder:
//
//	README.md     for a git host
//	report.html   one page that needs no other file and no network
//	tables/       each table as CSV for a spreadsheet and as LaTeX (booktabs)
//	figures/      each figure as SVG, PDF and PNG
//
// Only [Prose] is Markdown. Every other string is plain text, and stays so in
// every format, but for the formulas that [MarkMath] marks. The same document always gives the same bytes.
package report

import "learnshop/pipeline/figures"

// Document is a report, ready to be written.
type Document struct {
	Name       string   // such as the experiment's; in LaTeX, a table's label is tab:NAME:TABLE
	Title      string   // the one top-level heading; sections in Prose start at ##
	Warnings   []string // banners under the title, such as that the run is unfinished
	Blocks     []Block
	Provenance Provenance
}

// Provenance says where a report came from. Empty fields are left out.
type Provenance struct {
	Spec    string // the file or bundled experiment
	Seed    string
	Version string // of the code
	Machine string
	Command string
}

// Block is a [Prose], [Query], [Warning], [Table] or [Figure]. A notebook cell
// becomes a Query followed by its output.
type Block interface{ isBlock() }

// Prose is Markdown. Raw HTML in it shows as text, and comments are dropped.
// $`C_{\max}`$ is a formula, and a fenced block of the language math a displayed one.
// Pass any text that came from data through [EscapeMarkdown].
type Prose string

// Query is the source of a notebook cell, shown folded.
type Query struct {
	Kind   string // such as "table"
	Source string // YAML
}

// Warning is a banner in the flow of the report.
type Warning string

// Figure is a captioned figure.
type Figure struct {
	Name    string // of its files, made safe and unique; Label if empty
	Label   string // such as "Figure 2"; optional
	Caption string
	Plot    figures.Figure
	Notes   []string
}

// Table is a captioned table. Every row has a cell per column.
type Table struct {
	Name    string // of its files, made safe and unique; Label if empty
	Label   string // such as "Table 2"; optional, and left to LaTeX in the .tex file
	Caption string
	Columns []Column
	Rows    [][]Cell
	Overall []Cell // a summary row that stays last under any sorting; optional
	Notes   []string
}

// Column heads one column of a table.
type Column struct {
	Title string
	Group string // a heading shared with the neighbours of the same Group; optional
	Key   bool   // it names the row: repeated when LaTeX must split a wide table
}

// Cell is one value of a table. The zero Cell is empty.
type Cell struct {
	Text    string  // what a reader sees
	Value   float64 // what CSV holds and sorting uses, if Numeric
	Numeric bool
	Best    bool // set in bold
	Tone    Tone

	Exported string // what CSV holds in place of Text, such as a range with more decimals; optional
}

// Tone colours a verdict in the HTML page.
type Tone int

// The tones of a cell.
const (
	Neutral Tone = iota
	Good
	Doubtful
	Bad
)

// Text returns a cell of plain text.
func Text(text string) Cell { return Cell{Text: text} }

// Number returns a cell that holds value and shows it as shown, such as the
// result of [FormatFixed]. HTML and LaTeX typeset its minus sign and exponent.
func Number(value float64, shown string) Cell {
	return Cell{Text: shown, Value: value, Numeric: true}
}

func (Prose) isBlock()   {}
func (Query) isBlock()   {}
func (Warning) isBlock() {}
func (Figure) isBlock()  {}
func (Table) isBlock()   {}
