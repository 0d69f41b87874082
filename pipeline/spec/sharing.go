package spec

import (
	"cmp"
	"maps"
	"slices"

	"golang.org/x/text/unicode/norm"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
)

// The two ways to give cells the same normal times.
const (
	acrossKey = "same_instances_across"
	lenderKey = "same_instances_as"
)

func (d *declaration) acrossOf(n *node) (across []string) {
	for _, item := range n.Items() {
		switch key := textOf(item); {
		case key == jobsKey:
			refuse(item, "%s: instances with different numbers of jobs cannot be the same", acrossKey)
		case !d.grid.has(key):
			refuse(item, "%s: %w", acrossKey, param.Unknown("grid key", key, d.grid.names()))
		case slices.Contains(across, key):
			refuse(item, "%s: lists %s twice", acrossKey, key)
		}
		across = append(across, item.Value)
	}
	return collect.SortedSet(across)
}

// findLender returns the name of the study whose instances this one takes.
func (d *declaration) findLender(n *node) string {
	name := textOf(n)
	d.lender = d.studies[name]
	switch {
	case d.lender == nil:
		refuse(n, "%s: %w", lenderKey, param.Unknown("study", name, slices.Sorted(maps.Keys(d.studies))))
	case d.lender == d:
		refuse(n, "%s: must name another study", lenderKey)
	case d.lender.borrows():
		refuse(n, "%s: study %q has no instances of its own; name the study that draws them", lenderKey, name)
	}
	return name
}

func (d *declaration) borrows() bool { return d.at.Field(lenderKey) != nil }

// drawAxes returns the axes on which a study's own instances depend.
func (d *declaration) drawAxes() grid {
	if d.files != nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(d.grid), func(a axis) bool { return slices.Contains(d.across, a.def.Name) })
}

// draw says which instances a cell has.
func (d *declaration) draw(cell param.Values) Draw {
	drawer := cmp.Or(d.lender, d)
	values := param.Values{jobsKey: cell[jobsKey]}
	for _, axis := range drawer.drawAxes() {
		if key := axis.def.Name; len(axis.values) == 1 {
			values[key] = axis.values[0]
		} else {
			values[key] = cell[key]
		}
	}
	// Names that look the same must draw the same, however an editor stores their accents.
	return Draw{Study: norm.NFC.String(drawer.name), Values: values}
}

func (d *declaration) lenderGrid() grid {
	if d.lender == nil {
		return nil
	}
	return d.lender.grid
}
