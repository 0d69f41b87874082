package spec

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/internal/collect"
)

// placement is a model on one machine.
type placement struct {
	*model
	keys map[string]string // the grid key of each parameter that has one
}

// placeModels gives every machine of the study's shops its model, and refuses
// the models, times and grid keys that are for none.
func (d *declaration) placeModels() {
	machines := d.machines()
	d.placed = map[string]placement{}
	for _, machine := range machines {
		m := d.modelOf(machine)
		if m == nil {
			refuse(d.modelAt, "model: the key %q is missing; every machine needs a model, by its name or under %s",
				machine[0], machine[1])
		}
		d.placed[machine.machine()] = placement{m, m.gridKeys(machine, d.grid)}
		d.modelKeys = slices.AppendSeq(d.modelKeys, maps.Values(d.placed[machine.machine()].keys))
	}
	d.modelKeys = collect.SortedSet(d.modelKeys)
	if d.models[everyMachine] == nil {
		checkScopes(d.modelAt, machines)
	}
	if n := d.at.Field(timesKey); n != nil && d.lender == nil {
		checkScopes(n, machines)
	}
	for _, axis := range d.grid {
		key := axis.def.Name
		d.checkTimesKey(axis, machines)
		_, ofModels := d.scopedDef(splitKey(key))
		if ofModels && !d.setsProblem(key) && !d.setsRuns(key) && !d.lenderGrid().has(key) {
			refuse(axis.at, "nothing uses the grid key %q: on each of %s, "+
				"the model lacks that parameter or has its value from elsewhere", key, machineList(machines))
		}
	}
}

// checkTimesKey refuses a grid key for an end of the normal times that is for no machine.
func (d *declaration) checkTimesKey(a axis, machines []scopes) {
	key := a.def.Name
	path, end, _ := d.recipe.target(key)
	if d.lender != nil || !d.recipe.varies(key) || !strings.HasPrefix(path, timesKey) || end.Name == correlationKey {
		return
	}
	sets := func(machine scopes) bool {
		return d.recipe.number(d.recipe.timesOn(machine, end.Name), end.Name).key == key
	}
	if !slices.ContainsFunc(machines, sets) {
		refuse(a.at, "nothing uses the grid key %q: it sets the times of none of %s", key, machineList(machines))
	}
}

// modelOf returns the model of a machine's narrowest scope that has one, or nil.
func (d *declaration) modelOf(machine scopes) *model {
	return cmp.Or(d.models[machine[0]], d.models[machine[1]], d.models[machine[2]])
}

// machines returns those of all the study's shops: the machines of the smallest shop that holds them all.
func (d *declaration) machines() []scopes {
	var widest problem.Shop
	widen := func(shop problem.Shop) {
		widest = problem.Shop{Components: max(widest.Components, shop.Components), Stages: max(widest.Stages, shop.Stages)}
	}
	for _, file := range d.files {
		widen(file.Data.Shop)
	}
	if d.files == nil {
		last := param.Values{}
		for _, axis := range d.grid {
			last[axis.def.Name] = axis.values[len(axis.values)-1]
		}
		widen(d.recipe.shop(last))
	}
	return machinesOf(widest)
}

// giveModels builds a cell's models, unless built has a cell with the same, as most have.
func (d *declaration) giveModels(cell *Cell, built map[string]*Cell) {
	id := fmt.Sprintf("%v %q", cell.Shop, collect.Map(d.modelKeys, cell.Values.Text))
	if twin := built[id]; twin != nil {
		cell.Machines, cell.models, cell.indexed, cell.indices = twin.Machines, twin.models, twin.indexed, twin.indices
	} else {
		d.buildModels(cell)
		built[id] = cell
	}
	if cell.Shop == problem.PaperShop() {
		cell.Choices, cell.Models = learning.Choices(cell.Machines), [3]learning.Model(cell.models)
	}
}

// buildModels resolves and builds each distinct model once, as that parses its formulas.
func (d *declaration) buildModels(cell *Cell) {
	var distinct learning.PerMachine
	known := map[string]int{}
	which := collect.Map(cell.Shop.Names(), func(machine string) int {
		p := d.placed[machine]
		choice := p.choice
		choice.Params = maps.Clone(p.fixed)
		for name, key := range p.keys {
			choice.Params[name] = cell.Values[key]
		}
		id := fmt.Sprint(choice.Name == "", choice)
		if _, ok := known[id]; !ok {
			resolved, err := choice.Resolve()
			if err != nil {
				refuse(p.blameIn(err, d.grid, cell.Values), "model %v: %w", p.choice, err)
			}
			known[id], distinct = len(distinct), append(distinct, resolved)
		}
		return known[id]
	})
	models, err := distinct.Build()
	check(d.modelAt, err)
	cell.indices.Min, cell.indices.Max, cell.indexed = distinct.JobIndexRange()
	for _, i := range which {
		cell.Machines, cell.models = append(cell.Machines, distinct[i]), append(cell.models, models[i])
	}
}

// blameIn is blame for a parameter that a grid key of any scope may set.
func (p placement) blameIn(err error, g grid, cell param.Values) *node {
	if fault, ok := errors.AsType[*param.Error](err); ok {
		if axis, ok := g.find(p.keys[fault.Name]); ok {
			return axis.written[cell[axis.def.Name]]
		}
	}
	return p.blame(err, nil, cell)
}
