package jobfile

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/problem"
	"learnshop/pipeline/input"
)

// parse is Load for the text of a file.
func parse(path, text string, options Options) (*File, error) {
	files, err := parseFiles(path, text, options, (*benchmark).chooseOne)
	if err != nil {
		return nil, err
	}
	return files[0], nil
}

// describe shows the shop, and each job's times.
func describe(f *File) string {
	text := fmt.Sprintf("%d+%d", f.Data.Shop.Components, f.Data.Shop.Stages)
	for _, job := range f.Data.Jobs {
		text += fmt.Sprint(" ", job.Times)
	}
	return text
}

// requireFile wants no note if note is empty.
func requireFile(t *testing.T, text string, options Options, want, note string) {
	t.Helper()
	f, err := parse("f", text, options)
	if err != nil {
		t.Errorf("%q: %v", text, err)
		return
	}
	if notes := strings.Join(f.Notes, "\n"); describe(f) != want || !strings.Contains(notes, note) || note == "" && notes != "" {
		t.Errorf("%q gives %s with notes %q\nwant %s with %q", text, describe(f), notes, want, note)
	}
}

func TestColumnsGiveTheShop(t *testing.T) {
	for _, c := range []struct{ header, stages, want, note string }{
		{"M1,M2,M3,Assembly", "", "3+1 [1 2 3 4]", ""},
		{"assembly,transport,s1,m1", "", "1+3 [4 3 2 1]", ""},
		{"m1,m2,s2,s1", "", "2+2 [1 2 4 3]", ""},
		{"m1,m2,m3,m4", "", "4+0 [1 2 3 4]", "work side by side"},
		{"m1,due,weight,index", "", "1+0 [1]", ""},
		{"m1,m2,assembly,cost", "", "2+1 [1 2 3]", `the column "cost" holds numbers, but is not used`},
		{"m1,m2,assembly,", "", "2+1 [1 2 3]", "column 5 has no name"},
		{"m1,m2,paint,Cut (min)", "cut,paint", "2+2 [1 2 4 3]", ""},
		{"a,b,c,assembly", "c,b,a", "1+2 [3 2 1]", `"assembly" holds numbers`},
		{"m1,m2,m3,m4", "M3,m4", "2+2 [1 2 3 4]", ""},
		{"m1,m2,m3,m4", "m1,m2,m3,m4", "1+3 [1 2 3 4]", ""},
	} {
		// The label could pass for a header.
		requireFile(t, "job,"+c.header+"\nM1,1,2,3,4\n", Options{Stages: strings.FieldsFunc(c.stages, func(r rune) bool { return r == ',' })}, c.want, c.note)
	}
	requireFile(t, "job,m1,m2,assembly,transport,due\na,1,2,3,truck,1 May\n", Options{}, "2+1 [1 2 3]", `"transport" has no numbers`)
	requireFile(t, "M1\nMay;2024\njob;m1;s1\na;1,5;2\n", Options{}, "1+1 [1.5 2]", "")
}

func TestUnclearShopsAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"m1,m3,assembly\n1,2,3\n":   `there is a column "m3" but no "m2"`,
		"job,a,b\nm1,1,2\nm2,3,4\n": "f:3: this table has a row for each machine",
		"m1,s2\n1,2\n":              `there is a column "s2" but no "s1"`,
		"m1,m2,Asembly\n1,2,3\n":    `there is no column "assembly"; is it "Asembly"?`,
		"m1,m2,m3\n1,2,3\n1,2,\n":   "f:3: column 3 (m3): the number is missing",
		"m1 (h),s1 (min)\n1,2\n":    `in "h" and in "min"`,
		"a,b,c\n1,2,3\n":            `there is no column "m1"`,
		strings.Join(problem.Shop{Components: 101}.Names(), ",") + "\n" + strings.Repeat("1,", 100) + "1\n": "at most 100 component machines",
	} {
		_, err := parse("f", text, Options{})
		requireError(t, err, want)
	}
	_, err := load(t, "m1,m2,m3,assembly\n1,2,3,4\n", "none")
	requireError(t, err, "the columns give 3 component machines and 1 stage")
}

