package problem

import (
	"math"
	"slices"

	"learnshop/algorithms/internal/terms"
	"learnshop/algorithms/shop"
)

// costs is the objective as it applies to the jobs.
type costs struct {
	due, weight []float64 // 0 and 1 where the objective uses none
	floor       float64   // of completion less due date
	custom      func(job int, completion float64) float64
	worst       bool
	empty       float64
	list        []Term

	typed   *terms.Terms // nil unless the objective is a formula
	columns [][]float64  // that it reads
	several bool         // it has SeveralTerms

	pace    float64
	typical float64 // what a job of mean weight costs when it is late by the largest machine total
	fine    float64 // the most that a tolerance is measured against, however heavy one job is
	unit    float64 // the least Scale

	resolution float64 // in its place for comparisons and proofs; less only under a Cost in Go
}

// applyObjective sets the problem's costs, and with them its features.
func (p *Problem) applyObjective() error {
	c := &p.costs
	if p.kind.Objective.Formula == nil {
		p.applyNamed()
	} else if err := p.applyFormula(); err != nil {
		return err
	}
	if c.worst {
		c.empty = math.Inf(-1)
	} else if c.several && !math.IsNaN(p.ValueOf(p.emptyTerms())) {
		c.empty = p.ValueOf(p.emptyTerms())
	}
	c.measure(p)
	p.features = p.kind.Features()&^(CostFunction|SeveralTerms) | CostFunction.when(c.custom != nil) | SeveralTerms.when(c.several)
	return nil
}

func (p *Problem) applyNamed() {
	c, goal := &p.costs, p.kind.Objective
	c.due, c.weight = p.dueAndWeight()
	c.floor, c.worst, c.list = math.Inf(-1), goal.Worst, []Term{{Max: goal.Worst}}
	if goal.Tardy {
		c.floor = 0
	}
	if goal.Worst {
		c.list[0].Empty = math.Inf(-1)
	}
	if goal.Cost == nil {
		c.list[0].Linear = &terms.Linear{Due: c.due, Weight: c.weight, Floor: c.floor}
	} else {
		c.custom = func(job int, completion float64) float64 { return goal.Cost(completion, c.due[job], c.weight[job]) }
	}
}

func (p *Problem) dueAndWeight() (due, weight []float64) {
	due, weight = make([]float64, len(p.jobs)), slices.Repeat([]float64{1}, len(p.jobs))
	for j := range p.jobs {
		if p.kind.Objective.Due {
			due[j] = p.jobs[j].Due
		}
		if p.kind.Objective.Weighted {
			weight[j] = p.jobs[j].Weight
		}
	}
	return due, weight
}

// measure sets the sizes that tolerances and temperatures go by.
func (c *costs) measure(p *Problem) {
	n := len(p.jobs)
	horizon := 0.0 // the largest machine total
	for m := range p.machines {
		total := 0.0
		for _, time := range p.machines[m].Times {
			total += time
		}
		horizon = max(horizon, total)
	}
	if horizon == 0 {
		horizon = 1
	}
	cheapest := math.Inf(1) // of the jobs, each late by its own longest time
	for j := range n {
		if c.custom == nil {
			c.pace += c.weight[j]
		} else {
			c.pace += p.rise(j, horizon) / horizon
		}
		if rise := p.rise(j, slices.Max(p.jobs[j].Times)); rise > 0 {
			cheapest = min(cheapest, rise)
		}
	}
	if !(c.pace > 0) || math.IsInf(c.pace, 1) {
		c.pace = 1
	}
	// Ordinary data stay far below this. A weight that stands for a hard deadline does not.
	const leeway = 1e4
	c.fine = leeway * float64(n) * cheapest
	if p.kind.Objective.CanVanish() {
		c.typical = c.pace / float64(n) * horizon
		c.unit = min(c.typical, c.fine)
		c.resolution = c.unit
		if c.custom != nil {
			c.resolution = min(c.unit, leeway*float64(n)*p.gentlestRise(), p.spreadValue(horizon))
		}
		if c.typed != nil { // annealing goes by the Scale, and keeps its results under objectives in Go
			c.unit = c.resolution
		}
	}
	if c.worst {
		c.pace /= float64(n)
	}
}

// rise returns about what it costs for a job to be late by so much.
func (p *Problem) rise(job int, by float64) float64 {
	c := &p.costs
	if !c.several {
		return math.Abs(c.of(job, c.due[job]+by) - c.of(job, c.due[job]))
	}
	if c.typed.ByJob { // nothing is known of one job's part
		return by
	}
	alone := func(completion float64) float64 {
		terms := p.emptyTerms()
		c.typed.Add(terms, terms, job, completion)
		return c.typed.Value(terms)
	}
	return math.Abs(alone(c.due[job]+by) - alone(c.due[job]))
}

func (c *costs) of(job int, completion float64) float64 {
	if c.custom != nil {
		return c.custom(job, completion)
	}
	// Whether a job is tardy is hard to predict, and unlike shop.Later the built-in does not branch.
	return float64(c.weight[job] * max(completion-c.due[job], c.floor))
}

// Cost returns what a job costs if it is complete at this time. With SeveralTerms, use TermCost.
func (p *Problem) Cost(job int, completion float64) float64 { return p.costs.of(job, completion) }

// Combine returns the value of two groups of jobs together: the sum, or the worse.
func (p *Problem) Combine(a, b float64) float64 {
	if p.costs.worst {
		return shop.Later(a, b)
	}
	return a + b
}

// Empty returns the value of no jobs, with which Combine changes nothing.
func (p *Problem) Empty() float64 { return p.costs.empty }

// Terms returns each job's due date and weight as the objective uses them: 0
// and 1 where it uses none. Do not modify them.
func (p *Problem) Terms() (due, weight []float64) { return p.costs.due, p.costs.weight }

// Pace is about how much the value rises when every job is late, and then one unit of time later.
func (p *Problem) Pace() float64 { return p.costs.pace }

// Scale returns what differences from a value are measured against: its size
// or, if it can vanish, at least the cost of one job that is late by the largest
// machine total. A few jobs that dwarf the others do not raise that floor.
func (p *Problem) Scale(value float64) float64 { return shop.Later(math.Abs(value), p.costs.unit) }

// ProofGap returns by how much a schedule may be better than one of this value
// that is called optimal: a share of the Scale, but never so much that a large
// cost hides the small ones, unless rounding does.
func (p *Problem) ProofGap(value float64) float64 {
	scale := shop.Later(math.Abs(value), p.costs.resolution)
	return max(float64(shop.OptimalityGap*min(scale, p.costs.fine)), float64(4*shop.Tolerance*scale))
}

// Better reports whether value a is lower than b by more than rounding.
func (p *Problem) Better(a, b float64) bool { return a < p.Target(b) }

// Target returns what a value must be below to be Better than this one.
func (p *Problem) Target(value float64) float64 {
	if value >= p.costs.resolution {
		return shop.Target(value)
	}
	return value - float64(shop.Tolerance*shop.Later(math.Abs(value), p.costs.resolution))
}
