package program

import (
	"context"
	"errors"

	"learnshop/algorithms/problem"
)

// result keeps the best sequence, however the run ended.
func (r *run) result(ctx context.Context, ending error) problem.Result {
	result := problem.Result{Sequence: r.best, Value: r.value, Status: problem.Feasible}
	if errors.Is(ctx.Err(), context.Canceled) {
		result.Status = problem.TimeLimit
		return result
	}
	r.budget.settle()
	account := accountOf(ctx)
	if r.best == nil {
		account.Stderr = r.stderr.String()
		return problem.Result{Status: problem.Failed, Notes: []string{r.failure(ending) + r.lastWords()}}
	}
	switch {
	case errors.Is(ending, errDeadline) || errors.Is(ending, errSpent):
		result.Status = problem.TimeLimit // which Attempt renames if the evaluations are spent
	case ending != nil:
		account.Crash = "its best sequence counts, but the program " + ending.Error() + r.lastWords()
		account.Stderr = r.stderr.String()
		result.Notes = []string{account.Crash}
	}
	if r.stray != "" && result.Notes == nil {
		result.Notes = []string{"the program printed lines without a sequence, which were ignored"}
	}
	if r.budget.limited() && !r.asked {
		result.Notes = append(result.Notes, "the program asked for no evaluation, and any that it made itself are not counted")
	}
	r.claims.addTo(&result, r.problem)
	return result
}

// failure says why there is no sequence.
func (r *run) failure(ending error) (story string) {
	switch {
	case ending == nil:
		story = "the program ended without a sequence"
	case errors.Is(ending, errDeadline):
		story = "the program gave no sequence in its time, which includes its start-up; it should print and flush a first one early"
	case errors.Is(ending, errSpent):
		story = "the program used all its evaluations before it had a sequence of all the jobs"
	default:
		story = "the program " + ending.Error()
	}
	if r.stray != "" {
		story += "; it printed " + r.stray + `, not {"sequence": [...]}`
	}
	return story
}

func (r *run) lastWords() string {
	if words := r.stderr.lastWords(); words != "" {
		return "; its last words: " + words
	}
	return ""
}
