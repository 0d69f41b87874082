package spec

import (
	"maps"
	"slices"
	"strings"
)

// borrowInstances takes over what the study leaves to its lender, and checks
// that each of its cells picks out instances that the lender has.
func (d *declaration) borrowInstances() {
	lender := d.lender
	d.files = lender.files
	if d.files != nil {
		d.refuseWithFiles()
	}
	if d.replicates > lender.replicates {
		refuse(d.at.Field("instances"), "instances: study %q has only %d in each cell", lender.name, lender.replicates)
	}
	if d.replicates == 0 {
		d.replicates = lender.replicates
	}
	d.borrowRecipe()
	for _, theirs := range lender.grid {
		key := theirs.def.Name
		if key == jobsKey || lender.recipe.dependsOn(key) {
			if !d.grid.has(key) {
				d.grid = d.grid.with(theirs)
			}
			d.checkBorrowedValues(theirs)
		}
	}
	for _, theirs := range lender.drawAxes() {
		key := theirs.def.Name
		if len(theirs.values) == 1 {
			continue // there is nothing to choose
		}
		if !d.grid.has(key) || slices.Contains(d.across, key) {
			refuse(d.at.Field(lenderKey), "%s: ambiguous, as study %q has other instances for each %s; "+
				"choose with %[3]s in this study's grid, or add %[3]s to that study's %s", lenderKey, lender.name, key, acrossKey)
		}
		d.checkBorrowedValues(theirs)
	}
}

// borrowRecipe lets a study repeat what its lender says, and add what it lacks: that is drawn apart from the times.
func (d *declaration) borrowRecipe() {
	lender := d.lender
	for _, path := range slices.Sorted(maps.Keys(d.recipe)) {
		ours := d.recipe[path]
		if lender.recipe.lacks(path) {
			continue
		}
		if lender.recipe[path] == nil {
			refuse(ours.at, "%s: the instances come from study %q, whose times differ", timesKey, lender.name)
		}
		for _, name := range slices.Sorted(maps.Keys(ours.numbers)) {
			switch theirs := lender.recipe.number(path, name); {
			case theirs.key != "":
				refuse(ours.at, "%s: study %q varies %s, so choose among its values in this study's grid",
					ours.at.Key, lender.name, theirs.key)
			case theirs.text != ours.numbers[name].text:
				refuse(ours.at, "%s: the instances come from study %q, which has %s: %s",
					ours.at.Key, lender.name, name, theirs.text)
			}
		}
	}
	maps.Copy(d.recipe, lender.recipe)
}

func (d *declaration) checkBorrowedValues(theirs axis) {
	ours, _ := d.grid.find(theirs.def.Name)
	for _, value := range ours.values {
		if theirs.written[value] == nil {
			refuse(ours.written[value], "%s: study %q has no instances for %s, only for %s",
				theirs.def.Name, d.lender.name, value, strings.Join(theirs.values, ", "))
		}
	}
}
