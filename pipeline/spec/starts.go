package spec

import (
	"cmp"
	"slices"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
)

const (
	startKey  = "start_from"          // the parameter of an improving algorithm that names what it starts from
	effortKey = "evaluations_per_job" // where sa, tabu, ga and pso stop when they are a start
)

// offerStarts adds the study's entries to the starts that an improving algorithm has built in.
func (d *declaration) offerStarts(a *algorithm) {
	at := slices.IndexFunc(a.defs, func(def param.Def) bool { return def.Name == startKey })
	if !a.definition.Improves || at < 0 {
		return
	}
	a.builtInStarts = a.defs[at].Choices()
	if d.starts == nil {
		label := func(entry *node) string { return cmp.Or(entry.Field("name"), entry.Field("use"), entry).Value }
		d.starts = collect.SortedSet(append(collect.Map(d.at.Field("algorithms").Items(), label), a.builtInStarts...))
	}
	a.defs[at].Choices = func() []string { return d.starts }
	a.definition.Params = slices.Clone(a.defs)
}

// leaveStartKey keeps the grid key start_from from the improving algorithms where
// it means something else, as it could before they had that parameter.
func (d *declaration) leaveStartKey(field *node) {
	has := func(defs []param.Def) bool { return slices.Contains(param.Names(defs), startKey) }
	taken := func(a *algorithm) bool {
		return a.builtInStarts == nil && !a.fixes(startKey) && (a.program != nil || has(a.defs))
	}
	elsewhere := slices.ContainsFunc(d.algorithms, taken) || slices.Contains(d.budget.names(), startKey)
	for _, m := range d.models {
		elsewhere = elsewhere || has(m.defs)
	}
	d.startKeyTaken = elsewhere || d.lender != nil && d.lender.startKeyTaken
	for _, a := range d.algorithms {
		if d.startKeyTaken && a.builtInStarts != nil && !a.fixes(startKey) {
			a.defs = slices.DeleteFunc(slices.Clone(a.defs), func(def param.Def) bool { return def.Name == startKey })
			d.note(field, "the grid key %s is a parameter of a program, a formula or another algorithm here, "+
				"so it does not set the start of %q; write that in its entry", startKey, a.label)
		}
	}
}

// linkStarts points each setting that starts from another entry to that entry.
// The label stays in its Parameters, for the reader, but is no value of the algorithm's.
func (d *declaration) linkStarts(cell *Cell) {
	blame := func(a *algorithm) *node { return a.blame(&param.Error{Name: startKey}, d.grid, cell.Values) }
	for i, a := range d.algorithms {
		setting := &cell.Settings[i]
		label := setting.Values[startKey]
		if a.builtInStarts == nil || label == "" {
			continue
		}
		k, listed := slices.BinarySearchFunc(cell.Settings, label, func(s Setting, label string) int {
			return param.CompareNames(s.Label, label)
		})
		switch builtIn := slices.Contains(a.builtInStarts, label); {
		case builtIn && (!listed || cell.Settings[k].Definition.Name == label):
		case !listed:
			refuse(blame(a), "%s: %q is an ablation; name a single entry", startKey, label)
		default:
			setting.Start = &cell.Settings[k]
			delete(setting.Values, startKey)
			if usesUpBudget(setting.Start, cell) {
				d.note(blame(a), "%s: %q takes the whole budget of evaluations, and leaves none to %q; lower its %s",
					startKey, label, a.label, effortKey)
			}
		}
	}
	for i, a := range d.algorithms {
		var chain []string
		for s := &cell.Settings[i]; s != nil; s = s.Start {
			if slices.Contains(chain, s.Label) {
				refuse(blame(a), "%s: goes round in a circle: %s from %s", startKey, strings.Join(chain, " from "), s.Label)
			}
			if len(chain) == maxStarts {
				refuse(blame(a), "%s: more than %d entries start from one another", startKey, maxStarts)
			}
			chain = append(chain, s.Label)
		}
	}
}

func usesUpBudget(start *Setting, cell *Cell) bool {
	effort, err := param.ParseNumber(start.Values[effortKey])
	return err == nil && start.Program == nil && cell.Evaluations > 0 && effort*float64(cell.Size) >= float64(cell.Evaluations)
}
