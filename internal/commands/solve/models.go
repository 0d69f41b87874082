package solve

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/problem"
	"learnshop/pipeline/input"
)

// These address all the machines of a kind.
const (
	componentsScope = "components"
	stagesScope     = "stages"
)

// machines are what flags can address.
type machines struct {
	shop    problem.Shop
	columns []string // of the job file, by machine; may be nil
}

// scopes returns the names that address a machine, from the widest to the narrowest.
func (ms machines) scopes(machine int) []string {
	kind := componentsScope
	if machine >= ms.shop.Components {
		kind = stagesScope
	}
	return []string{"", kind, ms.shop.Names()[machine]}
}

func (ms machines) names() []string {
	names := append(ms.shop.Names(), componentsScope)
	if ms.shop.Stages > 0 {
		names = append(names, stagesScope)
	}
	return names
}

// scope returns the scope that a user means. A machine also goes by its column.
func (ms machines) scope(name string) (string, bool) {
	names := ms.names()
	for _, list := range [][]string{names, ms.columns} {
		if i := slices.IndexFunc(list, func(known string) bool { return input.SameName(known, name) }); i >= 0 {
			return names[i], true
		}
	}
	return "", false
}

// assignment matches the start of "m3=position", and not of the formula "r == 1 ? 1 : 0.9".
var assignment = regexp.MustCompile(`^\s*\w+\s*=($|[^=])`)

// cut parts "m1=position" in two. scope is empty if text names none.
func (ms machines) cut(flag, text string) (scope, rest string, err error) {
	before, after, found := strings.Cut(text, "=")
	if scope, known := ms.scope(before); found && known && !strings.HasPrefix(after, "=") {
		return scope, strings.TrimSpace(after), nil
	}
	if assignment.MatchString(text) {
		return "", "", fmt.Errorf("%s %s: before the = must be one of %s", flag, text, strings.Join(ms.names(), ", "))
	}
	return "", strings.TrimSpace(text), nil
}

// narrowest returns what is given for the narrowest of the scopes, and its place among them or -1.
func narrowest[T any](given map[string]T, scopes []string) (value T, place int) {
	for place, scope := range slices.Backward(scopes) {
		if value, ok := given[scope]; ok {
			return value, place
		}
	}
	return value, -1
}

// named gives each machine its own model, or else that of its kind, or else the common one.
func (r Request) named(ms machines) (learning.PerMachine, error) {
	chosen := map[string]learning.Choice{}
	for i, text := range slices.Concat(r.Models, r.Formulas) {
		flag := "--model"
		if i >= len(r.Models) {
			flag = "--formula"
		}
		scope, text, err := ms.cut(flag, text)
		switch _, taken := chosen[scope]; {
		case err != nil:
			return nil, err
		case text == "":
			return nil, errors.New("--model and --formula need a value")
		case taken:
			return nil, fmt.Errorf("more than one --model or --formula for %s; to set one machine's, write as in --model assembly=position",
				cmp.Or(scope, "all machines"))
		case i < len(r.Models):
			chosen[scope] = learning.Choice{Name: text}
		default:
			chosen[scope] = learning.Choice{Formula: text}
		}
	}
	if _, given := chosen[""]; !given {
		chosen[""] = learning.Choice{Name: DefaultModel}
	}
	models, places := make(learning.PerMachine, ms.shop.Machines()), make([]int, ms.shop.Machines())
	for m := range models {
		models[m], places[m] = narrowest(chosen, ms.scopes(m))
	}
	return models, r.addExperience(ms, models, places)
}

// addExperience gives each model the narrowest --experience. It passes over a
// model that was chosen more narrowly still and cannot take one, as none.
func (r Request) addExperience(ms machines, models learning.PerMachine, places []int) error {
	formulas := map[string]string{}
	for _, text := range r.Experiences {
		scope, formula, err := ms.cut("--experience", text)
		switch {
		case err != nil:
			return err
		case formula == "":
			return errors.New("--experience needs a value")
		case formulas[scope] != "":
			return fmt.Errorf("more than one --experience for %s", cmp.Or(scope, "all machines"))
		}
		formulas[scope] = formula
	}
	taken, refusals := map[string]bool{}, map[string]error{}
	for m, choice := range models {
		formula, place := narrowest(formulas, ms.scopes(m))
		if place < 0 {
			continue
		}
		choice.Experience = formula
		if _, err := choice.Defs(); err != nil && places[m] > place {
			refusals[formula] = err
			continue
		}
		models[m], taken[formula] = choice, true
	}
	for _, formula := range slices.Sorted(maps.Keys(refusals)) {
		if !taken[formula] {
			return refusals[formula]
		}
	}
	return nil
}
