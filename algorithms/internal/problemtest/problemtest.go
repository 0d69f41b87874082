// Package problemtest supplies tests with seeded problems of every kind, and
// with values that owe nothing to the solvers.
package problemtest

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// Case is a problem in a form that prints well when a test fails.
type Case struct {
	problem.Data
	Models    learning.PerMachine
	Objective objective.Definition
}

func (c Case) String() string {
	text := fmt.Sprintf("%s in %v under %s: %v", c.Objective.Name, c.Shop, c.Models.Describe(c.Shop.Names()), c.Jobs)
	if c.Changeovers != nil {
		text += fmt.Sprint(" with the changeovers ", c.Changeovers.Numbers())
	}
	return text
}

// Problem returns the problem. It panics if it is not valid.
func (c Case) Problem() *problem.Problem {
	return must(problem.New(c.Data, must(c.Models.Build()), c.Objective))
}

// Optimum evaluates every order from the definition.
func (c Case) Optimum() float64 {
	p := c.Problem()
	return must(leastFrom(p, p.Listed(), 0))
}

// leastFrom tries every order of the jobs from a position on. It fails at an unusable factor.
func leastFrom(p *problem.Problem, sequence []int, fixed int) (least float64, err error) {
	if fixed == len(sequence) {
		least, _, err = p.Evaluate(sequence)
		return least, err
	}
	least = math.Inf(1)
	for k := fixed; k < len(sequence); k++ {
		sequence[fixed], sequence[k] = sequence[k], sequence[fixed]
		value, err := leastFrom(p, sequence, fixed+1)
		if err != nil {
			return 0, err
		}
		sequence[fixed], sequence[k], least = sequence[k], sequence[fixed], min(least, value)
	}
	return least, nil
}

// Close reports whether two values agree to the tolerance of a proof.
func Close(p *problem.Problem, a, b float64) bool {
	return math.Abs(a-b) <= shop.OptimalityGap*p.Scale(b)
}

// Everywhere returns one model for all the machines of a shop.
func Everywhere(s problem.Shop, choice learning.Choice) learning.PerMachine {
	return slices.Repeat(learning.PerMachine{choice}, s.Machines())
}

// Objective returns the objective of that name, or of that formula.
func Objective(text string) objective.Definition {
	if strings.Contains(text, "(") {
		return must(must(objective.Parse(text)).Bind(nil))
	}
	return must(objective.Lookup(text))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
