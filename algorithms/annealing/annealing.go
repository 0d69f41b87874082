// Package annealing is the paper's cloud theory-based simulated annealing (CSA).
package annealing

import (
	"context"
	"math"
	"slices"

	"learnshop/algorithms/internal/meter"
	"learnshop/algorithms/johnson"
	"learnshop/algorithms/localsearch"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

// Options are the settings of a run. Start from Defaults.
type Options struct {
	Initial    float64 // the first temperature, below 1
	Final      float64 // the run ends once the temperature is no longer above this
	Cooling    float64 // multiplies the temperature after each level
	Moves      int     // swaps tried at each level
	Evaluation localsearch.Evaluation
	// Restart goes on until ctx ends. It cools again from the best sequence with
	// twice the moves each time, so the last whole cooling has about a quarter to a
	// half of the run, and no clock steers it.
	Restart bool
}

// Defaults returns the settings of the paper's study.
func Defaults() Options { return Options{Initial: 0.1, Final: 0.0001, Cooling: 0.98, Moves: 20} }

// Search returns the best sequence seen, after cooling or when ctx ends.
func Search(ctx context.Context, p *problem.Problem, opts Options, rng *portable.Rand) problem.Result {
	meter.Evaluations(ctx).Take(1)
	return Improve(ctx, p, johnson.Generalised(p), opts, rng)
}

// Improve is Search from a sequence, which it changes, in place of Johnson's order.
func Improve(ctx context.Context, p *problem.Problem, sequence []int, opts Options, rng *portable.Rand) problem.Result {
	a := annealer{p: p, searcher: localsearch.For(p, opts.Evaluation), rng: rng}
	a.best, a.least = sequence, a.searcher.Interchange(ctx, sequence)
	problem.Improved(ctx, a.least)
	for {
		a.cool(ctx, opts)
		result := a.searcher.Result(ctx, a.best, a.least)
		if !opts.Restart || result.Status == problem.TimeLimit || p.Len() == 1 {
			return result
		}
		opts.Moves = 2 * min(opts.Moves, math.MaxInt/2)
	}
}

type annealer struct {
	p        *problem.Problem
	searcher *localsearch.Searcher
	rng      *portable.Rand
	best     []int
	least    float64 // its value
}

func (a *annealer) cool(ctx context.Context, opts Options) {
	current, value, n := slices.Clone(a.best), a.least, a.p.Len()
	tally := meter.Evaluations(ctx)
	for level := opts.Initial; level > opts.Final && n > 1 && ctx.Err() == nil; level = float64(level * opts.Cooling) {
		temperature := cloudDrop(level, a.rng)
		for move := 0; move < opts.Moves && ctx.Err() == nil; move++ {
			i, j := a.rng.IntN(n), a.rng.IntN(n-1)
			if j >= i {
				j++
			}
			current[i], current[j] = current[j], current[i]
			tally.Take(1)
			swapped := a.searcher.Value(current)
			if !a.accepts(swapped, value, temperature) {
				current[i], current[j] = current[j], current[i]
				continue
			}
			value = swapped
			if a.p.Better(value, a.least) {
				copy(a.best, current)
				a.least = value
				problem.Improved(ctx, value)
			}
		}
	}
}

// cloudDrop draws the temperature that a level works at, from a normal cloud
// whose entropy and hyper-entropy are the level and whose certainty is 1 - level.
func cloudDrop(level float64, rng *portable.Rand) float64 {
	entropy := max(level+float64(level*rng.Normal()), 1e-12)
	return entropy * math.Sqrt(-2*portable.Log(1-level))
}

// accepts is the Metropolis rule on the relative increase of the value.
func (a *annealer) accepts(value, current, temperature float64) bool {
	if a.p.Better(value, current) {
		return true
	}
	draw := a.rng.Float64()
	return value <= current || belowExp(draw, (current-value)/a.p.Scale(current)/temperature)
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
