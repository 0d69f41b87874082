package query

import (
	"fmt"
	"slices"

	"learnshop/internal/collect"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/notebook/internal/syntax"
)

func (p *Parser) join(n syntax.Node) step {
	var (
		name                  string
		on                    []string
		explicit, matchedOnly bool
	)
	if n.IsMapping() {
		n.Read(syntax.Readers{
			"with": syntax.Into(&name, p.frameName),
			"on":   func(n syntax.Node) { on, explicit = n.Texts(), true },
			"keep": func(n syntax.Node) {
				matchedOnly = syntax.Choose(n, "value", map[string]bool{"all": false, "matched": true})
			},
		}, "with")
	} else {
		name = p.frameName(n)
	}
	return func(s *state) (err error) {
		right, keys := s.scope.Frames[name], Columns(s.scope, s.rows, on)
		if !explicit {
			keys = s.rows.Shared(right)
			if len(keys) == 0 {
				return fmt.Errorf("%s shares no column with these rows; name the columns in {with: %s, on: [...]}, or none to pair all rows", name, name)
			}
		}
		s.rows, err = s.rows.Join(right, keys, matchedOnly)
		return err
	}
}

// expand repeats each row for every member of a list, once per new column.
func (p *Parser) expand(n syntax.Node) step {
	var expansions Query
	for _, entry := range n.Entries() {
		lists := p.lists(entry.Node)
		expansions = append(expansions, placedStep{entry.Position, func(s *state) error {
			members, err := lists(s)
			if err == nil {
				s.rows, err = expanded(s.rows, entry.Key, members)
			}
			return err
		}})
	}
	return expansions.apply
}

// lists reads a literal list, or an expression that gives one for each row.
func (p *Parser) lists(n syntax.Node) func(*state) ([][]frame.Value, error) {
	if n.IsList() {
		members := collect.Map(n.Items(), syntax.Node.Value)
		return func(s *state) ([][]frame.Value, error) {
			return slices.Repeat([][]frame.Value{members}, s.rows.Len()), nil
		}
	}
	expression := p.Expression(n)
	return func(s *state) ([][]frame.Value, error) {
		grouped, err := s.grouped()
		if err != nil {
			return nil, err
		}
		return expression.Lists(s.scope, grouped)
	}
}

func expanded(f frame.Frame, name string, lists [][]frame.Value) (frame.Frame, error) {
	total := collect.Sum(lists, func(list []frame.Value) int { return len(list) })
	if err := frame.CheckSize(total); err != nil {
		return frame.Frame{}, err
	}
	rows := make([]int, 0, total)
	for row, list := range lists {
		for range list {
			rows = append(rows, row)
		}
	}
	return f.Take(rows).With(frame.FromValues(name, slices.Concat(lists...), frame.Text)), nil
}

func pivot(n syntax.Node) step {
	var (
		names    string
		measures []string
	)
	n.Read(syntax.Readers{
		"names":  syntax.Into(&names, syntax.Node.Text),
		"values": syntax.Into(&measures, syntax.Node.Texts),
	}, "names", "values")
	return func(s *state) (err error) {
		s.rows, err = s.rows.Pivot(names, measures)
		s.keys = nil
		return err
	}
}

func unpivot(n syntax.Node) step {
	var columns []string
	names, values := "name", "value"
	n.Read(syntax.Readers{
		"columns": syntax.Into(&columns, syntax.Node.Texts),
		"names":   syntax.Into(&names, syntax.Node.Text),
		"values":  syntax.Into(&values, syntax.Node.Text),
	}, "columns")
	return func(s *state) (err error) {
		s.rows, err = s.rows.Unpivot(columns, names, values)
		return err
	}
}
