//go:build crosscheck

package main

import (
	"os/exec"
	"testing"
)

// outputIn runs a program in a folder, requires it to succeed, and returns all that it printed.
func outputIn(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	command := exec.Command(program, args...)
	command.Dir = dir
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", program, args, err, output)
	}
	return string(output)
}
