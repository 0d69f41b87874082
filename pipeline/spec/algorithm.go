package spec

import (
	"cmp"
	"slices"

	"learnshop/algorithms"
	"learnshop/algorithms/param"
	"learnshop/pipeline/internal/program"
)

// algorithm is one labelled entry of a study's algorithms.
type algorithm struct {
	label      string
	definition algorithms.Definition
	stream     string        // if the entry names one
	program    *programEntry // nil for an algorithm in Go
	parameters
}

// parseAlgorithms returns the algorithms by label, with ablations written out.
func (s *source) parseAlgorithms(n *node) ([]algorithm, error) {
	items, err := n.someItems()
	if err != nil {
		return nil, err
	}
	var all []algorithm
	for _, item := range items {
		variants, err := s.parseAlgorithm(item)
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

func (s *source) parseAlgorithm(n *node) (_ []algorithm, err error) {
	var a algorithm
	var isProgram bool
	if a.definition, isProgram, err = findDefinition(n); err != nil {
		return nil, err
	}
	if name := n.field("name"); name != nil {
		if a.label, err = name.label(); err != nil {
			return nil, err
		}
	}
	if a.stream, err = parseStream(n, a.definition); err != nil {
		return nil, err
	}
	a.definition.Stream = cmp.Or(a.stream, a.definition.Stream)
	switch {
	case n.field(ablateKey) != nil:
		return parseAblation(n, a)
	case isProgram:
		err = s.parseProgram(n, &a)
	default:
		a.parameters, err = parseParameters(n, a.definition.Params, entryKeys(a.definition)...)
	}
	a.label = cmp.Or(a.label, a.definition.Name)
	return []algorithm{a}, err
}

// entryKeys returns the keys of an algorithm's entry that are not parameters.
func entryKeys(definition algorithms.Definition) []string {
	keys := []string{"name", "use"}
	if hasStreamKey(definition) {
		keys = append(keys, streamKey)
	}
	if _, ok := ablatedDef(definition); ok {
		keys = append(keys, ablateKey)
	}
	return keys
}

func findDefinition(n *node) (definition algorithms.Definition, isProgram bool, err error) {
	naming := n
	if n.kind != scalarKind {
		naming = cmp.Or(n.field("use"), n.field("name"))
	}
	if naming == nil && n.kind == mappingKind {
		return definition, false, n.errorf("an algorithm with parameters needs use, as in {use: igls3, destroy: 2}")
	}
	if naming == nil {
		return definition, false, n.mustBe("a name or {use: NAME, ...}")
	}
	name, err := naming.text()
	if err != nil {
		return definition, false, err
	}
	switch definition, err = algorithms.Lookup(name); {
	case err == nil:
		return definition, false, nil
	case name == program.Name:
		return program.Definition(), true, nil
	case n.field(commandKey) != nil:
		return definition, false, naming.errorf("%w; to run a command, write use: %s", err, program.Name)
	case naming.key == "name":
		return definition, false, naming.errorf("%w; if that is only a label, add use", err)
	}
	return definition, false, naming.wrap(err)
}
