package spec

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"learnshop/internal/collect"
)

// taillard returns an instance of Taillard's layout whose header has this bound.
func taillard(jobs, machines, bound int) string {
	header := fmt.Sprintf("jobs, machines, seed, upper bound, lower bound:\n %d %d 5 %d 1\ntimes:\n", jobs, machines, bound)
	return header + strings.Repeat(strings.Repeat(" 7", jobs)+"\n", machines)
}

func TestBestKnownValues(t *testing.T) {
	inFolder(t, map[string]string{
		"set.txt":   taillard(2, 2, 21) + taillard(3, 2, 28),
		"bare.txt":  "2 2\n1 2\n3 4\n",
		"known.csv": "file,instance,value\nset,2,27\ngone,1,5\n",
		"drawn.csv": "instance,value\njobs=5 replicate=2,300\n",
	})
	files := func(lines ...string) string { return oneStudy(append(lines, "files: set.txt", "layout: taillard")...) }
	for _, c := range []struct {
		text, want string
		notes      []string
	}{
		{files("model: none"), "map[1:21]; map[1:28]", nil},
		{files(), "map[]; map[]", nil},
		{files("model: none", "objective: total-completion"), "map[]; map[]", nil},
		{files("model: none", "release: {max: 5}"), "map[]; map[]", nil},
		{files("model: none", "components: 2"), "map[]; map[]", nil},
		{files("model: none", "best_known: known.csv"), "map[1:21]; map[1:27]", []string{"of its values: gone#1", "no value for 1 of 2"}},
		{files("best_known: known.csv", "grid: {index: [0, -1]}"), "map[]; map[]; map[]; map[]", []string{"2 of its values", "no value for 4 of 4"}},
		{oneStudy("files: '*.txt'", "layout: taillard", "model: none"), "map[]; map[1:21]; map[1:28]", []string{"for 1 of 3 instances, such as bare.txt"}},
		{oneStudy("best_known: drawn.csv"), "map[2:300]", []string{"no value for 1 of 2 instances: jobs=5 replicate=1"}},
	} {
		if got := inEachCell(t, c.text, func(c *Cell) string { return fmt.Sprint(c.BestKnown) }); got != c.want {
			t.Errorf("%s\ngives %s, want %s", c.text, got, c.want)
		}
		wantNotes(t, mustParse(t, c.text), c.notes...)
	}
}

func TestInputsAreAllThatIsRead(t *testing.T) {
	inFolder(t, map[string]string{
		"s/s.yaml": "notebook: ./n.md\n" + withSecond(oneStudy("files: [jobs/*.csv]", "setups: ../table.csv", "best_known: known.csv",
			"algorithms: {use: program, command: [python3, mine.py], sources: lib.py}"), "files: jobs/a.csv"),
		"s/n.md": "", "s/jobs/a.csv": twoJobs, "table.csv": "from,to,time\npump,valve,1\n", "s/known.csv": "file,value\na,1\n",
		"s/mine.py": "", "s/lib.py": "", "s/other.txt": "",
	})
	s, err := Load("s/s.yaml")
	if err != nil {
		t.Fatal(err)
	}
	got := collect.Map(s.Inputs(), func(i Input) string { return fmt.Sprint(i.Name, " ", i.Role, " ", isFile(i.Path)) })
	want := []string{
		"s.yaml spec true", "../table.csv changeovers true", "jobs/a.csv job file true", "known.csv best known values true",
		"lib.py program true", "mine.py program true", "n.md notebook true",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestLoadingCanBeInterrupted(t *testing.T) {
	inFolder(t, map[string]string{"drawn.yaml": oneStudy(), "read.yaml": oneStudy("files: a.csv"), "a.csv": "not a job file"})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, name := range []string{"drawn.yaml", "read.yaml"} {
		if _, err := LoadContext(ctx, name); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
