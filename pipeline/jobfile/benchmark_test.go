package jobfile

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"learnshop/pipeline/input"
)

// Invented instances, dressed as the collections dress theirs.
const (
	taillardHead = "number of jobs, number of machines, initial seed, upper bound and lower bound :\n"
	taillardFile = taillardHead + "  3  2  87365  14  13\nprocessing times :\n 1 3 5\n 2 4 6\n" +
		taillardHead + "  2  2  37900  9  9\nprocessing times :\n 7 8\n 9 0\n"
	orlibFile = "This file has 2 instances, from (1978), 333-351.\n +++++\n\n instance one1\n\n +++++\n Some 3x2 instance (exemple 1)\n 3 2\n 0 1 1 2\n 0 3 1 4\n 0 5 1 6\n" +
		" +++++\n instance TWO\n +++++\n Some 1x2 instance\n 1  2\n 0 7 1 8\n +++ END OF DATA +++\n"
	threeJobs = " [1 2] [3 4] [5 6]"
)

func TestLayouts(t *testing.T) {
	for _, c := range []struct {
		text       string
		options    Options
		want, note string
	}{
		{"3 2\r\n1 3 5\r\n\r\n2 4 6\r\n", Options{Layout: "taillard"}, "1+1" + threeJobs, ""},
		{taillardFile, Options{Layout: "taillard"}, "1+1" + threeJobs, "the first of 2 instances is read"},
		{taillardFile, Options{Layout: "taillard", Instance: "2"}, "1+1 [7 9] [8 0]", ""},
		{orlibFile, Options{Layout: "orlib", Instance: "1"}, "1+1" + threeJobs, ""},
		{orlibFile, Options{Layout: "orlib", Instance: "two"}, "1+1 [7 8]", ""},
		{"3\t2\n\t0\t1\t1\t2\n\t0\t3\t1\t4\n\t0\t5\t1\t6", Options{Layout: "orlib"}, "1+1" + threeJobs, ""},
		{"3 2\n1 1 2 2\n1 3 2 4\n1 5 2 6\n", Options{Layout: "orlib"}, "1+1" + threeJobs, ""},
		{"2 3\n1 2 \n3 4 \n5 6 \n", Options{Layout: "matrix", Components: 2}, "2+0" + threeJobs, ""},
		{"# sizes\n3,2\n1,2\n3,4\n5,6\n", Options{Layout: "matrix"}, "1+1" + threeJobs, ""},
		{"3, 2,,\n\"1\",\"2\"\n3,4,,\n5;6\n", Options{Layout: "matrix"}, "1+1" + threeJobs, ""},
		{"instance 1\n3 2\n1 2\n3 4\n5 6\n7 8x\n", Options{Layout: "matrix"}, "1+1" + threeJobs, `line 6 is skipped as text, since "8x" is not a number`},
		{"3 2\n1 3 5\n2 4 6\n", Options{Layout: "matrix"}, "1+2 [1 3 5] [2 4 6]", "if a row is a machine, pass --layout taillard"},
	} {
		requireFile(t, c.text, c.options, c.want, c.note)
	}
}

