package spec

import (
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"learnshop/algorithms"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/problem"
	"learnshop/pipeline/internal/yamltext"
)

func readDoc(t *testing.T, page string) string {
	t.Helper()
	raw, err := os.ReadFile("../../docs/" + page)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(raw), "\r\n", "\n")
}

// documentedSpecs returns the YAML examples, each made up to a whole spec.
func documentedSpecs(t *testing.T) []string {
	var texts []string
	for _, match := range regexp.MustCompile("(?s)```yaml\n(.*?)```").FindAllStringSubmatch(readDoc(t, "spec.md")+readDoc(t, "slurm.md"), -1) {
		switch text := match[1]; {
		case strings.HasPrefix(text, "- name:"):
			texts = append(texts, "name: test\nstudies:\n"+text)
		case strings.HasPrefix(text, "slurm:"):
			texts = append(texts, text+oneStudy())
		default:
			texts = append(texts, text)
		}
	}
	return texts
}

func TestDocumentedExamplesRun(t *testing.T) {
	texts := documentedSpecs(t)
	inFolder(t, map[string]string{
		"jobs/a.csv": twoJobs + "fan,1,2,3\ngear,4,5,6\n", "changeovers/a.csv": "from,to,time\npump,valve,1\n", "values.csv": "file,value\na,1\n",
	})
	if runs := mustParse(t, texts[0]).Runs(); runs != 480 {
		t.Errorf("the first example has %d runs, and the page says 480", runs)
	}
	for _, text := range texts {
		if err := validate(t, text); err != nil {
			t.Errorf("%s\n%v", text, err)
		}
		for _, study := range mustParse(t, text).Studies {
			solveFirstCell(t, study)
		}
	}
}

func solveFirstCell(t *testing.T, study *Study) {
	cell := study.Cells[0]
	p, err := problem.New(cell.sample(spread), cell.models, cell.Objective)
	if cell.File != nil {
		p, err = problem.New(cell.File.Data, cell.models, cell.Objective)
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, setting := range cell.Settings {
		if setting.Program != nil {
			continue
		}
		if result, err := setting.Definition.Attempt(t.Context(), p, algorithms.Attempt{Values: setting.Values, Seed: 1}); err != nil || len(result.Sequence) != cell.Size {
			t.Errorf("%s in %s: %+v, %v", setting.Label, study.Name, result, err)
		}
	}
}

func TestDocumentedKeysAndLimits(t *testing.T) {
	page := strings.ReplaceAll(readDoc(t, "spec.md"), ",", "")
	for _, key := range append(new(declaration).keys(), new(Spec).keys()...).names() {
		if !strings.Contains(page, "`"+key+"`") {
			t.Errorf("the key %s is not documented", key)
		}
	}
	if problem.CheckChangeovers(3, 1632) != nil || problem.CheckChangeovers(3, 1633) == nil || !strings.Contains(page, "1632 jobs") {
		t.Error("the page does not say how many jobs can have changeovers by pair")
	}
	for what, limit := range map[string]int64{
		"aliases add": yamltext.MaxAliased, "nesting": yamltext.MaxDepth, "label": maxLabelLength, "formula": learning.MaxFormulaLength,
		"instance": maxJobs, "time": maxTime, "study": maxFiles,
		"cells in a spec": maxCells, "algorithms in a spec": maxSettings, "runs in a spec": maxRuns,
		"typed rules": maxRules, "release date": maxRelease, "changeovers": problem.MaxChangeovers, "`best_known`": maxBestKnown,
		"starts": maxStarts, "repeats": maxRepeats, "of a program": maxKeys, "over all instances": maxOperations, "over all runs": maxRunOperations,
	} {
		if row := what + " | " + strconv.FormatInt(limit, 10) + " |"; !strings.Contains(page, row) {
			t.Errorf("no row ends in %q", row)
		}
	}
}
