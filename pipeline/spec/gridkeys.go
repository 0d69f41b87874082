package spec

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
)

// A grid key becomes a column of the results, beside these.
var resultColumns = strings.Fields(`study instance replicate model algorithm seed makespan sequence
	lower_bound status nodes seconds use parameters replayable note error`)

func isResultColumn(key string) bool {
	return slices.Contains(resultColumns, key) || strings.HasSuffix(key, "_applied") || strings.HasSuffix(key, "_only")
}

// keyDef says what a key of the grid stands for. A model's or an algorithm's
// parameter comes first, whatever its name.
func (d *declaration) keyDef(field *node) param.Def {
	key := field.Key
	if key == jobsKey {
		return jobsDef
	}
	if def, ok := param.Find(d.openDefs(), key); ok {
		d.checkUnambiguous(field)
		return def
	}
	if scope, name := splitKey(key); scope != everyMachine {
		if def, ok := d.scopedDef(scope, name); ok {
			def.Name = key
			return def
		}
	}
	if theirs, ok := d.lenderGrid().find(key); ok {
		return theirs.def // it chooses among the lender's instances
	}
	if path, def, ok := d.recipe.target(key); ok {
		d.vary(field, path, def.Name)
		def.Name = key
		return def
	}
	if slices.Contains(d.formulaKeys(), key) {
		return param.Def{Name: key, Doc: "a parameter of a formula"}
	}
	return d.programKey(field)
}

// formulaKeys returns the grid keys that the formulas of the budget, the ranges and the rules may read.
func (d *declaration) formulaKeys() []string {
	return slices.Concat(d.budget.names(), d.recipe.names(), d.ruleKeys)
}

// parameters returns those of the study's objective, its models and its algorithms.
func (d *declaration) parameters() []*parameters {
	all := []*parameters{&d.goal.parameters}
	for _, scope := range slices.SortedFunc(maps.Keys(d.models), compareScopes) {
		all = append(all, &d.models[scope].parameters)
	}
	for _, a := range d.algorithms {
		all = append(all, &a.parameters)
	}
	return all
}

// compareScopes puts assembly after the machines before it.
func compareScopes(a, b string) int {
	last := func(scope string) string { return strings.Replace(scope, "assembly", "z", 1) }
	return param.CompareNames(last(a), last(b))
}

// openDefs returns the parameters that a grid key without a scope can set. Of several with one name, the first counts.
func (d *declaration) openDefs() []param.Def {
	return collect.Flatten(d.parameters(), (*parameters).open)
}

// scopedDef returns the parameter that a key such as m1.index sets. The shops
// are not known yet, so it looks at every machine that there could be.
func (d *declaration) scopedDef(scope, name string) (param.Def, bool) {
	for _, machine := range machinesOf(largestShop) {
		if m := d.modelOf(machine); m != nil && slices.Contains(machine[:], scope) {
			if def, ok := param.Find(m.defs, name); ok {
				return def, true
			}
		}
	}
	return param.Def{}, false
}

// checkUnambiguous refuses a parameter's key that the shop or the due dates would take as well.
func (d *declaration) checkUnambiguous(field *node) {
	path, def, ok := d.recipe.target(field.Key)
	written := d.at.Field(path)
	open := ok && path != timesKey && written != nil && written.Field(def.Name) == nil
	if open || d.lender != nil && d.lender.recipe.varies(field.Key) {
		refuse(field, "the grid key %q may be the %[1]s of %s, or the parameter of that name; rename the parameter",
			field.Key, path)
	}
}

// vary leaves a number of the recipe to a grid key.
func (d *declaration) vary(field *node, path, name string) {
	if path == setupsKey && d.setupTable != "" {
		refuse(field, "nothing uses the grid key %q, as the setups come from a table", field.Key)
	}
	b := d.recipe.block(path)
	if fixed, ok := b.numbers[name]; ok {
		refuse(field, "nothing uses the grid key %q, as line %d fixes its value", field.Key, fixed.at.Line)
	}
	if d.lender != nil && !d.lender.recipe.lacks(path) {
		refuse(field, "%s: the instances come from study %q, whose grid does not vary it", field.Key, d.lender.name)
	}
	b.numbers[name] = number{at: field, key: field.Key}
}

func (d *declaration) refuseUnused(field *node) {
	for _, p := range d.parameters() {
		if p.fixes(field.Key) {
			line := cmp.Or(p.at.Field(field.Key), p.at).Line
			refuse(field, "nothing uses the grid key %q, as line %d fixes its value", field.Key, line)
		}
	}
	if field.Key == "min" || field.Key == "max" {
		refuse(field, "%s cannot be a grid key: say of which range, as in times.%[1]s", field.Key)
	}
	if hint, ok := notForGrids[field.Key]; ok {
		refuse(field, "%s cannot be a grid key: %s", field.Key, hint)
	}
	refuse(field, "no model or algorithm of study %q uses it: %w", d.name,
		param.Unknown("grid key", field.Key, append(d.knownKeys(), d.recipe.endKeys()...)))
}

// notForGrids says how to vary the keys of a study that its grid does not take.
var notForGrids = map[string]string{
	objectiveKey: "write a study for each objective, with " + lenderKey,
	"model":      "write a study for each model, with " + lenderKey,
	budgetKey:    `give the budget a parameter, as in budget: "pace * jobs", and put that in the grid`,
	repeatsKey:   "it is a key of the study",
	"instances":  "it is a key of the study",
	"machines":   "vary components or stages",
}

func (d *declaration) knownKeys() []string {
	return collect.Distinct(slices.Concat(
		[]string{jobsKey}, param.Names(d.openDefs()), d.formulaKeys(), d.lenderGrid().names(), param.Names(plainKeyDefs())))
}

// setsProblem reports whether a grid key changes the jobs, the shop, a model or the objective.
func (d *declaration) setsProblem(key string) bool {
	_, ofObjective := param.Find(d.goal.open(), key)
	return ofObjective || key == jobsKey || d.recipe.dependsOn(key) || slices.Contains(d.modelKeys, key)
}

// setsRuns reports whether a grid key changes an algorithm's parameter, the budget or a typed rule.
func (d *declaration) setsRuns(key string) bool {
	return slices.Contains(d.budget.names(), key) || slices.ContainsFunc(d.algorithms, func(a *algorithm) bool {
		_, takes := param.Find(a.open(), key)
		return takes || a.takesRules && slices.Contains(d.ruleKeys, key)
	})
}

func (d *declaration) algorithmKeys() (keys []string) {
	drawnBy := cmp.Or(d.lender, d).drawAxes()
	for _, axis := range d.grid {
		key := axis.def.Name
		drawn, _ := drawnBy.find(key)
		if len(axis.values) > 1 && len(drawn.values) <= 1 && d.setsRuns(key) && !d.setsProblem(key) {
			keys = append(keys, key)
		}
	}
	return keys
}
