package spec

import (
	"math"
	"time"

	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/internal/collect"
)

// The limits lie far above real use. They turn a slip, or a hostile file, into
// a quick refusal and not into a machine that runs out of memory.
const (
	maxFileBytes    = 1 << 20 // of a spec or a notebook
	maxLabelLength  = 200
	maxJobs         = 100_000
	maxTime         = 1_000_000
	maxValue        = 1e12 // of a job's own
	maxRelease      = 1e9
	maxEvaluations  = 1e15
	maxStarts       = 10 // entries that start from one another
	maxRules        = 100
	maxBestKnown    = 1_000_000 // instances of a study that has a table of values
	maxFiles        = 10_000
	maxSubsetRules  = 12
	maxKeys         = 500 // of a grid, or of a program
	maxRepeats      = 10_000
	maxCells        = 50_000
	maxSettings     = 250_000 // cells times algorithms
	maxRuns         = 20_000_000
	maxSpecNameSize = 100
	minBudget       = time.Microsecond
	maxBudget       = 30 * 24 * time.Hour

	// An operation is one job on one machine. Every stage draws those of all the
	// instances again, and every run goes over those of its own at least once.
	maxOperations    = 1e9
	maxRunOperations = 2e10
)

var largestShop = problem.Shop{Components: problem.ComponentLimit, Stages: problem.StageLimit}

// tally adds up the size of a spec, in floats so that no product overflows.
type tally struct {
	cells, settings, runs, operations, runOperations float64
}

// add counts a study before any of its cells is made.
func (t *tally) add(d *declaration) {
	cells := float64(max(1, len(d.files)))
	for _, axis := range d.grid {
		cells *= float64(len(axis.values))
	}
	instances, runsEach := cells*float64(max(1, d.replicates)), float64(len(d.algorithms))*float64(d.repeats)
	operations := instances * d.meanOperations()
	t.cells += cells
	t.settings += cells * float64(len(d.algorithms))
	t.runs += instances * runsEach
	t.operations += operations
	t.runOperations += operations * runsEach

	for _, size := range []struct {
		count, limit float64
		what         string
	}{
		{t.cells, maxCells, "grid cells"},
		{t.settings, maxSettings, "pairs of a cell and an algorithm"},
		{t.runs, maxRuns, "runs"},
		{t.operations, maxOperations, "operations (jobs × machines, over all instances)"},
		{t.runOperations, maxRunOperations, "operations to schedule (jobs × machines, over all runs)"},
	} {
		if size.count > size.limit {
			refuse(d.at, "study %q brings the spec to %s %s; the limit is %s",
				d.name, param.FormatNumber(math.Round(size.count)), size.what, param.FormatNumber(size.limit))
		}
	}
}

// meanOperations returns jobs × machines for the study's mean instance.
func (d *declaration) meanOperations() float64 {
	if d.files != nil {
		size := func(file *JobFile) int { return len(file.Labels) * file.Data.Shop.Machines() }
		return float64(collect.Sum(d.files, size)) / float64(len(d.files))
	}
	mean := func(n number) float64 {
		if axis, ok := d.grid.find(n.key); ok {
			return collect.Sum(axis.values, numberIn) / float64(len(axis.values))
		}
		return numberIn(n.text)
	}
	machines := mean(d.recipe.number(shopKey, componentsKey)) + mean(d.recipe.number(shopKey, stagesKey))
	return mean(number{key: jobsKey}) * machines
}
