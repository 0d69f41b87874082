package algorithms

import (
	"context"
	"errors"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/param"
	"learnshop/algorithms/shop"
)

// Run is Attempt for the paper's problem, without a budget or an audit.
//
// Deprecated: Use Attempt with problem.FromShop.
func (d Definition) Run(ctx context.Context, inst *shop.Instance, values param.Values, seed uint64) (result shop.Result, err error) {
	if limit := values.Duration(timeLimit); limit > 0 {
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

// Fingerprint is FingerprintOf for the paper's problem.
//
// Deprecated: Use FingerprintOf.
func Fingerprint(name string, values param.Values, models learning.Choices) (hash string, complete bool) {
	return FingerprintOf(name, values, models[:], objective.Default)
}
