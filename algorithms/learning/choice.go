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
	// Experience, if set, is the formula for S after an operation, in place of the model's own.
	Experience string
}

func (c Choice) definition() (Definition, error) {
	switch {
	case c.Name != "" && c.Formula != "":
		return Definition{}, errors.New("a model is a name or a formula, not both")
	case c.Formula != "":
		return Definition{Doc: c.Formula, Formula: c.Formula, Experience: c.Experience}.fromFormulas()
	}
	definition, err := Lookup(c.Name)
	switch {
	case err != nil || c.Experience == "":
		return definition, err
	case definition.Formula == "":
		return Definition{}, fmt.Errorf("model %s has no formula, so it cannot take one for its experience", c.Name)
	}
	definition.Experience = c.Experience
	return definition.fromFormulas()
}

// Formulas returns the model's factor and experience as formulas, which read
// the resolved Params by name. The experience is empty where it is S + p. ok is
// false for a model that exists only in Go.
func (c Choice) Formulas() (factor, experience string, ok bool) {
	definition, err := c.definition()
	return definition.Formula, definition.Experience, err == nil && definition.Formula != ""
}

// Defs returns the settings that the model takes. Those of a formula are its
// free names, and have no default. Among them, start and idle are Optional:
// without a value, they are the operation's own.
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
	if fault, ok := errors.AsType[*param.Error](err); ok && c.Formula+c.Experience != "" {
		if _, given := c.Params[fault.Name]; !given {
			fault.Err = fmt.Errorf("%w, or is misspelt: a formula knows %s", fault.Err, KnownNames)
		}
	}
	if err != nil {
		return definition, nil, err
	}
	if low, high, ok := indexRange(values); ok && low > high {
		cause := fmt.Errorf("must not exceed %s, which is %v", indexMax, high)
		return definition, nil, &param.Error{Name: indexMin, Err: cause}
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
	return c.Name == other.Name && c.Formula == other.Formula && c.Experience == other.Experience &&
		maps.Equal(c.Params, other.Params)
}

// String gives the name or formula, then the settings: "sum-of-times (index=-0.1)".
func (c Choice) String() string {
	text := c.Name + c.Formula
	if c.Experience != "" {
		text += " with experience " + c.Experience
	}
	if len(c.Params) == 0 {
		return text
	}
	return fmt.Sprintf("%s (%v)", text, c.Params)
}
