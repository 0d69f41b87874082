package problem

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"learnshop/algorithms/internal/meter"
	"learnshop/algorithms/shop"
)

// Status says how a run ended.
type Status = shop.Status

// The ways a run can end.
const (
	Optimal   = shop.Optimal
	Claimed   = shop.Claimed // optimal if a typed rule, or a program, is right
	Feasible  = shop.Feasible
	NodeLimit = shop.NodeLimit
	TimeLimit = shop.TimeLimit
	Failed    = shop.Failed
)

// Result is what an algorithm returns for a general problem.
type Result struct {
	Sequence   []int
	Value      float64
	LowerBound float64 // on Value, proved
	Bounded    bool    // there is a LowerBound, which may be 0 or negative
	Status     Status
	Nodes      int64
	Rules      []shop.RuleCount
	Notes      []string // what the user should know, such as shortcuts switched off
	Claims     []string // the typed rules that the search relied on; its bound is then a claim too
	Roots      []RootBound

	// An algorithm leaves the rest to algorithms.Definition.Attempt.

	Makespan float64
	Seconds  float64       // of the search, without the audit
	Steps    int64         // how far a run got that its budget ended; 0 if it cannot be replayed, or ended otherwise
	Trace    []Improvement // at most a few dozen, the first and the last among them

	Evaluations int64 // 0 unless the algorithm counts them
}

// RootBound is what one lower bound of a search gives before any job is placed.
type RootBound struct {
	Name  string
	Value float64
}

// Improvement is a new best value, and when a run found it.
type Improvement struct {
	Seconds, Value float64
	Evaluations    int64
}

// Improved records that the run which was given ctx has a sequence of this
// value. One that is no better than the last is ignored.
func Improved(ctx context.Context, value float64) { meter.Improved(ctx, value) }

// Tally counts a run's evaluations, each a candidate sequence, partial or whole.
type Tally = meter.Tally

// Evaluations returns the tally of the run that was given ctx. An algorithm
// takes evaluations from it before it makes them, and ctx ends when none is left.
func Evaluations(ctx context.Context) *Tally { return meter.Evaluations(ctx) }

// FromShopResult returns a result for the paper's problem in the general form.
func FromShopResult(r shop.Result) Result {
	return Result{
		Sequence: r.Sequence, Value: r.Makespan, Makespan: r.Makespan, LowerBound: r.LowerBound, Bounded: r.LowerBound != 0,
		Status: r.Status, Nodes: r.Nodes, Rules: r.Rules, Notes: r.Notes,
	}
}

// ShopResult is the reverse of FromShopResult, for a result whose Value is a makespan.
func (r Result) ShopResult() shop.Result {
	return shop.Result{
		Sequence: r.Sequence, Makespan: r.Value, LowerBound: r.LowerBound,
		Status: r.Status, Nodes: r.Nodes, Rules: r.Rules, Notes: r.Notes,
	}
}

// Audit evaluates a result's sequence again, and returns an error unless the
// result is what it claims. It fills in the makespan, and replaces the value by
// the problem's own, so that no algorithm gains by its rounding.
func (p *Problem) Audit(r *Result) error {
	switch r.Status {
	case Optimal, Claimed, Feasible, NodeLimit, TimeLimit:
	case Failed:
		return errors.New(strings.Join(append([]string{"the algorithm gave up"}, r.Notes...), ": "))
	default:
		return fmt.Errorf("the algorithm gave the unknown status %q", r.Status)
	}
	value, makespan, err := p.Evaluate(r.Sequence)
	if err != nil {
		return err
	}
	// The rounding of one very heavy job can exceed a share of the Scale.
	slack := max(float64(shop.OptimalityGap*p.Scale(value)), float64(shop.Tolerance*p.costs.typical))
	name := p.kind.Objective.Name
	switch {
	case math.IsNaN(value) || math.IsInf(value, 0):
		return fmt.Errorf("the objective %s gives %v for this sequence, and must be finite", name, value)
	case !(math.Abs(r.Value-value) <= slack):
		return fmt.Errorf("the algorithm gave the %s %v, but its sequence has %v", name, r.Value, value)
	case r.Bounded && (!(r.LowerBound <= value+slack) || math.IsInf(r.LowerBound, 0)):
		return fmt.Errorf("the algorithm gave the lower bound %v, but its sequence has the %s %v", r.LowerBound, name, value)
	}
	r.Value, r.Makespan = p.Value(r.Sequence), makespan
	if p.kind.Objective.IsMakespan() {
		r.Makespan = r.Value
	}
	if r.Bounded {
		r.LowerBound = min(r.LowerBound, r.Value)
	} else {
		r.LowerBound = 0
	}
	return nil
}
