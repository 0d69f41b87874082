package spec

import "learnshop/algorithms/param"

// The limits lie far above real use. They turn a slip, or a hostile file, into
// a quick refusal and not into a machine that runs out of memory.
const (
	maxFileBytes    = 1 << 20 // of a spec or a notebook
	maxAliased      = 200_000 // values that aliases add to a spec
	maxDepth        = 32      // of lists and mappings in one another
	maxLabelLength  = 200
	maxJobs         = 100_000
	maxTime         = 1_000_000
	maxFiles        = 10_000
	maxSubsetRules  = 12
	maxCells        = 50_000
	maxSettings     = 250_000 // cells times algorithms
	maxRuns         = 20_000_000
	maxSpecNameSize = 100
)

// tally adds up the size of a spec, in floats so that no product overflows.
type tally struct {
	cells, settings, runs float64
}

// add counts a study before any of its cells is made.
func (t *tally) add(d *declaration) error {
	cells := float64(max(1, len(d.files)))
	for _, axis := range d.grid {
		cells *= float64(len(axis.values))
	}
	settings := cells * float64(len(d.algorithms))
	t.cells += cells
	t.settings += settings
	t.runs += settings * float64(d.replicates)

	tooMany := func(count float64, what string, limit int) error {
		return d.at.errorf("study %q brings the spec to %s %s; the limit is %d", d.name, param.FormatNumber(count), what, limit)
	}
	switch {
	case t.cells > maxCells:
		return tooMany(t.cells, "grid cells", maxCells)
	case t.settings > maxSettings:
		return tooMany(t.settings, "pairs of a cell and an algorithm", maxSettings)
	case t.runs > maxRuns:
		return tooMany(t.runs, "runs", maxRuns)
	}
	return nil
}
