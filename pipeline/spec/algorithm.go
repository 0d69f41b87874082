package spec

import (
	"cmp"
	"slices"

	"learnshop/algorithms"
	"learnshop/algorithms/param"
)

// algorithm is one labelled entry of a study's algorithms.
type algorithm struct {
	label      string
	definition algorithms.Definition
	parameters
}

// parseAlgorithms returns the algorithms by label, with ablations written out.
func parseAlgorithms(n *node) ([]algorithm, error) {
	items, err := n.someItems()
	if err != nil {
		return nil, err
	}
	var all []algorithm
	for _, item := range items {
		variants, err := parseAlgorithm(item)
		if err != nil {
			return nil, err
		}
		if all = append(all, variants...); len(all) > maxSettings {
			return nil, item.errorf("more than %d algorithms", maxSettings)
		}
	}
	slices.SortStableFunc(all, func(a, b algorithm) int { return param.CompareNames(a.label, b.label) })
	for i, a := range all[1:] {
		if first := all[i]; a.label == first.label {
			return nil, a.at.errorf("two algorithms are labelled %q, the first on line %d; give one its own name, as in {name: other, use: %s}",
				a.label, first.at.line, a.definition.Name)
		}
	}
	return all, nil
}

func parseAlgorithm(n *node) ([]algorithm, error) {
	definition, err := findDefinition(n)
	if err != nil {
		return nil, err
	}
	var label string
	if name := n.field("name"); name != nil {
		if label, err = name.label(); err != nil {
			return nil, err
		}
	}
	if n.field(ablateKey) != nil {
		return parseAblation(n, definition, label)
	}
	parameters, err := parseParameters(n, definition.Params, entryKeys(definition)...)
	return []algorithm{{label: cmp.Or(label, definition.Name), definition: definition, parameters: parameters}}, err
}

// entryKeys returns the keys of an algorithm's entry that are not parameters.
func entryKeys(definition algorithms.Definition) []string {
	if _, ok := ablatedDef(definition); ok {
		return []string{"name", "use", ablateKey}
	}
	return []string{"name", "use"}
}

func findDefinition(n *node) (algorithms.Definition, error) {
	naming := n
	if n.kind != scalarKind {
		naming = cmp.Or(n.field("use"), n.field("name"))
	}
	if naming == nil && n.kind == mappingKind {
		return algorithms.Definition{}, n.errorf("an algorithm with parameters needs use, as in {use: igls3, destroy: 2}")
	}
	if naming == nil {
		return algorithms.Definition{}, n.mustBe("a name or {use: NAME, ...}")
	}
	name, err := naming.text()
	if err != nil {
		return algorithms.Definition{}, err
	}
	definition, err := algorithms.Lookup(name)
	if err != nil && naming.key == "name" {
		return definition, naming.errorf("%w; if that is only a label, add use", err)
	}
	return definition, naming.wrap(err)
}
