// Package solve schedules one job file: it is the solve command without its flags.
package solve

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"learnshop/algorithms"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/pipeline/jobfile"
)

// The choices that a request need not make.
const (
	DefaultModel     = "sum-of-times"
	DefaultAlgorithm = "exact"
	DefaultTimeLimit = "10s"
)

const (
	timeLimitParam = "time_limit"
	nodeLimitParam = "node_limit"
)

// Request is how to solve a job file, as the user typed it. MACHINE is one
// machine, "components" or "stages".
type Request struct {
	Models           []string // NAME or MACHINE=NAME
	Formulas         []string // EXPR or MACHINE=EXPR
	Experiences      []string // EXPR or MACHINE=EXPR
	Params           []string // KEY=VALUE, or OWNER.KEY=VALUE for a MACHINE, "model", "objective" or "algorithm"
	Objective        string   // empty for the default, as are Algorithm and TimeLimit
	ObjectiveFormula string   // takes the place of Objective
	Algorithm        string
	TimeLimit        string
	Evaluations      string   // a budget: a number, or a formula in jobs, machines, components and stages
	Sequence         []string // labels between commas: an order to evaluate, in place of an algorithm's
	Spare            []string // keys of Params that the caller reads itself, so that nothing else need take them
	Seed             uint64
}

// method is a Request with every name looked up.
type method struct {
	models      learning.PerMachine
	goal        objective.Definition
	algorithm   algorithms.Definition
	settings    param.Values // of the algorithm
	evaluations int64        // its budget, or 0
}

func (r Request) method(file *jobfile.File) (m method, err error) {
	machines := machines{file.Data.Shop, file.Columns}
	if r.Sequence != nil {
		if r.Algorithm != "" || r.TimeLimit != "" || r.Evaluations != "" {
			return m, errors.New("--sequence only evaluates an order, so it does not go with --algorithm or --time-limit, nor with --evaluations")
		}
		m.algorithm, err = givenOrder(r.Sequence, file.Labels)
		if err != nil {
			return m, err
		}
		err = m.configure(r, machines, r.Params)
		return m, err
	}
	m.algorithm, err = algorithms.Lookup(cmp.Or(r.Algorithm, DefaultAlgorithm))
	if err != nil {
		return m, err
	}
	params := r.Params
	if r.TimeLimit != "" {
		params = append(slices.Clone(params), algorithmScope+"."+timeLimitParam+"="+r.TimeLimit)
	}
	if err := m.configure(r, machines, params); err != nil {
		return m, err
	}
	if r.Evaluations != "" {
		if err := m.setBudget(r.Evaluations, file.Data); err != nil {
			return m, fmt.Errorf("--evaluations: %w", err)
		}
	} else if _, given := m.settings[timeLimitParam]; !given {
		m.settings[timeLimitParam] = DefaultTimeLimit
	}
	err = m.resolve(len(file.Labels))
	return m, err
}

func (m *method) setBudget(formula string, data problem.Data) error {
	const most = 1e18
	count, err := learning.Arithmetic(formula, map[string]float64{
		"jobs": float64(len(data.Jobs)), "machines": float64(data.Shop.Machines()),
		"components": float64(data.Shop.Components), "stages": float64(data.Shop.Stages),
	})
	switch {
	case err != nil:
		return err
	case !(count >= 1 && count <= most):
		return fmt.Errorf("must be from 1 to %g, not %s", most, param.FormatNumber(count))
	}
	m.evaluations = int64(math.Round(count))
	return m.algorithm.AcceptsEvaluations()
}

// resolve fills in the algorithm's defaults. A default node limit would cut a
// long time limit or a budget short, so it holds only where there is neither.
func (m *method) resolve(jobs int) (err error) {
	_, limitGiven := m.settings[nodeLimitParam]
	m.settings, err = m.algorithm.Resolve(m.settings, jobs)
	if err != nil {
		return fmt.Errorf("%s: %w", m.algorithm.Name, err)
	}
	if _, counts := m.settings[nodeLimitParam]; counts && !limitGiven && (m.settings.Duration(timeLimitParam) > 0 || m.evaluations > 0) {
		m.settings[nodeLimitParam] = "0"
	}
	return nil
}

// Problem returns a shop's models and the objective, for a request that names no algorithm.
func (r Request) Problem(shop problem.Shop) (learning.PerMachine, objective.Definition, error) {
	var m method
	err := m.configure(r, machines{shop: shop}, r.Params)
	return m.models, m.goal, err
}

// configure sets the request's models and objective, and shares the params between them and the algorithm.
func (m *method) configure(r Request, machines machines, params []string) (err error) {
	goal, err := r.objectiveChoice()
	if err != nil {
		return err
	}
	m.models, err = r.named(machines)
	if err != nil {
		return err
	}
	owners, err := m.owners(machines, goal.owner)
	if err != nil {
		return err
	}
	if err := owners.assign(params, r.Spare, machines); err != nil {
		return err
	}
	for i, choice := range m.models {
		m.models[i], err = choice.Resolve()
		if err != nil {
			return fmt.Errorf("--param %w", err)
		}
	}
	m.goal, err = goal.definition()
	return err
}
