// Package program_test checks the Python example against learnshop.
package program_test

import (
	"slices"
	"testing"

	"learnshop/pipeline/spec"
)

func TestTheSpecTracksItsScript(t *testing.T) {
	s, err := spec.Load("program.yaml")
	if err != nil {
		t.Fatal(err)
	}
	if programs := s.Programs(); len(programs) != 2 || !slices.Equal(programs[0].Files, []string{"heuristic.py"}) || s.Notes() != nil {
		t.Errorf("programs %+v, notes %q", programs, s.Notes())
	}
}
