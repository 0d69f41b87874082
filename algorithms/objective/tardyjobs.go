package objective

import (
	"math"

	"learnshop/algorithms/internal/expression"
)

func init() {
	Register(Definition{
		Name: "tardy-jobs", Doc: "the number of jobs that are late", Due: true, Regular: true,
		Cost: func(completion, due, _ float64) float64 {
			// Times of 0.1 and 0.2 meet a due date of 0.3, however their sum is rounded.
			if completion-due > expression.Rounding*math.Abs(due) {
				return 1
			}
			return 0
		},
	})
}
