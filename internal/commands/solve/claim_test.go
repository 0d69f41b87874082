package solve

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"learnshop/algorithms"
	"learnshop/algorithms/problem"
	"learnshop/pipeline/jobfile"
)

func init() {
	algorithms.Register(algorithms.Definition{Name: "listed", Search: func(_ context.Context, p *problem.Problem, _ algorithms.Attempt) problem.Result {
		value := p.Value(p.Listed())
		return problem.Result{Sequence: p.Listed(), Value: value, Status: problem.Optimal, LowerBound: value, Bounded: true}
	}})
}

// On one machine every order is optimal, until there are release dates.
func TestAClaimIsNeitherAProofNorABound(t *testing.T) {
	path := filepath.Join(t.TempDir(), "jobs.csv")
	if err := os.WriteFile(path, []byte("m1,release\n10,10\n10,0\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	file, err := jobfile.Load(path, jobfile.Options{})
	if err != nil {
		t.Fatal(err)
	}
	task, err := Prepare(file, Request{Algorithm: "listed", Models: []string{"none"}})
	if err != nil {
		t.Fatal(err)
	}
	plan, err := task.Solve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if text := plan.String(); plan.Value != 30 || *plan.LowerBound > 20 || !strings.Contains(text, "claimed (") {
		t.Errorf("got\n%s", text)
	}
}
