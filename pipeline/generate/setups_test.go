package generate

import (
	"fmt"
	"testing"

	"learnshop/algorithms/problem"
)

const timed = "name: timed, grid: {jobs: 3}, instances: 1, shop: {components: 1}, algorithms: neh"

func timedInstance(t *testing.T, more string) *Instance {
	t.Helper()
	return byName(parse(t, timed+more), "timed")["jobs=3 replicate=1"]
}

// The expected values come from a Python program written from the rules in docs/spec.md.
func TestReleaseDatesAndSetupsNeverChange(t *testing.T) {
	for more, want := range map[string]string{
		"release: {min: 5, max: 60}":        "40 [] 0, 44 [] 0, 26 [] 0, ",
		"setups: {}":                        "0 [18 1] 0, 0 [32 40] 0, 0 [12 32] 0, ",
		"setups: {by: family, families: 2}": "0 [] 1, 0 [] 0, 0 [] 0, [F1 F2] [34 32 0 7 25 0 17 5 0 36 13 0]",
		"setups: {by: pair}":                "0 [] 0, 0 [] 1, 0 [] 2, [1 2 3] [34 32 7 0 25 24 23 0 33 35 23 0 17 5 36 0 13 4 4 0 32 27 15 0]",
	} {
		i, got := timedInstance(t, ", "+more), ""
		for _, job := range i.Data.Jobs {
			got += fmt.Sprint(job.Release, job.Setups, job.Family, ", ")
		}
		if c := i.Data.Changeovers; c != nil {
			got += fmt.Sprint(c.Families, c.Numbers())
		}
		if got != want {
			t.Errorf("%s gives %s\nwant %s", more, got, want)
		}
		if p, err := i.Problem(); err != nil || p.Features() != i.Cell.Kind().Features() {
			t.Errorf("%s: the cell says %v; error %v", more, i.Cell.Kind().Features(), err)
		}
	}
}

func TestReleaseDatesAndSetupsLeaveOtherDrawsAlone(t *testing.T) {
	const others = ", due: {}, weights: {}, job_values: {gain: {min: 0, max: 1}}, model: job-position"
	plain, more := timedInstance(t, others), timedInstance(t, others+", release: {max: 99}, setups: {by: pair}")
	for j, job := range more.Data.Jobs {
		job.Release, job.Family = 0, 0
		if got, want := fmt.Sprint(job), fmt.Sprint(plain.Data.Jobs[j]); got != want {
			t.Errorf("job %d is %s, and was %s", j, got, want)
		}
	}
}

func TestJobsHaveTheirOwnIndicesInEveryShop(t *testing.T) {
	s := parse(t, "name: a, model: job-position, grid: {jobs: 4, components: [2, 3]}, same_instances_across: components, instances: 1, algorithms: neh")
	var jobs [][]problem.Job
	for i := range Instances(s) {
		jobs = append(jobs, i.Data.Jobs)
	}
	for j, job := range jobs[0] {
		if wider := jobs[1][j].Index; job.Index >= 0 || wider != job.Index {
			t.Errorf("job %d has the index %v in the paper's shop, and %v in a wider one", j, job.Index, wider)
		}
	}
}

func TestARunStartsFromTheOtherEntrysRunOfTheSameRepeat(t *testing.T) {
	s := parse(t, "name: a, grid: {jobs: 6}, instances: 1, repeats: 2, budget: {evaluations: 50 * jobs}, algorithms: [sa, {use: ga, start_from: sa}]")
	i := byName(s, "a")["jobs=6 replicate=1"]
	p, err := i.Problem()
	if err != nil {
		t.Fatal(err)
	}
	runs := i.Runs() // ga twice, then sa twice
	for repeat, run := range runs[:2] {
		attempt := run.Attempt()
		if start := attempt.Start; start.Definition.Name != "sa" || start.Seed != runs[2+repeat].Seed {
			t.Errorf("repeat %d starts from %s with the seed %d", run.Repeat, start.Definition.Name, start.Seed)
		}
		if result, err := run.Definition.Attempt(t.Context(), p, attempt); err != nil || result.Evaluations != 300 {
			t.Errorf("%d evaluations, %v", result.Evaluations, err)
		}
	}
}
