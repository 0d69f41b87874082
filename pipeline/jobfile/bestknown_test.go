package jobfile

import (
	"fmt"
	"strings"
	"testing"

	"learnshop/algorithms/objective"
	"learnshop/algorithms/problem"
	"learnshop/pipeline/input"
)

func TestBestKnownValues(t *testing.T) {
	for _, c := range []struct{ table, names, want string }{
		{"file,value\nta1.txt,5\nTA2,6*\n.\\set\\ta3.txt,7\n", "set/ta1.txt set/ta2.txt set/ta3.txt", "map[set/ta1.txt:5 set/ta2.txt:6 set/ta3.txt:7] []"},
		{"file,instance,value\nf.txt,1,5\nf,2.0,6\ng,1,7\n", "f.txt#1 f.txt#2 g.txt", "map[f.txt#1:5 f.txt#2:6 g.txt:7] []"},
		{"instance,value\ncar1,5\nf.txt#car2,6\n", "f.txt#car1 f.txt#car2", "map[f.txt#car1:5 f.txt#car2:6] []"},
		{"file,objective,value\na,Makespan,5\na,total-completion,6\n", "a", "map[a:5] []"},
		{"file,value\na,5\nb,\nc,6\n", "a b", "no value for 1 of 2 instances: b "},
		{"file,value\na,5\nb,\nc,6\n", "a b", "no instance has the name of 1 of its values: c]"},
		{"file,objective,value\na,cmax,5\n", "a", "the rows for cmax are passed over"},
		{"file,value\nf.txt,5\n", "f.txt#1 f.txt#2", "no value for 2 of 2"},
		{"file,value\na,5\na,6\n", "a", "values:3: a has another value on line 2"},
		{"file,value\na,5\n", "x/a y/a", `values:2: "a" could be x/a or y/a`},
		{"file,value\na,5x\n", "a", `values:2: column 2 (value): "5x" is not a number`},
		{"file,value\na,1\n,5\n", "a", "values:3: the row names neither"},
		{"name,value\na,5\n", "a", `there is no column "file" or "instance"`},
		{"file,objectve,value\na,makespan,5\n", "a", `is it "objectve"?`},
	} {
		var values map[string]float64
		var notes []string
		known, err := LoadBestKnown(written(t, "values", c.table), input.Options{})
		if err == nil {
			values, notes, err = known.Match(strings.Fields(c.names), "makespan")
		}
		if got := fmt.Sprint(values, notes, err); !strings.Contains(got, c.want) {
			t.Errorf("%q for %s gives %s, want %s", c.table, c.names, got, c.want)
		}
	}
}

func TestAHeadersValueIsOnlyForItsOwnProblem(t *testing.T) {
	completion, err := objective.Lookup("total-completion")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		formula    string
		goal       objective.Definition
		components int
		has        problem.Features
		want       float64
	}{
		{"1", objective.Makespan(), 1, 0, 14},
		{"r^-0.1", objective.Makespan(), 1, 0, 0},
		{"2", objective.Makespan(), 1, 0, 0},
		{"1", completion, 1, 0, 0},
		{"1", objective.Makespan(), 2, 0, 0},
		{"1", objective.Makespan(), 1, problem.ReleaseDates, 0},
	} {
		f, err := parse("f", taillardFile, Options{Layout: "taillard", Components: c.components})
		if err != nil {
			t.Fatal(err)
		}
		got, ok := f.PublishedValue(problem.Kind{Shop: f.Data.Shop, Models: modelsOf(t, c.formula, 2), Objective: c.goal, Has: c.has})
		if got != c.want || ok != (c.want != 0) {
			t.Errorf("%+v: got %v, %v", c, got, ok)
		}
	}
}
