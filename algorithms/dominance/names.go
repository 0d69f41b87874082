package dominance

import (
	"slices"
	"strings"

	"learnshop/algorithms/internal/expression"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/problem"
)

var (
	overOpen  = expression.Vector("the open jobs")
	overParts = expression.Vector("the component machines")
	overAll   = expression.Vector("all machines")
)

// named is the meaning of a name in a typed rule.
type named struct {
	expression.Input
	typ expression.Type
}

func number(value func() float64) named { return named{Input: expression.Input{Number: value}} }

func vector(typ expression.Type, values func() []float64) named {
	return named{expression.Input{Vector: values}, typ}
}

// bySet marks a value that the set of open jobs decides, wherever it decides the actual times.
func (n named) bySet() named {
	n.Keyed = true
	return n
}

// lookup returns the meaning of one of the language's names.
func (f *frame) lookup(name string) (named, bool) {
	switch name {
	case "r":
		return number(func() float64 { return float64(f.state.Position + 1) }).bySet(), true
	case "n":
		return number(func() float64 { return float64(f.p.Len()) }).bySet(), true
	case "positions":
		return f.eachOpen(func(k, _ int) float64 { return float64(f.state.Position + 1 + k) }).bySet(), true
	case "cost":
		return number(f.cost), true
	}
	switch owner, field := splitName(name); {
	case slices.Contains(swapOwners, owner):
		meaning, ok := f.ofSwap(owner, field)
		return meaning, ok && f.swaps
	case owner == "t":
		return f.ofRow(field, &f.finish)
	case owner == "S":
		meaning, ok := f.ofMachines(field, f.experience)
		return meaning.bySet(), ok
	case owner == "open":
		value, ok := f.jobValue(field)
		return f.eachOpen(func(_, job int) float64 { return value(f.p.Job(job)) }).bySet(), ok
	case owner == "factor" || owner == "actual":
		return f.ofModel(owner, field)
	case slices.Contains(f.machines, field):
		return f.ofActualTimes(owner, slices.Index(f.machines, field))
	case owner == "next":
		value, ok := f.slotValue(field)
		return f.eachOpen(func(_, job int) float64 { return value(f.ifNext(job)) }), ok
	}
	return named{}, false
}

// eachOpen makes a vector from each open job's place among them, and its number.
func (f *frame) eachOpen(value func(k, job int) float64) named {
	var values []float64
	return vector(overOpen, func() []float64 {
		values = values[:0]
		for k, job := range f.open() {
			values = append(values, value(k, job))
		}
		return values
	})
}

// span returns how many of the first machines a field of several stands for.
func (f *frame) span(field string) (machines int, typ expression.Type) {
	switch field {
	case "parts":
		return f.kind.Shop.Components, overParts
	case "all":
		return len(f.machines), overAll
	}
	return 0, typ
}

// ofRow picks from a number for each machine.
func (f *frame) ofRow(field string, row *[]float64) (named, bool) {
	if length, typ := f.span(field); length > 0 {
		return vector(typ, func() []float64 { return (*row)[:length] }), true
	}
	m := slices.Index(f.machines, field)
	return number(func() float64 { return (*row)[m] }), m >= 0
}

// ofMachines is ofRow for numbers that are worked out one by one.
func (f *frame) ofMachines(field string, value func(m int) float64) (named, bool) {
	if length, typ := f.span(field); length > 0 {
		values := make([]float64, length)
		return vector(typ, func() []float64 {
			for m := range values {
				values[m] = value(m)
			}
			return values
		}), true
	}
	m := slices.Index(f.machines, field)
	return number(func() float64 { return value(m) }), m >= 0
}

// setupMachine returns the machine of a field such as setup_m1, or -1.
func (f *frame) setupMachine(field string) int {
	if machine, ok := strings.CutPrefix(field, setupPrefix); ok {
		return slices.Index(f.machines, machine)
	}
	return -1
}

