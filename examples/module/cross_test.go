//go:build crosscheck

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// The example must need nothing that only the project's own module can import.
func TestCrossBuildsAsAModuleOfItsOwn(t *testing.T) {
	clone, err := filepath.Abs(filepath.Join("..", ".."))
	if err != nil {
		t.Fatal(err)
	}
	module := t.TempDir()
	for _, name := range []string{"main.go", "parts.go", "algorithms.go", filepath.Join(clone, "go.sum")} {
		text, err := os.ReadFile(name)
		if err == nil {
			err = os.WriteFile(filepath.Join(module, filepath.Base(name)), text, 0o666)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	var output []byte
	for _, args := range [][]string{
		{"mod", "init", "myshop"},
		{"mod", "edit", "-require=learnshop@v0.0.0", "-replace=learnshop=" + clone},
		{"mod", "tidy"},
		{"run", ".", "solve", filepath.Join(clone, "data", "jobs.csv"), "--model", "warm-up", "--algorithm", "swaps"},
		{"run", ".", "solve", "--help"},
	} {
		command := exec.CommandContext(t.Context(), "go", args...)
		command.Dir = module
		text, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("go %v: %v\n%s", args, err, text)
		}
		output = append(output, text...)
	}
	if !strings.Contains(string(output), "warm-up (warm=0.8)") || !strings.Contains(string(output), "myshop solve FILE") {
		t.Errorf("got %s", output)
	}
}