func TestWhatFollowsFromTheCountOfNumbers(t *testing.T) {
	const matrices = "0 1 2\n3 0 4\n5 6 0\n0 7 8\n9 0 10\n11 12 0\n"
	for _, c := range []struct{ layout, text, want, note string }{
		{"matrix", "3\n2\n1 2\n3 4\n5 6\n", "1+1" + threeJobs, ""},
		{"taillard", "3\n2\n1 3 5\n2 4 6\n", "1+1" + threeJobs, ""},
		{"matrix", "3\n2\n7 8 9\n1 2\n3 4\n5 6\n", "1+1" + threeJobs + " due [7 8 9]", "3 jobs on 2 machines, with due dates on line 3"},
		{"matrix", "2 3\n1 2\n3 4\n5 6\ndue:\n7 8 -9\n", "1+1" + threeJobs + " due [7 8 -9]", "due dates on line 6"},
		{"matrix", "2 3\n1 2 7\n3 4 8\n5 6 9\n", "1+1" + threeJobs + " due [7 8 9]", "due dates in the last column"},
		{"matrix", "3 2\n1 2 7\n3 4 8\n5 6 9\n", "1+1" + threeJobs + " due [7 8 9]", "due dates in the last column"},
		{"matrix", "2 2\n7 8\n1 2\n3 4\n", "1+1 [1 2] [3 4] due [7 8]", "on line 2, which has larger numbers"},
		{"matrix", "2 2\n1 2\n3 4\n7 8\n", "1+1 [1 2] [3 4] due [7 8]", "on line 4, which has larger numbers"},
		{"matrix", "3\n2\n1 2\n3 4\n5 6\n" + matrices, "1+1" + threeJobs + " from 2 to 3: [4 10]", "from line 6 each machine's changeovers"},
		{"orlib", "3 2\n0 1 1 2\n0 3 1 4\n0 5 1 6\nSSD\nM0\n" + matrices[:18] + "M1\n" + matrices[18:], "1+1" + threeJobs + " from 2 to 3: [4 10]", "changeovers"},
		{"wt", "20 30 1 2\n40 50\n60 70 3 4 0 80\n", "1+0 [20] [30] due [40 50] weight [1 2]", "each instance has 2 jobs"},
		{"orlib", "20 30 1 2 40 50\n", "1+0 [20] [30] due [40 50] weight [1 2]", "each instance has 2 jobs"},
		{"wt", "20 30\n100 200\n40 50\n", "1+0 [20] [30] due [40 50] weight [100 200]", "each instance has 2 jobs"},
		{"wt", "2\n2 3 1\n2 4 5\n", "1+0 [2] [3] due [4 5] weight [1 2]", ""},
	} {
		f, err := parse("f", c.text, Options{Layout: c.layout})
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
			continue
		}
		got := describe(f)
		for _, name := range []string{"due", "weight"} {
			if values, err := f.Values(name); err == nil {
				got += fmt.Sprint(" ", name, " ", values)
			}
		}
		if times := f.Data.Changeovers; times != nil {
			got += fmt.Sprint(" from 2 to 3: ", []float64{times.At(0, 1, f.Data.Jobs[2].Family), times.At(1, 1, 2)})
		}
		if notes := strings.Join(f.Notes, "\n"); got != c.want || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%q gives %s with notes %q\nwant %s with %q", c.text, got, notes, c.want, c.note)
		}
	}
}

func TestLoadAllGivesWhatLoadGives(t *testing.T) {
	path := written(t, "f", taillardFile)
	files, err := LoadAll(path, Options{Layout: "taillard"})
	if err != nil || len(files) != 2 {
		t.Fatal(files, err)
	}
	for i, f := range files {
		if one, err := Load(path, Options{Layout: "taillard", Instance: f.Instances[i]}); err != nil || !reflect.DeepEqual(one, f) {
			t.Errorf("got %+v, and alone %+v, %v", f, one, err)
		}
	}
	_, err = LoadAll(written(t, "f", strings.Replace(orlibFile, "TWO", "one1", 1)), Options{Layout: "orlib"})
	requireError(t, err, `the name "one1" does not tell`)
}

// BenchmarkLoadAll reports the time for 200 instances over that for 50, which is 4 if loading is linear.
func BenchmarkLoadAll(b *testing.B) {
	instance := "200 20\n" + strings.Repeat(strings.Repeat("54 ", 200)+"\n", 20)
	paths := []string{written(b, "few", strings.Repeat(instance, 50)), written(b, "many", strings.Repeat(instance, 200))}
	var spent [2]time.Duration
	for b.Loop() {
		for i, path := range paths {
			start := time.Now()
			if _, err := LoadAll(path, Options{Layout: "taillard"}); err != nil {
				b.Fatal(err)
			}
			spent[i] += time.Since(start)
		}
	}
	b.ReportMetric(spent[1].Seconds()/spent[0].Seconds(), "x")
}

