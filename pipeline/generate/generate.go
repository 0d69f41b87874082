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
	Replicate int    // from 1
	Name      string // unique in the study; the same in any study for the same values and replicate
	Seed      uint64 // of the draw

	Data              problem.Data
	HasDue, HasWeight bool
	BestKnown         *float64 // a published value of the objective; nil if there is none

	// Deprecated: use Data.Jobs, which every shop has.
	Jobs []shop.Job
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
	return algorithms.Attempt{
		Values: r.Values, Seed: r.Seed, Budget: r.Budget, Evaluations: r.Evaluations, Start: r.Start.asStart(),
	}
}

func (r *Run) asStart() *algorithms.Start {
	if r == nil {
		return nil
	}
	return &algorithms.Start{Definition: r.Definition, Values: r.Values, Seed: r.Seed, Start: r.Start.asStart()}
}

// Instances yields every instance of a spec. The caller may keep them.
func Instances(s *spec.Spec) iter.Seq[*Instance] {
	return func(yield func(*Instance) bool) {
		for _, study := range s.Studies {
			for _, cell := range study.Cells {
				seeds := newDrawSeeds(s.Seed, cell.Draw)
				for replicate := 1; replicate <= study.Replicates; replicate++ {
					if !yield(newInstance(study, cell, replicate, seeds.of(replicate))) {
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

func newInstance(study *spec.Study, cell *spec.Cell, replicate int, seed uint64) *Instance {
	i := &Instance{Study: study, Cell: cell, Replicate: replicate, Name: cell.InstanceName(replicate), Seed: seed}
	if value, ok := cell.BestKnown[replicate]; ok {
		i.BestKnown = &value
	}
	ranges, file, own := cell.Ranges, cell.File, streams{seed: seed}
	if file != nil {
		i.Data, i.HasDue, i.HasWeight = file.Data, file.HasDue, file.HasWeight
		i.Data.Jobs, own.file = slices.Clone(file.Data.Jobs), file.Name
	} else {
		i.Data = drawTimes(own, cell)
	}
	if low, high, indexed := cell.IndexRange(); indexed && (file == nil || !file.HasIndex) {
		i.Data.DrawIndices(portable.NewRand(indexSeed(seed)), low, high)
	}
	if ranges.Due != nil {
		drawDueDates(i.Data, own.of("due"), *ranges.Due)
		i.HasDue = true
	}
	if ranges.Weights != nil {
		drawWeights(i.Data, own.of("weight"), *ranges.Weights)
		i.HasWeight = true
	}
	if ranges.Release != nil {
		drawReleaseDates(i.Data, own.of("release"), *ranges.Release)
	}
	if ranges.Setups != nil {
		i.drawSetups(own, *ranges.Setups)
	}
	drawValues(i.Data, own, ranges.Values)
	i.Jobs = i.Data.PaperJobs()
	return i
}
