package spec

import "slices"

// noteCopies tells of entries that differ in nothing but their label, in every
// cell. Whoever writes them mostly wants independent runs.
func (d *declaration) noteCopies(cells []*Cell) {
	type identity struct{ use, stream, parameters, program string }
	originals := map[identity]int{}
	for i, a := range d.algorithms {
		setting := cells[0].Settings[i]
		id := identity{use: a.definition.Name, stream: setting.Definition.Stream, parameters: setting.Parameters}
		if a.program != nil {
			id.program = a.program.Hash
		}
		first, copied := originals[id]
		if !copied {
			originals[id] = i
			continue
		}
		differs := func(cell *Cell) bool { return cell.Settings[i].Parameters != cell.Settings[first].Parameters }
		if original := d.algorithms[first]; a.stream == "" && original.stream == "" && !slices.ContainsFunc(cells, differs) {
			d.note(a.at, "%q and %q have the same algorithm, parameters and seeds, so they make the same runs; "+
				"for independent ones, give the study repeats, or one entry a stream of its own, as in stream: 2",
				original.label, a.label)
		}
	}
}
