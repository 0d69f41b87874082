package check

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"learnshop/algorithms"
	"learnshop/algorithms/internal/draw"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// Solvers tries the shortcuts that solvers take on the word of a model or an
// objective: the exact solvers against enumeration, and tuned evaluation against
// plain. It takes models of any kind, and the objectives by turns. If all
// machines have one model, it also draws other shops than the paper's.
func Solvers(ctx context.Context, choices learning.Choices, goals []objective.Definition, opts Options) ([]Outcome, error) {
	outcomes := []Outcome{{Kind: "solver", Name: "exact"}, {Kind: "solver", Name: "bnb"}, {Kind: "evaluation", Name: "tuned"}}
	rng := portable.NewRand(opts.Seed)
	for n := 2; n <= opts.Jobs; n++ {
		for i := range opts.Instances {
			s, machines := problem.PaperShop(), learning.PerMachine(choices[:])
			if choices.String() == choices[0].String() && rng.IntN(2) == 0 {
				s = problem.Shop{Components: 1 + rng.IntN(3), Stages: rng.IntN(4)}
				machines = slices.Repeat(machines[:1], s.Machines())
			}
			data, err := draw.Data(rng, n, s, machines)
			if err != nil {
				return nil, err
			}
			models, _ := machines.Build() // draw has built them
			goal := goals[i%len(goals)]
			drawForFormula(rng, data, goal)
			p, err := problem.New(data, models, goal)
			if err != nil {
				return nil, err
			}
			optimum, err := attempt(ctx, "enumerate", p, nil)
			if _, unusable := errors.AsType[*shop.FactorError](err); unusable || ctx.Err() != nil {
				return nil, err
			}
			for k := range outcomes {
				o := &outcomes[k]
				if o.trySolver(ctx, p, optimum, err) {
					o.Counterexample.Data, o.Counterexample.Objective = data, p.Objective().Describe()
				}
			}
		}
	}
	return outcomes, ctx.Err()
}

// drawForFormula gives the jobs what only a typed objective reads.
func drawForFormula(rng *portable.Rand, data problem.Data, goal objective.Definition) {
	for j := range data.Jobs {
		job := &data.Jobs[j]
		for _, name := range goal.Values() {
			if _, has := job.Value(name); !has {
				job.Values[name] = float64(rng.IntN(3))
			}
		}
		if goal.Formula != nil && goal.Formula.Reads("release") {
			job.Release = math.Floor(job.Due * rng.Float64())
		}
	}
}

// trySolver reports whether the problem is the first counterexample. A false
// trait can already make enumeration fail its audit: that fault then stands for all.
func (o *Outcome) trySolver(ctx context.Context, p *problem.Problem, optimum problem.Result, fault error) bool {
	o.Tried, o.Used, o.Applied = o.Tried+1, o.Used+1, o.Applied+1
	if fault == nil && o.Name == "tuned" {
		fault = errors.Join(sameAsPlain(ctx, "igls2", p), sameAsPlain(ctx, "igls3", p))
	} else if fault == nil {
		fault = reachesOptimum(ctx, o.Name, p, optimum)
	}
	if fault == nil || o.Counterexample != nil {
		return false
	}
	o.Counterexample = &Counterexample{Used: true, Fault: fault.Error()}
	return true
}

func reachesOptimum(ctx context.Context, name string, p *problem.Problem, optimum problem.Result) error {
	values := param.Values{}
	if name == "bnb" {
		values["incumbent"] = "none" // it could hide a lost optimum
	}
	got, err := attempt(ctx, name, p, values)
	if err == nil && got.Value > optimum.Value+p.ProofGap(optimum.Value) {
		return fmt.Errorf("it ends at %.10g (order %s), but order %s gives %.10g",
			got.Value, order(got.Sequence), order(optimum.Sequence), optimum.Value)
	}
	return err
}

func sameAsPlain(ctx context.Context, name string, p *problem.Problem) error {
	tuned, err := attempt(ctx, name, p, param.Values{"iterations": "1"})
	if err != nil {
		return err
	}
	plain, err := attempt(ctx, name, p, param.Values{"iterations": "1", "evaluation": "plain"})
	if err == nil && !slices.Equal(tuned.Sequence, plain.Sequence) {
		return fmt.Errorf("%s ends at order %s, but at %s with plain evaluation",
			name, order(tuned.Sequence), order(plain.Sequence))
	}
	return err
}

func attempt(ctx context.Context, name string, p *problem.Problem, given param.Values) (problem.Result, error) {
	definition, _ := algorithms.Lookup(name) // it is built in
	values, err := definition.Resolve(given, p.Len())
	if err != nil {
		return problem.Result{}, err
	}
	return definition.Attempt(ctx, p, algorithms.Attempt{Values: values, Seed: 1})
}

// Objective returns an error if, on a sample, a Cost is not finite or falls although it is declared Regular.
func Objective(goal objective.Definition, opts Options) error {
	rng := portable.NewRand(opts.Seed)
	for i := 0; i < 10*opts.Instances && goal.Cost != nil; i++ {
		due, weight := 0.0, 1.0
		if goal.Due {
			due = float64(rng.IntN(1000))
		}
		if goal.Weighted {
			weight = float64(rng.IntN(10))
		}
		sooner := 1500 * rng.Float64()
		later := sooner + 300*rng.Float64()*rng.Float64()
		a, b := goal.Cost(sooner, due, weight), goal.Cost(later, due, weight)
		where := fmt.Sprintf("%v at %v and %v at %v, with the due date %v and the weight %v",
			a, sooner, b, later, due, weight)
		switch {
		case math.IsNaN(a-b) || math.IsInf(a-b, 0):
			return fmt.Errorf("a cost must be finite, but it is %s", where)
		case goal.Regular && b < a:
			return fmt.Errorf("declared Regular, but the cost is %s", where)
		}
	}
	return nil
}
