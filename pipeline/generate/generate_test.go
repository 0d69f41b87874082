package generate

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"learnshop/algorithms/shop"
	"learnshop/pipeline/spec"
)

func parse(t testing.TB, studies ...string) *spec.Spec {
	t.Helper()
	s, err := spec.Parse("test.yaml", []byte("{name: test, seed: 2018, studies: [{"+strings.Join(studies, "}, {")+"}]}"))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// byName returns the instances of one study.
func byName(s *spec.Spec, study string) map[string]*Instance {
	instances := map[string]*Instance{}
	for instance := range Instances(s) {
		if instance.Study.Name == study {
			instances[instance.Name] = instance
		}
	}
	return instances
}

func times(i *Instance) string {
	rows := make([][3]float64, len(i.Data.Jobs))
	for j, job := range i.Data.PaperJobs() {
		rows[j] = [3]float64{job.M1, job.M2, job.Assembly}
	}
	return fmt.Sprint(rows)
}

func runSeeds(i *Instance) map[string]uint64 {
	seeds := map[string]uint64{}
	for _, run := range i.Runs() {
		seeds[run.Label] = run.Seed
	}
	return seeds
}

// The expected values come from a Python program written from the derivation in
// docs/spec.md. If this test fails, the code is wrong: every stored result and
// every published table rests on these numbers.
func TestSeedingNeverChanges(t *testing.T) {
	s := parse(t,
		"name: small, grid: {jobs: 8, index: -0.1, destroy: 2}, instances: 2, algorithms: [bnb, csa, igls3]",
		"name: own, grid: {jobs: 2}, model: {use: job-position, index_min: -0.5, index_max: -0.1}, instances: 1, algorithms: csa")
	var got []string
	for i := range Instances(s) {
		got = append(got, fmt.Sprintln(i.Study.Name, i.Name, i.Seed, times(i), i.Data.Jobs[0].Index, i.Data.Jobs[1].Index, runSeeds(i)))
	}
	want := []string{
		"own jobs=2 replicate=1 5886640312726951 [[46 17 90] [74 4 68]] -0.33674161229359834 -0.27873402294267086 map[csa:8834844312976547]\n",
		"small jobs=8 destroy=2 index=-0.1 replicate=1 2669442675403438 " +
			"[[27 43 22] [44 95 55] [60 27 86] [84 31 17] [83 12 97] [45 75 39] [34 25 70] [44 1 78]] 0 0 " +
			"map[bnb:8612963673195611 csa:3880288408441611 igls3:8612963673195611]\n",
		"small jobs=8 destroy=2 index=-0.1 replicate=2 2992420401073068 " +
			"[[10 15 2] [19 45 64] [79 20 67] [18 100 61] [57 17 23] [72 36 63] [43 90 22] [40 63 96]] 0 0 " +
			"map[bnb:8047639470829477 csa:4314364078539571 igls3:8047639470829477]\n",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

const whole = "name: whole, grid: {jobs: [6, 7], index: [-0.1, -0.2], destroy: [2, 3]}, instances: 3, algorithms: [csa, igls1]"

// wantPartOf requires count instances, each equal to its namesake in all.
func wantPartOf(t *testing.T, part, all map[string]*Instance, count int) {
	t.Helper()
	if len(part) != count {
		t.Errorf("%d instances, want %d", len(part), count)
	}
	for name, i := range part {
		if twin := all[name]; twin == nil || times(i) != times(twin) || runSeeds(i)["csa"] != runSeeds(twin)["csa"] {
			t.Errorf("%s is %+v, want %+v", name, i, twin)
		}
	}
}

func TestAPartOfAStudyHasItsInstances(t *testing.T) {
	all := byName(parse(t, whole), "whole")
	const part = "grid: {destroy: [3, 2], index: −.2, jobs: 7}, instances: 2, model: position, algorithms: [igls4, {use: csa, cooling: 0.5}]"
	t.Run("by its name, in another spec", func(t *testing.T) {
		wantPartOf(t, byName(parse(t, "name: a, grid: {jobs: 3}, instances: 1, algorithms: csa", "name: whole, "+part), "whole"), all, 4)
	})
	t.Run("by same_instances_as", func(t *testing.T) {
		wantPartOf(t, byName(parse(t, "name: part, same_instances_as: whole, "+part, whole), "part"), all, 4)
	})
	t.Run("with keys that only choose instances", func(t *testing.T) {
		s := parse(t, whole, "name: part, same_instances_as: whole, model: none, grid: {index: -0.1, destroy: 3}, algorithms: csa")
		wantPartOf(t, byName(s, "part"), all, 6)
	})
}

func TestThePapersLargeInstancesCanBeSampled(t *testing.T) {
	paper, err := spec.Load("paper")
	if err != nil {
		t.Fatal(err)
	}
	sample := parse(t, "name: large, instances: 2, algorithms: [csa, igls3], "+
		"grid: {jobs: [40, 50, 60, 70], index: [-0.1, -0.01, -0.001], destroy: [10, 15, 20]}")
	wantPartOf(t, byName(sample, "large"), byName(paper, "large"), 72)
}

func distinctTimes(s *spec.Spec) int {
	seen := map[string]bool{}
	for i := range Instances(s) {
		seen[times(i)] = true
	}
	return len(seen)
}

func TestWhichInstancesAreTheSame(t *testing.T) {
	reseeded := parse(t, whole)
	reseeded.Seed++
	const first = "jobs=6 destroy=2 index=-0.1 replicate=1"
	if times(byName(reseeded, "whole")[first]) == times(byName(parse(t, whole), "whole")[first]) {
		t.Error("another seed gives the same times")
	}
	const shared = whole + ", same_instances_across: [index, destroy]"
	for _, tc := range []struct {
		studies []string
		want    int
	}{
		{[]string{whole}, 24},
		{[]string{whole, strings.Replace(whole, "whole", "other", 1)}, 48},
		{[]string{whole + ", same_instances_across: index"}, 12},
		{[]string{shared}, 6},
		{[]string{shared, "name: b, same_instances_as: whole, model: job-position, grid: {moves: [1, 2]}, algorithms: csa"}, 6},
		// The lender's one index leaves nothing to choose, so the borrower's are its own.
		{[]string{
			"name: a, grid: {jobs: 5, index: -0.1}, times: {max: 9}, instances: 2, algorithms: csa",
			"name: b, same_instances_as: a, grid: {index: [-0.3, -0.4]}, algorithms: csa",
		}, 2},
	} {
		if got := distinctTimes(parse(t, tc.studies...)); got != tc.want {
			t.Errorf("%q: %d distinct instances, want %d", tc.studies, got, tc.want)
		}
	}
}

func TestVariantsOfAnAlgorithmShareASeed(t *testing.T) {
	for i := range Instances(parse(t, "name: a, grid: {jobs: 5}, instances: 20, algorithms: [{use: bnb, ablate: alone}, bnb]")) {
		seeds := slices.Compact(slices.Collect(maps.Values(runSeeds(i))))
		if len(seeds) != 1 || seeds[0] >= 1<<53 {
			t.Errorf("%s: seeds %v, want one below 2^53", i.Name, seeds)
		}
	}
}

func TestTimesAreUniformOverTheirRange(t *testing.T) {
	const low, values, draws = 3, 10, 3 * 100 * 100
	counts := make([]float64, values)
	for i := range Instances(parse(t, "name: a, times: {min: 3, max: 12}, grid: {jobs: 100}, instances: 100, algorithms: csa")) {
		for _, job := range i.Data.PaperJobs() {
			for _, machine := range shop.Machines {
				counts[int(job.Time(machine))-low]++
			}
		}
	}
	statistic := stat.ChiSquare(counts, slices.Repeat([]float64{draws / values}, values))
	if p := (distuv.ChiSquared{K: values - 1}).Survival(statistic); p < 1e-4 {
		t.Errorf("counts %v have p = %g", counts, p)
	}
}

func TestInstancesAreMadeOnDemand(t *testing.T) {
	// All of these would take 30 GB.
	for i := range Instances(parse(t, "name: a, model: none, grid: {jobs: 10000}, instances: 3e4, algorithms: csa")) {
		built, err := i.Build()
		if err != nil || built.Len() != 10000 || i.Label(9999) != "10000" {
			t.Errorf("label %s, error %v", i.Label(9999), err)
		}
		break
	}
}

func BenchmarkPaper(b *testing.B) {
	for b.Loop() {
		paper, err := spec.Load("paper")
		if err != nil {
			b.Fatal(err)
		}
		for i := range Instances(paper) {
			i.Runs()
		}
	}
}

func TestJobFilesKeepTheirLabelsAndIndices(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := errors.Join(
		os.WriteFile("own.csv", []byte("job,m1,m2,assembly,index\npump,1,2.5,3,-0.9\n"), 0o666),
		os.WriteFile("plain.csv", []byte("job,m1,m2,assembly\nfan,4,5,6\n"), 0o666),
	); err != nil {
		t.Fatal(err)
	}
	s := parse(t, `name: a, files: "*.csv", model: {use: job-position, index_max: -0.4}, grid: {moves: 2}, algorithms: csa`)
	instances := byName(s, "a")
	if own := instances["own.csv moves=2"]; own.Label(0) != "pump" || own.Jobs[0] != (shop.Job{M1: 1, M2: 2.5, Assembly: 3, Index: -0.9}) {
		t.Errorf("%s is %+v", own.Label(0), own.Jobs)
	}
	plain := instances["plain.csv moves=2"]
	if drawn, read := plain.Data.Jobs[0].Index, plain.Cell.File.Data.Jobs[0].Index; drawn < -0.5 || drawn > -0.4 || read != 0 {
		t.Errorf("drew the index %v, and left %v in the file's jobs", drawn, read)
	}
}
