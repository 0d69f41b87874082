package notebook

import (
	"cmp"
	"slices"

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

// openingKind is the fenced block whose prose goes to the top of the report, so
// that a loop can sum up there what it works out further down.
const openingKind = "opening"

func parseSection(p *query.Parser, blocks []syntax.Block) (section, error) {
	s := make(section, len(blocks))
	for i, block := range blocks {
		s[i].Block = block
		switch {
		case block.Kind == syntax.Cell && block.Name == openingKind:
			s[i].Kind = syntax.Prose
			s[i].Line++ // past the fence
		case block.Kind == syntax.Cell:
			parsed, err := cell.Parse(p, block)
			if err != nil {
				return nil, err
			}
			s[i].cell = parsed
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
		p.WarnOfMath(part.Position, report.CheckMath(part.Text))
	case syntax.Verbatim:
		p.WarnOfMath(part.Position, report.CheckMath(part.Text))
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
	for _, inner := range slices.Concat(part.body, part.otherwise) {
		if _, ok := inner.cell.(*cell.Needs); ok && err == nil {
			err = inner.Errorf("needs are those of the whole notebook, so they stand outside any if or for")
		}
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
			if _, silent := part.cell.(*cell.Needs); !silent {
				shown[i] = append([]report.Block{report.Query{Kind: part.Name, Source: part.Text}}, blocks...)
			}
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

// runWithin runs the body of an if or a for, and keeps its frames for a program to read.
func (s section) runWithin(outer, inner formula.Scope, out *output) error {
	err := s.run(inner, out)
	for name, rows := range inner.Frames {
		if _, inherited := outer.Frames[name]; inherited {
			continue
		}
		for _, loop := range slices.Backward(out.loops) {
			for _, column := range loop.Shown().Columns() {
				rows = withDefault(rows, column.Spread(rows.Len()))
			}
		}
		out.inner[name] = append(out.inner[name], rows)
	}
	return err
}

// run writes a part other than a cell.
func (part part) run(scope formula.Scope, out *output) error {
	switch part.Kind {
	case syntax.Verbatim:
		out.prose.WriteString(part.Text)
	case syntax.Prose:
		text, err := part.prose.Markdown(scope)
		if part.Name == openingKind {
			out.opening.WriteString(text)
		} else {
			out.prose.WriteString(text)
		}
		return err
	case syntax.If:
		holds, err := part.condition.Holds(scope)
		switch {
		case err != nil:
			return err
		case holds:
			return part.body.runWithin(scope, scope.Nested(), out)
		}
		return part.otherwise.runWithin(scope, scope.Nested(), out)
	case syntax.For:
		return part.loop(scope, out)
	}
	return nil
}

func (part part) loop(scope formula.Scope, out *output) error {
	rows := scope.Frames[part.Text]
	if rows.Len() == 0 {
		return part.otherwise.runWithin(scope, scope.Nested(), out)
	}
	for row := range rows.Len() {
		inner := scope.Nested()
		inner.Frames[part.Name] = rows.Take([]int{row})
		out.loops = append(out.loops, inner.Frames[part.Name])
		if err := part.body.runWithin(scope, inner, out); err != nil {
			return err
		}
		out.loops = out.loops[:len(out.loops)-1]
	}
	return nil
}
