package spec

import (
	"maps"
	"math/bits"
	"slices"
	"strings"

	"learnshop/algorithms"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/param"
	"learnshop/internal/collect"
)

const (
	ablateKey = "ablate"
	rulesKey  = "rules"
)

// ablations maps each word of ablate to the sets of rules that it stands for.
var ablations = map[string]func(rules []string) [][]string{
	"everything":    func(rules []string) [][]string { return [][]string{rules} },
	"nothing":       func([]string) [][]string { return [][]string{nil} },
	"alone":         func(rules []string) [][]string { return slices.Collect(slices.Chunk(rules, 1)) },
	"leave-one-out": leaveOneOut,
	"subsets":       subsets,
}

// ablateKey declares ablate, whose variants the resolved form lists one by one.
func (a *algorithm) ablateKey() key {
	def := param.Def{
		Name: ablateKey, Kind: param.Subset, Choices: func() []string { return slices.Sorted(maps.Keys(ablations)) },
		Doc: "runs variants with these selections of the rules; any other parameter may then be a list",
	}
	form := valueSchema(def)
	form.Default, form.MinItems = nil, 1
	return declare(ablateKey, form, func(n *node) {
		a.selections = strings.Fields(settingOf(n, def))
		if len(a.selections) == 0 {
			refuse(n, "ablate: the list is empty")
		}
	}, unwritten)
}

func leaveOneOut(rules []string) [][]string {
	return collect.Tabulate(len(rules), func(i int) []string { return slices.Concat(rules[:i], rules[i+1:]) })
}

func subsets(rules []string) [][]string {
	sets := make([][]string, 1<<len(rules))
	for members := range sets {
		for rest := uint(members); rest != 0; rest &= rest - 1 {
			sets[members] = append(sets[members], rules[bits.TrailingZeros(rest)])
		}
	}
	return sets
}

// ablatedDef returns the parameter that ablate varies, if the algorithm has it.
func ablatedDef(definition algorithms.Definition) (param.Def, bool) {
	def, ok := param.Find(definition.Params, rulesKey)
	return def, ok && def.Kind == param.Subset
}

// offerRules adds the typed rules to those that the entry can list, if its algorithm takes such.
func (a *algorithm) offerRules(rules []Rule) {
	if len(rules) == 0 {
		return
	}
	widened := a.definition.WithRules(collect.Map(rules, func(r Rule) dominance.Typed { return r.Typed }))
	if def, ok := ablatedDef(widened); ok && slices.Contains(def.Choices(), rules[0].Name) {
		a.definition, a.defs, a.takesRules = widened, slices.Clone(widened.Params), true
	}
}

// ablate returns an algorithm for each selection of rules and each combination
// of the other parameters' values. A name becomes their prefix.
func (a *algorithm) ablate() []*algorithm {
	rulesDef, ok := ablatedDef(a.definition)
	if !ok {
		refuse(a.at.Field(ablateKey), "ablate: %s has no rules to switch off", a.definition.Name)
	}
	slices.Concat(a.parameters.keys(nil), a.keys()).check(a.at, "key")
	variants := a.ruleVariants(rulesDef)
	for _, def := range a.defs {
		if field := a.at.Field(def.Name); field != nil && def.Name != rulesKey {
			variants = cross(variants, axisOf(field, def))
		}
	}
	return variants
}

// variant returns a copy with one more parameter fixed.
func (a algorithm) variant(label, name, value string) *algorithm {
	fixed := param.Values{name: value}
	maps.Copy(fixed, a.fixed)
	a.label, a.fixed = label, fixed
	return &a
}

// ruleVariants returns each selection of rules once, however many words ask for it.
func (a *algorithm) ruleVariants(def param.Def) (variants []*algorithm) {
	text, err := def.Parse(def.Default)
	check(a.at, err)
	if field := a.at.Field(rulesKey); field != nil {
		text = settingOf(field, def)
		if text == "" {
			refuse(field, "rules: there must be some to ablate")
		}
	}
	rules, prefix := strings.Fields(text), a.label
	if prefix != "" {
		prefix += "-"
	}
	if slices.Contains(a.selections, "subsets") && len(rules) > maxSubsetRules {
		refuse(a.at.Field(ablateKey), "ablate: subsets takes at most %d rules, not %d", maxSubsetRules, len(rules))
	}
	seen := map[string]bool{}
	for _, word := range a.selections {
		for _, chosen := range ablations[word](rules) {
			if label := selectionLabel(chosen, rules); !seen[label] {
				seen[label] = true
				variants = append(variants, a.variant(prefix+label, rulesKey, strings.Join(chosen, " ")))
			}
		}
	}
	return variants
}

// selectionLabel depends on the rules alone, so that asking for more
// selections renames none.
func selectionLabel(chosen, rules []string) string {
	switch len(chosen) {
	case len(rules):
		return "everything"
	case 0:
		return "nothing"
	case 1:
		return "only-" + chosen[0]
	case len(rules) - 1:
		return "no-" + rules[slices.IndexFunc(rules, func(rule string) bool { return !slices.Contains(chosen, rule) })]
	default:
		return strings.Join(chosen, "+")
	}
}

// cross gives every variant each value of a parameter. A list shows in the labels.
func cross(variants []*algorithm, by axis) (crossed []*algorithm) {
	if len(variants)*len(by.values) > maxSettings {
		refuse(by.at, "%s: makes more than %d variants", by.def.Name, maxSettings)
	}
	for _, v := range variants {
		for _, value := range by.values {
			label := v.label
			if isList(by.at) {
				label += labelSuffix(by.def, value)
			}
			crossed = append(crossed, v.variant(label, by.def.Name, value))
		}
	}
	return crossed
}

func labelSuffix(def param.Def, value string) string {
	switch {
	case def.Kind != param.Boolean:
		return "-" + def.Name + "-" + value
	case value == "false":
		return "-no-" + def.Name
	default:
		return ""
	}
}
