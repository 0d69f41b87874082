package problem

import (
	"fmt"
	"math"
	"slices"

	"learnshop/algorithms/internal/terms"
)

// applyFormula gives the problem the costs of its typed objective. One that is
// a built-in form in other words gets that form's flags, and so its tuned code.
func (p *Problem) applyFormula() error {
	goal := &p.kind.Objective
	goal.Due, goal.Weighted = goal.Formula.Reads("due"), goal.Formula.Reads("weight")
	columns, err := p.columns(goal.Values())
	if err != nil {
		return err
	}
	typed := goal.Formula.Split(columns)
	c := &p.costs
	c.due, c.weight, c.floor = columns[terms.Due], columns[terms.Weight], math.Inf(-1)
	c.typed, c.list, c.columns, c.several = typed, typed.List, columns, !typed.Single()
	c.worst = typed.Single() && typed.List[0].Max
	goal.Regular, goal.Worst, goal.Tardy = typed.Regular, c.worst, false
	if linear := typed.List[0].Linear; !c.several && linear != nil {
		c.due, c.weight, c.floor = linear.Due, linear.Weight, linear.Floor
		goal.Tardy = c.floor == 0
		goal.Due = goal.Tardy || slices.ContainsFunc(c.due, func(due float64) bool { return due != 0 })
		goal.Weighted = slices.ContainsFunc(c.weight, func(weight float64) bool { return weight != 1 })
		return nil
	}
	c.custom = func(job int, completion float64) float64 { return typed.Cost(0, job, completion) }
	return nil
}

// columns returns the jobs' numbers as package terms takes them.
func (p *Problem) columns(own []string) ([][]float64, error) {
	columns := make([][]float64, terms.FirstOwn+len(own))
	columns[terms.Jobs] = []float64{float64(len(p.jobs))}
	columns[terms.Due], columns[terms.Weight] = p.dueAndWeight()
	for j := range p.jobs {
		// A column release that a model reads holds no job back, but is still the one meant.
		release, ofModel := p.jobs[j].Values["release"]
		if !ofModel {
			release = p.jobs[j].Release
		}
		columns[terms.Release] = append(columns[terms.Release], release)
		for k, name := range own {
			value, ok := p.jobs[j].Value(name)
			if !ok {
				return nil, &JobError{j, name, fmt.Errorf("the objective reads job.%s, which the job does not have", name)}
			}
			columns[terms.FirstOwn+k] = append(columns[terms.FirstOwn+k], value)
		}
	}
	return columns, nil
}

// Term is a sum or a maximum of a cost for each job.
type Term = terms.Term

// TermList returns the objective's terms: one, unless the problem has SeveralTerms. Do not modify them.
func (p *Problem) TermList() []Term { return p.costs.list }

// TermCost returns what a job adds to a term if it is complete at this time.
// Unless the problem is Irregular, it never falls as that time grows.
func (p *Problem) TermCost(term, job int, completion float64) float64 {
	if p.costs.several {
		return p.costs.typed.Cost(term, job, completion)
	}
	return p.Cost(job, completion)
}

// ValueOf returns the value that the terms make. Unless the problem is Irregular, it never falls as one grows.
func (p *Problem) ValueOf(terms []float64) float64 {
	if p.costs.several {
		return p.costs.typed.Value(terms)
	}
	return terms[0]
}

// charge sets next's value to that of s and one more job, complete at this time.
func (p *Problem) charge(next, s *State, job int, completion float64) {
	if p.costs.several {
		p.costs.typed.Add(next.Terms, s.Terms, job, completion)
		next.Value = p.costs.typed.Value(next.Terms)
	} else {
		next.Value = p.costs.list[0].Combine(s.Value, p.costs.of(job, completion))
	}
}

// emptyTerms returns the terms of no jobs, or nil unless there are SeveralTerms.
func (p *Problem) emptyTerms() (empty []float64) {
	if p.costs.several {
		for _, term := range p.costs.list {
			empty = append(empty, term.Empty)
		}
	}
	return empty
}
