package cell

import (
	"learnshop/pipeline/notebook/internal/formula"
	"learnshop/pipeline/notebook/internal/query"
	"learnshop/pipeline/notebook/internal/syntax"
	"learnshop/pipeline/report"
)

// frames is the cell that names queries, and shows nothing.
type frames []common

func parseFrames(p *query.Parser, body syntax.Node) Cell {
	var cell frames
	for _, entry := range body.Entries() {
		definition := common{name: entry.Key}
		entry.Read(p.Readers(&definition.query))
		entry.Fail(p.Define(entry.Position, entry.Key))
		cell = append(cell, definition)
	}
	return cell
}

func (f frames) Run(scope formula.Scope, _ *Statistics) ([]report.Block, error) {
	for _, definition := range f {
		rows, err := definition.query.Run(scope)
		if err != nil {
			return nil, err
		}
		definition.define(scope, "", rows)
	}
	return nil, nil
}
