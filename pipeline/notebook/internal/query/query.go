package query

import (
	"cmp"

	"learnshop/pipeline/notebook/internal/formula"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/notebook/internal/syntax"
)

// Query is a list of steps, which run in the order in which they are written.
type Query []placedStep

// step changes the state of a running query.
type step func(s *state) error

type placedStep struct {
	syntax.Position
	run step
}

// state is what passes from one step to the next.
type state struct {
	scope formula.Scope
	rows  frame.Frame
	keys  []string // of the groups in force
}

// grouped splits the rows by the keys in force. Overall rows stay apart, and last.
func (s *state) grouped() (frame.Grouped, error) {
	keys := s.keys
	if s.rows.Get(Overall).Kind == frame.Boolean {
		keys = Columns(s.scope, s.rows, append([]string{Overall}, keys...))
	}
	return s.rows.GroupBy(keys...)
}

// inGroups returns a step that works on the groups in force.
func inGroups(run func(*state, frame.Grouped) error) step {
	return func(s *state) error {
		grouped, err := s.grouped()
		if err != nil {
			return err
		}
		return run(s, grouped)
	}
}

// Readers returns the readers of every step, each of which appends to q.
func (p *Parser) Readers(q *Query) syntax.Readers {
	steps := map[string]func(syntax.Node) step{
		"from": p.from, "rows": literal,
		"filter": p.filter, "derive": p.derive, "group": group, "summarize": p.summarize, "overall": overall,
		"arrange": arrange, "select": selectColumns, "limit": limit,
		"join": p.join, "expand": p.expand, "pivot": pivot, "unpivot": unpivot,
		"shapley": shapley, "schedule": schedule, "effects": effects, "cluster": cluster,
	}
	readers := syntax.Readers{}
	for name, parse := range steps {
		readers[name] = func(n syntax.Node) {
			if isSource := name == "from" || name == "rows"; isSource && len(*q) > 0 {
				n.Failf("%s must be the first step", name)
			}
			*q = append(*q, placedStep{n.Position, parse(n)})
		}
	}
	readers["then"] = func(n syntax.Node) {
		for _, item := range n.Items() {
			item.Read(p.Readers(q))
		}
	}
	return readers
}

// Run returns the rows that the steps leave. It starts from one row without columns.
func (q Query) Run(scope formula.Scope) (frame.Frame, error) {
	s := &state{scope: scope, rows: frame.New(1)}
	err := q.apply(s)
	return s.rows, err
}

// RunGrouped is Run, with the rows in the groups that are in force at the end.
func (q Query) RunGrouped(scope formula.Scope) (frame.Grouped, error) {
	s := &state{scope: scope, rows: frame.New(1)}
	if err := q.apply(s); err != nil {
		return frame.Grouped{}, err
	}
	return s.grouped()
}

func (q Query) apply(s *state) error {
	for _, step := range q {
		if err := cmp.Or(step.run(s), frame.CheckSize(s.rows.Len())); err != nil {
			return step.Wrap(err)
		}
	}
	return nil
}
