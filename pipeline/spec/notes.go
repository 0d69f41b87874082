package spec

import (
	"fmt"
	"slices"
	"strings"

	"learnshop/internal/collect"
)

// Notes say what was assumed in reading the spec, its notebook and its job
// files, and what may not be meant as written, for the user to see.
func (s *Spec) Notes() []string {
	var notes []string
	if s.loader != nil {
		notes = slices.Concat(s.loader.notes, condense(s.loader.fileNotes))
	}
	if s.Notebook != nil {
		notes = append(notes, s.Notebook.Notes...)
	}
	return collect.SortedSet(notes)
}

// CheckSolvable returns a fault in a job file's release dates or setups. Such a
// spec loads without them, so that results from before those columns were read still open.
func (s *Spec) CheckSolvable() error {
	if s.loader == nil {
		return nil
	}
	return s.loader.unsolvable
}

// fileNote is a note that starts with the path of its job file.
type fileNote struct{ path, text string }

// condense says only once what holds for many files.
func condense(all []fileNote) (notes []string) {
	const few = 3
	paths := map[string][]string{}
	for _, note := range all {
		rest := strings.TrimPrefix(note.text, note.path)
		paths[rest] = append(paths[rest], note.path)
	}
	for rest, paths := range paths {
		paths = collect.SortedSet(paths)
		if len(paths) > few {
			paths = []string{fmt.Sprintf("%s and %d more files", paths[0], len(paths)-1)}
		}
		for _, path := range paths {
			notes = append(notes, path+rest+flagHint(rest))
		}
	}
	return notes
}

func (l *loader) note(at *node, format string, args ...any) {
	const most = 100
	if note := at.Errorf(format, args...).Error(); len(l.notes) < most && !slices.Contains(l.notes, note) {
		l.notes = append(l.notes, note)
	}
}
