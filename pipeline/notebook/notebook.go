// Package notebook turns stored results into a report, by running a notebook:
// Markdown with queries in fenced cells and computed values in the prose.
//
// Parse cuts the text into blocks (internal/syntax) and reads each cell
// (internal/cell) into the steps of a query (internal/query), whose expressions
// (internal/formula) work on frames (internal/frame). Execute makes the
// built-in frames from an Input, runs the cells, fills in the prose, and
// returns a document for package report to write. docs/notebook-reference.md
// describes the language.
package notebook

import (
	"bytes"
	"cmp"
	_ "embed"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"sync"

	"learnshop/pipeline/notebook/internal/cell"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/notebook/internal/query"
	"learnshop/pipeline/notebook/internal/syntax"
	"learnshop/pipeline/report"
)

// Notebook is a parsed notebook. It can be executed any number of times.
type Notebook struct {
	title    query.Template
	body     section
	warnings []string
	builtin  bool // its author cannot know the grid keys
}

// Output is what executing a notebook gives.
type Output struct {
	Document   report.Document
	Statistics []byte // JSON: the outcome of every test and claim

	frames map[string]frame.Frame
}

// Parse reads a notebook and checks all that can be checked without results.
// An error is an *input.Error that names file and the line.
func Parse(file string, text []byte) (*Notebook, error) {
	blocks, err := syntax.Split(file, strings.TrimPrefix(string(text), "\uFEFF"), append(cell.Kinds(), openingKind))
	if err != nil {
		return nil, err
	}
	n, parser := &Notebook{}, query.NewParser(builtinNames, yieldingNames)
	n.body, err = parseSection(parser, blocks)
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(blocks, func(b syntax.Block) bool { return b.Kind == syntax.Title }); i >= 0 {
		title, err := parser.ParseTemplate(blocks[i].Position, blocks[i].Text)
		if err != nil {
			return nil, err
		}
		n.title = parser.WithMath(blocks[i].Position, title)
	}
	n.warnings = parser.Warnings()
	if len(bytes.TrimSpace(text)) == 0 {
		n.warnings = append(n.warnings, fmt.Sprintf("The notebook %s is empty.", file))
	}
	return n, nil
}

// Check returns an *input.Error if the studies lack what the notebook says that
// it needs. It takes no results, so it can come before any work.
func (n *Notebook) Check(studies []Study) error {
	scope, err := Input{Studies: studies}.scope()
	if err != nil {
		return err
	}
	offer := cell.Offer{Algorithms: map[string][]string{}, Columns: append(scope.Frames["results"].Names(), "replayable")}
	for _, study := range studies {
		offer.Studies, offer.Algorithms[study.Name] = append(offer.Studies, study.Name), study.Algorithms
	}
	for _, part := range n.body {
		if needs, ok := part.cell.(*cell.Needs); ok {
			if err := needs.Check(offer); err != nil {
				return err
			}
		}
	}
	return nil
}

//go:embed default.md
var defaultText string

// Default returns the notebook for a spec that names none.
func Default() *Notebook { return parsedDefault() }

var parsedDefault = sync.OnceValue(func() *Notebook {
	n, err := Parse("default.md", []byte(defaultText))
	if err != nil {
		panic(err) // the text is part of the program
	}
	n.builtin = true
	return n
})

// Execute runs the cells. A fault in the notebook is an *input.Error.
func (n *Notebook) Execute(in Input) (Output, error) {
	if err := n.Check(in.Studies); err != nil {
		return Output{}, err
	}
	if n.builtin {
		in = in.withKeysAside()
	}
	scope, err := in.scope()
	if err != nil {
		return Output{}, err
	}
	out := &output{statistics: cell.NewStatistics(), inner: map[string][]frame.Frame{}}
	for _, notice := range in.Notices {
		out.add(report.Prose("> " + report.EscapeMarkdown(notice)))
	}
	if err := n.body.run(scope, out); err != nil {
		return Output{}, err
	}
	title, err := n.title.Text(scope)
	if err != nil {
		return Output{}, err
	}
	document := report.Document{
		Name: in.Name, Title: cmp.Or(title, in.Name), Warnings: slices.Clone(n.warnings),
		Blocks: out.numbered(), Provenance: in.Provenance,
	}
	markIncomplete(&document, scope.Frames["results"], in.Missing)

	statistics, err := json.MarshalIndent(out.statistics, "", "  ")
	if err != nil {
		return Output{}, fmt.Errorf("encoding the statistics: %w", err)
	}
	for name, passes := range out.inner {
		if _, taken := scope.Frames[name]; !taken {
			scope.Frames[name] = frame.Stack(passes...)
		}
	}
	return Output{Document: document, Statistics: append(statistics, '\n'), frames: scope.Frames}, nil
}
