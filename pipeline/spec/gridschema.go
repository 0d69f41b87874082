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
	somewhere := func(s *schema) *schema { return anyOf(s, &schema{Not: &schema{Others: &schema{Not: s}}}) }
	text, aProgram := &schema{Type: []string{"string"}}, having(commandKey, anything)
	studies := anyOf(
		having(lenderKey, anything),
		having("model", somewhere(anyOf(having("formula", anything), having(experienceKey, anything)))),
		having(objectiveKey, having("formula", anything)),
		having("algorithms", anyOf(aProgram, &schema{Type: []string{"array"}, Contains: aProgram})),
	)
	for _, name := range append(recipe{}.keys().names(), setupsKey, budgetKey) {
		studies.AnyOf = append(studies.AnyOf, having(name, somewhere(somewhere(text))))
	}
	return studies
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
	fields[startKey] = oneOrMore(labelSchema()).about("what the improving algorithms start from")
	const byPath = `.\.(min|max|by|families|correlation|tardiness|range|components|stages)$`
	grid.Patterns = properties{byPath: oneOrMore(anyText())}
	for _, name := range ofModels {
		grid.Patterns[`^(`+scopeNames+`)\.`+regexp.QuoteMeta(name)+`$`] = fields[name]
	}
	return grid
}
