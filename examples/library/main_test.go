package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"learnshop/pipeline"
)

func TestProvesEveryInstanceUnderItsOwnModel(t *testing.T) {
	out := t.TempDir()
	if err := run(t.Context(), pipeline.Options{Out: out}); err != nil {
		t.Fatal(err)
	}
	results, err := os.ReadFile(filepath.Join(out, "data", "hyperbolic", "results.csv"))
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]int{"hyperbolic (half=400)": 60, ",optimal,": 40} {
		if got := strings.Count(string(results), text); got != want {
			t.Errorf("%q is in %d rows, want %d", text, got, want)
		}
	}
	if _, err := os.Stat(filepath.Join(out, "reports", "hyperbolic", "report.html")); err != nil {
		t.Error(err)
	}
}
