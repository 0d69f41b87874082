package learning

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"learnshop/algorithms/internal/expression"
	"learnshop/algorithms/param"
)

// MaxFormulaLength is the longest formula accepted, in bytes.
const MaxFormulaLength = expression.MaxLength

// KnownNames lists what a formula can read, for messages.
const KnownNames = "r, S, p, P, n, start, idle, job.NAME and, in an experience formula, actual"

var variables = map[string]expression.Fields{
	"r": expression.Position, "S": expression.Sum, "p": expression.Time, "P": expression.Total, "n": expression.Jobs,
}

// These are variables, unless a user's formula gives them a value, which makes them parameters.
var yielding = map[string]expression.Fields{"start": expression.Start, "idle": expression.Idle, "actual": expression.Actual}

// What a job adds to the experience may read these, and not depend on the order.
const ofTheJob = expression.Time | expression.Own | expression.Total | expression.Jobs

// parseNumber reads a formula in numbers alone. known says why a name cannot be used.
func parseNumber(text string, known func(name string) error) (*expression.Expr, error) {
	parsed, err := expression.Parse(text)
	if err != nil {
		return nil, err
	}
	return parsed.Check(expression.Number, func(name string) (expression.Type, error) {
		return expression.Number, known(name)
	})
}

// parseFormula reads a model's formula, in which any name without a dot can be a parameter.
func parseFormula(text string) (*expression.Expr, error) {
	return parseNumber(text, func(name string) error {
		if strings.ContainsAny(strings.TrimPrefix(name, expression.JobPrefix), ".(") {
			return fmt.Errorf("unknown name %q: a formula knows %s", name, KnownNames)
		}
		return nil
	})
}

// fromFormulas fills in New from the definition's formulas, and adds their free
// names to its Params. The model claims no properties: an instance establishes
// them from its factor table, if it has one.
func (d Definition) fromFormulas() (_ Definition, err error) {
	var open expression.Formulas
	open.Factor, err = parseFormula(d.Formula)
	if err != nil {
		return d, err
	}
	if d.Experience != "" {
		open.Experience, err = parseFormula(d.Experience)
		if err != nil {
			return d, err
		}
		if !slices.Contains(open.Factor.Names(), "S") {
			return d, errors.New("the factor does not read S, so the experience formula would change nothing")
		}
	}
	var values []string
	d.Params = slices.Clone(d.Params)
	names := append(open.Factor.Names(), open.Experience.Names()...)
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		_, declared := param.Find(d.Params, name)
		if value, ok := strings.CutPrefix(name, expression.JobPrefix); ok {
			values = append(values, value)
		} else if variables[name] == 0 && !declared {
			// A factor decides the actual time, so cannot read it.
			optional := yielding[name] != 0 && (name != "actual" || !slices.Contains(open.Factor.Names(), name))
			if !optional || d.Name == "" {
				d.Params = append(d.Params, param.Def{Name: name, Doc: "a parameter of the formula", Optional: optional})
			}
		}
	}
	d.New = func(given param.Values) Model { return newFormulaModel(open, values, given) }
	return d, nil
}

type formulaModel struct {
	formulas  expression.Formulas
	traits    Traits
	neverIdle *formulaModel
}

func newFormulaModel(open expression.Formulas, values []string, given param.Values) *formulaModel {
	meaning := func(name string) *expression.Expr {
		if value, ok := strings.CutPrefix(name, expression.JobPrefix); ok {
			return expression.OwnValue(slices.Index(values, value))
		}
		if _, ok := given[name]; ok {
			return expression.Constant(given.Number(name))
		}
		return expression.Field(variables[name] | yielding[name])
	}
	return fromBound(expression.NewFormulas(open.Factor.Bind(meaning), open.Experience.Bind(meaning)), values)
}

func fromBound(formulas expression.Formulas, values []string) *formulaModel {
	factor, experience := formulas.Factor, formulas.Experience
	m := &formulaModel{formulas: formulas, traits: Traits{Reads: Inputs(factor.Reads()), Values: values}}
	if experience != nil {
		m.traits.Learn = func(step Step) float64 { return experience.At((*expression.Step)(&step)) }
		m.traits.Adds = experience.Adds(ofTheJob)
	}
	m.neverIdle = m
	if (factor.Reads()|experience.Reads())&expression.Idle != 0 {
		m.neverIdle = fromBound(formulas.WithoutIdle(), values)
	}
	return m
}

func (m *formulaModel) Factor(step Step) float64 {
	return m.formulas.Factor.At((*expression.Step)(&step))
}

func (m *formulaModel) Traits() Traits { return m.traits }

// Formulas lets the solvers evaluate the model at many steps at once, and over ranges.
func (m *formulaModel) Formulas() expression.Formulas { return m.formulas }

// NeverIdle returns the model of a machine that never waits. Forgetting then has a table.
func (m *formulaModel) NeverIdle() Model { return m.neverIdle }

// written is a model in Go whose factor equals a formula bit for bit.
type written struct {
	Model
	formulas expression.Formulas
}

func (w *written) Formulas() expression.Formulas { return w.formulas }

// withFormulas lets the solvers evaluate a model in Go many steps at once.
func withFormulas(model Model, factor, experience string, values param.Values) Model {
	twin, _ := Definition{Formula: factor, Experience: experience}.fromFormulas() // they are built in
	return &written{model, twin.New(values).(*formulaModel).formulas}
}

// Arithmetic works out a formula, written as those of models are, in the given names alone.
func Arithmetic(formula string, names map[string]float64) (float64, error) {
	parsed, err := parseNumber(formula, func(name string) error {
		if _, ok := names[name]; !ok {
			return param.Unknown("name", name, slices.Sorted(maps.Keys(names)))
		}
		return nil
	})
	if err != nil {
		return 0, err
	}
	return parsed.Bind(func(name string) *expression.Expr { return expression.Constant(names[name]) }).At(nil), nil
}
