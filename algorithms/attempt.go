package algorithms

import (
	"context"
	"errors"
	"fmt"
	"time"

	"learnshop/algorithms/internal/meter"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// Attempt is one run of an algorithm.
type Attempt struct {
	Values param.Values // from Resolve
	Seed   uint64
	// Budget, if above 0, is the time that the run has. A heuristic should use all of it.
	Budget time.Duration
	// Steps, if above 0, replays a run that its budget ended: it stops at the
	// same point, whatever the time.
	Steps int64
	// Evaluations, if above 0, is a budget of candidate sequences, which is the same on any machine.
	Evaluations int64
	// Start, if set, makes the sequence to start from, in place of the setting start_from.
	Start *Start
	// Initial is that sequence, for Search to keep or change; nil if there is none. Attempt sets it.
	Initial []int
}

// Budgeted reports whether the run has a budget, of time or of evaluations. An
// improving heuristic should then go on until its context ends.
func (a Attempt) Budgeted() bool { return a.Budget > 0 || a.Evaluations > 0 }

// Limit returns the shorter of the budget and the setting time_limit, or 0 if there is neither.
func (a Attempt) Limit() time.Duration {
	if a.Values[timeLimit] == "" {
		return a.Budget
	}
	limit := a.Values.Duration(timeLimit)
	if limit == 0 || a.Budget > 0 && a.Budget < limit {
		return a.Budget
	}
	return limit
}

// Attempt solves a problem, and audits the result. A deadline, whether of ctx,
// the budget or time_limit, gives the best result so far. Cancelling ctx gives
// its error, and a model that turns out unusable a *shop.FactorError.
func (d Definition) Attempt(ctx context.Context, p *problem.Problem, a Attempt) (result problem.Result, err error) {
	if err := d.Accepts(p.Kind()); err != nil {
		return result, err
	}
	a.Start, err = d.start(a)
	if err != nil {
		return result, err
	}
	for start := (&Start{Definition: d, Start: a.Start}); start != nil && a.Evaluations > 0; start = start.Start {
		if err := start.Definition.AcceptsEvaluations(); err != nil {
			return result, err
		}
	}
	limit := a.Limit()
	if a.Steps > 0 {
		limit = 0
	}
	running, run := meter.Begin(ctx, limit, a.Evaluations)
	defer run.Stop()
	if a.Steps > 0 || a.Budget > 0 && d.Replays && a.Start.replays() {
		running = run.CountSteps(running, a.Steps)
	}

	defer shop.RecoverFactorError(&err)
	began := time.Now()
	result = d.searchFromStart(running, p, a)
	result.Seconds = time.Since(began).Seconds()
	if errors.Is(ctx.Err(), context.Canceled) && (result.Status == problem.TimeLimit || a.Start != nil) {
		return problem.Result{}, ctx.Err()
	}
	if err := p.Audit(&result); err != nil {
		return result, err
	}
	d.doubt(p, &result)
	d.account(run, &result)
	return result, nil
}

// doubt takes back the proofs of an algorithm that was not written for the problem's features.
func (d Definition) doubt(p *problem.Problem, result *problem.Result) {
	unknown := p.Features().Beyond(problem.Basic | d.Proves)
	if unknown == 0 || result.Status != problem.Optimal && !result.Bounded {
		return
	}
	result.Notes = append(result.Notes, fmt.Sprintf("%s does not declare that its proofs hold with %v, so they do not count", d.Name, unknown))
	if result.Status == problem.Optimal {
		result.Status = problem.Claimed
	} else if result.Status != problem.Claimed {
		result.LowerBound, result.Bounded = 0, false
	}
}

// account fills in what a run used, and when it improved.
func (d Definition) account(run *meter.Run, result *problem.Result) {
	result.Steps, result.Evaluations, result.Trace = 0, 0, nil
	switch {
	case result.Status != problem.TimeLimit:
	case run.Tally.Left() > 0:
		result.Steps = run.Steps()
	case result.Nodes > 0 || result.Bounded:
		result.Status = problem.NodeLimit
	default:
		result.Status = problem.Feasible
	}
	if d.Counts {
		result.Evaluations = run.Tally.Used()
	}
	for _, point := range run.Trace.End(result.Value) {
		result.Trace = append(result.Trace, problem.Improvement{
			Seconds: min(point.Seconds, result.Seconds), Value: point.Value, Evaluations: min(point.Evaluations, result.Evaluations),
		})
	}
}
