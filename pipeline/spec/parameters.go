package spec

import (
	"encoding/json"
	"errors"
	"maps"
	"slices"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
)

// parameters are those of one model or algorithm. Each has the value fixed
// beside the name, or else the grid's, or else its default.
type parameters struct {
	at    *node
	defs  []param.Def
	fixed param.Values
}

// keys declares the parameters. The resolved form has those that the grid does not set, on any machine.
func (p *parameters) keys(g grid) keys {
	return collect.Map(p.defs, func(def param.Def) key {
		sets := func(a axis) bool {
			_, name := splitKey(a.def.Name)
			return name == def.Name
		}
		read := func(n *node) { p.fixed[def.Name] = settingOf(n, def) }
		return declare(def.Name, valueSchema(def), read, func() json.RawMessage {
			switch {
			case p.fixes(def.Name):
				return jsonValue(def, p.fixed[def.Name])
			case slices.ContainsFunc(g, sets):
				return nil
			}
			return jsonDefault(def)
		})
	})
}

// read takes every key of p.at, but those in own, as a parameter.
func (p *parameters) read(own keys) {
	p.fixed = param.Values{}
	if isMapping(p.at) {
		ours := p.keys(nil)
		slices.Concat(ours, own).check(p.at, "parameter")
		ours.take(p.at)
	}
}

func (p *parameters) fixes(name string) bool {
	_, fixed := p.fixed[name]
	return fixed
}

// open returns the parameters that a grid can set.
func (p *parameters) open() []param.Def {
	return slices.DeleteFunc(slices.Clone(p.defs), func(def param.Def) bool { return p.fixes(def.Name) })
}

// given returns the values that the spec gives in a cell.
func (p *parameters) given(cell param.Values) param.Values {
	values := param.Values{}
	for _, def := range p.defs {
		if value, ok := cell[def.Name]; ok {
			values[def.Name] = value
		}
	}
	maps.Copy(values, p.fixed)
	return values
}

// blame returns where the value that err complains of was written.
func (p *parameters) blame(err error, g grid, cell param.Values) *node {
	fault, ok := errors.AsType[*param.Error](err)
	if !ok {
		return p.at
	}
	if field := p.at.Field(fault.Name); field != nil {
		return field
	}
	if axis, ok := g.find(fault.Name); ok {
		return axis.written[cell[fault.Name]]
	}
	return p.at
}
