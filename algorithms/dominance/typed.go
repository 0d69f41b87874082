package dominance

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"learnshop/algorithms/internal/expression"
	"learnshop/algorithms/internal/registry"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
)

// Typed is a rule as a user types it. It sets one of Interchange, Bound and
// Complete, each a statement about every prefix; docs/formulas.md has their names.
type Typed struct {
	Name string
	// Interchange is a condition under which i then j is no worse than j then i, whatever follows.
	Interchange string
	// Bound is a value below which no completion of the prefix lies.
	Bound string
	// Complete is a condition under which the open jobs by rising Order are a best completion.
	Complete, Order string
	// Parameters are the values of other names that the formulas may read.
	Parameters map[string]float64
}

// The keys of a typed rule, as a spec has them.
const (
	nameKey        = "name"
	interchangeKey = "interchange"
	boundKey       = "bound"
	completeKey    = "complete"
	orderKey       = "order"
)

// TypedError is a fault in one key of a typed rule.
type TypedError struct {
	Rule, Key string
	Err       error
}

func (e *TypedError) Error() string { return fmt.Sprintf("rule %s: %s: %v", e.Rule, e.Key, e.Err) }

func (e *TypedError) Unwrap() error { return e.Err }

// Kind returns "interchange", "bound" or "complete".
func (t Typed) Kind() string {
	switch {
	case t.Interchange != "":
		return interchangeKey
	case t.Bound != "":
		return boundKey
	}
	return completeKey
}

// Text returns the formula of that kind.
func (t Typed) Text() string { return t.Interchange + t.Bound + t.Complete }

// Validate returns a *TypedError for any fault that shows without a problem.
func (t Typed) Validate() error {
	fault := func(text string) error { return &TypedError{t.Name, nameKey, errors.New(text)} }
	switch {
	case !registry.ValidName.MatchString(t.Name):
		return fault("must start with a letter, and have only lower-case letters, digits, - and _")
	case t.Name == BoundName || t.Name == "all" || slices.Contains(Names(), t.Name):
		return fault("is taken by a built-in rule or a word of the setting rules; choose another")
	}
	_, _, err := t.parse()
	return err
}

// parse returns the formula of the rule's Kind, and its order if it has one.
func (t Typed) parse() (formula, order *expression.Expr, err error) {
	fault := func(key, text string) error { return &TypedError{t.Name, key, errors.New(text)} }
	switch {
	case t.Text() == "":
		return nil, nil, fault(nameKey, "the rule needs a formula under interchange, bound or complete")
	case count(t.Interchange != "", t.Bound != "", t.Complete != "") > 1:
		return nil, nil, fault(t.Kind(), "a rule has only one of interchange, bound and complete")
	case t.Complete != "" && t.Order == "":
		return nil, nil, fault(completeKey, `needs the order of the open jobs, as in order: "open.due"`)
	case t.Complete == "" && t.Order != "":
		return nil, nil, fault(orderKey, "goes only with complete")
	}
	formula, err = expression.Parse(t.Text())
	if err != nil {
		return nil, nil, &TypedError{t.Name, t.Kind(), err}
	}
	if t.Order == "" {
		return formula, nil, nil
	}
	order, err = expression.Parse(t.Order)
	if err != nil {
		return nil, nil, &TypedError{t.Name, orderKey, err}
	}
	return formula, order, nil
}

// Reads returns, sorted, the names in a valid rule that only Parameters can give
// a value, and what it reads of a job other than its times, such as due.
func (t Typed) Reads() (parameters, jobValues []string) {
	formula, order, _ := t.parse() // a faulty rule reads nothing
	for _, name := range append(formula.Names(), order.Names()...) {
		switch owner, field := splitName(name); {
		case slices.Contains(jobOwners, owner):
			if !machineField.MatchString(field) {
				jobValues = append(jobValues, field)
			}
		case !slices.Contains(plainNames, name) && !slices.Contains(owners, owner):
			parameters = append(parameters, name)
		}
	}
	slices.Sort(parameters)
	slices.Sort(jobValues)
	return slices.Compact(parameters), slices.Compact(jobValues)
}

// Identity is the same for two rules only if they search alike.
func (t Typed) Identity() string {
	identity := fmt.Sprintf("%s %s %q %q", t.Name, t.Kind(), t.Text(), t.Order)
	parameters, _ := t.Reads()
	for _, name := range parameters {
		identity += " " + name + "=" + param.FormatNumber(t.Parameters[name])
	}
	return identity
}

// Conditions returns those that `and` joins at the top of a valid rule's formula, as written. A bound has none.
func (t Typed) Conditions() []string {
	if t.Bound != "" {
		return nil
	}
	_, conditions := expression.Conditions(t.Text())
	return conditions
}

// Without returns the rule without one of its Conditions.
func (t Typed) Without(k int) Typed {
	conditions := slices.Delete(t.Conditions(), k, k+1)
	if len(conditions) == 0 {
		conditions = []string{"true"}
	}
	lets, _ := expression.Conditions(t.Text())
	text := lets + strings.Join(conditions, " and ")
	if t.Interchange != "" {
		t.Interchange = text
	} else {
		t.Complete = text
	}
	return t
}

// Named returns the rules that have one of the names, in the order of those.
func Named(rules []Typed, names []string) (named []Typed) {
	for _, name := range names {
		if k := slices.IndexFunc(rules, func(t Typed) bool { return t.Name == name }); k >= 0 {
			named = append(named, rules[k])
		}
	}
	return named
}

// ModelParameters returns what typed rules can read of the models of a shop:
// each parameter on each machine, as index.m1, and plainly where all that have it agree.
func ModelParameters(models learning.PerMachine, s problem.Shop) map[string]float64 {
	parameters, differs := map[string]float64{}, map[string]bool{}
	for m, machine := range s.Names() {
		resolved, _ := models[m].Resolve() // a faulty model has none
		for name, text := range resolved.Params {
			value, err := param.ParseNumber(text)
			if err != nil {
				continue
			}
			if earlier, ok := parameters[name]; ok && earlier != value {
				differs[name] = true
			}
			parameters[name], parameters[name+"."+machine] = value, value
		}
	}
	for name := range differs {
		delete(parameters, name)
	}
	return parameters
}
