// Package algorithms names the solvers and their settings, for specs and flags.
// The science is in the packages below it, none of which reads files or prints.
package algorithms

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"learnshop/algorithms/internal/registry"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// Definition is an algorithm that specs and flags can name.
type Definition struct {
	Name   string
	Doc    string
	Params []param.Def // Register adds time_limit
	// Stream names the random stream that a study gives the algorithm. Register
	// sets it to Name if it is empty.
	Stream string
	// Check, if set, refuses settings that do not fit each other or the number of jobs.
	Check func(values param.Values, jobs int) error
	// Search solves any problem that Takes allows. It must draw randomness from
	// the seed alone, and should report each better value to problem.Improved.
	// When ctx ends it returns its best sequence, with the status shop.TimeLimit.
	// Call it through Attempt: Register takes it out of this field.
	Search Search
	// Takes, if set, says why Search cannot solve problems of some kind.
	Takes func(problem.Kind) error
	// Solve is Search for the paper's problem alone. Set one of the two; Register
	// fills this one in.
	Solve func(ctx context.Context, inst *shop.Instance, values param.Values, seed uint64) shop.Result

	// Replays declares that Search is deterministic, and learns of time only by
	// calling ctx.Err from one goroutine. A run that its budget ends can then be replayed.
	Replays bool
	// Traces has a study keep the improvements of every run, even without a budget.
	Traces bool
	// Counts declares that Search takes each evaluation from problem.Evaluations,
	// which a budget in evaluations needs.
	Counts bool
	// Improves declares that Search starts from Attempt.Initial where there is one.
	// Register then adds the setting start_from.
	Improves bool
	// Proves lists the features, besides problem.Basic, under which the proofs
	// of Search hold. Under any other, what it calls optimal is only claimed.
	Proves problem.Features

	search Search
}

// Search is an algorithm for the general problem.
type Search func(ctx context.Context, p *problem.Problem, a Attempt) problem.Result

const timeLimit = "time_limit"

var definitions = registry.New[Definition]("algorithm")

// Register adds an algorithm, in place of a built-in one of its name. It panics
// if the name is malformed, or the program has registered it before.
func Register(d Definition) {
	// A copy of a registered definition, with a search of its own, keeps none of the original's promises.
	if _, registered := param.Find(d.Params, timeLimit); registered {
		d.Replays, d.Counts, d.Improves, d.Proves = false, false, false, 0
		d.Params = slices.DeleteFunc(slices.Clone(d.Params), func(def param.Def) bool { return def.Name == startFrom })
	}
	d.Params = slices.Clone(d.Params)
	if d.Improves {
		d.Params = append(d.Params, startFromParam)
	}
	d.Params = append(d.Params, param.Def{
		Name: timeLimit, Kind: param.Duration, Default: "0s",
		Doc: "stop after this long, 0s for never; a run that it cuts cannot be replayed",
	})
	search := d.Search
	d.search, d.Search = search, nil
	if search != nil {
		d.Solve = func(ctx context.Context, inst *shop.Instance, values param.Values, seed uint64) shop.Result {
			return search(ctx, problem.FromShop(inst), Attempt{Values: values, Seed: seed}).ShopResult()
		}
	}
	if d.Stream == "" {
		d.Stream = d.Name
	}
	definitions.Add(d.Name, d)
}

// Lookup returns the algorithm of that name.
func Lookup(name string) (Definition, error) { return definitions.Lookup(name) }

// Definitions returns every registered algorithm, by name.
func Definitions() []Definition { return definitions.All() }

// Resolve checks the given settings for an instance of so many jobs, and fills
// in the defaults. An error is a *param.Error.
func (d Definition) Resolve(given param.Values, jobs int) (param.Values, error) {
	values, err := param.Resolve(d.Params, given)
	if err == nil && d.Check != nil {
		err = d.Check(values, jobs)
	}
	if err != nil {
		return nil, err
	}
	return values, nil
}

// Accepts returns an error that says why, if the algorithm cannot solve problems of this kind.
func (d Definition) Accepts(kind problem.Kind) error {
	if d.search == nil && d.Search == nil {
		if err := kind.BeyondPaper(); err != nil {
			return d.refusal(err)
		}
	}
	if d.Takes != nil {
		if err := d.Takes(kind); err != nil {
			return fmt.Errorf("%s cannot solve this problem: %w", d.Name, err)
		}
	}
	return nil
}

// AcceptsEvaluations returns an error unless the algorithm can keep to a budget in evaluations.
func (d Definition) AcceptsEvaluations() error {
	if !d.Counts {
		return fmt.Errorf("%s does not count its evaluations, so it cannot have a budget of them", d.Name)
	}
	return nil
}

func (d Definition) refusal(reason error) error {
	return fmt.Errorf("%s solves only the paper's problem, the makespan of two component machines and assembly "+
		"under a model of the set of earlier jobs, but %w; exact and ils solve any", d.Name, reason)
}

func (d Definition) searcher() Search {
	switch {
	case d.Search != nil:
		return d.Search
	case d.search != nil:
		return d.search
	}
	return func(ctx context.Context, p *problem.Problem, a Attempt) problem.Result {
		if p.Paper() == nil {
			refusal := d.refusal(errors.New("a longer job gives less experience here, or one gives less than none"))
			return problem.Result{Status: shop.Failed, Notes: []string{refusal.Error()}}
		}
		return problem.FromShopResult(d.Solve(ctx, p.Paper(), a.Values, a.Seed))
	}
}
