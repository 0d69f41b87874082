package pipeline_test

import (
	"os"
	"os/exec"
	"path/filepath"
)

// build compiles the command line program, with these variables set.
func (l *lab) build(environment ...string) string {
	l.Helper()
	program := filepath.Join(l.TempDir(), "learnshop")
	command := exec.Command("go", "build", "-o", program, "../cmd/learnshop")
	command.Env = append(os.Environ(), environment...)
	l.execute(command)
	return program
}

// execute requires a command to succeed, and returns all that it printed.
func (l *lab) execute(command *exec.Cmd) string {
	l.Helper()
	output, err := command.CombinedOutput()
	if err != nil {
		l.Fatalf("%v: %v\n%s", command, err, output)
	}
	return string(output)
}

// save writes the spec to a file, and returns its path.
func (l *lab) save() string {
	path := filepath.Join(l.out, "demo.yaml")
	l.write(path, l.spec)
	return path
}
