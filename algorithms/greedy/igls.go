package greedy

import (
	"context"
	"slices"

	"learnshop/algorithms/localsearch"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
)

// Variant is the local search that follows each reconstruction.
type Variant int

// The paper's variants. See package localsearch.
const (
	LS1 Variant = iota + 1
	LS2
	LS3
	LS4
)

// Options are the settings of a run. Start from Defaults.
type Options struct {
	Variant     Variant
	Destroy     int // jobs removed in each iteration; 0 for min(4, n-1)
	Iterations  int
	Temperature float64 // in tenths of the mean normal time, times the problem's Pace
	Evaluation  localsearch.Evaluation
}

// Defaults returns the paper's settings for a variant.
func Defaults(variant Variant) Options {
	return Options{Variant: variant, Iterations: 30, Temperature: 0.4}
}

// Start returns the sequence of IGLS3 at its defaults, from which the exact solvers start.
func Start(ctx context.Context, p *problem.Problem, seed uint64) []int {
	return Search(ctx, p, Defaults(LS3), portable.NewRand(seed)).Sequence
}

// Search is the paper's IGLS. It returns the best sequence seen, after all iterations or when ctx ends.
func Search(ctx context.Context, p *problem.Problem, opts Options, rng *portable.Rand) problem.Result {
	return SearchFrom(ctx, p, nil, opts, rng)
}

// SearchFrom is Search from a sequence, or from a random one if that is nil.
func SearchFrom(ctx context.Context, p *problem.Problem, start []int, opts Options, rng *portable.Rand) problem.Result {
	w := walk{p: p, rng: rng, searcher: localsearch.For(p, opts.Evaluation)}
	var improve func(ctx context.Context, sequence []int) float64
	switch opts.Variant {
	case LS1:
		improve = w.searcher.AdjacentSwaps
	case LS2:
		improve = w.searcher.BestSwaps
	case LS3:
		improve = func(ctx context.Context, sequence []int) float64 { return w.searcher.Reinsertions(ctx, sequence, rng) }
	case LS4:
		improve = w.searcher.FirstSwaps
	default:
		panic("greedy: no such variant")
	}
	destroy := opts.Destroy
	if destroy == 0 {
		destroy = 4
	}
	temperature := opts.Temperature * meanTime(p) / 10 * p.Pace()

	sequence := slices.Clone(start)
	if sequence == nil {
		sequence = p.Listed()
		rng.Shuffle(sequence)
		problem.Evaluations(ctx).Take(1)
	}
	w.start(ctx, sequence, improve(ctx, sequence))
	for i := 0; i < opts.Iterations && p.Len() > 1 && ctx.Err() == nil; i++ {
		w.rebuild(ctx, destroy)
		w.consider(ctx, improve(ctx, w.candidate), temperature)
	}
	return w.searcher.Result(ctx, w.best, w.least)
}

func meanTime(p *problem.Problem) float64 {
	total := 0.0
	for job := range p.Len() {
		total += totalTime(p, job)
	}
	return total / float64(p.Shop().Machines()*p.Len())
}

func totalTime(p *problem.Problem, job int) (total float64) {
	for _, time := range p.Job(job).Times {
		total += time
	}
	return total
}
