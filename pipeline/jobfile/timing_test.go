package jobfile

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/problem"
)

func written(t testing.TB, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func modelsOf(t *testing.T, formula string, machines int) []learning.Model {
	t.Helper()
	choices := make(learning.PerMachine, machines)
	for m := range choices {
		choices[m].Formula = formula
	}
	models, err := choices.Build()
	if err != nil {
		t.Fatal(err)
	}
	return models
}

// makespanOf evaluates the listed order of a job file, with a changeover table if one is given.
func makespanOf(t *testing.T, jobs, setups, formula string, stages ...string) (makespan float64, notes string, err error) {
	t.Helper()
	options := Options{Stages: stages}
	if setups != "" {
		options.Setups = written(t, "setups", setups)
	}
	f, err := parse("f", jobs, options)
	if err != nil {
		return 0, "", err
	}
	models := modelsOf(t, formula, f.Data.Shop.Machines())
	p, err := f.Problem(models, objective.Makespan())
	if err != nil {
		return 0, "", err
	}
	return p.Value(p.Listed()), strings.Join(f.NotesFor(models, objective.Makespan()), "\n"), nil
}

const (
	twoJobs     = "job,m1,assembly\na,10,1\nb,10,1\n"
	twoFamilies = "job,m1,family\na,10,red\nb,10,red\nc,10,blue\n"
)

func TestReleaseDatesAndSetups(t *testing.T) {
	for _, c := range []struct {
		jobs, setups, formula string
		want                  float64
		note                  string
	}{
		{"job,m1,release\na,10,5\nb,10,30\n", "", "1", 40, ""},
		{"job;m1;Release Date\na;10;2,5\n", "", "1", 12.5, ""},
		{"job,m1,release\na,10,\nb,10,12\n", "", "1", 22, "f:2: column 3 (release): this cell is empty"},
		{"job,m1,release\na,10,2024-05-01\n", "", "1", 10, `"release" has no numbers, so it gives no release dates`},
		{"job,m1,s1,Setup M1,setup_s1\na,10,1,2,20\n", "", "1", 21, ""},
		{"job,m1,transport,assembly,transport setup\na,10,1,1,20\n", "", "1", 22, ""},
		{"job,m1,setup\na,10,2\n", "", "1", 10, "is named as in setup_m1"},
		{"job,m1,r_j,d_j,Wt\na,10,2,3,4\n", "", "1", 10, "named release; due dates are named due; weights are named weight"},
		{"job,m1,release,setup_m1\na,10,-1,3\n", "", "2 + job.release", 13, `"release", so it is the model's alone`},
		{"job,m1,release,setup_m1\na,10,1,5\n", "", "1 + job.setup_m1 / p", 16, `"setup_m1", so it is the model's alone`},
		{twoFamilies, "", "1", 30, `"family" is not used without a table`},
		{twoFamilies, "from,to,time\nred,blue,5\nblue,red,7\n", "1", 35, ""},
		{twoFamilies, "from,to,time\nred,red,1\n,red,2\nred,blue,5\n", "1", 38, `2 of 4, such as that to "blue" as the first on m1`},
		{twoFamilies + "d,10,Red\n", "from,to,time\nred,blue,5\nblue,red,7\n", "1", 45, `names the family "Red" (line 5)`},
		{"job,m1,family\na,10,1.0\nb,10,2.0\n", "from,to,time\n1,2,5\n2,1,6\n", "1", 25, ""},
		{twoJobs, "machine,from,to,time\nm1,a,b,5\nAssembly,a,b,30\n", "1", 42, `2 of 4, such as that from "b" to "a" on m1`},
		{twoJobs, "machine,from,to,time,by\n,a,b,5,x\n,b,a,5,y\n", "1", 26, `the column "by" is not used`},
		{"job,m1\n1,10\n2,10\n", "from,to,time\nNA,1,3\n,2,9\n1.0,2,4\n2.0,1,5\n", "1", 27, ""},
		{"job,m1,family\na,10,1\nb,10,2\n", "from,to,time\n1,2,5\n2,1,6\n", "1", 25, ""},
		{"job,m1,family\na,10,1\nb,10,2\n", "from,to,time\na,b,5\nb,a,6\n", "job.family", 35, ""},
	} {
		got, notes, err := makespanOf(t, c.jobs, c.setups, c.formula)
		if err != nil || got != c.want || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%q with %q gives %v, %q, %v\nwant %v with %q", c.jobs, c.setups, got, notes, err, c.want, c.note)
		}
	}
	got, _, err := makespanOf(t, "job,cut,weld,setup_weld\na,1,1,5\nb,1,1,0\n", "machine,from,to,time\ncut,a,b,9\n", "1", "cut", "weld")
	if err != nil || got != 12 {
		t.Errorf("with named stages: got %v, %v", got, err)
	}
}

