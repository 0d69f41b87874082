package solve

import (
	"cmp"
	"fmt"
	"strings"

	"learnshop/algorithms/objective"
	"learnshop/algorithms/param"
	"learnshop/internal/collect"
)

// objectiveChoice is the objective that a request names or types, before its parameters are known.
type objectiveChoice struct {
	owner
	name    string
	formula *objective.Formula // nil for a named one
}

func (r Request) objectiveChoice() (c objectiveChoice, err error) {
	c.owner = owner{scopes: []string{"", objectiveScope}, values: param.Values{}, setBy: map[string]int{}}
	if r.ObjectiveFormula == "" {
		c.name = cmp.Or(r.Objective, objective.Default)
		_, err = objective.Lookup(c.name)
		if err != nil && strings.Contains(c.name, "(") {
			err = fmt.Errorf("%w; for a formula, use --objective-formula", err)
		}
		return c, err
	}
	c.formula, err = objective.Parse(r.ObjectiveFormula)
	if err != nil {
		return c, fmt.Errorf("--objective-formula: %w", err)
	}
	c.defs = collect.Map(c.formula.Parameters(), func(name string) param.Def { return param.Def{Name: name} })
	return c, nil
}

// definition is called once the parameters are assigned.
func (c objectiveChoice) definition() (goal objective.Definition, err error) {
	if c.formula == nil {
		return objective.Lookup(c.name)
	}
	numbers := map[string]float64{}
	for _, name := range c.formula.Parameters() {
		text, given := c.values[name]
		if !given {
			return goal, fmt.Errorf("--objective-formula reads %s, which is none of C, due, weight, release and job.NAME: "+
				"if it is a parameter, add --param %[1]s=VALUE", name)
		}
		numbers[name], err = param.ParseNumber(text)
		if err != nil {
			return goal, fmt.Errorf("--param %s %w", name, err)
		}
	}
	goal, err = c.formula.Bind(numbers)
	if err != nil {
		return goal, fmt.Errorf("--objective-formula: %w", err)
	}
	return goal, nil
}
