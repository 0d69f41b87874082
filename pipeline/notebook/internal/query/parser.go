// Package query is the language of a notebook's cells: steps that turn frames
// into a frame, and text with values computed from frames.
package query

import (
	"regexp"
	"slices"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
	"learnshop/pipeline/notebook/internal/formula"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/notebook/internal/syntax"
)

// Parser reads queries, and knows which frames they may name.
type Parser struct {
	frames   []string
	yielding []string  // of those, the ones whose names a notebook may take
	warnings *[]string // shared with the nested parsers
}

// NewParser returns a parser that knows both lists of frames. A notebook may
// define its own in the place of a yielding one.
func NewParser(frames, yielding []string) *Parser {
	return &Parser{slices.Concat(frames, yielding), slices.Clone(yielding), new([]string)}
}

// Nested returns a parser whose new frames p does not know.
func (p *Parser) Nested() *Parser {
	return &Parser{slices.Clone(p.frames), slices.Clone(p.yielding), p.warnings}
}

// Warnings returns the faults that do not keep the notebook from running.
func (p *Parser) Warnings() []string { return *p.warnings }

var namePattern = regexp.MustCompile(`^[A-Za-z_]\w*$`)

// Define makes a new frame known.
func (p *Parser) Define(at syntax.Position, name string) error {
	switch {
	case !namePattern.MatchString(name):
		return at.Errorf("a frame's name has letters, digits and underscores only, unlike %q", name)
	case slices.Contains(p.yielding, name):
		p.yielding = slices.DeleteFunc(p.yielding, func(other string) bool { return other == name })
		return nil
	case slices.Contains(p.frames, name):
		return at.Errorf("there is already a frame named %q", name)
	}
	p.frames = append(p.frames, name)
	return nil
}

// CheckFrame returns an error unless the frame is known.
func (p *Parser) CheckFrame(name string) error {
	if !slices.Contains(p.frames, name) {
		return param.Unknown("frame", name, p.frames)
	}
	return nil
}

func (p *Parser) frameName(n syntax.Node) string {
	n.Fail(p.CheckFrame(n.Text()))
	return n.Text()
}

// Expression is a formula and its place in the notebook.
type Expression struct {
	formula.Formula
	syntax.Position
}

// ParseExpression reads a formula.
func (p *Parser) ParseExpression(at syntax.Position, source string) (Expression, error) {
	parsed, err := formula.Parse(source, p.frames)
	return Expression{parsed, at}, at.Wrap(err)
}

// Expression reads a formula in a cell.
func (p *Parser) Expression(n syntax.Node) Expression {
	expression, err := p.ParseExpression(n.Position, n.Text())
	n.Fail(err)
	return expression
}

// Records reads literal rows: a list of mappings.
func Records(n syntax.Node) frame.Frame {
	field := func(entry syntax.Entry) frame.Field { return frame.Field{Name: entry.Key, Value: entry.Value()} }
	record := func(item syntax.Node) []frame.Field { return collect.Map(item.Entries(), field) }
	return frame.FromRecords(collect.Map(n.Items(), record))
}

// Grid stands, in a list of columns, for the grid keys that the rows have.
const Grid = "grid"

// Columns returns names with Grid spelt out, and without repeats.
func Columns(scope formula.Scope, rows frame.Frame, names []string) []string {
	return collect.Distinct(collect.Flatten(names, func(name string) []string {
		if name == Grid && !rows.Has(Grid) {
			return collect.Filter(scope.GridKeys, func(key string) bool { return !rows.Get(key).IsBlank() })
		}
		return []string{name}
	}))
}
