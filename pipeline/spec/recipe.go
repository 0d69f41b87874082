package spec

import (
	"math"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
)

// recipe is how a study's instances are drawn. It has a block for each thing
// that is drawn, by its path in the study: "due", "times.m1", "job_values.gain".
type recipe map[string]*block

// block is a mapping of numbers, such as due: {range: 0.6}.
type block struct {
	at      *node // nil if the study does not write it
	numbers map[string]number
}

// number is a value as the study writes it, or else the grid key that sets it.
type number struct {
	at   *node
	text string
	key  string
}

// plainKeys gives the block of each number that is a grid key by its name alone.
var plainKeys = []struct{ name, path string }{
	{componentsKey, shopKey}, {stagesKey, shopKey}, {correlationKey, timesKey}, {tardinessKey, dueKey}, {rangeKey, dueKey},
}

func plainKeyDefs() (defs []param.Def) {
	for _, key := range plainKeys {
		def, _ := param.Find(blockDefs(key.path), key.name)
		defs = append(defs, def)
	}
	return defs
}

// target returns the number that a grid key would set.
func (r recipe) target(key string) (path string, def param.Def, ok bool) {
	for _, plain := range plainKeys {
		if plain.name == key {
			def, ok = param.Find(blockDefs(plain.path), key)
			return plain.path, def, ok
		}
	}
	return "", def, false
}

// block returns the block at a path, and adds it if need be.
func (r recipe) block(path string) *block {
	if r[path] == nil {
		r[path] = &block{numbers: map[string]number{}}
	}
	return r[path]
}

// isFixedByFiles reports whether a block is about the machines and their times, which every instance has.
func isFixedByFiles(path string) bool { return path == shopKey || strings.HasPrefix(path, timesKey) }

// lacks reports whether the instances have nothing of what a block draws.
func (r recipe) lacks(path string) bool { return r[path] == nil && !isFixedByFiles(path) }

// number returns one number of a block. That of some machines falls back on that of all, and any other on its default.
func (r recipe) number(path, name string) number {
	if b := r[path]; b != nil && b.numbers[name] != (number{}) {
		return b.numbers[name]
	}
	if strings.HasPrefix(path, timesKey+".") {
		return r.number(timesKey, name)
	}
	def, _ := param.Find(blockDefs(path), name)
	return number{text: def.Default}
}

// varies reports whether a grid key sets one of the numbers.
func (r recipe) varies(key string) bool {
	path, def, ok := r.target(key)
	return ok && r.number(path, def.Name).key == key
}

func (n number) in(cell param.Values) string {
	if n.key != "" {
		return cell[n.key]
	}
	return n.text
}

func (r recipe) value(path, name string, cell *Cell) float64 {
	return numberIn(r.number(path, name).in(cell.Values))
}

func (r recipe) shop(values param.Values) problem.Shop {
	cell := &Cell{Values: values}
	return problem.Shop{Components: int(r.value(shopKey, componentsKey, cell)), Stages: int(r.value(shopKey, stagesKey, cell))}
}

// ends returns a range whose least and greatest value come from these blocks.
func (r recipe) ends(ofLeast, ofGreatest string, cell *Cell) (least, greatest float64) {
	least, greatest = r.value(ofLeast, "min", cell), r.value(ofGreatest, "max", cell)
	if least > greatest {
		refuse(r[ofLeast].at, "%s: min (%v) is above max (%v)", r[ofLeast].at.Key, least, greatest)
	}
	return least, greatest
}

func (r recipe) whole(ofLeast, ofGreatest string, cell *Cell) Times {
	least, greatest := r.ends(ofLeast, ofGreatest, cell)
	return Times{Min: int(least), Max: int(greatest)}
}

// timesOn returns the narrowest block that gives a machine's times.
func (r recipe) timesOn(machine scopes) string {
	for _, scope := range machine[:2] {
		if path := timesKey + "." + scope; r[path] != nil {
			return path
		}
	}
	return timesKey
}

// ranges returns the recipe as it is in a cell.
func (r recipe) ranges(cell *Cell) Ranges {
	ranges := Ranges{Values: map[string]Interval{}}
	if r[dueKey] != nil {
		ranges.Due = &DueDates{Tardiness: r.value(dueKey, tardinessKey, cell), Range: r.value(dueKey, rangeKey, cell)}
	}
	if r[weightsKey] != nil {
		ranges.Weights = new(r.whole(weightsKey, weightsKey, cell))
	}
	for _, name := range r.within(valuesKey) {
		path := valuesKey + "." + name
		i := Interval{Whole: r.number(path, "whole").text == "true"}
		i.Min, i.Max = r.ends(path, path, cell)
		if i.Whole && (i.Min != math.Trunc(i.Min) || i.Max != math.Trunc(i.Max)) {
			refuse(r[path].at, "%s: with whole, min and max must be whole numbers", name)
		}
		ranges.Values[name] = i
	}
	if cell.File == nil {
		ranges.Correlation = r.value(timesKey, correlationKey, cell)
		ranges.Times = each(machinesOf(cell.Shop), func(machine scopes) Times {
			return r.whole(r.timesOn(machine), r.timesOn(machine), cell)
		})
	}
	return ranges
}
