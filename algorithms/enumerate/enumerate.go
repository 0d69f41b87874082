// Package enumerate tries every order. It uses no rule and no bound, which
// makes it the judge of those that do.
package enumerate

import (
	"context"

	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// Search returns the first optimal sequence in lexicographic order or, when ctx
// ends, the best one so far. Nodes counts the prefixes that it made.
func Search(ctx context.Context, p *problem.Problem) problem.Result {
	n := p.Len()
	best := problem.Result{Status: problem.Optimal}
	// The jobs from a position on are in rising order while it is being filled.
	sequence, place := p.Listed(), placer(p)
	tally := problem.Evaluations(ctx)

	var extend func(length int, value float64)
	extend = func(length int, value float64) {
		if length == n {
			if best.Sequence == nil || p.Better(value, best.Value) {
				best.Sequence, best.Value = append(best.Sequence[:0], sequence...), value
				problem.Improved(ctx, value)
			}
			if ctx.Err() != nil {
				best.Status = problem.TimeLimit
			}
			return
		}
		for k := length; k < n; k++ {
			if tally.Take(1) == 0 {
				best.Status = problem.TimeLimit
				return
			}
			best.Nodes++
			sequence[length], sequence[k] = sequence[k], sequence[length]
			extend(length+1, place(length, sequence[length]))
			if best.Status != problem.Optimal {
				return
			}
		}
		last := sequence[length]
		for k := length; k < n-1; k++ {
			sequence[k] = sequence[k+1]
		}
		sequence[n-1] = last
	}
	extend(0, 0)
	if best.Sequence == nil {
		best.Sequence, best.Value = sequence, p.Value(sequence)
	}
	if best.Status == problem.Optimal {
		best.LowerBound, best.Bounded = best.Value, true
	}
	return best
}

// placer returns a function that puts a job at a position, after those last put
// before it, and gives the value so far.
func placer(p *problem.Problem) func(position, job int) float64 {
	if inst := p.Paper(); inst != nil {
		states := make([]shop.State, p.Len()+1)
		return func(position, job int) float64 {
			inst.Append(&states[position+1], &states[position], job)
			return states[position+1].Finish[shop.Assembly]
		}
	}
	states := make([]problem.State, p.Len()+1)
	for k := range states {
		states[k] = p.NewState()
	}
	return func(position, job int) float64 {
		p.Append(&states[position+1], &states[position], job)
		return states[position+1].Value
	}
}
