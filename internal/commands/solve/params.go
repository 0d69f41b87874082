package solve

import (
	"fmt"
	"slices"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
)

// Besides the scopes of machines, these can stand before the key of a --param.
const (
	modelScope     = "model"
	objectiveScope = "objective"
	algorithmScope = "algorithm"
)

// owner is something that has settings: one machine's model, the objective or the algorithm.
type owner struct {
	scopes []string // those that address it, from the widest to the narrowest
	defs   []param.Def
	values param.Values
	setBy  map[string]int // the index in scopes that gave each value
}

// owners lists the models, the objective, and last the algorithm.
type owners []owner

// owners gives the models and the algorithm empty settings, to be assigned to.
func (m *method) owners(ms machines, goal owner) (owners, error) {
	var all owners
	for machine := range m.models {
		choice := &m.models[machine]
		defs, err := choice.Defs()
		if err != nil {
			return nil, err
		}
		choice.Params = param.Values{}
		all = append(all, owner{slices.Insert(ms.scopes(machine), 1, modelScope), defs, choice.Params, map[string]int{}})
	}
	m.settings = param.Values{}
	return append(all, goal, owner{[]string{"", algorithmScope}, m.algorithm.Params, m.settings, map[string]int{}}), nil
}

// assign gives each KEY=VALUE to every owner that has the key. Only a spare key may have none.
func (all owners) assign(params, spare []string, ms machines) error {
	for _, text := range params {
		key, value, found := strings.Cut(text, "=")
		if !found {
			return fmt.Errorf("--param %q must be KEY=VALUE, as in index=-0.1", text)
		}
		scope, name := "", strings.TrimSpace(key)
		if before, after, found := strings.Cut(name, "."); found {
			scope, name = strings.ToLower(before), after
			if machine, known := ms.scope(before); known {
				scope = machine
			} else if scope != modelScope && scope != objectiveScope && scope != algorithmScope {
				return fmt.Errorf("--param %s: before the dot must be %s, %s, %s or %s",
					key, strings.Join(ms.names(), ", "), objectiveScope, modelScope, algorithmScope)
			}
		}
		takers, err := all.having(scope, name)
		if err != nil && !slices.Contains(spare, strings.TrimSpace(key)) {
			return fmt.Errorf("--param %s: %w", key, err)
		}
		for _, taker := range takers {
			if err := taker.set(scope, name, value); err != nil {
				return err
			}
		}
	}
	return nil
}

// having returns the owners within scope that have a setting.
func (all owners) having(scope, name string) (owners, error) {
	var takers owners
	var known []string
	for _, o := range all {
		if !slices.Contains(o.scopes, scope) {
			continue
		}
		known = append(known, param.Names(o.defs)...)
		if _, ok := param.Find(o.defs, name); ok {
			takers = append(takers, o)
		}
	}
	shared := len(takers) > 1 && slices.Contains(takers[len(takers)-1].scopes, algorithmScope)
	switch {
	case takers == nil:
		return nil, param.Unknown("parameter", name, collect.SortedSet(known))
	case shared && name == "start_from": // a formula could have this parameter before any algorithm did
		return takers[:len(takers)-1], nil
	case shared:
		other := takers[0].scopes[1]
		return nil, fmt.Errorf("both the %s and the algorithm have it: write %[1]s.%s or %s.%[2]s", other, name, algorithmScope)
	}
	return takers, nil
}

// set lets the narrowest scope win, in whatever order the flags come.
func (o owner) set(scope, name, value string) error {
	narrowness := slices.Index(o.scopes, scope)
	earlier, given := o.setBy[name]
	if given && (earlier == narrowness || slices.Contains(o.scopes, algorithmScope)) {
		return fmt.Errorf("%s is set twice", name)
	}
	if !given || narrowness > earlier {
		o.values[name], o.setBy[name] = value, narrowness
	}
	return nil
}
