package learning

import (
	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
)

func init() {
	Register(Definition{
		Name: "exponential",
		Doc:  "rate^(r - 1)",
		Params: []param.Def{{
			Name: "rate", Doc: "the share of the time that is left after each job",
			Default: "0.95", Range: param.Above(0).AtMost(1),
		}},
		Formula: "max(rate^(r - 1), 1e-200)",
		New: func(values param.Values) Model {
			rate := values.Number("rate")
			return New(Traits{Reads: Position, Has: Regular}, func(step Step) float64 {
				return positive(portable.Pow(rate, float64(step.Position-1)))
			})
		},
	})
}
