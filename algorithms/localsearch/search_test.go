package localsearch

import (
	"context"
	"math"
	"slices"
	"testing"

	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
	"learnshop/algorithms/shoptest"
)

// eachCase runs a check on seeded instances over all models, each with a random sequence.
func eachCase(t *testing.T, count, mostJobs int, check func(c shoptest.Case, inst *shop.Instance, start []int, rng *portable.Rand)) {
	rng := portable.NewRand(1)
	for i := 0; i < count && !t.Failed(); i++ {
		c := shoptest.Random(rng, 1+rng.IntN(mostJobs))
		inst := c.Instance()
		start := inst.Listed()
		rng.Shuffle(start)
		check(c, inst, start, rng)
	}
}

func swapped(sequence []int, i, j int) []int {
	result := slices.Clone(sequence)
	result[i], result[j] = result[j], result[i]
	return result
}

// The textbook forms of the searches, which share nothing with Searcher.

func textbookSweep(inst *shop.Instance, sequence []int, reach int) []int {
	for i := range sequence {
		for j := i + 1; j < len(sequence) && j <= i+reach; j++ {
			if other := swapped(sequence, i, j); shop.Better(inst.Makespan(other), inst.Makespan(sequence)) {
				sequence = other
			}
		}
	}
	return sequence
}

func textbookBestSwap(inst *shop.Instance, sequence []int) []int {
	best := sequence
	for i := range sequence {
		for j := i + 1; j < len(sequence); j++ {
			if other := swapped(sequence, i, j); shop.Better(inst.Makespan(other), inst.Makespan(best)) {
				best = other
			}
		}
	}
	return best
}

func textbookInsert(inst *shop.Instance, partial []int, job int) (best []int) {
	least := math.Inf(1)
	for k := range len(partial) + 1 {
		if other := slices.Insert(slices.Clone(partial), k, job); shop.Better(inst.Makespan(other), least) {
			best, least = other, inst.Makespan(other)
		}
	}
	return best
}

func untilStable(sequence []int, step func([]int) []int) []int {
	for {
		next := step(sequence)
		if slices.Equal(next, sequence) {
			return sequence
		}
		sequence = next
	}
}

var swapSearches = map[string]func(*Searcher, context.Context, []int) float64{
	"LS1": (*Searcher).AdjacentSwaps, "LS2": (*Searcher).BestSwaps, "LS4": (*Searcher).FirstSwaps, "one sweep": (*Searcher).Interchange,
}

func TestSwapSearchesFollowTheirDefinitions(t *testing.T) {
	eachCase(t, 400, 10, func(c shoptest.Case, inst *shop.Instance, start []int, _ *portable.Rand) {
		for name, want := range map[string][]int{
			"LS1":       untilStable(start, func(s []int) []int { return textbookSweep(inst, s, 1) }),
			"LS2":       untilStable(start, func(s []int) []int { return textbookBestSwap(inst, s) }),
			"LS4":       untilStable(start, func(s []int) []int { return textbookSweep(inst, s, len(s)) }),
			"one sweep": textbookSweep(inst, start, len(start)),
		} {
			for _, evaluation := range []Evaluation{Plain, Tuned} {
				got := slices.Clone(start)
				makespan := swapSearches[name](For(problem.FromShop(inst), evaluation), t.Context(), got)
				if !slices.Equal(got, want) || makespan != inst.Makespan(want) {
					t.Errorf("%s (evaluation %s) from %v gives %v at %v, want %v: %v", name, evaluation, start, got, makespan, want, c)
				}
			}
		}
	})
}

func TestInsertTakesTheFirstBestPosition(t *testing.T) {
	eachCase(t, 1000, 12, func(c shoptest.Case, inst *shop.Instance, start []int, rng *portable.Rand) {
		job, partial := start[0], start[1:1+rng.IntN(len(start))]
		want := textbookInsert(inst, partial, job)
		if got := For(problem.FromShop(inst), Tuned).Insert(slices.Clone(partial), job); !slices.Equal(got, want) {
			t.Errorf("inserting %d into %v gives %v, want %v: %v", job, partial, got, want, c)
		}
	})
}

func TestReinsertionsMoveEachJobOnce(t *testing.T) {
	eachCase(t, 300, 10, func(c shoptest.Case, inst *shop.Instance, start []int, _ *portable.Rand) {
		jobs, want := inst.Listed(), slices.Clone(start)
		portable.NewRand(7).Shuffle(jobs)
		for _, job := range jobs {
			want = textbookInsert(inst, slices.DeleteFunc(want, func(j int) bool { return j == job }), job)
		}
		makespan := For(problem.FromShop(inst), Tuned).Reinsertions(t.Context(), start, portable.NewRand(7))
		if !slices.Equal(start, want) || makespan != inst.Makespan(want) {
			t.Errorf("got %v at %v, want %v: %v", start, makespan, want, c)
		}
	})
}

func TestSearchesStopWithTheContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	inst := shoptest.Paper(portable.NewRand(1), 30, -0.1).Instance()
	for name, search := range swapSearches {
		sequence := inst.Listed()
		if makespan := search(For(problem.FromShop(inst), Tuned), ctx, sequence); !slices.IsSorted(sequence) || makespan != inst.Makespan(sequence) {
			t.Errorf("%s went on to %v at %v", name, sequence, makespan)
		}
	}
}
