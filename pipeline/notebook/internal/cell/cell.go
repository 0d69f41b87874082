// Package cell holds the kinds of cell. Each reads its own keys, runs a query,
// and gives blocks of the report, frames for later use, or both.
package cell

import (
	"maps"
	"slices"

	"learnshop/internal/collect"
	"learnshop/pipeline/notebook/internal/formula"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/notebook/internal/query"
	"learnshop/pipeline/notebook/internal/syntax"
	"learnshop/pipeline/report"
)

// Cell is a cell that has been read.
type Cell interface {
	// Run adds the cell's frames to scope and its findings to statistics.
	Run(scope formula.Scope, statistics *Statistics) ([]report.Block, error)
}

// Statistics collects the findings of a notebook, for storing as JSON.
type Statistics struct {
	Tests  []testRecord  `json:"tests"`
	Claims []claimRecord `json:"claims"`
}

// NewStatistics returns statistics whose lists are empty, rather than null.
func NewStatistics() *Statistics { return &Statistics{[]testRecord{}, []claimRecord{}} }

var kinds = map[string]func(*query.Parser, syntax.Node) Cell{
	"frames":  parseFrames,
	"table":   parseTable,
	"figure":  parseFigure,
	"test":    parseTest,
	"claims":  parseClaims,
	needsKind: parseNeeds,
}

// Kinds lists the kinds of cell.
func Kinds() []string { return slices.Sorted(maps.Keys(kinds)) }

// Parse reads a cell, and makes the frames that it defines known to p.
func Parse(p *query.Parser, block syntax.Block) (Cell, error) {
	body, err := syntax.ParseYAML(block.Position, block.Text)
	if err != nil {
		return nil, err
	}
	cell := kinds[block.Name](p, body)
	return cell, body.Err()
}

// common is what the cells with an output share.
type common struct {
	query                query.Query
	name                 string // of the frame that the cell defines, if any
	label, file, caption query.Template
	captioned            bool
	notes                []query.Template
}

// read reads a cell's body with the readers of its own keys. A named cell
// defines one frame of that name, and one for each of the suffixes.
func (c *common) read(p *query.Parser, body syntax.Node, own syntax.Readers, suffixes []string, required ...string) {
	// Captions and notes may use the cell's own frames, so they are read last.
	var last []func()
	later := func(read func(syntax.Node)) func(syntax.Node) {
		return func(n syntax.Node) { last = append(last, func() { read(n) }) }
	}
	var named syntax.Node
	readers := p.Readers(&c.query)
	maps.Copy(readers, own)
	maps.Copy(readers, syntax.Readers{
		"name":    func(n syntax.Node) { c.name, named = n.Text(), n },
		"label":   syntax.Into(&c.label, p.Template),
		"file":    syntax.Into(&c.file, p.Template),
		"caption": later(func(n syntax.Node) { c.caption, c.captioned = p.Caption(n), true }),
		"notes":   later(func(n syntax.Node) { c.notes = append(c.notes, collect.Map(n.Items(), p.Caption)...) }),
	})
	body.Read(readers, required...)
	if c.name != "" {
		for _, suffix := range append([]string{""}, suffixes...) {
			named.Fail(p.Define(named.Position, c.name+suffix))
		}
	}
	for _, read := range last {
		read()
	}
}

func (c *common) define(scope formula.Scope, suffix string, rows frame.Frame) {
	if c.name != "" {
		scope.Frames[c.name+suffix] = rows
	}
}

// heading returns a table that has all its words, and no content yet.
func (c *common) heading(scope formula.Scope) (report.Table, error) {
	texts := make([]string, 0, 3+len(c.notes))
	for _, template := range append([]query.Template{c.file, c.label, c.caption}, c.notes...) {
		text, err := template.Text(scope)
		if err != nil {
			return report.Table{}, err
		}
		texts = append(texts, text)
	}
	notes := slices.DeleteFunc(texts[3:], func(note string) bool { return note == "" })
	return report.Table{Name: texts[0], Label: texts[1], Caption: texts[2], Notes: notes}, nil
}

// reference is the name of a column, and where the notebook gives it.
type reference struct {
	syntax.Position
	name string
}

func readReference(n syntax.Node) reference { return reference{n.Position, n.Text()} }

// in returns the column, which is blank if the notebook names none.
func (r reference) in(rows frame.Frame) (frame.Column, error) {
	if r.name == "" {
		return frame.Repeat("", nil, rows.Len()), nil
	}
	column, err := rows.Column(r.name)
	return column, r.Wrap(err)
}

// numbers is in, for a column that must not be text.
func (r reference) numbers(rows frame.Frame) ([]float64, error) {
	column, err := r.in(rows)
	if err != nil {
		return nil, err
	}
	if column.Kind == frame.Text && !column.IsBlank() {
		return nil, r.Errorf("the column %q holds text, and numbers are needed here", r.name)
	}
	return column.Numbers(), nil
}

func readFormat(n syntax.Node) formula.Format {
	format, err := formula.ParseFormat(n.Text())
	n.Fail(err)
	return format
}
