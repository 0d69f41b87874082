// Package experiment holds the steps that the entry points of pipeline take.
// Each stage has a file: spec.go, generate.go, solve.go (with export.go),
// analyse.go and report.go. They work from a [Snapshot] of the stored results.
package experiment

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"

	"learnshop/pipeline/internal/checks"
	"learnshop/pipeline/notebook"
	"learnshop/pipeline/spec"
	"learnshop/pipeline/store"
)

// Settings are those of pipeline.Options that the steps need.
type Settings struct {
	Out            string
	Workers        int
	Command        string
	Stdout, Stderr io.Writer
	AllowPrograms  bool
	Notebook       *spec.Notebook // in the place of the spec's
}

// Experiment is a spec with the place and the manner in which it runs.
type Experiment struct {
	Settings
	Spec *spec.Spec
	Data store.Folder

	notebook *notebook.Notebook
	checks   []checks.Row // of the typed rules, once they are found
}

// New fills in the defaults, and refuses settings that cannot work.
func New(s *spec.Spec, o Settings) (*Experiment, error) {
	o.Workers = cmp.Or(o.Workers, runtime.GOMAXPROCS(0))
	o.Stdout, o.Stderr = cmp.Or(o.Stdout, io.Discard), cmp.Or(o.Stderr, io.Discard)
	e := &Experiment{Settings: o, Spec: s, Data: dataFolder(o.Out, s)}
	return e, e.checkSettings()
}

func dataFolder(out string, s *spec.Spec) store.Folder {
	return store.Folder(filepath.Join(out, "data", s.Name))
}

func (e *Experiment) reportDir() string { return filepath.Join(e.Out, "reports", e.Spec.Name) }

// RequireData keeps a command that only reads from making an empty folder.
func (e *Experiment) RequireData() error {
	if _, err := os.Stat(string(e.Data)); errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("no results are stored in %s: run the experiment first", e.Data)
	}
	return nil
}

// The locks of a data folder. A report takes only the second, so it can be
// rendered while a run is solving.
const (
	SolveLock   = "solve"
	PublishLock = "publish"
)

// Lock waits for one of them.
func (e *Experiment) Lock(ctx context.Context, name string) (unlock func(), err error) {
	return e.Data.Lock(ctx, name, func() {
		fmt.Fprintf(e.Stderr, "Waiting for another learnshop that is working in %s\n", e.Data)
	})
}
