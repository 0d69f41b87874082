package dominance

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"learnshop/algorithms/internal/expression"
	"learnshop/algorithms/param"
)

// A name of the language is plain, or an owner and a field, as in ij.i.m1.
var (
	plainNames = []string{"r", "n", "positions", "cost"}
	jobOwners  = []string{"i", "j", "open"}
	swapOwners = []string{"i", "j", "ij", "ji", "ij.i", "ij.j", "ji.i", "ji.j"}
	owners     = slices.Concat(swapOwners, []string{
		"t", "S", "open", "next", "last", "shortest", "longest", "factor", "actual",
	})

	// machineField matches the fields that stand for machines, in any shop.
	machineField = regexp.MustCompile(`^([ms]\d+|assembly|parts|all)$`)
)

const setupPrefix = "setup_"

func splitName(name string) (owner, field string) {
	dot := strings.LastIndexByte(name, '.')
	return name[:max(dot, 0)], name[dot+1:]
}

func (f *frame) scope(parameters map[string]float64) expression.Scope {
	return func(name string) (expression.Type, error) {
		if meaning, ok := f.lookup(name); ok {
			return meaning.typ, nil
		}
		if _, ok := parameters[name]; ok {
			return expression.Number, nil
		}
		return expression.Number, f.unknown(name, slices.Sorted(maps.Keys(parameters)))
	}
}

// unknown says why a rule cannot read a name, and which it can.
func (f *frame) unknown(name string, parameters []string) error {
	owner, field := splitName(name)
	machine, called := strings.CutSuffix(field, expression.CallSuffix)
	perMachine := slices.IndexFunc(parameters, func(p string) bool { return strings.HasPrefix(p, name+".") })
	switch {
	case slices.Contains(swapOwners, owner) && !f.swaps:
		return fmt.Errorf("only an interchange has the jobs i and j, so there is no %s; use %s", name, f.summary(parameters))
	case owner == "factor" && called && slices.Contains(f.machines, machine):
		return fmt.Errorf("each job has its own factor on %[1]s; actual.%[1]s(S, r) gives their times", machine)
	case len(f.namesOf(name)) > 0:
		return fmt.Errorf("%s needs a field: use %s", name, strings.Join(f.namesOf(name), ", "))
	case slices.Contains(owners, owner):
		return param.Unknown("name", name, f.namesOf(owner))
	case perMachine >= 0:
		return fmt.Errorf("%s has more than one value here; say which, as in %s", name, parameters[perMachine])
	}
	known := slices.Concat(plainNames, parameters)
	for _, owner := range owners {
		known = append(known, f.namesOf(owner)...)
	}
	hint := ""
	if closest, ok := param.Closest(name, known); ok && len(name) > 2 {
		hint = fmt.Sprintf("; did you mean %q?", closest)
	}
	return fmt.Errorf("unknown name %q%s (known: %s)", name, hint, f.summary(parameters))
}

// namesOf returns those that an owner has in this kind of problem and rule.
func (f *frame) namesOf(owner string) (names []string) {
	fields := slices.Concat(f.machines, []string{"parts", "all", "cost", "completion"})
	fields = append(fields, slices.Sorted(maps.Keys(jobFields))...)
	for _, machine := range f.machines {
		fields = append(fields, setupPrefix+machine, machine+expression.CallSuffix)
	}
	for _, field := range append(fields, f.ownValues...) {
		name := owner + "." + field
		if _, ok := f.lookup(name); ok && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// summary lists the names with one example for each owner.
func (f *frame) summary(parameters []string) string {
	plain := slices.DeleteFunc(slices.Concat(plainNames, parameters), func(name string) bool {
		owner, _ := splitName(name)
		return slices.Contains(parameters, owner)
	})
	var examples []string
	for _, owner := range owners {
		if names := f.namesOf(owner); len(names) > 0 {
			examples = append(examples, names[0])
		}
	}
	return strings.Join(slices.Concat(plain, examples), ", ") + ", and so on for each machine"
}
