// Package algorithms names the solvers and their settings, for specs and flags.
// The science is in the packages below it, none of which reads files or prints.
package algorithms

import (
	"context"
	"errors"
	"slices"

	"learnshop/algorithms/internal/registry"
	"learnshop/algorithms/param"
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
	// Solve must draw randomness from the seed alone. When ctx ends it returns
	// its best sequence, with the status shop.TimeLimit.
	Solve func(ctx context.Context, inst *shop.Instance, values param.Values, seed uint64) shop.Result
}

var definitions = registry.New[Definition]("algorithm")

// Register adds an algorithm. It panics if the name is malformed or taken.
func Register(d Definition) {
	d.Params = append(slices.Clone(d.Params), param.Def{
		Name: "time_limit", Kind: param.Duration, Default: "0s",
		Doc: "stop after this long, 0s for never; a run that it cuts cannot be replayed",
	})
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

// Run solves an instance with settings from Resolve. A deadline, whether of ctx
// or of time_limit, gives the best result so far. Cancelling ctx gives its
// error, and a model that turns out unusable a *shop.FactorError.
func (d Definition) Run(ctx context.Context, inst *shop.Instance, values param.Values, seed uint64) (result shop.Result, err error) {
	if limit := values.Duration("time_limit"); limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	defer shop.RecoverFactorError(&err)
	result = d.Solve(ctx, inst, values, seed)
	if result.Status == shop.TimeLimit && errors.Is(ctx.Err(), context.Canceled) {
		return shop.Result{}, ctx.Err()
	}
	return result, shop.CheckSequence(result.Sequence, inst.Len())
}
