package generate

import (
	"fmt"
	"math"
	"os"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
)

// As in TestSeedingNeverChanges, the expected values come from a Python program written from docs/spec.md.
func TestWiderSeedingNeverChanges(t *testing.T) {
	i := byName(parse(t, `name: wide, grid: {jobs: 3}, instances: 1, shop: {components: 1, stages: 2}, repeats: 2,
		times: {correlation: 0.25, assembly: {min: 20, max: 60}}, due: {}, weights: {}, job_values: {gain: {min: 0.1, max: 0.3}},
		algorithms: [csa, {name: other, use: csa, stream: x}]`), "wide")["jobs=3 replicate=1"]
	want := "[{[61 54 31] 177 1 0 map[gain:0.17536969481724646] 0 [] 0} {[71 31 36] 64 10 0 map[gain:0.1024005515691182] 0 [] 0} {[77 25 49] 173 8 0 map[gain:0.1307920832837674] 0 [] 0}]"
	if got := fmt.Sprint(i.Data.Jobs); got != want || !i.HasDue || !i.HasWeight || i.Jobs != nil {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	var runs []string
	for _, run := range i.Runs() {
		runs = append(runs, fmt.Sprint(run.Label, " ", run.Repeat, run.Seed))
	}
	if want := []string{"csa 1 3042979387389926", "csa 2 796923140109094", "other 1 7638552947441413", "other 2 6790470289794972"}; !slices.Equal(runs, want) {
		t.Errorf("got %q, want %q", runs, want)
	}
	if _, err := i.Build(); err == nil {
		t.Error("a wider shop was built as the paper's")
	}
}

func column(i *Instance, machine int) (times []float64) {
	for _, job := range i.Data.Jobs {
		times = append(times, job.Times[machine])
	}
	return times
}

func TestAMachineHasTheSameTimesInEveryShop(t *testing.T) {
	paper := byName(parse(t, "name: a, grid: {jobs: 6}, instances: 1, algorithms: csa"), "a")["jobs=6 replicate=1"]
	known := map[string][]float64{"m1": column(paper, 0), "m2": column(paper, 1), "assembly": column(paper, 2)}
	s := parse(t,
		"name: a, grid: {jobs: 6, components: [1, 2, 4], stages: [0, 1, 3]}, same_instances_across: [components, stages], instances: 1, algorithms: csa",
		"name: b, same_instances_as: a, objective: weighted-tardiness, due: {}, weights: {}, model: job-position, repeats: 2, algorithms: csa")
	for i := range Instances(s) {
		for m, name := range i.Data.Shop.Names() {
			if times, seen := known[name]; seen && !slices.Equal(column(i, m), times) {
				t.Errorf("%s of %s in %s has %v, want %v", name, i.Name, i.Study.Name, column(i, m), times)
			}
			known[name] = column(i, m)
		}
	}
	if s.Instances() != 18 || s.Runs() != 27 || len(known) != 7 || slices.Equal(known["m3"], known["m4"]) {
		t.Errorf("%d instances and %d runs, with the times %v", s.Instances(), s.Runs(), known)
	}
}

func TestCorrelatedTimesStayInTheirRanges(t *testing.T) {
	for i := range Instances(parse(t, "name: a, grid: {jobs: 4000, correlation: [0, 0.5, 1]}, times: {assembly: {min: 20, max: 60}}, instances: 1, algorithms: csa")) {
		share := i.Cell.Ranges.Correlation
		want := share * share / (share*share + (1-share)*(1-share))
		first, last := column(i, 0), column(i, 2)
		if got := stat.Correlation(first, last, nil); math.Abs(got-want) > 0.05 || slices.Min(last) < 20 || slices.Max(last) > 60 {
			t.Errorf("%s: correlation %v, want %v; assembly from %v to %v", i.Name, got, want, slices.Min(last), slices.Max(last))
		}
	}
}

func TestDueDatesFillTheirRange(t *testing.T) {
	// The largest machine total is 1000 × 3 on m2.
	const study = "name: a, times: {max: 1, m2: {min: 3, max: 3}}, grid: {jobs: 1000}, instances: 30, algorithms: csa, due: "
	for due, want := range map[string][2]float64{
		"{tardiness: 0.4, range: 0.6}": {900, 2700}, "{tardiness: 1, range: 0.2}": {0, 300},
		"{tardiness: 0.3, range: 0}": {2100, 2100}, "{tardiness: 0.0001, range: 0}": {3000, 3000},
	} {
		var dates []float64
		for i := range Instances(parse(t, study+due)) {
			for _, job := range i.Data.Jobs {
				dates = append(dates, job.Due)
			}
		}
		if got := [2]float64{slices.Min(dates), slices.Max(dates)}; got != want || slices.ContainsFunc(dates, func(d float64) bool { return d != math.Trunc(d) }) {
			t.Errorf("%s gives dates within %v, want whole ones within %v", due, got, want)
		}
	}
}

func TestJobFilesDrawOnlyWhatTheyLack(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{"a.csv": "m1,weight,gain\n5,77,0.5\n", "b.csv": "m1\n5\n", "c.csv": "m1\n5\n"} {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	instances := byName(parse(t, `name: s, files: "*.csv", objective: weighted-completion, weights: {},
		model: {formula: job.gain + job.bonus}, job_values: {gain: {min: 1, max: 2}, bonus: {min: 3, max: 3}}, algorithms: csa`), "s")
	p, err := instances["a.csv"].Problem()
	if err != nil {
		t.Fatal(err)
	}
	if value := p.Value([]int{0}); value != 77*5*3.5 || len(instances["a.csv"].Cell.File.Data.Jobs[0].Values) != 1 {
		t.Errorf("the value is %v, and the file has %v", value, instances["a.csv"].Cell.File.Data)
	}
	if b, c := instances["b.csv"].Data.Jobs[0], instances["c.csv"].Data.Jobs[0]; b.Weight < 1 || b.Values["gain"] < 1 || b.Values["gain"] == c.Values["gain"] {
		t.Errorf("two files drew %+v and %+v", b, c)
	}
}
