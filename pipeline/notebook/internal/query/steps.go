package query

import (
	"slices"
	"strings"

	"learnshop/internal/collect"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/notebook/internal/syntax"
)

func (p *Parser) from(n syntax.Node) step {
	names := collect.Map(n.Items(), p.frameName)
	return func(s *state) error {
		s.rows = frame.Stack(collect.Map(names, func(name string) frame.Frame { return s.scope.Frames[name] })...)
		return nil
	}
}

func literal(n syntax.Node) step {
	rows := Records(n)
	return func(s *state) error {
		s.rows = rows
		return nil
	}
}

func (p *Parser) filter(n syntax.Node) step {
	condition := p.Expression(n)
	return inGroups(func(s *state, grouped frame.Grouped) error {
		holds, err := condition.Where(s.scope, grouped)
		if err == nil {
			s.rows = s.rows.Filter(holds)
		}
		return err
	})
}

// definition is a new column.
type definition struct {
	name string
	Expression
}

func (p *Parser) definitions(n syntax.Node) []definition {
	return collect.Map(n.Entries(), func(e syntax.Entry) definition { return definition{e.Key, p.Expression(e.Node)} })
}

func (p *Parser) derive(n syntax.Node) step {
	definitions := p.definitions(n)
	return inGroups(func(s *state, grouped frame.Grouped) error {
		for _, d := range definitions {
			column, err := d.PerRow(s.scope, grouped)
			if err != nil {
				return d.Wrap(err)
			}
			grouped.Frame = grouped.With(column.Named(d.name))
		}
		s.rows = grouped.Frame
		return nil
	})
}

func group(n syntax.Node) step {
	keys := n.Texts()
	return func(s *state) error {
		s.keys = Columns(s.scope, s.rows, keys)
		_, err := s.rows.Select(s.keys...)
		return err
	}
}

func (p *Parser) summarize(n syntax.Node) step {
	definitions := p.definitions(n)
	return inGroups(func(s *state, grouped frame.Grouped) error {
		summary := grouped.Heads()
		for _, d := range definitions {
			column, err := d.PerGroup(s.scope, grouped, summary)
			if err != nil {
				return d.Wrap(err)
			}
			summary = summary.With(column.Named(d.name))
		}
		s.rows, s.keys = summary.With(grouped.Inherited()...), nil
		return nil
	})
}

// cluster makes the rows that agree in some columns count as one instance, as its repeats do.
func cluster(n syntax.Node) step {
	keys := n.Texts()
	return func(s *state) error {
		units, err := s.rows.GroupBy(Columns(s.scope, s.rows, keys)...)
		ids := frame.Map(frame.InstanceOfRow, units.Membership(), func(id int) float64 { return float64(id) })
		s.rows = s.rows.With(ids.As(frame.Carried))
		return err
	}
}

// Overall names the column that marks the rows which the overall step adds.
const Overall = "overall"

// overall adds a copy of the rows in which some columns are blank, so that a
// summary by those columns gains a row for all their values together.
func overall(n syntax.Node) step {
	names := n.Texts()
	return func(s *state) error {
		pooled, err := s.rows.Blank(Columns(s.scope, s.rows, names)...)
		s.rows = frame.Stack(s.rows, pooled.With(frame.Repeat(Overall, true, pooled.Len())))
		return err
	}
}

func arrange(n syntax.Node) step {
	keys := n.Texts()
	return func(s *state) (err error) {
		var orders []frame.Order
		for _, key := range Columns(s.scope, s.rows, keys) {
			name, descending := strings.CutPrefix(key, "-")
			orders = append(orders, frame.Order{Column: name, Descending: descending})
		}
		s.rows, err = s.rows.Arrange(orders...)
		return err
	}
}

func selectColumns(n syntax.Node) step {
	names := n.Texts()
	return func(s *state) error {
		kept := names
		if s.rows.Has(Overall) {
			kept = append(slices.Clone(names), Overall)
		}
		selected, err := s.rows.Select(Columns(s.scope, s.rows, kept)...)
		s.rows = selected.With(s.rows.Carried()...)
		if slices.ContainsFunc(s.keys, func(key string) bool { return !s.rows.Has(key) }) {
			s.keys = nil
		}
		return err
	}
}

// limit keeps the first rows of each group.
func limit(n syntax.Node) step {
	count := n.Count()
	return inGroups(func(s *state, grouped frame.Grouped) error {
		kept := collect.Flatten(grouped.Groups, func(rows []int) []int { return rows[:min(count, len(rows))] })
		slices.Sort(kept)
		s.rows = s.rows.Take(kept)
		return nil
	})
}
