package spec

import (
	"path/filepath"
	"slices"
	"strings"
)

// Input is a file that was read to load a spec.
type Input struct {
	Name string // relative to the spec's folder unless it is written as absolute, with forward slashes
	Path string // by which to open it; for a bundled spec and its notebook, the name among the experiments
	Role string // "spec", "notebook", "job file", "changeovers", "best known values" or "program"
}

// Inputs returns the spec's own file, and then by name every file that it names.
func (s *Spec) Inputs() []Input {
	if s.loader == nil {
		return nil
	}
	inputs := slices.Clone(s.loader.inputs)
	slices.SortStableFunc(inputs, func(a, b Input) int { return strings.Compare(a.Name, b.Name) })
	inputs = slices.CompactFunc(inputs, func(a, b Input) bool { return a.Name == b.Name })
	return slices.Insert(inputs, 0, Input{Name: filepath.Base(s.File), Path: s.File, Role: "spec"})
}

// use records that the spec reads a file, and returns its path.
func (l *loader) use(name, role string) string {
	path := l.beside(name)
	l.inputs = append(l.inputs, Input{Name: filepath.ToSlash(filepath.Clean(name)), Path: path, Role: role})
	return path
}

// existing is use for a file that n names, and refuses one that is not there.
func (l *loader) existing(n *node, name, role string) string {
	path := l.use(name, role)
	if !isFile(path) {
		refuse(n, "%s: there is no file %s", n.Key, path)
	}
	return path
}
