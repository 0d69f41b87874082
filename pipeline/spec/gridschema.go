package spec

import (
	"regexp"
	"slices"

	"learnshop/algorithms"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/internal/collect"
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
	ofModels := collect.Flatten(learning.Definitions(), func(m learning.Definition) []param.Def { return m.Params })
	ofAlgorithms := collect.Flatten(algorithms.Definitions(), func(a algorithms.Definition) []param.Def { return a.Params })
	defs := slices.Concat([]param.Def{jobsDef}, plainKeyDefs(), ofModels, ofAlgorithms)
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
	for _, name := range param.Names(ofModels) {
		grid.Patterns[`^(`+scopeNames+`)\.`+regexp.QuoteMeta(name)+`$`] = fields[name]
	}
	return grid
}
