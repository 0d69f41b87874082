package spec

import (
	"encoding/json"
	"slices"
	"strings"

	"learnshop/algorithms/objective"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/internal/collect"
)

const objectiveKey = "objective"

// goal is a study's objective: a named one, or a formula with its parameters.
type goal struct {
	named   objective.Definition
	text    string
	formula *objective.Formula // nil for a named one
	parameters
}

func (d *declaration) objectiveKey() key {
	g := &d.goal
	def := param.Def{Kind: param.Choice, Choices: objective.Names, Default: objective.Default, Doc: "what to minimise"}
	form := anyText().about("the value, from " + objective.KnownNames + ", and parameters of your own")
	typed := keys{textKey("formula", form, textOf, &g.text).needed()}
	read := func(n *node) {
		g.at = n
		if isMapping(n) {
			g.readFormula(typed)
		} else {
			g.readName()
		}
	}
	mapping := typed.schema()
	mapping.Others = valueSchema(param.Def{Doc: "a parameter of the formula"})
	return declare(objectiveKey, anyOf(valueSchema(def), mapping), read, func() json.RawMessage {
		if g.formula == nil {
			return toJSON(g.named.Name)
		}
		return slices.Concat(typed, g.keys(d.grid)).write()
	}).otherwise(def.Default)
}

func (g *goal) readName() {
	if isList(g.at) {
		refuse(g.at, "%s: must be one name: %s", objectiveKey, notForGrids[objectiveKey])
	}
	var err error
	g.named, err = objective.Lookup(textOf(g.at))
	if err != nil && strings.Contains(g.at.Value, "(") {
		refuse(g.at, "%s: write a formula as {formula: %q}", objectiveKey, g.at.Value)
	}
	check(g.at, err)
}

func (g *goal) readFormula(own keys) {
	if g.at.Field("formula") == nil {
		own.check(g.at, "key")
	}
	own.take(g.at)
	var err error
	g.formula, err = objective.Parse(g.text)
	if err != nil {
		refuse(g.at.Field("formula"), "%s: %w", objectiveKey, err)
	}
	g.defs = collect.Map(g.formula.Parameters(), func(name string) param.Def {
		return param.Def{Name: name, Doc: "a parameter of the objective"}
	})
	g.read(own)
}

// giveObjective binds a formula to a cell's values, unless bound has it already.
func (d *declaration) giveObjective(cell *Cell, bound map[string]objective.Definition) {
	g := &d.goal
	if g.formula == nil {
		cell.Objective = g.named
		return
	}
	given := g.given(cell.Values)
	if _, ok := bound[given.String()]; !ok {
		definition, err := g.formula.Bind(numbersAmong(given))
		if err != nil {
			refuse(g.at.Field("formula"), "%s: %w", objectiveKey, err)
		}
		bound[given.String()] = definition
	}
	cell.Objective = bound[given.String()]
}

// noteMissingReleaseDates is no refusal, as 0 is a release date like any other.
func (d *declaration) noteMissingReleaseDates(cell *Cell) {
	if g := d.goal; g.formula != nil && g.formula.Reads(releaseKey) && !cell.features.Has(problem.ReleaseDates) {
		d.note(g.at, "the objective reads %s, which is 0 where the jobs have no release dates; "+
			`to draw them, write release: {min: 0, max: "20 * jobs"}`, releaseKey)
	}
}
