// Package syntax reads the text of a notebook: its prose, cells and sections,
// and the YAML within a cell. Everything it returns knows its file and line.
package syntax

import "learnshop/pipeline/input"

// Position is a line of a notebook.
type Position struct {
	File string
	Line int
}

// Errorf returns an error at this line.
func (p Position) Errorf(format string, args ...any) error {
	return input.Errorf(p.File, p.Line, format, args...)
}

// Wrap places err at this line, unless it is nil or already has a place.
func (p Position) Wrap(err error) error {
	if err == nil || input.IsError(err) {
		return err
	}
	return &input.Error{File: p.File, Line: p.Line, Err: err}
}
