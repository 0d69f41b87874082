package experiment

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"

	"learnshop/internal/collect"
	"learnshop/pipeline/input"
	"learnshop/pipeline/notebook"
	"learnshop/pipeline/spec"
)

func (e *Experiment) checkSettings() error {
	if e.Workers < 0 {
		return input.Errorf("", 0, "workers must be at least 1, not %d", e.Workers)
	}
	data, report := string(e.Data), e.reportDir()
	for _, folder := range []string{e.Out, filepath.Dir(data), data, filepath.Dir(report), report} {
		if info, err := os.Stat(folder); err == nil && !info.IsDir() {
			return input.Errorf(folder, 0, "is a file, where the output needs a folder")
		}
	}
	return nil
}

// ParseNotebook finds the notebook's faults before any work.
func (e *Experiment) ParseNotebook() (err error) {
	source := cmp.Or(e.Notebook, e.Spec.Notebook)
	if source == nil {
		e.notebook = notebook.Default()
	} else {
		e.notebook, err = notebook.Parse(source.File, source.Text)
	}
	if err != nil {
		return err
	}
	return e.notebook.Check(e.studies())
}

// CheckPrograms refuses a spec whose programs may not, or cannot, be started.
func (e *Experiment) CheckPrograms() error {
	programs := e.Spec.Programs()
	if len(programs) > 0 && !e.AllowPrograms {
		commands := collect.Map(programs, func(p *spec.Program) string { return fmt.Sprintf("%q", p.Command) })
		return input.Errorf(e.Spec.File, 0, "solving starts %s; if you trust that, add --allow-programs",
			joinDistinct(commands))
	}
	for _, program := range programs {
		if err := program.Check(); err != nil {
			return &input.Error{File: e.Spec.File, Err: err}
		}
	}
	return nil
}
