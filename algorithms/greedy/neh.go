package greedy

import (
	"context"

	"learnshop/algorithms/localsearch"
	"learnshop/algorithms/problem"
)

// NEH is the heuristic of Nawaz, Enscore and Ham: it inserts the jobs one by
// one, each where it does best. For the makespan the longest goes first, as they
// have it. Otherwise the most urgent does: by due date, or else by time for its weight.
func NEH(ctx context.Context, p *problem.Problem, evaluation localsearch.Evaluation) problem.Result {
	searcher := localsearch.For(p, evaluation)
	sequence := searcher.InsertAll(ctx, make([]int, 0, p.Len()), priority(p))
	return searcher.Result(ctx, sequence, searcher.Value(sequence))
}

func priority(p *problem.Problem) []int {
	due, weight := p.Terms()
	return p.SortedBy(func(job int) float64 {
		switch goal := p.Objective(); {
		case goal.Due:
			return due[job]
		case goal.IsMakespan():
			return -totalTime(p, job)
		}
		return totalTime(p, job) / weight[job]
	})
}
