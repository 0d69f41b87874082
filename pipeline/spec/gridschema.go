package spec

import (
	"regexp"
	"slices"

	"learnshop/algorithms"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
)

// freeKeysSchema matches a study whose grid may have keys that only Parse can
// tell: those that a formula, a program or another study brings.
func freeKeysSchema() *schema {
	formula := anyOf(having("formula", anything), having(experienceKey, anything))
	aProgram := having(commandKey, anything)
	return anyOf(
		having(lenderKey, anything),
		having("model", anyOf(formula, &schema{Not: &schema{Others: &schema{Not: formula}}})),
		having(budgetKey, &schema{Type: []string{"string"}}),
		having("algorithms", anyOf(aProgram, &schema{Type: []string{"array"}, Contains: aProgram})),
	)
}

// gridSchema lets each key take what any parameter of that name takes.
func gridSchema() *schema {
	defs := append([]param.Def{jobsDef}, plainKeyDefs()...)
	first := len(defs)
	for _, model := range learning.Definitions() {
		defs = append(defs, model.Params...)
	}
	ofModels := param.Names(defs[first:])
	for _, algorithm := range algorithms.Definitions() {
		defs = append(defs, algorithm.Params...)
	}
	fields := properties{}
	var seen []string
	for _, def := range defs {
		signature := def.Name + " " + def.Range.String()
		if isNumeric(def.Kind) && slices.Contains(seen, signature) {
			continue
		}
		seen = append(seen, signature)
		if fields[def.Name] == nil {
			fields[def.Name] = &schema{Description: def.Doc}
		}
		fields[def.Name].AnyOf = append(fields[def.Name].AnyOf, oneOrMore(valueSchema(def)).AnyOf...)
	}
	grid := object(fields)
	grid.Patterns = properties{}
	for _, name := range ofModels {
		grid.Patterns[`^(`+scopeNames+`)\.`+regexp.QuoteMeta(name)+`$`] = fields[name]
	}
	return grid
}
