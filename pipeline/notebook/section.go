package notebook

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"learnshop/pipeline/notebook/internal/cell"
	"learnshop/pipeline/notebook/internal/formula"
	"learnshop/pipeline/notebook/internal/query"
	"learnshop/pipeline/notebook/internal/syntax"
	"learnshop/pipeline/report"
)

// section is the whole notebook, or the body of an if or a for.
//
// Its cells are read and run first, in order, and the rest afterwards. Prose can
// so quote a result from further down, as a summary does.
type section []part

// part is one block of a section. Its Kind says which other fields are set.
type part struct {
	syntax.Block
	cell            cell.Cell
	prose           query.Template
	condition       query.Expression
	body, otherwise section
}

func parseSection(p *query.Parser, blocks []syntax.Block) (section, error) {
	s := make(section, len(blocks))
	for i, block := range blocks {
		s[i].Block = block
		if block.Kind == syntax.Cell {
			var err error
			if s[i].cell, err = cell.Parse(p, block); err != nil {
				return nil, err
			}
		}
	}
	for i := range s {
		if err := s[i].parse(p); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// parse reads a part other than a cell.
func (part *part) parse(p *query.Parser) (err error) {
	inner := p.Nested()
	switch part.Kind {
	case syntax.Prose:
		part.prose, err = p.ParseTemplate(part.Position, part.Text)
	case syntax.If:
		part.condition, err = p.ParseExpression(part.Position, part.Text)
	case syntax.For:
		err = cmp.Or(part.Wrap(p.CheckFrame(part.Text)), inner.Define(part.Position, part.Name))
	}
	if err == nil {
		part.body, err = parseSection(inner, part.Body)
	}
	if err == nil {
		part.otherwise, err = parseSection(p.Nested(), part.Else)
	}
	return err
}

func (s section) run(scope formula.Scope, out *output) error {
	shown := make([][]report.Block, len(s))
	for i, part := range s {
		if part.Kind == syntax.Cell {
			blocks, err := part.cell.Run(scope, out.statistics)
			if err != nil {
				return part.Wrap(err)
			}
			shown[i] = append([]report.Block{report.Query{Kind: part.Name, Source: part.Text}}, blocks...)
		}
	}
	for i, part := range s {
		out.add(shown[i]...)
		if err := part.run(scope, out); err != nil {
			return part.Wrap(err)
		}
	}
	return nil
}

// run writes a part other than a cell.
func (part part) run(scope formula.Scope, out *output) error {
	switch part.Kind {
	case syntax.Verbatim:
		out.prose.WriteString(part.Text)
	case syntax.Prose:
		text, err := part.prose.Markdown(scope)
		out.prose.WriteString(text)
		return err
	case syntax.If:
		holds, err := part.condition.Holds(scope)
		switch {
		case err != nil:
			return err
		case holds:
			return part.body.run(scope.Nested(), out)
		}
		return part.otherwise.run(scope.Nested(), out)
	case syntax.For:
		return part.loop(scope, out)
	}
	return nil
}

func (part part) loop(scope formula.Scope, out *output) error {
	rows := scope.Frames[part.Text]
	if rows.Len() == 0 {
		return part.otherwise.run(scope.Nested(), out)
	}
	for row := range rows.Len() {
		inner := scope.Nested()
		inner.Frames[part.Name] = rows.Take([]int{row})
		if err := part.body.run(inner, out); err != nil {
			return err
		}
	}
	return nil
}

// output collects the blocks of the report. Prose runs on across the edges of
// sections, so that a loop can write the items of one list.
type output struct {
	blocks     []report.Block
	prose      strings.Builder // since the last block
	statistics *cell.Statistics
}

func (o *output) add(blocks ...report.Block) {
	if len(blocks) > 0 {
		o.endProse()
		o.blocks = append(o.blocks, blocks...)
	}
}

func (o *output) endProse() {
	if text := o.prose.String(); strings.TrimSpace(text) != "" {
		o.blocks = append(o.blocks, report.Prose(strings.Trim(text, "\n")))
	}
	o.prose.Reset()
}

// numbered returns the blocks, with the first free number on each table and
// figure that has no label of its own.
func (o *output) numbered() []report.Block {
	o.endProse()
	var taken []string
	o.relabel(func(_, label string) string {
		taken = append(taken, label)
		return label
	})
	counts := map[string]int{}
	o.relabel(func(word, label string) string {
		if label != "" {
			return label
		}
		for label == "" || slices.Contains(taken, label) {
			counts[word]++
			label = fmt.Sprintf("%s %d", word, counts[word])
		}
		return label
	})
	return o.blocks
}

func (o *output) relabel(change func(word, label string) string) {
	for i, block := range o.blocks {
		switch b := block.(type) {
		case report.Table:
			b.Label = change("Table", b.Label)
			o.blocks[i] = b
		case report.Figure:
			b.Label = change("Figure", b.Label)
			o.blocks[i] = b
		}
	}
}