func TestFaultsOfBenchmarkFiles(t *testing.T) {
	for _, c := range []struct {
		text    string
		options Options
		want    string
	}{
		{taillardFile, Options{}, "looks like a benchmark file: pass --layout taillard"},
		{orlibFile, Options{}, "pass --layout orlib"},
		{"2 3\n1 2\n3 4\n5 6\n", Options{}, "--layout taillard if a row is a machine, or --layout matrix if a row is a job"},
		{"3 3\n1 2 3\n", Options{}, "pass --layout with one of"},
		{taillardFile, Options{Layout: "matrix"}, "f:2: this line should give the numbers of jobs and machines, but has 5 numbers; the file fits --layout taillard"},
		{"3 2\n1 2\n3 4\n5 6\n", Options{Layout: "taillard"}, "f:2: the row has 2 numbers, but with 3 jobs on 2 machines (line 1), a machine has 3; the file fits --layout matrix"},
		{"3 2\n1 3 5\n", Options{Layout: "taillard"}, "f:1: 3 jobs on 2 machines need a row for each machine, but only 1 follow"},
		{"3 2\n1 3 5\n2 4 6\n7 8 9\n", Options{Layout: "taillard"}, "f:4:"},
		{"3 2\n1 3x 5\n2 4 6\n", Options{Layout: "taillard"}, `f:2: "3x" is not a number`},
		{"3 2\n1 3 5\n2 -4 6\n", Options{Layout: "taillard"}, "f:3: a time cannot be negative"},
		{"3 2\n1 3,5 5\n2 4 6\n", Options{Layout: "taillard"}, `f:2: "3,5" is not a number`},
		{"3 2\n1 3 7 5\n2 4 6\n", Options{Layout: "taillard"}, "f:2: the row has 4 numbers"},
		{"2 4\n1,5;2,5\n3,5;4,5\n", Options{Layout: "matrix"}, `f:2: "1,5" is not a number`},
		{"3 2 x\n1 2\n3 4\n5 6\n", Options{Layout: "matrix"}, `line 1 is skipped as text, since "x" is not a number`},
		{"1 2,remark\n1 2 ,checked\n", Options{Layout: "matrix"}, `found no line with the numbers of jobs and machines; line 1 is skipped`},
		{"2 2\n0 1 1 2\n1 3 0 4\n", Options{Layout: "orlib"}, "f:3: operation 2 is on machine 0"},
		{"1e9 2\n1 2\n", Options{Layout: "matrix"}, "must be whole, from 1 to 100000"},
		{"1 2\n1 2\n", Options{Layout: "matrix", Components: 3}, "there are only 2 machines"},
		{orlibFile, Options{Layout: "orlib", Instance: "3"}, `unknown instance "3"`},
		{"3\n2\n1 2\n3 4\n5 6\n0 1 2\n3 0 4\n5 6 0\n0 7 8\n9 0\n", Options{Layout: "matrix"}, "f:10: the row has 2 numbers, but with 3 jobs on 2 machines (line 1), a row of changeovers has 3"},
		{"3 2\n1 2\n3 4\n5 6\n0 1 2\n3 0 4\n5 6 0\n", Options{Layout: "matrix"}, "need 3 rows of changeovers for machine 2, but only 0 follow"},
		{"2 1\n1\n3\n0 1\n-3 0\n", Options{Layout: "matrix"}, "f:5: a time cannot be negative: -3"},
		{"4 2\n1 2 9\n3 4\n5 6\n7 8\n", Options{Layout: "matrix"}, "f:2: the row has 3 numbers"},
		{"20 30 1 2 40 50 60\n", Options{Layout: "wt"}, "the file has 7 numbers"},
		{"20 30 11 12 40 50\n", Options{Layout: "wt"}, "do not show how many jobs"},
		{"20 30 1 2 40 50\n", Options{Layout: "matrix"}, "the file fits --layout wt"},
		{"2\n20 30\n1 -2\n40 50\n", Options{Layout: "wt"}, "f:3: a time or a weight cannot be negative"},
		{"", Options{Layout: "orlib"}, "found no line with the numbers"},
	} {
		_, err := parse("f", c.text, c.options)
		requireError(t, err, c.want)
	}
}

// FuzzJobFile holds that any text gives, in any layout or as a table, either an
// *input.Error or whole jobs.
func FuzzJobFile(f *testing.F) {
	for _, seed := range []string{taillardFile, orlibFile, "2 3\n1 2\n3 4\n5 6\n", "2\n1\n1\n2\n0 1\n2 0\n", "20 30 1 2 40 50\n", "m1,release,setup_m1\n1,2,3\n", "job,m1,s1,due,index,x\na,1,2,3,0,4\n"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, layout := range append(Layouts(), "") {
			file, err := parse("f", text, Options{Layout: layout})
			if err != nil {
				if !input.IsError(err) {
					t.Fatalf("not an input error: %v", err)
				}
				continue
			}
			if n := len(file.Data.Jobs); n == 0 || len(file.Labels) != n || len(file.Lines) != n {
				t.Fatalf("%q: got %+v", layout, file)
			}
			for _, job := range file.Data.Jobs {
				if len(job.Times) != file.Data.Shop.Machines() || !(slices.Min(job.Times) >= 0) {
					t.Fatalf("%q: got the times %v in a shop of %v", layout, job.Times, file.Data.Shop)
				}
			}
		}
	})
}
