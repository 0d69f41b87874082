package localsearch

import (
	"math"
	"slices"
	"testing"

	"learnshop/algorithms/internal/problemtest"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shoptest"
)

// eachProblem draws every shop, objective and feature. Half have models of the
// set alone, which allow the most shortcuts.
func eachProblem(t *testing.T, count, mostJobs int, check func(c problemtest.Case, p *problem.Problem, start []int)) {
	rng, bySet := portable.NewRand(1), append(shoptest.Models(), learning.Choice{Name: "none"}, learning.Choice{Name: "none"})
	for i := 0; i < count && !t.Failed(); i++ {
		c := problemtest.Random(rng, 1+rng.IntN(mostJobs))
		if i%2 == 0 {
			c = problemtest.Under(rng, len(c.Jobs), c.Shop, problemtest.Everywhere(c.Shop, bySet[rng.IntN(len(bySet))]), c.Objective)
		}
		if typed := problemtest.TypedObjectives(); i%5 == 0 {
			c.Objective = problemtest.Objective(typed[rng.IntN(len(typed))])
		}
		if i%4 >= 2 {
			all := []problem.Features{problem.ReleaseDates, problem.OwnSetups, problem.SequenceSetups}
			one, other := all[rng.IntN(3)], all[rng.IntN(3)]
			c = problemtest.WithFeatures(rng, c, one|other)
		}
		p := c.Problem()
		start := p.Listed()
		rng.Shuffle(start)
		check(c, p, start)
	}
}

func TestEveryEvaluatorMakesTheMovesOfPlain(t *testing.T) {
	eachProblem(t, 600, 11, func(c problemtest.Case, p *problem.Problem, start []int) {
		searches := map[string]func(*Searcher, []int) float64{
			"LS3": func(s *Searcher, sequence []int) float64 {
				return s.SettleReinsertions(t.Context(), sequence, portable.NewRand(2))
			},
		}
		for name, search := range swapSearches {
			searches[name] = func(s *Searcher, sequence []int) float64 { return search(s, t.Context(), sequence) }
		}
		tuned := For(p, Tuned)
		for name, search := range searches {
			got, want := slices.Clone(start), slices.Clone(start)
			search(For(p, Plain), want)
			if value := search(tuned, got); !slices.Equal(got, want) || value != p.Value(want) {
				t.Fatalf("%s from %v gives %v at %v, want %v at %v: %v", name, start, got, value, want, p.Value(want), c)
			}
		}
	})
}

func TestInsertionUnderTheMakespanIsLinear(t *testing.T) {
	const jobs = 400
	for _, s := range []problem.Shop{{Components: 4, Stages: 3}, {Components: 5}, {Components: 1, Stages: 9}} {
		p := problemtest.Uniform(portable.NewRand(3), jobs, s, learning.Choice{Name: "sum-of-times"}, "makespan").Problem()
		searcher := For(p, Tuned)
		searcher.Insert(p.Listed()[1:], 0)
		if searcher.Work() > int64(6*jobs*s.Machines()) {
			t.Errorf("%v: %d operations", s, searcher.Work())
		}
	}
}

// One Searcher serves all the insertions of a problem, so that it must notice what it can no longer share.
func TestInsertionsInAnyRangeEqualPlain(t *testing.T) {
	rng := portable.NewRand(4)
	eachProblem(t, 200, 36, func(c problemtest.Case, p *problem.Problem, sequence []int) {
		tuned, plain := For(p, Tuned), For(p, Plain)
		if b, ok := tuned.values.(*bySet); ok && p.Features().Beyond(problem.Basic) == 0 && rng.IntN(2) == 0 {
			b.prepareInsertions()
			b.frontier = &frontier{} // which only larger problems get
		}
		for range 6 {
			swap{rng.IntN(p.Len()), rng.IntN(p.Len())}.apply(sequence)
			job, partial := sequence[0], sequence[1+rng.IntN(2)*rng.IntN(p.Len()):]
			from := rng.IntN(2) * rng.IntN(len(partial)+1)
			to := len(partial) + 1 - rng.IntN(2)*rng.IntN(len(partial)+1-from)
			got, value := tuned.BestInsertion(t.Context(), partial, job, from, to)
			want, least := plain.BestInsertion(t.Context(), partial, job, from, to)
			if got != want || math.Abs(value-least) > 1e-12*p.Scale(least) {
				t.Fatalf("%d into %v from %d to %d: %v at %d, want %v at %d: %v", job, partial, from, to, value, got, least, want, c)
			}
			if rng.IntN(3) == 0 && tuned.Value(sequence) != p.Value(sequence) {
				t.Fatalf("%v has the value %v, want %v: %v", sequence, tuned.Value(sequence), p.Value(sequence), c)
			}
		}
	})
}
