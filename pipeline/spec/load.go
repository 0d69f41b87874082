package spec

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/experiments"
	"learnshop/pipeline/input"
	"learnshop/pipeline/slurm"
)

// Load reads the spec in a file or, if there is no such file, the bundled
// experiment of that name.
func Load(name string) (*Spec, error) { return LoadContext(context.Background(), name) }

// LoadContext is Load, but gives up with the error of ctx once that ends.
func LoadContext(ctx context.Context, name string) (*Spec, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	src, err := find(name)
	if err != nil {
		return nil, err
	}
	text, err := src.read(src.file)
	if err != nil {
		return nil, err
	}
	return src.parse(text)
}

// Parse reads a spec from text. Errors name file, and the notebook and job
// files are looked for beside it. The limit on a file's size does not apply, as a
// resolved spec can be far longer than what was typed.
func Parse(file string, text []byte) (*Spec, error) {
	return (&source{file: file}).parse(string(text))
}

// LoadNotebook reads a notebook from a file, as the key notebook does.
func LoadNotebook(file string) (*Notebook, error) {
	raw, err := input.ReadFile(file, maxFileBytes)
	if err != nil {
		return nil, err
	}
	return decodeNotebook(file, raw)
}

// source is where a spec comes from.
type source struct {
	file    string
	bundled bool
	inputs  []Input
}

func find(name string) (source, error) {
	info, err := os.Stat(name)
	switch {
	case err == nil && !info.IsDir():
		return source{file: name}, nil
	case slices.Contains(experiments.Names(), name):
		return source{file: name + ".yaml", bundled: true}, nil
	case isFile(name + ".yaml"):
		return source{}, input.Errorf(name, 0, "no such spec; did you mean %s.yaml?", name)
	case !errors.Is(err, fs.ErrNotExist) || strings.ContainsAny(name, `./\`):
		return source{file: name}, nil // reading it will say what is wrong
	default:
		return source{}, input.Errorf(name, 0, "no such file, and an %w", param.Unknown("experiment", name, experiments.Names()))
	}
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// beside returns the path of a file that the spec names.
func (s *source) beside(name string) string {
	if name = filepath.FromSlash(name); filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(filepath.Dir(s.file), name)
}

func (s *source) read(path string) (string, error) {
	if !s.bundled {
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
		return "", nil, input.Errorf(file, fault.Line, "this line has bytes that are not text in the file's encoding; save the file as UTF-8")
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

var (
	specKeys = []string{"name", "seed", "notebook", "slurm", "studies"}
	seedDef  = param.Def{
		Name: "seed", Kind: param.Integer, Default: "1", Range: param.AtLeast(0).Below(1 << 53),
		Doc: "decides every instance and every random choice",
	}
)

func (s *source) parse(raw string) (*Spec, error) {
	text, encoding, err := decode(s.file, raw, "if names look wrong, save it as UTF-8, as a study's name is part of its seeds")
	if err != nil {
		return nil, err
	}
	root, commas, err := parseYAML(s.file, text)
	if err != nil {
		return nil, err
	}
	if err := root.checkMapping(specKeys, "name", "studies"); err != nil {
		return nil, err
	}
	spec := &Spec{File: s.file, Bundled: s.bundled, notes: slices.Concat(encoding, commas)}
	if spec.Name, err = parseName(root.field("name")); err != nil {
		return nil, err
	}
	seed, err := root.field("seed").integer(seedDef)
	if err != nil {
		return nil, err
	}
	spec.Seed = uint64(seed)
	if spec.Slurm, err = parseSlurm(root.field("slurm")); err != nil {
		return nil, err
	}
	if spec.Studies, err = s.parseStudies(root.field("studies")); err != nil {
		return nil, err
	}
	if spec.Notebook, err = s.parseNotebook(root.field("notebook")); err != nil {
		return nil, err
	}
	spec.inputs = s.inputs
	return spec, nil
}

func parseName(n *node) (string, error) {
	name, err := n.text()
	if err != nil {
		return "", err
	}
	if err := CheckName(name); err != nil {
		return "", n.errorf("name: %w", err)
	}
	return name, nil
}

var (
	namePattern = regexp.MustCompile(`^[\p{L}\p{N}]([\p{L}\p{M}\p{N}._-]*[\p{L}\p{M}\p{N}_-])?$`)
	deviceNames = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`)
)

// CheckName returns an error unless name can be that of a spec: one folder, on every system.
func CheckName(name string) error {
	switch {
	case len(name) > maxSpecNameSize:
		return fmt.Errorf("is longer than %d bytes", maxSpecNameSize)
	case !namePattern.MatchString(name):
		return fmt.Errorf("%q cannot name a folder: start with a letter or digit, and go on with letters, digits, '-', '_' or '.'", name)
	case deviceNames.MatchString(name):
		return fmt.Errorf("%q cannot name a folder on Windows", name)
	}
	return nil
}

func parseSlurm(n *node) (slurm.Settings, error) {
	var settings slurm.Settings
	if n == nil {
		return settings, nil
	}
	if err := n.checkMapping(slurm.Keys()); err != nil {
		return settings, err
	}
	for _, field := range n.children {
		text, err := field.text()
		if err != nil {
			return settings, err
		}
		if err := settings.Set(field.key, text); err != nil {
			return settings, field.wrap(err)
		}
	}
	return settings, nil
}

func (s *source) parseNotebook(n *node) (*Notebook, error) {
	if n == nil {
		return nil, nil
	}
	name, err := n.text()
	if err != nil {
		return nil, err
	}
	raw, err := s.read(s.use(name, "notebook"))
	if err != nil {
		return nil, n.errorf("notebook: %w", err)
	}
	return decodeNotebook(s.beside(name), raw)
}
