package spec

import (
	"slices"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
)

// recipe is how a study's instances are drawn. It has a block for each thing
// that is drawn, by its path in the study: "due", "times.m1", "job_values.gain".
type recipe map[string]*block

// block is a mapping of numbers, such as due: {range: 0.6}.
type block struct {
	at      *node // nil if only the grid asks for it
	numbers map[string]number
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

// target returns the number that a grid key would set: one of plainKeys, or one
// named by its path, in which times. and job_values. may be left out.
func (r recipe) target(key string) (path string, def param.Def, ok bool) {
	dot := strings.LastIndex(key, ".")
	path, name := key[:max(0, dot)], key[dot+1:]
	for _, plain := range plainKeys {
		if plain.name == key {
			path = plain.path
		}
	}
	switch {
	case isScope(path):
		path = timesKey + "." + path
	case blockDefs(path) == nil && r[valuesKey+"."+path] != nil:
		path = valuesKey + "." + path
	}
	def, ok = param.Find(blockDefs(path), name)
	return path, def, ok && def.Kind != param.Boolean
}

// endKeys returns the usual grid keys for the ends of ranges, for messages.
func (r recipe) endKeys() (names []string) {
	for _, path := range append(r.within(valuesKey), timesKey, "assembly", weightsKey, releaseKey, setupsKey) {
		names = append(names, path+".min", path+".max")
	}
	return names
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
	if b := r[path]; b != nil && b.numbers[name].at != nil {
		return b.numbers[name]
	}
	if strings.HasPrefix(path, timesKey+".") {
		return r.number(timesKey, name)
	}
	def, _ := param.Find(blockDefs(path), name)
	return number{text: def.Default}
}

// timesOn returns the narrowest block that gives one end of a machine's times.
// A grid key changes its own end alone, so the other stays where it was.
func (r recipe) timesOn(machine scopes, end string) string {
	for _, scope := range machine[:2] {
		path := timesKey + "." + scope
		if b := r[path]; b != nil && (b.at != nil || b.numbers[end].at != nil) {
			return path
		}
	}
	return timesKey
}

// varies reports whether a grid key is one of the numbers.
func (r recipe) varies(key string) bool {
	path, def, ok := r.target(key)
	return ok && r.number(path, def.Name).key == key
}

// names returns the grid keys that the formulas may read.
func (r recipe) names() (names []string) {
	for _, b := range r {
		for _, n := range b.numbers {
			names = append(names, n.names()...)
		}
	}
	return collect.SortedSet(names)
}

// dependsOn reports whether a grid key changes one of the numbers.
func (r recipe) dependsOn(key string) bool { return r.varies(key) || slices.Contains(r.names(), key) }

// place returns where a block is written, or else a grid key that asks for it.
func (b *block) place() *node {
	at := b.at
	for _, n := range b.numbers {
		if b.at == nil && (at == nil || n.at.Key < at.Key) {
			at = n.at
		}
	}
	return at
}
