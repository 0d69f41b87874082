package store

import (
	"fmt"
	"time"

	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
)

// Slot is the place of a run in its experiment.
type Slot struct {
	Study, Instance, Algorithm string
	Repeat                     int // from 2; 0 for the first
}

func (s Slot) String() string {
	text := fmt.Sprintf("study %s, instance %s, algorithm %s", s.Study, s.Instance, s.Algorithm)
	if s.Repeat > 0 {
		text += fmt.Sprintf(", repeat %d", s.Repeat)
	}
	return text
}

// Inputs are all that a result depends on: runs with equal Inputs share one.
type Inputs struct {
	Jobs       string // a hash of the shop, and of the jobs' times and indices
	Model      string
	Use        string // the algorithm's own name, not its label
	Parameters string
	Seed       uint64
	Code       string // a hash of the code that computes the run

	// The rest are zero for the runs of format 1.

	Terms     string // a hash of the jobs' due dates, weights and own values, if they have any
	Objective string // empty for the makespan
	Budget    time.Duration
	Program   string // a hash of the command and its scripts

	// The rest are zero for the runs of format 2 as well.

	Features         string // a hash of the release dates, setups and changeovers, if there are any
	EvaluationBudget int64
	TypedRules       string // the name and a hash of each
	Start            string // the runs that make the sequence to start from
}

// Origin says what computed a result.
type Origin struct {
	Version string `json:"code_version"`
	Machine string `json:"machine"`
}

// Record is one run and its outcome.
type Record struct {
	Slot
	Inputs
	Origin
	shop.Result // in which LowerBound bounds the objective's value
	Seconds     float64
	Error       string // why the run failed

	Clocked bool // a program was told its time, or a start had a time limit, so the clock may have decided
	Crowded bool // there were more workers than cores

	CPUSeconds float64 // 0 if it was not measured
	Crashed    bool    // a program ended badly after it had given a sequence
	Stderr     string  // the last lines of a program that failed or crashed

	// What shop.Result lacks: see Outcome.
	value       float64 // unless it is the makespan
	zeroBound   bool    // a LowerBound of 0 was proved
	steps       int64
	trace       []problem.Improvement
	evaluations int64
	claims      []string
	roots       []problem.RootBound
}

// Outcome returns the result in the form that holds for any objective.
func (r *Record) Outcome() problem.Result {
	result := problem.FromShopResult(r.Result)
	if r.Objective != "" {
		result.Value = r.value
	}
	result.Bounded, result.Steps, result.Trace = result.Bounded || r.zeroBound, r.steps, r.trace
	result.Evaluations, result.Claims, result.Roots = r.evaluations, r.claims, r.roots
	return result
}

// SetOutcome is the reverse of Outcome. It needs the Inputs in place.
func (r *Record) SetOutcome(result problem.Result) {
	r.Result, r.value = result.ShopResult(), 0
	if r.Objective != "" {
		r.Makespan, r.value = result.Makespan, result.Value
	}
	r.zeroBound, r.steps, r.trace = result.Bounded && result.LowerBound == 0, result.Steps, result.Trace
	r.evaluations, r.claims, r.roots = result.Evaluations, result.Claims, result.Roots
}

// Failed reports whether the run gave no result.
func (r *Record) Failed() bool { return r.Status == problem.Failed }

// Replayable reports whether the same inputs, and the outcome's Steps, must give the same result again.
func (r *Record) Replayable() bool {
	return !r.Failed() && !r.Clocked && (r.Status != problem.TimeLimit || r.steps > 0)
}

// cpuSlack is a difference of seconds that a coarse clock, or a program's start, can explain.
const cpuSlack = 0.05

// Starved reports whether the clock ended a run that had the processor for under half of its time.
func (r *Record) Starved() bool {
	return r.Status == problem.TimeLimit && r.CPUSeconds > 0 && r.CPUSeconds < min(r.Seconds/2, r.Seconds-cpuSlack)
}

// Parallel reports whether a run against the clock had clearly more than one processor.
func (r *Record) Parallel() bool {
	return (r.Budget > 0 || r.Clocked) && r.CPUSeconds > max(1.25*r.Seconds, r.Seconds+cpuSlack)
}
