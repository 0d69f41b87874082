// Package check looks for faults in models, dominance rules and bounds. Claims
// climbs towards a counterexample to a typed rule. Run, Solvers and Model try
// what is registered against enumeration, on many small, awkward instances.
// Each can find a fault; none can prove that there is none.
package check

import (
	"context"
	"errors"

	"learnshop/algorithms/bound"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/enumerate"
	"learnshop/algorithms/internal/draw"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// Options sets how hard to look. Start from Defaults.
type Options struct {
	Instances int // of each size
	Jobs      int // sizes run from 2 to this
	Seed      uint64
}

// Defaults returns options that take a second or two.
func Defaults() Options { return Options{Instances: 500, Jobs: 6, Seed: 1} }

// Outcome is what was found for one rule or bound.
type Outcome struct {
	Kind, Name string
	Tried      int // instances
	Used       int // of those, the ones that have what it needs, so that bnb would use it
	Applied    int // of those tried, the ones in which it closed a node or gave a bound
	// Counterexample is the smallest found, or nil. Rules and bounds are also
	// tried where bnb would switch them off, to show why it does.
	Counterexample *Counterexample
	// AsWritten is a counterexample to an interchange that is asked about a pair
	// in either order, or nil. On its own it does not make the rule Unsound, as
	// the search asks in one fixed order.
	AsWritten *Counterexample
}

// Unsound reports whether it failed on an instance for which bnb would use it.
func (o Outcome) Unsound() bool { return o.Counterexample != nil && o.Counterexample.Used }

// Counterexample is an instance on which a rule or bound is wrong.
type Counterexample struct {
	Jobs  []shop.Job
	Used  bool   // the instance has what the rule or bound says it needs
	Fault string // what went wrong, with jobs counted from 1

	// Solvers gives these in place of Jobs.
	Data      problem.Data
	Objective string
}

// Run tries each rule alone, the rules together, and every bound, under the
// models. It fails if a model gives an unusable factor, or is not one that package shop Takes.
func Run(ctx context.Context, choices learning.Choices, rules []dominance.Rule, opts Options) (outcomes []Outcome, err error) {
	models, err := choices.Build()
	if err != nil {
		return nil, err
	}
	var subjects []subject
	for _, rule := range rules {
		subjects = append(subjects, ruleAlone(rule))
	}
	subjects = append(subjects, rulesTogether(rules))
	for _, b := range bound.All() {
		subjects = append(subjects, boundAtEveryNode(b))
	}

	counted := len(subjects)
	written := map[int]int{} // where each interchange stands again, as written
	for k, rule := range rules {
		if rule.Interchange != nil {
			written[k] = len(subjects)
			subjects = append(subjects, asWritten(rule))
		}
	}

	rng := portable.NewRand(opts.Seed)
	for n := 2; n <= opts.Jobs; n++ {
		for range opts.Instances {
			jobs, err := draw.Jobs(rng, n, choices)
			if err != nil {
				return nil, err
			}
			t, err := newTrial(jobs, models)
			if err := errors.Join(err, ctx.Err()); err != nil {
				return nil, err
			}
			for i := range subjects {
				subjects[i].record(t)
			}
		}
	}
	for _, s := range subjects {
		if s.Counterexample != nil {
			s.shrink(models)
		}
		outcomes = append(outcomes, s.Outcome)
	}
	for k, again := range written {
		outcomes[k].AsWritten = outcomes[again].Counterexample
	}
	return outcomes[:counted], nil
}

// trial is an instance with its optimum.
type trial struct {
	jobs    []shop.Job
	inst    *shop.Instance
	optimum shop.Result
}

func newTrial(jobs []shop.Job, models [3]learning.Model) (t trial, err error) {
	defer shop.RecoverFactorError(&err)
	inst, err := shop.New(jobs, models)
	if err != nil {
		return t, err
	}
	return trial{jobs, inst, enumerate.Search(context.Background(), problem.FromShop(inst)).ShopResult()}, nil
}
