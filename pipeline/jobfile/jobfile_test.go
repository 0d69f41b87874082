package jobfile

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/shop"
	"learnshop/pipeline/input"
)

const header = "job,m1,m2,assembly\n"

// load reads a job file, and puts it under a model.
func load(t *testing.T, text, model string) (*File, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "f")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	models, err := learning.Everywhere(learning.Choice{Name: model}).Build()
	if err != nil {
		t.Fatal(err)
	}
	file, err := Read(path, input.Options{})
	if err == nil {
		_, err = file.Instance(models)
	}
	return file, err
}

func TestRead(t *testing.T) {
	file, err := load(t, "Week 12\nAssembly;Index;M2;M1;Job\n40;−0,2;0;20,5;pump\n\n3;0;2;1;007\n", "job-position")
	if err != nil {
		t.Fatal(err)
	}
	want := []shop.Job{{M1: 20.5, M2: 0, Assembly: 40, Index: -0.2}, {M1: 1, M2: 2, Assembly: 3}}
	if !slices.Equal(file.Jobs, want) || !slices.Equal(file.Labels, []string{"pump", "007"}) || !slices.Equal(file.Lines, []int{3, 5}) || !file.HasIndex {
		t.Errorf("got %+v", file)
	}
}

func TestJobsWithoutLabelsAreNumbered(t *testing.T) {
	file, err := load(t, "m1 m2 assembly\n1 2 3\n4 5 6\n", "none")
	if err != nil || !slices.Equal(file.Labels, []string{"1", "2"}) || file.HasIndex || len(file.Notes) != 1 {
		t.Errorf("got %+v, %v", file, err)
	}
}

func TestRowNumbersCalledIndexMatterOnlyIfRead(t *testing.T) {
	const text = "index,job,m1,m2,assembly\n0,a,1,2,3\n1,b,4,5,6\n"
	if _, err := load(t, text, "sum-of-times"); err != nil {
		t.Error(err)
	}
	_, err := load(t, text, "job-position")
	requireError(t, err, "f:3: column 1 (index): a learning index must be at most 0, not 1")
}

func TestFaultsNameLineAndColumn(t *testing.T) {
	for text, want := range map[string]string{
		header + "a,1,2,3\nb,1,-2,3\n":                  "f:3: column 3 (m2): a time cannot be negative: -2",
		header + "a,1,2,\n":                             "f:2: column 4 (assembly): the number is missing",
		header + "a,x,2,3\n":                            `f:2: column 2 (m1): "x" is not a number`,
		header + "a,1,2,3\n\na,1,2,3\n":                 `f:4: column 1 (job): "a" is already the label on line 2`,
		header + "a,1,2,3\n\nb,1,2,0.5\n":               "f:4: column 4 (assembly): this model needs times of at least 1, not 0.5",
		header + "a,1e16,2,3\n":                         "f:2: column 2 (m1): a time must be between 0 and 1e+15",
		header + strings.Repeat("a,1,2,3\n", maxJobs+1): "the file has 100001 jobs, and the limit is 100000",
		"m1 (min),m2 (MIN),assembly (h)\n1,2,3\n":       `the header gives times in "min" and in "h"`,
	} {
		_, err := load(t, text, "log-sum")
		requireError(t, err, want)
	}
}

func requireError(t *testing.T, err error, want string) {
	t.Helper()
	if !input.IsError(err) || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v\nwant an input error with %s", err, want)
	}
}
