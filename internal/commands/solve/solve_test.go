package solve

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"learnshop/pipeline/jobfile"
)

// BenchmarkLargestFile times the steps around the search, which no time limit covers.
func BenchmarkLargestFile(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	text.WriteString("job,m1,m2,assembly\n")
	for j := range 100_000 {
		fmt.Fprintf(&text, "j%d,%d,%d,%d\n", j, 1+rng.IntN(99), 1+rng.IntN(99), 1+rng.IntN(99))
	}
	path := filepath.Join(b.TempDir(), "jobs.csv")
	var (
		file *jobfile.File
		task *Task
		plan *Plan
		err  = os.WriteFile(path, []byte(text.String()), 0o600)
	)
	for _, step := range []struct {
		name string
		do   func()
	}{
		{"read", func() { file, err = jobfile.Load(path, jobfile.Options{}) }},
		{"prepare", func() { task, err = Prepare(file, Request{Algorithm: "johnson"}) }},
		{"solve", func() { plan, err = task.Solve(b.Context()) }},
		{"print", func() { _ = plan.String() }},
	} {
		step.do()
		if err != nil { // also if the step is not selected: the next needs it
			b.Fatal(err)
		}
		b.Run(step.name, func(b *testing.B) {
			for b.Loop() {
				step.do()
			}
		})
	}
}
