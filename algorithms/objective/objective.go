// Package objective holds what a schedule can be judged by. A named objective
// gives every job a cost from its completion time, and is one file that calls
// Register. Parse reads any other from a formula.
package objective

import "learnshop/algorithms/internal/registry"

// Definition is an objective that specs and flags can name. Lower is better.
//
// A job costs its completion time, changed as the flags say, unless Cost is set.
type Definition struct {
	Name string
	Doc  string

	Worst    bool // the largest cost counts, not the sum
	Due      bool // jobs need a due date, from which completion is measured
	Tardy    bool // a job that is early costs 0
	Weighted bool // jobs need a weight, which multiplies the cost

	// Cost, if set, gives any other cost. It must be finite. It gets the due date
	// 0 unless Due is set, and the weight 1 unless Weighted is.
	Cost func(completion, due, weight float64) float64
	// Regular declares that Cost never falls as completion grows, which the exact solver can use.
	Regular bool

	// Formula is set in an objective that Formula.Bind made, and then gives the value.
	Formula *Formula
}

// Default names the paper's objective.
const Default = "makespan"

// IsMakespan reports whether the value is the time at which the last job is complete.
func (d Definition) IsMakespan() bool {
	return d.Worst && !d.Due && !d.Weighted && d.Cost == nil && d.Formula == nil
}

// IsRegular reports whether it is known that no job costs less for being later. Of a formula, only a problem can tell.
func (d Definition) IsRegular() bool { return d.Cost == nil && d.Formula == nil || d.Regular }

// CanVanish reports whether a value can be 0 or negative, so that a share of it means nothing.
func (d Definition) CanVanish() bool {
	if d.Formula != nil {
		return !d.Formula.positive
	}
	return d.Due || d.Cost != nil
}

// Values returns the names of the jobs' own values that the objective reads as job.NAME.
func (d Definition) Values() []string {
	if d.Formula == nil {
		return nil
	}
	return d.Formula.values
}

// Describe returns the name, followed by the values of a formula's parameters.
func (d Definition) Describe() string {
	if d.Formula == nil || len(d.Formula.given) == 0 {
		return d.Name
	}
	return d.Name + "; " + d.Formula.given.String()
}

var definitions = registry.New[Definition]("objective")

// Register adds an objective. It panics if the name is malformed, is makespan,
// or was registered by the program before.
func Register(definition Definition) {
	if _, err := Lookup(Default); err == nil && definition.Name == Default {
		panic(`objective "makespan" is registered twice`)
	}
	definitions.Add(definition.Name, definition)
}

// Lookup returns the objective of that name.
func Lookup(name string) (Definition, error) { return definitions.Lookup(name) }

// Definitions returns every registered objective, by name.
func Definitions() []Definition { return definitions.All() }

// Names returns their names.
func Names() []string { return definitions.Names() }

// Makespan returns the paper's objective.
func Makespan() Definition {
	definition, _ := Lookup(Default) // it is built in
	return definition
}
