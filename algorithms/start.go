package algorithms

import (
	"context"
	"fmt"

	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

// Start is the run whose sequence another starts from. It goes first, on the
// same clock and the same count of evaluations. It stops as it would without a
// budget, or where the budget ends.
type Start struct {
	Definition Definition
	Values     param.Values // from Resolve
	Seed       uint64
	Start      *Start // its own, if it has one
}

const startFrom = "start_from"

var startFromParam = param.Def{
	Name: startFrom, Kind: param.Choice, Choices: choices("edd", "johnson", "neh", randomStart.Name), Optional: true,
	Doc: "the sequence to start from, whose cost counts; in a spec, also the label of another entry",
}

var randomStart = Definition{
	Name: "random", Replays: true, Counts: true,
	Search: func(ctx context.Context, p *problem.Problem, a Attempt) problem.Result {
		sequence := p.Listed()
		portable.NewRand(^a.Seed).Shuffle(sequence) // not the stream of the search that follows
		return ordered(ctx, p, sequence)
	},
}

// start returns the attempt's Start, or the one that its settings name, with all that lie behind it.
func (d Definition) start(a Attempt) (*Start, error) {
	name := a.Values[startFrom]
	switch {
	case !d.Improves && a.Start != nil:
		return nil, fmt.Errorf("%s cannot start from another algorithm's sequence", d.Name)
	case a.Start != nil:
		start := *a.Start
		var err error
		start.Start, err = start.Definition.start(start.attempt())
		return &start, err
	case !d.Improves || name == "":
		return nil, nil
	case name == randomStart.Name:
		return &Start{Definition: randomStart, Seed: a.Seed}, nil
	}
	definition, err := Lookup(name)
	if err != nil {
		return nil, err
	}
	values, err := param.Resolve(definition.Params, nil)
	return &Start{Definition: definition, Values: values, Seed: a.Seed}, err
}

func (s *Start) attempt() Attempt { return Attempt{Values: s.Values, Seed: s.Seed, Start: s.Start} }

func (s *Start) replays() bool {
	return s == nil || s.Definition.Replays && s.attempt().Limit() == 0 && s.Start.replays()
}

// searchFromStart runs the attempt's Start, if it has one, and then the search.
func (d Definition) searchFromStart(ctx context.Context, p *problem.Problem, a Attempt) problem.Result {
	if a.Start == nil {
		return d.searcher()(ctx, p, a)
	}
	var err error
	a.Initial, err = a.Start.sequence(ctx, p)
	if err != nil {
		note := fmt.Sprintf("its start, %s, failed: %v", a.Start.Definition.Name, err)
		return problem.Result{Status: problem.Failed, Notes: []string{note}}
	}
	spent := ctx.Err() != nil
	result := d.searcher()(ctx, p, a)
	if spent {
		result.Notes = append(result.Notes, "its start used the whole budget, so this is the start's result")
	}
	return result
}

func (s *Start) sequence(ctx context.Context, p *problem.Problem) ([]int, error) {
	if err := s.Definition.Accepts(p.Kind()); err != nil {
		return nil, err
	}
	if limit := s.attempt().Limit(); limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	result := s.Definition.searchFromStart(ctx, p, s.attempt())
	if err := p.Audit(&result); err != nil {
		return nil, err
	}
	problem.Improved(ctx, result.Value)
	return result.Sequence, nil
}
