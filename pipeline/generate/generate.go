// Package generate turns a spec into its instances and their runs, one at a
// time and in the fixed order of the stored results: by study, cell, replicate,
// algorithm label and repeat.
//
// An instance's times depend only on the spec's seed, the name of the study
// that draws them, the cell's values and the replicate. A run's seed depends
// only on those, the algorithm and the repeat. So an edit to one part of a spec
// leaves the results of every other part as they are.
package generate

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"time"

	"learnshop/algorithms"
	"learnshop/algorithms/portable"
	"learnshop/algorithms/problem"
	"learnshop/algorithms/shop"
	"learnshop/pipeline/spec"
)

// Instance is one list of jobs in one cell of a study. The instances of a cell
// share Cell, so anything costly can be worked out once for each.
type Instance struct {
	Study     *spec.Study
	Cell      *spec.Cell
	Replicate int        // from 1
	Name      string     // unique in the study; the same in any study for the same values and replicate
	Seed      uint64     // of the draw
	Jobs      []shop.Job // Data.Jobs, where the shop is the paper's

	Data              problem.Data
	HasDue, HasWeight bool
	BestKnown         *float64 // a published value of the objective; nil if there is none
}

// Run is one algorithm on one instance.
type Run struct {
	*spec.Setting
	Seed uint64 // below 2^53, so that it survives any program that reads it as a float

	Repeat      int           // from 1
	Budget      time.Duration // 0 if there is none
	Evaluations int64         // the budget in evaluations; 0 if there is none
	Start       *Run          // Setting.Start, with the seed that it has on this repeat
}

// Attempt returns the run as its algorithm takes it.
func (r Run) Attempt() algorithms.Attempt {
	return algorithms.Attempt{Values: r.Values, Seed: r.Seed, Budget: r.Budget}
}

// Instances yields every instance of a spec. The caller may keep them.
func Instances(s *spec.Spec) iter.Seq[*Instance] {
	return func(yield func(*Instance) bool) {
		for _, study := range s.Studies {
			for _, cell := range study.Cells {
				source := newSource(s.Seed, study, cell)
				for replicate := 1; replicate <= study.Replicates; replicate++ {
					if !yield(source.instance(replicate)) {
						return
					}
				}
			}
		}
	}
}

// Runs returns the instance's runs, in the order of Study.Labels and then by repeat.
func (i *Instance) Runs() []Run {
	repeats := max(1, i.Study.Repeats)
	runs := make([]Run, 0, len(i.Cell.Settings)*repeats)
	for k := range i.Cell.Settings {
		setting := &i.Cell.Settings[k]
		for repeat := 1; repeat <= repeats; repeat++ {
			runs = append(runs, i.run(setting, repeat))
		}
	}
	return runs
}

func (i *Instance) run(setting *spec.Setting, repeat int) Run {
	run := Run{
		Setting: setting, Seed: runSeed(i.Seed, setting.Definition.Stream, repeat), Repeat: repeat,
		Budget: i.Cell.Budget, Evaluations: i.Cell.Evaluations,
	}
	if setting.Start != nil {
		run.Start = new(i.run(setting.Start, repeat))
	}
	return run
}

// Label returns the name of a job, which counts from 0: its label in the job
// file, or else its number from 1.
func (i *Instance) Label(job int) string {
	if i.Cell.File != nil {
		return i.Cell.File.Labels[job]
	}
	return strconv.Itoa(job + 1)
}

// Problem returns the instance ready to be solved. It makes the factor tables,
// so call it once for all the runs.
func (i *Instance) Problem() (*problem.Problem, error) {
	return problem.New(i.Data, i.Cell.Kind().Models, i.Cell.Objective)
}

// Build is Problem for the paper's problem alone.
func (i *Instance) Build() (*shop.Instance, error) {
	if kind := i.Cell.Kind(); kind.Models != nil {
		if err := kind.BeyondPaper(); err != nil {
			return nil, fmt.Errorf("only Instance.Problem can build this instance, as %w", err)
		}
	}
	return shop.New(i.Jobs, i.Cell.Models)
}

// source holds what the instances of a cell have in common.
type source struct {
	study     *spec.Study
	cell      *spec.Cell
	seeds     drawSeeds
	low, high float64 // of a job's own learning index
	indexed   bool    // a model reads that index
}

func newSource(seed uint64, study *spec.Study, cell *spec.Cell) *source {
	s := &source{study: study, cell: cell, seeds: newDrawSeeds(seed, cell.Draw)}
	s.low, s.high, s.indexed = cell.Choices.JobIndexRange()
	return s
}

func (s *source) instance(replicate int) *Instance {
	i := &Instance{Study: s.study, Cell: s.cell, Replicate: replicate, Name: s.cell.Name, Seed: s.seeds.of(replicate)}
	ranges, file := s.cell.Ranges, s.cell.File
	own := streams{seed: i.Seed}
	if file != nil {
		i.Data, i.HasDue, i.HasWeight = file.Data, file.HasDue, file.HasWeight
		i.Data.Jobs, own.file = slices.Clone(file.Data.Jobs), file.Name
	} else {
		i.Name += " replicate=" + strconv.Itoa(replicate)
		i.Data = drawTimes(own, s.cell)
	}
	if s.indexed && (file == nil || !file.HasIndex) {
		i.Data.DrawIndices(portable.NewRand(indexSeed(i.Seed)), s.low, s.high)
	}
	if ranges.Due != nil {
		drawDueDates(i.Data, own.of("due"), *ranges.Due)
		i.HasDue = true
	}
	if ranges.Weights != nil {
		drawWeights(i.Data, own.of("weight"), *ranges.Weights)
		i.HasWeight = true
	}
	drawValues(i.Data, own, ranges.Values)
	i.Jobs = i.Data.PaperJobs()
	return i
}
