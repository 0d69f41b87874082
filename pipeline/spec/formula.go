package spec

import (
	"math"
	"regexp"
	"slices"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
)

var (
	// shopSizes are the names that every formula in a cell's values knows.
	shopSizes    = []string{jobsKey, "machines", componentsKey, stagesKey}
	formulaNames = regexp.MustCompile(`\b([A-Za-z_][\w.]*)\s*(\(?)`)
)

// number is a value as the study writes it, which may be a formula in the cell's values,
// or else the grid key that sets it.
type number struct {
	at      *node
	text    string
	formula bool
	key     string
}

// numberOf takes for a formula any text that is not meant as a value of def.
func numberOf(n *node, def param.Def) number {
	literal := slices.ContainsFunc([]param.Kind{def.Kind, param.Number, param.Boolean}, func(kind param.Kind) bool {
		_, err := param.Def{Kind: kind}.Parse(n.Value)
		return err == nil
	})
	if isScalar(n) && !literal && n.Value != "" && !decimalComma.MatchString(n.Value) {
		return number{at: n, text: n.Value, formula: true}
	}
	return number{at: n, text: settingOf(n, def)}
}

// orFormula lets the schema of a number take any text.
func orFormula(s *schema) *schema {
	s.Pattern, s.MinLength = "", 1
	s.Description += "; or a formula in jobs, machines and the grid's keys"
	return s
}

// names returns the grid keys that a formula may read.
func (n number) names() (names []string) {
	if !n.formula {
		return nil
	}
	for _, match := range formulaNames.FindAllStringSubmatch(n.text, -1) {
		if name, call := match[1], match[2] != ""; !call && !slices.Contains(shopSizes, name) {
			names = append(names, name)
		}
	}
	return names
}

// literal returns the canonical text of a number that is no formula.
func (n number) literal(values param.Values) string {
	if n.key != "" {
		return values[n.key]
	}
	return n.text
}

// in returns the number's value in a cell.
func (n number) in(cell *Cell) float64 {
	if !n.formula {
		return numberIn(n.literal(cell.Values))
	}
	value, err := learning.Arithmetic(n.text, cell.numbers())
	if err != nil {
		refuse(n.at, "%s: %w", n.at.Key, err)
	}
	return value
}

// within is in for a value of def. Where that is whole, a formula's value is rounded as round says.
func (n number) within(def param.Def, cell *Cell, round func(float64) float64) float64 {
	value := n.in(cell)
	if !n.formula {
		return value
	}
	if def.Kind == param.Integer {
		value = toWhole(value, round)
	}
	if math.IsNaN(value) || !def.Range.Contains(value) {
		refuse(n.at, "%s: gives %v for %s; it must be %v", n.at.Key, value, cell.Name, def.Range)
	}
	return value
}

// toWhole does not let rounding turn 0.29 * 100 into 28.
func toWhole(value float64, round func(float64) float64) float64 {
	if nearest := math.Round(value); math.Abs(value-nearest) <= 1e-12*math.Abs(value) {
		return nearest
	}
	return round(value)
}

// numbers returns what a formula can read in a cell.
func (c *Cell) numbers() map[string]float64 {
	names := numbersAmong(c.Values)
	for i, size := range []int{c.Size, c.Shop.Machines(), c.Shop.Components, c.Shop.Stages} {
		names[shopSizes[i]] = float64(size)
	}
	return names
}

func numbersAmong(values param.Values) map[string]float64 {
	numbers := map[string]float64{}
	for name, text := range values {
		if value, err := param.ParseNumber(text); err == nil {
			numbers[name] = value
		}
	}
	return numbers
}
