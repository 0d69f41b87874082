package spec

import (
	"errors"
	"maps"
	"slices"

	"learnshop/algorithms/param"
)

// parameters are those of one model or algorithm. Each has the value fixed
// beside the name, or else the grid's, or else its default.
type parameters struct {
	at    *node
	defs  []param.Def
	fixed param.Values
}

// parseParameters takes every key of the mapping at, but those in own, as a parameter.
func parseParameters(at *node, defs []param.Def, own ...string) (parameters, error) {
	p := parameters{at: at, defs: defs, fixed: param.Values{}}
	for _, field := range at.children {
		if slices.Contains(own, field.key) {
			continue
		}
		def, ok := param.Find(defs, field.key)
		if !ok {
			return p, field.wrap(param.Unknown("parameter", field.key, slices.Concat(param.Names(defs), own)))
		}
		var err error
		if p.fixed[def.Name], err = field.setting(def); err != nil {
			return p, err
		}
	}
	return p, nil
}

// open returns the parameters that a grid can set.
func (p parameters) open() []param.Def {
	return slices.DeleteFunc(slices.Clone(p.defs), func(def param.Def) bool {
		_, fixed := p.fixed[def.Name]
		return fixed
	})
}

// given returns the values that the spec gives in a cell.
func (p parameters) given(cell param.Values) param.Values {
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
func (p parameters) blame(err error, g grid, cell param.Values) *node {
	fault, ok := errors.AsType[*param.Error](err)
	if !ok {
		return p.at
	}
	if field := p.at.field(fault.Name); field != nil {
		return field
	}
	if axis, ok := g.find(fault.Name); ok {
		return axis.written[cell[fault.Name]]
	}
	return p.at
}
