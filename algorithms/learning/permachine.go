package learning

import (
	"fmt"
	"slices"
	"strings"
)

// PerMachine is the models of any shop, in the order of its machines.
type PerMachine []Choice

// Build returns the models. Equal choices share one, so that they can share a factor table.
func (c PerMachine) Build() (models []Model, err error) {
	models = make([]Model, len(c))
	for m, choice := range c {
		if first := slices.IndexFunc(c, choice.equal); first < m {
			models[m] = models[first]
			continue
		}
		models[m], err = choice.Build()
		if err != nil {
			return models, err
		}
	}
	_, _, _, err = c.jobIndexRange()
	return models, err
}

// JobIndexRange reports whether jobs need an index of their own, and the range to draw it from.
func (c PerMachine) JobIndexRange() (low, high float64, needed bool) {
	low, high, needed, _ = c.jobIndexRange() // Build reports the error
	return low, high, needed
}

func (c PerMachine) jobIndexRange() (low, high float64, needed bool, err error) {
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
			return 0, 0, false, fmt.Errorf("model %s reads a job's index, so it needs the settings %s and %s",
				choice.Name, indexMin, indexMax)
		case needed && (from != low || to != high):
			return 0, 0, false, fmt.Errorf("a job has one index, so %s and %s must be the same on every machine",
				indexMin, indexMax)
		}
		low, high, needed = from, to, true
	}
	return low, high, needed, nil
}

// Describe gives the one model, or each machine's under these names.
func (c PerMachine) Describe(machines []string) string {
	if !slices.ContainsFunc(c, func(other Choice) bool { return !other.equal(c[0]) }) {
		return c[0].String()
	}
	parts := make([]string, len(c))
	for m, choice := range c {
		parts[m] = fmt.Sprintf("%s: %v", machines[m], choice)
	}
	return strings.Join(parts, ", ")
}

// JobValues returns the names of the jobs' own values that any of the models reads, sorted.
func JobValues(models []Model) (names []string) {
	for _, model := range models {
		names = append(names, model.Traits().Values...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Choices are the models of the paper's machines: m1, m2 and assembly.
type Choices [3]Choice

// Everywhere returns the same choice for all three machines.
func Everywhere(c Choice) Choices { return Choices{c, c, c} }

// Build returns the three models.
func (c Choices) Build() ([3]Model, error) {
	models, err := PerMachine(c[:]).Build()
	return [3]Model(models), err
}

// JobIndexRange reports whether jobs need an index of their own, and the range to draw it from.
func (c Choices) JobIndexRange() (low, high float64, needed bool) {
	return PerMachine(c[:]).JobIndexRange()
}

// String gives the one model, or each machine's.
func (c Choices) String() string { return PerMachine(c[:]).Describe([]string{"m1", "m2", "assembly"}) }
