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
// spec that names it, and call [Run].
package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"learnshop/algorithms/param"
	"learnshop/pipeline/input"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/internal/provenance"
	"learnshop/pipeline/notebook"
	"learnshop/pipeline/spec"
	"learnshop/pipeline/store"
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
}

// Version names the running code, as manifests and reports do.
func Version() string { return provenance.Version() }

// experiment is a spec with the place and the manner in which it runs.
type experiment struct {
	Options
	spec     *spec.Spec
	notebook *notebook.Notebook
	data     store.Folder
}

func newExperiment(s *spec.Spec, o Options) *experiment {
	o.Workers = cmp.Or(o.Workers, runtime.GOMAXPROCS(0))
	o.Until = cmp.Or(o.Until, StageReport)
	o.Stdout, o.Stderr = cmp.Or(o.Stdout, io.Discard), cmp.Or(o.Stderr, io.Discard)
	return &experiment{Options: o, spec: s, data: store.Folder(filepath.Join(o.Out, "data", s.Name))}
}

// prepare is the spec stage: it refuses what would otherwise fail after the work.
func prepare(s *spec.Spec, o Options) (e *experiment, err error) {
	e = newExperiment(s, o)
	if err := e.checkOptions(); err != nil {
		return nil, err
	}
	if s.Notebook == nil {
		e.notebook = notebook.Default()
	} else {
		e.notebook, err = notebook.Parse(s.Notebook.File, s.Notebook.Text)
	}
	return e, err
}

func (e *experiment) checkOptions() error {
	if e.Workers < 0 {
		return input.Errorf("", 0, "workers must be at least 1, not %d", e.Workers)
	}
	if !slices.Contains(Stages(), string(e.Until)) {
		return &input.Error{Err: param.Unknown("stage", string(e.Until), Stages())}
	}
	for _, folder := range []string{e.Out, filepath.Dir(string(e.data)), string(e.data), filepath.Dir(e.reportDir()), e.reportDir()} {
		if info, err := os.Stat(folder); err == nil && !info.IsDir() {
			return input.Errorf(folder, 0, "is a file, where the output needs a folder")
		}
	}
	return nil
}

func (e *experiment) reportDir() string { return filepath.Join(e.Out, "reports", e.spec.Name) }

func origin() store.Origin {
	return store.Origin{Version: provenance.Version(), Machine: provenance.Machine()}
}

// The locks of a data folder. A report takes only the second, so it can be
// rendered while a run is solving.
const (
	solveLock   = "solve"
	publishLock = "publish"
)

func (e *experiment) lock(ctx context.Context, name string) (unlock func(), err error) {
	return e.data.Lock(ctx, name, func() {
		fmt.Fprintf(e.Stderr, "Waiting for another learnshop that is working in %s\n", e.data)
	})
}

// snapshot is the stored results at one moment, set beside the spec.
type snapshot struct {
	plan.Plan
	*plan.Survey
}

// look reads the journal and surveys the runs of p. The caller closes the snapshot.
func (e *experiment) look(ctx context.Context, p plan.Plan) (_ snapshot, err error) {
	p.Spec = e.spec
	if p.Journal, err = e.data.Open(); err != nil {
		return snapshot{}, err
	}
	survey, err := p.Survey(ctx)
	if err != nil {
		p.Journal.Close()
		return snapshot{}, err
	}
	return snapshot{p, survey}, nil
}

func (s snapshot) close() { s.Journal.Close() }
