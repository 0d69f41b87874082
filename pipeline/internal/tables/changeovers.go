package tables

import (
	"iter"

	"learnshop/algorithms/problem"
	"learnshop/pipeline/generate"
	"learnshop/pipeline/spec"
	"learnshop/pipeline/store"
)

// Changeovers is the layout of the changeovers table. Its last four columns are those that `solve --setups` reads.
var Changeovers = Layout{Columns: []store.Column{
	{Name: "study", Kind: store.Category},
	{Name: "instance", Kind: store.Category},
	{Name: "machine", Kind: store.Category},
	{Name: "from", Kind: store.Category},
	{Name: "to", Kind: store.Category},
	{Name: "time", Kind: store.Number},
}}

// HasChangeovers reports whether any instance of a spec has them.
func HasChangeovers(s *spec.Spec) bool {
	for instance := range generate.Instances(oneInstancePerCell(s)) {
		if instance.Data.Changeovers != nil {
			return true
		}
	}
	return false
}

// ChangeoverRows yields a row for each changeover that is not 0.
func ChangeoverRows(s *spec.Spec) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		for instance := range generate.Instances(s) {
			if instance.Data.Changeovers != nil && !yieldChangeovers(instance, yield) {
				return
			}
		}
	}
}

func yieldChangeovers(instance *generate.Instance, yield func([]string) bool) bool {
	changeovers := instance.Data.Changeovers
	for m, machine := range instance.Data.Shop.Names() {
		for from := problem.First; from < len(changeovers.Families); from++ {
			last := ""
			if from != problem.First {
				last = changeovers.Families[from]
			}
			for to, next := range changeovers.Families {
				time := changeovers.At(m, from, to)
				if time != 0 && !yield([]string{instance.Study.Name, instance.Name, machine, last, next, formatTime(time)}) {
					return false
				}
			}
		}
	}
	return true
}