func TestFaultsOfReleaseDatesAndSetups(t *testing.T) {
	var many strings.Builder
	for j := range 20_000 {
		fmt.Fprintf(&many, "%d,1\n", j)
	}
	for _, c := range []struct{ jobs, setups, formula, want string }{
		{"m1,release\n1,-2\n", "", "1", "f:2: column 2 (release): a time cannot be negative: -2"},
		{"m1,release\n1,2\n1,2O\n", "", "1", `f:3: column 2 (release): "2O" is not a number`},
		{"m1,setup_m1\n1,1e99\n", "", "1", "f:2: column 2 (setup_m1): a time can be at most 1e+15"},
		{"m1 (min),release (h)\n1,2\n", "", "1", `in "min" and in "h"`},
		{"m1,setup_m2\n1,2\n", "", "1", `"setup_m2" gives setups for a machine that the shop lacks`},
		{"m1,s1,setup_s1,setup_assembly\n1,2,3,4\n", "", "1", `"setup_s1" and "setup_assembly" give the same setups`},
		{"m1,release,release\n1,2,3\n", "", "1", "give the same release dates"},
		{twoJobs, "from,to,time\na,b,1\na,c,1\n", "1", `setups:3: column 2 (to): unknown job "c"`},
		{twoJobs, "from,to,time\nstart,b,1\n", "1", "for a machine's first job, leave the cell empty"},
		{twoJobs, "from,to,time\na,,1\n", "1", "setups:2: column 2 (to): the job is missing"},
		{twoJobs, "machine,from,to,time\nm2,a,b,1\n", "1", `setups:2: column 1 (machine): unknown machine "m2"`},
		{twoJobs, "from,to,time\na,b,1\nb,a,1\na,b,1\n", "1", `setups:4: the changeover from "a" to "b" on m1 is given twice, here and on line 2`},
		{twoJobs, "machine,from,to,time\n,,b,1\nassembly,,b,2\n", "1", `setups:3: the changeover to "b" as the first on assembly is given twice`},
		{twoJobs, "from,to,time\na,b,-1\n", "1", "setups:2: column 3 (time): a time cannot be negative: -1"},
		{twoJobs, "from,to,time\na,b,\n", "1", "setups:2: column 3 (time): the number is missing"},
		{twoJobs, "resource,from,to,time\nm1,a,b,1\n", "1", `there is no column "machine"; is it "resource"?`},
		{twoJobs, "job,a,b\na,0,1\nb,2,0\n", "1", "has a row for each pair"},
		{"job,m1 (h)\na,1\n", "from,to,time (min)\n,a,1\n", "1", `times in "min"`},
		{twoFamilies, "from,to,time\na,b,1\n", "1", "that is a job, but f has a column family"},
		{twoFamilies + "d,1,\n", "from,to,time\nred,blue,1\n", "1", "f:5: column 3 (family): the label is missing"},
		{"job,m1,family\na,10,1\nb,10,2\n", "from,to,time\n1,2,5\n", "job.family", "so it is the model's alone"},
		{"job,m1\n" + many.String(), "not even a table", "1", "limit"},
	} {
		_, _, err := makespanOf(t, c.jobs, c.setups, c.formula)
		requireError(t, err, c.want)
	}
}

