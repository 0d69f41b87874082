package spec

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/experiments"
	"learnshop/pipeline/input"
	"learnshop/pipeline/internal/program"
)

// Load reads the spec in a file or, if there is no such file, the bundled
// experiment of that name.
func Load(name string) (*Spec, error) { return LoadContext(context.Background(), name) }

// LoadContext is Load, but gives up with the error of ctx once that ends.
func LoadContext(ctx context.Context, name string) (*Spec, error) {
	l, err := find(name)
	if err != nil {
		return nil, err
	}
	text, err := l.read(l.file)
	if err != nil {
		return nil, err
	}
	s, err := l.parse(ctx, text)
	if err != nil && errors.Is(err, ctx.Err()) {
		return nil, fmt.Errorf("interrupted while loading %s: %w", l.file, err)
	}
	return s, err
}

// Parse reads a spec from text. Errors name file, and the notebook and job
// files are looked for beside it. The limit on a file's size does not apply, as a
// resolved spec can be far longer than what was typed.
func Parse(file string, text []byte) (*Spec, error) {
	return (&loader{file: file}).parse(context.Background(), string(text))
}

// LoadNotebook reads a notebook from a file, as the key notebook does.
func LoadNotebook(file string) (*Notebook, error) {
	raw, err := input.ReadFile(file, maxFileBytes)
	if err != nil {
		return nil, err
	}
	return decodeNotebook(file, raw)
}

// loader knows where a spec comes from, and gathers what is found on the way.
type loader struct {
	file    string
	bundled bool
	ctx     context.Context // ends the loading

	rules       []Rule   // Spec.Rules itself
	ruleKeys    []string // the grid keys that they may read
	ruleColumns []string // the jobs' values that they read

	inputs    []Input
	notes     []string
	fileNotes []fileNote

	unsolvable error // see [Spec.CheckSolvable]
}

func find(name string) (*loader, error) {
	info, err := os.Stat(name)
	switch {
	case err == nil && !info.IsDir():
		return &loader{file: name}, nil
	case slices.Contains(experiments.Names(), name):
		return &loader{file: name + ".yaml", bundled: true}, nil
	case isFile(name + ".yaml"):
		return nil, input.Errorf(name, 0, "no such spec; did you mean %s.yaml?", name)
	case !errors.Is(err, fs.ErrNotExist) || strings.ContainsAny(name, `./\`):
		return &loader{file: name}, nil // reading it will say what is wrong
	default:
		return nil, input.Errorf(name, 0, "no such file, and an %w", param.Unknown("experiment", name, experiments.Names()))
	}
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// beside returns the path of a file that the spec names.
func (l *loader) beside(name string) string { return program.Beside(filepath.Dir(l.file), name) }

func (l *loader) read(path string) (string, error) {
	if !l.bundled {
		return input.ReadFile(path, maxFileBytes)
	}
	raw, err := experiments.ReadFile(path)
	if err != nil {
		return "", &input.Error{File: path, Err: err}
	}
	return string(raw), nil
}

// decode leaves out the advice to name an encoding, which a spec cannot do for itself.
func decode(file, raw, advice string) (text string, notes []string, err error) {
	text, assumed, err := input.DecodeText(file, raw, "")
	if fault, ok := errors.AsType[*input.Error](err); ok {
		return "", nil, input.Errorf(file, fault.Line,
			"this line has bytes that are not text in the file's encoding; save the file as UTF-8")
	}
	if assumed {
		notes = []string{file + ": " + input.AssumedEncoding + "; " + advice}
	}
	return text, notes, err
}

func decodeNotebook(file, raw string) (*Notebook, error) {
	text, notes, err := decode(file, raw, "if its text looks wrong, save it as UTF-8")
	if err != nil {
		return nil, err
	}
	return &Notebook{File: file, Text: []byte(text), Notes: notes}, nil
}

func (l *loader) parse(ctx context.Context, raw string) (_ *Spec, err error) {
	defer catch(&err)
	text, notes, err := decode(l.file, raw,
		"if names look wrong, save it as UTF-8, as a study's name is part of its seeds")
	stopOn(err)
	l.ctx, l.notes = ctx, notes
	s := &Spec{File: l.file, Bundled: l.bundled, loader: l}
	s.keys().read(l.parseYAML(text))
	s.checkUnusedRules()
	return s, nil
}
