// Package spec reads the YAML file that describes an experiment.
//
// [Load] and [Parse] check everything that can be checked before any work, and
// return a [Spec] in which nothing is left to resolve: each study is a list of
// cells, and each cell has its shop, its models and the settings of every algorithm. The
// order of all these is fixed, whatever the order in the file. Errors are
// *input.Error, with the file and the line.
package spec

import (
	"maps"
	"slices"
	"time"

	"learnshop/algorithms"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/internal/collect"
	"learnshop/pipeline/jobfile"
	"learnshop/pipeline/slurm"
)

// Spec is a checked experiment. Treat it, and all it holds, as read-only.
type Spec struct {
	Name     string // safe as the name of a folder
	Seed     uint64
	File     string    // as errors name it
	Bundled  bool      // File is one of the experiments in the program, not a path
	Notebook *Notebook // nil if the spec names none
	Slurm    slurm.Settings
	Studies  []*Study // by name
	Rules    []Rule   // the typed ones, by name

	loader *loader
}

// Notebook is the source of a report.
type Notebook struct {
	File string // as errors should name it
	Text []byte // UTF-8
	// Notes say what was assumed in reading it, for the user to see.
	Notes []string
}

// Study is a set of algorithms, run on the instances of a grid of cells.
type Study struct {
	Name       string
	Keys       []string             // of the grid: jobs, then the others by name
	Labels     []string             // of the algorithms, by name
	Times      Times                // of the machines without a range of their own in the first cell; not for job files
	Replicates int                  // instances in each cell; 1 for job files
	Cells      []*Cell              // by the values of Keys, ascending
	Objective  objective.Definition // that of the first cell; a formula's parameters may differ in the others
	Repeats    int                  // runs of each algorithm on each instance
	// AlgorithmKeys are the grid keys with several values that change how the
	// same instances are solved, and nothing about the problem.
	AlgorithmKeys []string

	declared *declaration
}

// Cell is one combination of grid values, or one job file with such a combination.
type Cell struct {
	Values   param.Values // by grid key, jobs included
	Size     int          // the number of jobs
	File     *JobFile     // nil where the times are drawn
	Draw     Draw
	Settings []Setting // in the order of Study.Labels

	Shop      problem.Shop
	Objective objective.Definition
	Machines  learning.PerMachine // resolved
	Budget    time.Duration       // for each run; 0 if there is none
	Ranges    Ranges

	Name        string            // such as "jobs=8 index=-0.1", or "pumps.csv index=-0.1" for a job file
	Evaluations int64             // the budget of each run; 0 if there is none
	Rules       []dominance.Typed // the typed rules that any of Settings uses, by name, with the cell's parameters
	BestKnown   map[int]float64   // published values of the objective, by replicate

	// Deprecated: use Machines, which every shop has.
	Choices learning.Choices
	// Deprecated: use the Models of Kind, which every shop has.
	Models [3]learning.Model

	models   []learning.Model // built from Machines
	features problem.Features // those that come with the jobs
	indexed  bool             // a model reads a job's own index
	indices  Interval
}

// Kind returns the cell's problem without its jobs.
func (c *Cell) Kind() problem.Kind {
	return problem.Kind{Shop: c.Shop, Models: c.models, Objective: c.Objective, Has: c.features}
}

// Draw is all that a cell's instances depend on, besides the spec's seed and
// the replicate. Cells with equal Draws have the same normal times.
type Draw struct {
	Study  string       // the study that draws
	Values param.Values // those that it draws by
}

// JobFile is the content of one of a study's job files.
type JobFile struct {
	Name string // relative to the spec, with forward slashes; FILE#NAME for one of several in a benchmark file
	*jobfile.File
}

// Setting is an algorithm as it runs in one cell.
type Setting struct {
	Label      string
	Definition algorithms.Definition
	Values     param.Values // every parameter, resolved
	Parameters string       // Values as text
	Program    *Program     // what Definition starts; nil for an algorithm in Go

	Rules []dominance.Typed // the typed ones among Values["rules"]
	Start *Setting          // the entry that start_from names; nil for a built-in start, which is among Values
}

// Key is a grid key, and so a column of the results.
type Key struct {
	Name string
	Kind param.Kind // Number or Integer for numbers; the values of any other kind are text
}

// Keys returns the grid keys of all the studies: jobs, then the others by name.
func (s *Spec) Keys() []Key {
	kinds := map[string]param.Kind{jobsKey: param.Integer}
	for _, study := range s.Studies {
		for _, axis := range study.declared.grid {
			kind, seen := kinds[axis.def.Name]
			if !seen {
				kind = axis.def.Kind
			}
			kinds[axis.def.Name] = commonKind(kind, axis.def.Kind)
		}
	}
	names := slices.SortedFunc(maps.Keys(kinds), compareKeys)
	return collect.Map(names, func(name string) Key { return Key{Name: name, Kind: kinds[name]} })
}

// commonKind is needed as a formula may reuse the name of an algorithm's parameter.
func commonKind(a, b param.Kind) param.Kind {
	switch {
	case a == b:
		return a
	case isNumeric(a) && isNumeric(b):
		return param.Number
	default:
		return param.Choice
	}
}

func isNumeric(kind param.Kind) bool { return kind == param.Number || kind == param.Integer }

// Instances counts the instances of all the studies.
func (s *Spec) Instances() int { return collect.Sum(s.Studies, (*Study).Instances) }

// Runs counts the runs of all the studies.
func (s *Spec) Runs() int { return collect.Sum(s.Studies, (*Study).Runs) }

// Instances counts the study's instances.
func (s *Study) Instances() int { return len(s.Cells) * s.Replicates }

// Runs counts the study's runs: one for each instance, algorithm and repeat.
func (s *Study) Runs() int { return s.Instances() * len(s.Labels) * max(1, s.Repeats) }

// IndexRange reports whether a model reads each job's own learning index, and the range to draw it from.
func (c *Cell) IndexRange() (low, high float64, needed bool) {
	return c.indices.Min, c.indices.Max, c.indexed
}