func TestFaultyTimingCanBePutAside(t *testing.T) {
	for text, want := range map[string]string{
		"m1,setup_m1,release\n1,5,2\n1,5,v3\n": `f:3: column 3 (release): "v3" is not a number`,
		"m1,release,setup_m1\n1,9,-3\n1,9,0\n": "f:2: column 3 (setup_m1): a time cannot be negative",
		"m1,release,setup_m7\n1,9,3\n1,9,3\n":  `f:1: the column "setup_m7" gives setups for a machine`,
	} {
		f, err := parse("f", text, Options{})
		if err != nil || f.Data.Features() != 0 {
			t.Fatalf("%q: got %+v, %v", text, f, err)
		}
		models := modelsOf(t, "1", 1)
		other, fault := f.WithoutFaultyTiming(models)
		requireError(t, fault, want)
		p, err := other.Problem(models, objective.Makespan())
		notes := strings.Join(other.NotesFor(models, objective.Makespan()), "\n")
		if err != nil || p.Value(p.Listed()) != 2 || !strings.Contains(notes, want) {
			t.Errorf("%q: got %v with %q", text, err, notes)
		}
		_, err = f.Problem(models, objective.Makespan())
		requireError(t, err, want)
	}
}

func TestOtherSpellingsOfDueAndWeight(t *testing.T) {
	for _, titles := range []string{"Due Date,weights", "due_date,Weight", "Due.Date (min),job weight", "due-dates,Weights"} {
		p, notes, err := problemOf(t, "job,m1,"+titles+"\na,10,4,2\n", "1", "weighted-tardiness")
		if err != nil || p.Value(p.Listed()) != 12 || notes != nil {
			t.Errorf("%s: got %v with %q", titles, err, notes)
		}
	}
	_, _, err := problemOf(t, "m1,due date,due time\n1,2,3\n", "1", "max-lateness")
	requireError(t, err, `there is no column "due"`)

	f, err := parse("f", "m1,due_date,weights\n1,2,3\n", Options{})
	if err != nil {
		t.Fatal(err)
	}
	if other := f.WithoutAlias("due"); other.Has("due") || other.HasDue || other.Data.Jobs[0].Due != 0 || !other.HasWeight || f.Data.Jobs[0].Due != 2 {
		t.Errorf("got %+v from %+v", other, f)
	}
}

func TestASavedFileReadsBack(t *testing.T) {
	changeovers, err := problem.NewChangeovers(3, []string{"a,b", "unused", "c"})
	if err != nil {
		t.Fatal(err)
	}
	changeovers.Set(0, problem.First, 2, 1.0/3)
	changeovers.Set(2, 2, 0, 7)
	data := problem.Data{Shop: problem.Shop{Components: 1, Stages: 2}, Changeovers: changeovers, Jobs: []problem.Job{
		{Times: []float64{1.5, 2, 1e-7}, Due: -1, Weight: 2, Family: 2, Release: 0.1, Values: map[string]float64{"gain": 0.5}},
		{Times: []float64{0, 4, 5}, Due: 3, Weight: 0.25, Setups: []float64{0, 6, 0}, Values: map[string]float64{"gain": 2}},
	}}
	kind := problem.Kind{Shop: data.Shop, Models: modelsOf(t, "job.gain", 3)}
	kind.Objective, err = objective.Lookup("weighted-tardiness")
	if err != nil {
		t.Fatal(err)
	}
	paths, err := Save(filepath.Join(t.TempDir(), "jobs.csv"), data, kind, nil)
	if err != nil {
		t.Fatal(err)
	}
	f, err := Load(paths[0], Options{Setups: paths[1]})
	if err != nil {
		t.Fatal(err)
	}
	got, gotErr := f.Problem(kind.Models, kind.Objective)
	want, wantErr := problem.New(data, kind.Models, kind.Objective)
	if gotErr != nil || wantErr != nil {
		t.Fatal(gotErr, wantErr)
	}
	for _, order := range [][]int{{0, 1}, {1, 0}} {
		if !reflect.DeepEqual(got.Schedule(order), want.Schedule(order)) || got.Value(order) != want.Value(order) {
			t.Errorf("the order %v gives %+v, not %+v", order, got.Schedule(order), want.Schedule(order))
		}
	}
	if notes := f.NotesFor(kind.Models, kind.Objective); notes != nil {
		t.Errorf("got the notes %q", notes)
	}
}
