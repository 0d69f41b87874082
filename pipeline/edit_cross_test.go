//go:build crosscheck

package pipeline_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestCrossEditedSourceUnderGoRun(t *testing.T) {
	l, module := newLab(t), t.TempDir()
	l.edit("probe", "johnson")
	for _, folder := range []string{"algorithms", "cli", "cmd", "experiments", "internal", "pipeline"} {
		l.check(os.CopyFS(filepath.Join(module, folder), os.DirFS(filepath.Join("..", folder))))
	}
	l.check(os.Mkdir(filepath.Join(module, "data"), 0o777))
	files, _ := filepath.Glob("../data/*.*")
	for _, path := range append(files, "../go.mod", "../go.sum") {
		l.write(filepath.Join(module, strings.TrimPrefix(path, "..")), l.read(path))
	}
	in := func(program string, args ...string) string {
		command := exec.Command(program, args...)
		command.Dir = module
		return l.execute(command)
	}
	in("git", "init")
	in("git", "add", ".")
	in("git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-m", "Copy")
	commit := strings.TrimSpace(in("git", "rev-parse", "--short=12", "HEAD"))
	run := func() string { return in("go", "run", "./cmd/learnshop", "run", l.save(), "--out", l.out) }
	edit := func(file, old, replacement string) {
		path := filepath.Join(module, file)
		l.wantIn(l.read(path), old)
		l.write(path, strings.Replace(l.read(path), old, replacement, 1))
	}
	wantSolvedBy := func(pattern string) {
		manifest, err := l.data().Manifest()
		l.check(err)
		var versions string
		for _, solved := range manifest.SolvedBy {
			versions += solved.Version + ";"
		}
		if !regexp.MustCompile(pattern).MatchString(versions) {
			t.Fatalf("solved by %s, want %s", versions, pattern)
		}
	}

	l.wantIn(run(), "Solved 24 runs")
	wantSolvedBy(`^` + commit + ` \(solvers \w+\);$`)

	edit("algorithms/annealing/annealing.go", "\nfunc ", "\n// A comment.\nfunc ")
	edit("pipeline/internal/experiment/report.go", "Report: ", "The report: ")
	l.wantIn(run(), "nothing to solve", "The report: ")

	edit("algorithms/annealing/annealing.go", "rng.Normal()", "-rng.Normal()")
	l.wantIn(run(), "8 stale in small (csa): the solver's code changed", "Solved 8 runs")
	wantSolvedBy(`^` + commit + ` \(solvers \w+\);` + commit + `\+dirty \(solvers \w+\);$`)
	l.wantIn(in("go", "run", "./cmd/learnshop", "run", "quick", "--until", "solve", "--out", l.out),
		"The results of csa (large, small) differ from the reference. Another 744 results equal it.")
}
