package spec

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
)

const jobsKey = "jobs"

var jobsDef = param.Def{
	Name: jobsKey, Kind: param.Integer, Range: param.AtLeast(1).AtMost(maxJobs),
	Doc: "the number of jobs in an instance",
}

// grid is a study's axes, in the order of compareKeys.
type grid []axis

// axis is one key of a grid.
type axis struct {
	at      *node
	def     param.Def
	values  []string         // canonical, ascending
	written map[string]*node // where each value stands
}

// compareKeys puts jobs first, and the other keys by name.
func compareKeys(a, b string) int {
	rank := func(key string) string {
		if key == jobsKey {
			return ""
		}
		return key
	}
	return cmp.Compare(rank(a), rank(b))
}

func (d *declaration) readGrid(n *node) {
	expect(isMapping(n), n, "a mapping, as in {jobs: [10, 20]}")
	if len(n.Children) > maxKeys {
		refuse(n, "grid: has more than %d keys", maxKeys)
	}
	if field := n.Field(startKey); field != nil {
		d.leaveStartKey(field)
	}
	for _, field := range n.Children {
		def := d.keyDef(field)
		if isResultColumn(field.Key) {
			refuse(field, "%s cannot be a grid key, as the results have such a column; rename the parameter", field.Key)
		}
		d.grid = d.grid.with(axisOf(field, def))
	}
}

func (d *declaration) writeGrid() json.RawMessage {
	fields := map[string]json.RawMessage{}
	for _, a := range d.grid {
		fields[a.def.Name] = toJSON(collect.Map(a.values, func(value string) json.RawMessage { return jsonValue(a.def, value) }))
	}
	return optional(fields)
}

func axisOf(n *node, def param.Def) axis {
	a := axis{at: n, def: def, written: map[string]*node{}}
	for _, item := range itemsOf(n) {
		value := settingOf(item, def)
		if a.written[value] != nil {
			refuse(item, "%s: lists %s twice", def.Name, cmp.Or(value, "[]"))
		}
		a.written[value] = item
	}
	a.values = slices.SortedFunc(maps.Keys(a.written), a.compare)
	return a
}

func (a axis) compare(x, y string) int {
	pair := param.Values{"x": x, "y": y}
	switch a.def.Kind {
	case param.Number, param.Integer:
		return cmp.Compare(pair.Number("x"), pair.Number("y"))
	case param.Duration:
		return cmp.Compare(pair.Duration("x"), pair.Duration("y"))
	default:
		return param.CompareNames(x, y)
	}
}

func (g grid) with(a axis) grid {
	byKey := func(a, b axis) int { return compareKeys(a.def.Name, b.def.Name) }
	return slices.SortedFunc(slices.Values(append(g, a)), byKey)
}

func (g grid) find(key string) (axis, bool) {
	i := slices.IndexFunc(g, func(a axis) bool { return a.def.Name == key })
	if i < 0 {
		return axis{}, false
	}
	return g[i], true
}

func (g grid) has(key string) bool {
	_, ok := g.find(key)
	return ok
}

func (g grid) names() []string { return collect.Map(g, func(a axis) string { return a.def.Name }) }

// combinations returns start with every combination of the grid's values, the
// last key varying fastest.
func (g grid) combinations(start param.Values) []param.Values {
	if len(g) == 0 {
		return []param.Values{start}
	}
	var all []param.Values
	for _, value := range g[0].values {
		next := maps.Clone(start)
		next[g[0].def.Name] = value
		all = append(all, g[1:].combinations(next)...)
	}
	return all
}
