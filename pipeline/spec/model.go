package spec

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
)

const (
	defaultModel  = "sum-of-times"
	experienceKey = "experience"
)

// model is the learning model of some machines.
type model struct {
	scope  string
	choice learning.Choice // without parameters
	parameters
}

// modelKey declares a study's model: one for every machine, or a mapping of them by scope.
func (d *declaration) modelKey() key {
	byScope := func(given []string, models map[string]*model) keys {
		return scopeKeys(given, func(scope string) key {
			read := func(n *node) { models[scope] = modelIn(n, scope) }
			return declare(scope, ref("model"), read, func() json.RawMessage { return models[scope].write(d.grid) })
		})
	}
	read := func(n *node) {
		d.modelAt, d.models = n, map[string]*model{}
		if slices.ContainsFunc(keysIn(n), isScope) && n.Field("use") == nil && n.Field("formula") == nil {
			byScope(keysIn(n), d.models).read(n)
		} else {
			d.models[everyMachine] = modelIn(n, everyMachine)
		}
	}
	write := func() json.RawMessage {
		models := d.resolvedModels()
		if shared := models[everyMachine]; shared != nil {
			return shared.write(d.grid)
		}
		return byScope(slices.Collect(maps.Keys(models)), models).write()
	}
	machines := anyScope(byScope(nil, nil).schema())
	machines.MinProperties = 1
	form := anyOf(ref("model"), machines).about("the learning model, or one for each machine")
	return declare("model", form, read, write).otherwise(defaultModel)
}

// resolvedModels names each of the paper's machines. Other models keep their
// scopes, on which the meaning of a key such as m1.index depends.
func (d *declaration) resolvedModels() map[string]*model {
	scoped := slices.ContainsFunc(d.modelKeys, func(key string) bool { return strings.Contains(key, ".") })
	if scoped || !slices.Equal(d.machines(), machinesOf(problem.PaperShop())) {
		return d.models
	}
	models := map[string]*model{}
	for machine, placed := range d.placed {
		models[machine] = placed.model
	}
	return models
}

// keys declares what a model has besides its parameters: its name or formula, and then its experience.
func (m *model) keys(typed bool) keys {
	naming := textKey("use", oneWordOf(m.choice.Name), textOf, &m.choice.Name)
	if typed {
		form := anyText().about("the factor, from r, S, P, n, p, start, idle, job.NAME and parameters of your own")
		naming = textKey("formula", form, textOf, &m.choice.Formula)
	}
	if _, taken := param.Find(m.defs, experienceKey); taken {
		return keys{naming.needed()}
	}
	experience := anyText().about("S after an operation, S + p by default; it may also read actual")
	return keys{naming.needed(), textKey(experienceKey, experience, textOf, &m.choice.Experience)}
}

func (m *model) write(g grid) json.RawMessage {
	if m == nil {
		return nil
	}
	return slices.Concat(m.keys(m.choice.Formula != ""), m.parameters.keys(g)).write()
}

func modelSchema() *schema {
	free := valueSchema(param.Def{Doc: "a parameter of the formula"})
	formula := new(model).keys(true).schema()
	formula.Properties["use"], formula.Others = forbidden, free
	options := []*schema{formula}
	for _, definition := range learning.Definitions() {
		m := &model{choice: learning.Choice{Name: definition.Name}, parameters: parameters{defs: definition.Params}}
		own := m.keys(false)
		entry := slices.Concat(own[:1], m.parameters.keys(nil)).schema()
		options = append(options, own[0].schema.about(definition.Doc), entry)
		if _, err := (learning.Choice{Name: definition.Name, Experience: "S"}).Defs(); err == nil {
			relearned := slices.Concat(own, m.parameters.keys(nil)).schema()
			relearned.Others, relearned.Required = free, own.names()
			options = append(options, relearned)
		}
	}
	return anyOf(options...)
}

func modelIn(n *node, scope string) *model {
	m := &model{scope: scope, parameters: parameters{at: n}}
	naming := modelNaming(n)
	typed := naming.Key == "formula"
	m.keys(typed)[0].read(naming)
	var err error
	m.defs, err = m.choice.Defs()
	check(naming, err)
	own := m.keys(typed)
	own.take(n)
	if m.choice.Experience != "" {
		m.defs, err = m.choice.Defs()
		if err != nil {
			refuse(n.Field(experienceKey), "%s: %w", experienceKey, err)
		}
		if _, named := param.Find(m.defs, experienceKey); named {
			refuse(n.Field(experienceKey), "%s: write S for the experience so far", experienceKey)
		}
	}
	m.read(own)
	return m
}

// modelNaming returns the node with the model's name or formula.
func modelNaming(n *node) *node {
	if isScalar(n) {
		return n
	}
	expect(isMapping(n), n, "a name, {use: NAME, ...} or {formula: EXPRESSION, ...}")
	use, formula := n.Field("use"), n.Field("formula")
	if use != nil && formula != nil {
		refuse(formula, "%s: give either use or formula, not both", n.Key)
	}
	if use == nil && formula == nil {
		ways := slices.Concat([]string{"use", "formula"}, usualScopes)
		for _, field := range n.Children {
			if closest, ok := param.Closest(field.Key, ways); ok && closest != field.Key {
				refuse(field, "unknown key %q; did you mean %q?", field.Key, closest)
			}
		}
		refuse(n, "%s: needs use (the name of a model), or formula, or a model for each machine", n.Key)
	}
	return cmp.Or(use, formula)
}

// gridKeys returns, by parameter, the grid key that sets it on a machine. The
// narrowest scope wins and, within one scope, the value beside the model.
func (m *model) gridKeys(machine scopes, g grid) map[string]string {
	keys := map[string]string{}
	for _, def := range m.defs {
		for _, scope := range machine {
			if m.fixes(def.Name) && scope == m.scope {
				break
			}
			if key := scopedKey(scope, def.Name); g.has(key) {
				keys[def.Name] = key
				break
			}
		}
	}
	return keys
}
