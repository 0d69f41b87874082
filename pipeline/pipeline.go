// Package pipeline runs an experiment from its spec to its report.
//
// Data flows one way, through five stages, each with a package of its own:
//
//	spec      checks the YAML file and the notebook before any work
//	generate  draws the instances
//	solve     makes the runs that have no current result, and stores them
//	analyse   executes the notebook on the stored results
//	report    writes the Markdown, the HTML page, the tables and the figures
//
// A program can register a model, a rule or an algorithm of its own, load a
// spec that names it, and call [Run]. Each file of this package is an entry
// point, which takes the steps of internal/experiment in its own order.
package pipeline

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"learnshop/algorithms/param"
	"learnshop/pipeline/input"
	"learnshop/pipeline/internal/experiment"
	"learnshop/pipeline/internal/provenance"
	"learnshop/pipeline/spec"
)

// Stage is a step of the pipeline.
type Stage string

// The stages, in order.
const (
	StageSpec     Stage = "spec"
	StageGenerate Stage = "generate"
	StageSolve    Stage = "solve"
	StageAnalyse  Stage = "analyse"
	StageReport   Stage = "report"
)

// Stages returns the names of the stages, in order.
func Stages() []string {
	return []string{string(StageSpec), string(StageGenerate), string(StageSolve), string(StageAnalyse), string(StageReport)}
}

// Options says where and how to work. The zero Options run every stage on all
// cores, under the current folder and in silence.
type Options struct {
	Out     string    // the folder that holds data/ and reports/
	Workers int       // how many runs to make at once
	Until   Stage     // the last stage
	Command string    // what was typed, for the manifest and the report's footer
	Stdout  io.Writer // for outcomes
	Stderr  io.Writer // for progress, notes and warnings
	// AllowPrograms lets the spec start the programs that it names as algorithms.
	AllowPrograms bool
	// Notebook is rendered in the place of the spec's, whose tables and figures stay.
	Notebook *spec.Notebook
}

// Version names the running code, as manifests and reports do.
func Version() string { return provenance.Version() }

// What an entry point may require, so as to refuse what would otherwise fail after the work.
var (
	validNotebook = (*experiment.Experiment).ParseNotebook
	storedData    = (*experiment.Experiment).RequireData
)

// open is the spec stage. It checks the options, says what was assumed in reading the spec, and checks the requirements.
func (o Options) open(s *spec.Spec, requirements ...func(*experiment.Experiment) error) (*experiment.Experiment, error) {
	if until := string(cmp.Or(o.Until, StageReport)); !slices.Contains(Stages(), until) {
		return nil, &input.Error{Err: param.Unknown("stage", until, Stages())}
	}
	e, err := experiment.New(s, experiment.Settings{
		Out: o.Out, Workers: o.Workers, Command: o.Command, Stdout: o.Stdout, Stderr: o.Stderr,
		AllowPrograms: o.AllowPrograms, Notebook: o.Notebook,
	})
	notes := s.Notes()
	if o.Notebook != nil {
		notes = slices.Concat(notes, o.Notebook.Notes)
	}
	for _, note := range notes {
		fmt.Fprintf(e.Stderr, "Note: %s\n", note)
	}
	for _, require := range requirements {
		if err == nil {
			err = require(e)
		}
	}
	return e, err
}

// openToSolve also refuses a faulty notebook or job file, and programs that may not, or cannot, be started.
func (o Options) openToSolve(s *spec.Spec) (*experiment.Experiment, error) {
	if err := s.CheckSolvable(); err != nil {
		return nil, err
	}
	e, err := o.open(s, validNotebook)
	if err != nil || o.Until == StageSpec || o.Until == StageGenerate {
		return e, err
	}
	return e, e.CheckPrograms()
}
