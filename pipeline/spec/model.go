package spec

import (
	"slices"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
)

const defaultModel = "sum-of-times"

var machineKeys = []string{"m1", "m2", "assembly"}

// model is one machine's learning model.
type model struct {
	choice learning.Choice // without parameters
	parameters
}

// parseMachines returns the models of a study, in the order of machineKeys.
func parseMachines(study *node) (machines [3]model, err error) {
	n := study.field("model")
	if n == nil {
		n = &node{file: study.file, line: study.line, key: "model", kind: scalarKind, value: defaultModel}
	}
	if !isPerMachine(n) {
		shared, err := parseModel(n)
		return [3]model{shared, shared, shared}, err
	}
	if err := n.checkMapping(machineKeys, machineKeys...); err != nil {
		return machines, err
	}
	for i, key := range machineKeys {
		if machines[i], err = parseModel(n.field(key)); err != nil {
			return machines, err
		}
	}
	return machines, nil
}

func isPerMachine(n *node) bool {
	has := func(key string) bool { return n.field(key) != nil }
	return slices.ContainsFunc(machineKeys, has) && !has("use") && !has("formula")
}

func parseModel(n *node) (model, error) {
	naming, err := modelNaming(n)
	if err != nil {
		return model{}, err
	}
	text, err := naming.text()
	if err != nil {
		return model{}, err
	}
	choice := learning.Choice{Name: text}
	if naming.key == "formula" {
		choice = learning.Choice{Formula: text}
	}
	defs, err := choice.Defs()
	if err != nil {
		return model{}, naming.wrap(err)
	}
	parameters, err := parseParameters(n, defs, naming.key)
	return model{choice: choice, parameters: parameters}, err
}

// modelNaming returns the node with the model's name or formula.
func modelNaming(n *node) (*node, error) {
	use, formula := n.field("use"), n.field("formula")
	switch {
	case n.kind == scalarKind:
		return n, nil
	case n.kind != mappingKind:
		return nil, n.mustBe("a name, {use: NAME, ...} or {formula: EXPRESSION, ...}")
	case use != nil && formula != nil:
		return nil, formula.errorf("%s: give either use or formula, not both", n.key)
	case use != nil:
		return use, nil
	case formula != nil:
		return formula, nil
	}
	ways := slices.Concat([]string{"use", "formula"}, machineKeys)
	for _, field := range n.children {
		if closest, ok := param.Closest(field.key, ways); ok {
			return nil, field.errorf("unknown key %q; did you mean %q?", field.key, closest)
		}
	}
	return nil, n.errorf("%s: needs use (the name of a model), or formula, or m1, m2 and assembly", n.key)
}

// in returns the model with the values that it has in a cell, unresolved.
func (m model) in(cell param.Values) learning.Choice {
	choice := m.choice
	choice.Params = m.given(cell)
	return choice
}