func TestRowNamesLabelTheJobs(t *testing.T) {
	f, err := parse("f", "     m1 s1\npump  1  2\nfan   3  4\n", Options{})
	if err != nil || !slices.Equal(f.Labels, []string{"pump", "fan"}) {
		t.Errorf("got %+v, %v", f, err)
	}
}

// problemOf puts a file of one machine under a formula and an objective.
func problemOf(t *testing.T, text, formula, goalName string) (*problem.Problem, []string, error) {
	t.Helper()
	f, fileErr := parse("f", text, Options{})
	models, modelErr := learning.PerMachine{{Formula: formula}}.Build()
	goal, goalErr := objective.Lookup(goalName)
	if fileErr != nil || modelErr != nil || goalErr != nil {
		t.Fatal(fileErr, modelErr, goalErr)
	}
	p, err := f.Problem(models, goal)
	return p, f.NotesFor(models, goal), err
}

func TestDueDatesWeightsAndOwnValues(t *testing.T) {
	const text = "job;m1;Due;Weight;Gain;cost\na;10;4;2;0,5;1\nb;8;-1;3;0,25;2\n"
	p, notes, err := problemOf(t, text, "job.gain", "weighted-tardiness")
	if err != nil {
		t.Fatal(err)
	}
	// The jobs end at 5 and 7.
	if got := p.Value(p.Listed()); got != 2*(5-4)+3*(7+1) || len(notes) != 1 || !strings.Contains(notes[0], `the column "cost" holds`) {
		t.Errorf("got %v with notes %q", got, notes)
	}
	_, notes, _ = problemOf(t, text, "1", "makespan")
	if len(notes) != 1 || !strings.Contains(notes[0], `"Due", "Weight", "Gain", "cost" hold`) {
		t.Errorf("got the notes %q", notes)
	}
	f, err := parse("f", text, Options{Values: []string{"gain", "absent"}})
	if err != nil || fmt.Sprint(f.Data.Jobs[1].Values) != "map[gain:0.25]" {
		t.Errorf("got %+v, %v", f, err)
	}
}

func TestWhatIsNeededIsNeverAssumed(t *testing.T) {
	for _, c := range []struct{ text, formula, goal, want string }{
		{"m1,deadline\n1,2\n", "1", "max-lateness", `there is no column "due" (its other columns of numbers are "deadline"); max-lateness needs`},
		{"m1,due\n1,2024-05-01\n", "1", "total-tardiness", `f:2: column 2 (due): "2024-05-01" is not a number`},
		{"m1 (min),due (h)\n1,2\n", "1", "total-tardiness", `in "min" and in "h"`},
		{"m1\n1\n", "1", "weighted-completion", `there is no column "weight"`},
		{"m1,weight\n1,2\n1,-2\n", "1", "weighted-completion", "f:3: column 2 (weight): a weight must be"},
		{"m1\n1\n", "r^job.index", "makespan", `there is no column "index"; the model reads job.index`},
		{"m1\n1\n", "1 + job.due", "makespan", `there is no column "due"`},
		{"m1;gain\n1;1,500\n", "job.gain", "makespan", `"1,500" may be 1500 or 1.5`},
		{"m1,gain\n1,1\n1,\n", "job.gain", "makespan", "f:3: column 2 (gain): the number is missing"},
	} {
		_, _, err := problemOf(t, c.text, c.formula, c.goal)
		requireError(t, err, c.want)
	}
}

func TestOptionsThatDoNotGoTogether(t *testing.T) {
	for want, options := range map[string]Options{
		"are for a benchmark file": {Components: 2},
		"do not go with --layout":  {Layout: "matrix", Options: input.Options{Sheet: "x"}},
		`did you mean "taillard"`:  {Layout: "tailard"},
		`has "Cut" twice`:          {Stages: []string{"cut", "Cut"}},
	} {
		requireError(t, options.Check(), want)
	}
}
