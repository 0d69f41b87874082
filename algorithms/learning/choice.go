package learning

import (
	"errors"
	"fmt"
	"maps"

	"learnshop/algorithms/param"
)

// A model that reads Step.Index has these settings: the range that jobs draw it from.
const (
	indexMin = "index_min"
	indexMax = "index_max"
)

// Choice is one machine's model as a user chose it: a registered Name or a
// Formula, with its settings.
type Choice struct {
	Name    string
	Formula string
	Params  param.Values
}

func (c Choice) definition() (Definition, error) {
	switch {
	case c.Name != "" && c.Formula != "":
		return Definition{}, errors.New("a model is a name or a formula, not both")
	case c.Formula != "":
		return defineFormula(c.Formula)
	default:
		return Lookup(c.Name)
	}
}

// Defs returns the settings that the model takes. Those of a formula are its
// free names, and have no default.
func (c Choice) Defs() ([]param.Def, error) {
	definition, err := c.definition()
	return definition.Params, err
}

// Resolve checks the choice and fills in its defaults.
func (c Choice) Resolve() (Choice, error) {
	_, values, err := c.resolve()
	c.Params = values
	return c, err
}

// Build returns the model.
func (c Choice) Build() (Model, error) {
	definition, values, err := c.resolve()
	if err != nil {
		return nil, err
	}
	return definition.New(values), nil
}

func (c Choice) resolve() (Definition, param.Values, error) {
	definition, err := c.definition()
	if err != nil {
		return definition, nil, err
	}
	values, err := param.Resolve(definition.Params, c.Params)
	if err != nil {
		return definition, nil, err
	}
	if low, high, ok := indexRange(values); ok && low > high {
		return definition, nil, &param.Error{Name: indexMin, Err: fmt.Errorf("must not exceed %s, which is %v", indexMax, high)}
	}
	return definition, values, nil
}

func indexRange(values param.Values) (low, high float64, ok bool) {
	if values[indexMin] == "" || values[indexMax] == "" {
		return 0, 0, false
	}
	return values.Number(indexMin), values.Number(indexMax), true
}

func (c Choice) equal(other Choice) bool {
	return c.Name == other.Name && c.Formula == other.Formula && maps.Equal(c.Params, other.Params)
}

// String gives the name or formula, then the settings: "sum-of-times (index=-0.1)".
func (c Choice) String() string {
	if len(c.Params) == 0 {
		return c.Name + c.Formula
	}
	return fmt.Sprintf("%s%s (%v)", c.Name, c.Formula, c.Params)
}

// Choices are the models of the machines m1, m2 and assembly.
type Choices [3]Choice

// Everywhere returns the same choice for all three machines.
func Everywhere(c Choice) Choices { return Choices{c, c, c} }

// Build returns the three models. Equal choices share one, so that they can share a factor table.
func (c Choices) Build() (models [3]Model, err error) {
	for m, choice := range c {
		for earlier := range m {
			if choice.equal(c[earlier]) {
				models[m] = models[earlier]
			}
		}
		if models[m] == nil {
			if models[m], err = choice.Build(); err != nil {
				return models, err
			}
		}
	}
	_, _, _, err = c.jobIndexRange()
	return models, err
}

// JobIndexRange reports whether jobs need an index of their own, and the range to draw it from.
func (c Choices) JobIndexRange() (low, high float64, needed bool) {
	low, high, needed, _ = c.jobIndexRange() // Build reports the error
	return low, high, needed
}

func (c Choices) jobIndexRange() (low, high float64, needed bool, err error) {
	for _, choice := range c {
		if choice.Formula != "" {
			continue
		}
		definition, values, err := choice.resolve()
		if err != nil {
			return 0, 0, false, err
		}
		if !definition.New(values).Traits().Reads.Any(Index) {
			continue
		}
		from, to, ok := indexRange(values)
		switch {
		case !ok:
			return 0, 0, false, fmt.Errorf("model %s reads a job's index, so it needs the settings %s and %s", choice.Name, indexMin, indexMax)
		case needed && (from != low || to != high):
			return 0, 0, false, fmt.Errorf("a job has one index, so %s and %s must be the same on every machine", indexMin, indexMax)
		}
		low, high, needed = from, to, true
	}
	return low, high, needed, nil
}

// String gives the one model, or each machine's.
func (c Choices) String() string {
	if c[0].equal(c[1]) && c[0].equal(c[2]) {
		return c[0].String()
	}
	return fmt.Sprintf("m1: %v, m2: %v, assembly: %v", c[0], c[1], c[2])
}
