package tables

import (
	"learnshop/algorithms/problem"
	"learnshop/pipeline/generate"
	"learnshop/pipeline/spec"
	"learnshop/pipeline/store"
)

// The last four are those that `solve --setups` reads.
var changeoverColumns = []store.Column{
	{Name: "study", Kind: store.Category},
	{Name: "instance", Kind: store.Category},
	{Name: "machine", Kind: store.Category},
	{Name: "from", Kind: store.Category},
	{Name: "to", Kind: store.Category},
	{Name: "time", Kind: store.Number},
}

// MostChangeovers keeps the table to about 100 MB. By pair, a few large instances would fill gigabytes.
const MostChangeovers = 2_000_000

// CountChangeovers counts those of all the instances of a spec, with the ones that are 0.
func CountChangeovers(s *spec.Spec) (count int) {
	for k, study := range oneInstancePerCell(s).Studies {
		for instance := range generate.Instances(&spec.Spec{Seed: s.Seed, Studies: []*spec.Study{study}}) {
			if changeovers := instance.Data.Changeovers; changeovers != nil {
				count += len(changeovers.Numbers()) * s.Studies[k].Replicates
			}
		}
	}
	return count
}

// changeoverTable has a row for each changeover that is not 0, or none at all if there are too many.
func changeoverTable(s *spec.Spec) Generated {
	rows := func(yield func([]string) bool) {
		if CountChangeovers(s) > MostChangeovers {
			return
		}
		for instance := range generate.Instances(s) {
			if instance.Data.Changeovers != nil && !yieldChangeovers(instance, yield) {
				return
			}
		}
	}
	key := []string{"study", "instance", "machine", "from", "to"}
	return Generated{Layout: Layout{Columns: changeoverColumns}, Name: ChangeoversName, Noun: "changeovers", Key: key, Rows: rows}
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
