package spec

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
	"learnshop/pipeline/internal/program"
)

var parameterName = regexp.MustCompile(`^[\p{L}_][\p{L}\p{N}_-]*$`)

// freeDef defines a program's parameter from the values that it is given: numbers,
// true and false, or else text.
func freeDef(n *node) param.Def {
	if !parameterName.MatchString(n.Key) {
		refuse(n, "%.60q cannot name a parameter: use letters, digits, '-' and '_'", n.Key)
	}
	for _, kind := range []param.Kind{param.Number, param.Boolean} {
		def := param.Def{Name: n.Key, Kind: kind}
		misfit := func(item *node) bool {
			_, err := def.Parse(item.Value)
			return isScalar(item) && (item.Quoted || err != nil && !decimalComma.MatchString(item.Value))
		}
		if !slices.ContainsFunc(n.Items(), misfit) {
			return def
		}
	}
	words := collect.Map(n.Items(), labelOf)
	return param.Def{Name: n.Key, Kind: param.Choice, Choices: func() []string { return words }}
}

// programKey defines a grid key that only a program could take.
func (d *declaration) programKey(field *node) param.Def {
	takes := func(a *algorithm) bool { return a.program != nil && !a.fixes(field.Key) }
	reserved := notForGrids[field.Key] != "" || d.goal.fixes(field.Key)
	if reserved || strings.Contains(field.Key, ".") || !slices.ContainsFunc(d.algorithms, takes) {
		d.refuseUnused(field)
	}
	for _, m := range d.models {
		if m.fixes(field.Key) {
			d.refuseUnused(field)
		}
	}
	d.noteIfMisspelt(field, d.knownKeys())
	return freeDef(field)
}

// giveKeysToPrograms passes on every grid key that is not about the problem,
// so that what a program gets does not depend on its rivals.
func (d *declaration) giveKeysToPrograms() {
	for _, a := range d.algorithms {
		if a.program == nil {
			continue
		}
		for _, axis := range d.grid {
			key := axis.def.Name
			_, known := param.Find(a.defs, key)
			if !known && parameterName.MatchString(key) && !d.setsProblem(key) && !cmp.Or(d.lender, d).setsProblem(key) {
				a.defs = append(a.defs, axis.def)
			}
		}
		a.definition.Params = a.defs
		meant := slices.Concat(a.keys().names(), param.Names(program.Definition().Params), []string{budgetKey, repeatsKey})
		for _, field := range a.at.Children {
			d.noteIfMisspelt(field, meant)
		}
		if len(a.program.Files) == 0 {
			d.note(a.program.at, "the command of %q names no file, so an edit to its code will go unnoticed; "+
				"list its files under %s", a.label, sourcesKey)
		}
	}
}

// noteIfMisspelt stands in for the refusal of an unknown key, as a program takes any.
func (d *declaration) noteIfMisspelt(field *node, known []string) {
	switch closest, ok := param.Closest(field.Key, known); {
	case field.Key == budgetKey || field.Key == repeatsKey:
		d.note(field, "%s goes to the program as a parameter; did you mean the study's key?", field.Key)
	case ok && closest != field.Key && len(field.Key) > len("use"):
		d.note(field, "%s goes to the program as a parameter; did you mean %q?", field.Key, closest)
	}
}
