// Package annealing is the paper's cloud theory-based simulated annealing (CSA).
package annealing

import (
	"context"
	"math"
	"slices"

	"learnshop/algorithms/johnson"
	"learnshop/algorithms/localsearch"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/shop"
)

// Options are the settings of a run. Start from Defaults.
type Options struct {
	Initial    float64 // the first temperature, below 1
	Final      float64 // the run ends once the temperature is no longer above this
	Cooling    float64 // multiplies the temperature after each level
	Moves      int     // swaps tried at each level
	Evaluation localsearch.Evaluation
}

// Defaults returns the settings of the paper's study.
func Defaults() Options { return Options{Initial: 0.1, Final: 0.0001, Cooling: 0.98, Moves: 20} }

// Solve returns the best sequence seen, after cooling or when ctx ends.
func Solve(ctx context.Context, inst *shop.Instance, opts Options, rng *portable.Rand) shop.Result {
	current, searcher := johnson.Order(inst), localsearch.New(inst, opts.Evaluation)
	makespan := searcher.Interchange(ctx, current)
	best := shop.Result{Sequence: slices.Clone(current), Makespan: makespan, Status: shop.Feasible}

	n := len(current)
	for level := opts.Initial; level > opts.Final && n > 1 && ctx.Err() == nil; level = float64(level * opts.Cooling) {
		temperature := cloudDrop(level, rng)
		for move := 0; move < opts.Moves && ctx.Err() == nil; move++ {
			i, j := rng.IntN(n), rng.IntN(n-1)
			if j >= i {
				j++
			}
			current[i], current[j] = current[j], current[i]
			value := searcher.Makespan(current)
			if !accepts(value, makespan, temperature, rng) {
				current[i], current[j] = current[j], current[i]
				continue
			}
			if makespan = value; shop.Better(makespan, best.Makespan) {
				copy(best.Sequence, current)
				best.Makespan = makespan
			}
		}
	}
	if ctx.Err() != nil {
		best.Status = shop.TimeLimit
	}
	return best
}

// cloudDrop draws the temperature that a level works at, from a normal cloud
// whose entropy and hyper-entropy are the level and whose certainty is 1 - level.
func cloudDrop(level float64, rng *portable.Rand) float64 {
	entropy := max(level+float64(level*rng.Normal()), 1e-12)
	return entropy * math.Sqrt(-2*portable.Log(1-level))
}

// accepts is the Metropolis rule on the relative increase of the makespan.
func accepts(value, current, temperature float64, rng *portable.Rand) bool {
	if shop.Better(value, current) {
		return true
	}
	draw := rng.Float64()
	return value <= current || belowExp(draw, (current-value)/current/temperature)
}

// belowExp reports whether draw < e^x, for x below 0. Most draws are settled
// by 1 + x ≤ e^x ≤ 1/(1 - x), with a margin far above any rounding error.
func belowExp(draw, x float64) bool {
	const margin = 1e-9
	if draw < 1+x-margin {
		return true
	}
	return !(draw*(1-x) > 1+margin) && draw < portable.Exp(x)
}
