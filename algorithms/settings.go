package algorithms

import (
	"context"
	"math"

	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
)

// What several algorithms share.

func choices(names ...string) func() []string { return func() []string { return names } }

var evaluationParam = param.Def{
	Name: "evaluation", Kind: param.Choice, Choices: choices("tuned", "plain"), Default: "tuned",
	Doc: "plain evaluates every move in full: the slow reference, with identical results",
}

// ordered is the result of a rule that only sorts the jobs.
func ordered(ctx context.Context, p *problem.Problem, sequence []int) problem.Result {
	problem.Evaluations(ctx).Take(1)
	return problem.Result{Sequence: sequence, Value: p.Value(sequence), Status: problem.Feasible}
}

func nodeLimitParam(fallback string) param.Def {
	return param.Def{
		Name: "node_limit", Kind: param.Integer, Range: param.AtLeast(0), Default: fallback,
		Doc: "stop after this many nodes, 0 for never",
	}
}

func nodeLimit(values param.Values) int64 { return int64(values.Number("node_limit")) }

// incumbentStream gives an exact solver the stream of IGLS3, which it starts from.
const incumbentStream = "igls3"

// asRival adds what sa, tabu, ga and pso have in common.
func asRival(d Definition) Definition {
	d.Params = append(d.Params, param.Def{
		Name: "evaluations_per_job", Kind: param.Integer, Range: param.AtLeast(1).AtMost(1e9), Default: "3000",
		Doc: "when to stop, if there is neither a budget nor a time limit",
	})
	d.Replays, d.Counts, d.Improves = true, true, true
	return d
}

// evaluationLimit returns after how many evaluations such a rival stops by itself.
// It leaves the run to its caller: an import here would be in every algorithm's fingerprint.
func evaluationLimit(p *problem.Problem, a Attempt) int64 {
	if a.Budgeted() || a.Limit() > 0 {
		return math.MaxInt64
	}
	return int64(a.Values.Int("evaluations_per_job")) * int64(p.Len())
}