func (f *frame) jobValue(field string) (func(*problem.Job) float64, bool) {
	if m := slices.Index(f.machines, field); m >= 0 {
		return func(j *problem.Job) float64 { return j.Times[m] }, true
	}
	if slices.Contains(f.ownValues, field) {
		return func(j *problem.Job) float64 {
			value, _ := j.Value(field) // the caller has said that the jobs have it
			return value
		}, true
	}
	if m := f.setupMachine(field); m >= 0 {
		return func(j *problem.Job) float64 {
			if j.Setups == nil {
				return 0
			}
			return j.Setups[m]
		}, true
	}
	value, ok := jobFields[field]
	return value, ok
}

var jobFields = map[string]func(*problem.Job) float64{
	"due":     func(j *problem.Job) float64 { return j.Due },
	"weight":  func(j *problem.Job) float64 { return j.Weight },
	"index":   func(j *problem.Job) float64 { return j.Index },
	"release": func(j *problem.Job) float64 { return j.Release },
	"family":  func(j *problem.Job) float64 { return float64(j.Family) },
}

func (f *frame) slotValue(field string) (func(*problem.Slot) float64, bool) {
	if m := f.setupMachine(field); m >= 0 {
		return func(slot *problem.Slot) float64 { return setupIn(slot, m) }, true
	}
	return func(slot *problem.Slot) float64 { return slot.Completion }, field == "completion"
}

// ofSwap gives the names that start with i, j, ij or ji.
func (f *frame) ofSwap(owner, field string) (named, bool) {
	first := strings.IndexByte("ij", owner[0]) // the job, or the order
	switch owner {
	case "i", "j":
		if times, ok := f.ofRow(field, &f.times[first]); ok {
			return times, true
		}
		value, ok := f.jobValue(field)
		return number(func() float64 { return value(f.jobs[first]) }), ok
	case "ij", "ji":
		after := [2]func(*Swap) *problem.State{(*Swap).IJ, (*Swap).JI}[first]
		if field == "cost" {
			return number(func() float64 { return after(&f.prefix.swap).Value }), true
		}
		return f.ofMachines(field, func(m int) float64 { return after(&f.prefix.swap).Finish[m] })
	}
	turn := strings.IndexByte(owner, owner[len(owner)-1])
	if value, ok := f.slotValue(field); ok {
		return number(func() float64 { return value(&f.prefix.swap.order(first).slots[turn]) }), true
	}
	return f.ofMachines(field, func(m int) float64 { return f.actualInSwap(first, turn, m) })
}

func (f *frame) ofActualTimes(owner string, m int) (named, bool) {
	switch owner {
	case "next":
		return f.eachOpen(func(_, job int) float64 { return f.actualIfNext(m, job) }).bySet(), true
	case "last":
		return f.eachOpen(func(_, job int) float64 { return f.actualIfLast(m, job) }).bySet(), true
	}
	var order []int
	var times []float64
	return vector(overOpen, func() []float64 {
		order = f.shortestFirst(order[:0], m)
		if owner == "longest" {
			slices.Reverse(order)
		}
		times = f.inTurn(times[:0], m, order)
		return times
	}).bySet(), owner == "shortest" || owner == "longest"
}

// ofModel gives the functions factor.M(S, r) and actual.M(S, r).
func (f *frame) ofModel(owner, field string) (named, bool) {
	machine, called := strings.CutSuffix(field, expression.CallSuffix)
	m := slices.Index(f.machines, machine)
	if !called || m < 0 {
		return named{}, false
	}
	if owner == "factor" {
		factor := func(_ int, experience, position float64) float64 { return f.factor(m, 0, experience, position) }
		shared := !f.kind.Models[m].Traits().Reads.Any(learning.Time | learning.Index | learning.Own)
		return named{Input: expression.Input{Call: factor}}.bySet(), shared
	}
	actual := f.eachOpen(func(_, _ int) float64 { return 0 })
	actual.Call = func(k int, experience, position float64) float64 {
		job := f.open()[k]
		if time := f.p.Job(job).Times[m]; time > 0 {
			return float64(time * f.factor(m, job, experience, position))
		}
		return 0
	}
	return actual.bySet(), true
}
