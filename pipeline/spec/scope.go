package spec

import (
	"regexp"
	"slices"
	"strings"

	"learnshop/algorithms/problem"
	"learnshop/internal/collect"
)

// A scope says which machines something is for: one by its name, all the
// components, all the stages, or every machine.
const (
	componentsKey = "components"
	stagesKey     = "stages"
	everyMachine  = ""
)

const scopeNames = `[ms][1-9]\d*|assembly|components|stages`

var (
	isScope = regexp.MustCompile(`^(` + scopeNames + `)$`).MatchString
	// usualScopes stand for them all in messages.
	usualScopes = []string{"m1", "m2", "s1", "assembly", componentsKey, stagesKey}
)

// scopes are those of one machine, the narrowest first.
type scopes [3]string

func (s scopes) machine() string { return s[0] }

// machinesOf returns the scopes of each machine of a shop.
func machinesOf(shop problem.Shop) []scopes {
	all := make([]scopes, shop.Machines())
	for m, name := range shop.Names() {
		all[m] = scopes{name, stagesKey, everyMachine}
		if m < shop.Components {
			all[m][1] = componentsKey
		}
	}
	return all
}

// scopedKey returns the grid key that sets a parameter within a scope, such as m1.index.
func scopedKey(scope, name string) string {
	if scope == everyMachine {
		return name
	}
	return scope + "." + name
}

// splitKey is the reverse of scopedKey.
func splitKey(key string) (scope, name string) {
	if scope, name, ok := strings.Cut(key, "."); ok && isScope(scope) {
		return scope, name
	}
	return everyMachine, key
}

// scopeKeys declares a key for each of the usual scopes, and for any other among those given.
func scopeKeys(given []string, declare func(scope string) key) keys {
	others := slices.DeleteFunc(given, func(name string) bool {
		return !isScope(name) || slices.Contains(usualScopes, name)
	})
	return collect.Map(slices.Concat(usualScopes, collect.SortedSet(others)), declare)
}

// keysIn returns the keys of a mapping.
func keysIn(n *node) []string {
	if !isMapping(n) {
		return nil
	}
	return collect.Map(n.Children, func(field *node) string { return field.Key })
}

// anyScope lets a mapping have for every scope what it has for the usual ones, which editors complete.
func anyScope(mapping *schema) *schema {
	mapping.Patterns = properties{`^(` + scopeNames + `)$`: mapping.Properties[usualScopes[0]]}
	return mapping
}

// checkScopes refuses a field of n that is for none of a study's machines.
func checkScopes(n *node, all []scopes) {
	for _, field := range n.Children {
		applies := func(machine scopes) bool {
			i := slices.IndexFunc(machine[:], func(scope string) bool { return n.Field(scope) != nil })
			return i >= 0 && machine[i] == field.Key
		}
		if isScope(field.Key) && !slices.ContainsFunc(all, applies) {
			refuse(field, "%s: no machine is left for %s; the study has %s", n.Key, field.Key, machineList(all))
		}
	}
}

func machineList(all []scopes) string { return strings.Join(collect.Map(all, scopes.machine), ", ") }
