package main

import (
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/param"
	"learnshop/algorithms/shop"
)

func init() {
	learning.Register(learning.Definition{
		Name:   "warm-up",
		Doc:    "1 for a machine's first job, and then warm",
		Params: []param.Def{{Name: "warm", Doc: "the factor after the first job", Default: "0.8", Range: param.Above(0).AtMost(1)}},
		New: func(values param.Values) learning.Model {
			warm := values.Number("warm")
			return learning.New(learning.Traits{Reads: learning.Position, Has: learning.Regular}, func(step learning.Step) float64 {
				if step.Position == 1 {
					return 1
				}
				return warm
			})
		},
	})

	objective.Register(objective.Definition{
		Name:    "squared-completion",
		Doc:     "the sum of the squared completion times",
		Regular: true,
		Cost:    func(completion, _, _ float64) float64 { return float64(completion * completion) },
	})

	dominance.Register(dominance.Rule{
		Name:  "same-assembly",
		Doc:   "of two jobs with equal assembly times, the one with shorter parts goes first",
		Needs: shop.Everywhere(learning.ShortestFirst),
		Interchange: func(p *dominance.Pair) bool {
			return p.I.M1 <= p.J.M1 && p.I.M2 <= p.J.M2 && p.I.Assembly == p.J.Assembly
		},
	})
}
