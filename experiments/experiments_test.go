package experiments_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"learnshop/algorithms/learning"
	"learnshop/experiments"
	"learnshop/pipeline"
	"learnshop/pipeline/generate"
	"learnshop/pipeline/spec"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func load(t *testing.T, name string) *spec.Spec {
	t.Helper()
	s, err := spec.Load(name)
	check(t, err)
	return s
}

// shrink cuts down the sizes under node, and keeps every algorithm and nearly every study.
func shrink(node *yaml.Node) {
	atMost := func(value *yaml.Node, limit int) {
		if number, err := strconv.ParseFloat(value.Value, 64); err == nil && number > float64(limit) {
			value.Value, value.Tag = strconv.Itoa(limit), "!!int"
		}
	}
	for i, value := range node.Content {
		shrink(value)
		if node.Kind != yaml.MappingNode || i%2 == 0 {
			continue
		}
		switch node.Content[i-1].Value {
		case "instances":
			atMost(value, 2)
		case "node_limit":
			atMost(value, 2000)
		case "budget":
			if value.Kind == yaml.ScalarNode {
				value.Value += " / 20"
			}
		case "evaluations":
			if value.Kind == yaml.ScalarNode {
				value.Value, value.Tag = "("+value.Value+") / 100", "!!str"
			}
		case "studies": // each model of properties takes a second to check
			value.Content = slices.DeleteFunc(value.Content, func(study *yaml.Node) bool {
				surveyed := slices.ContainsFunc(study.Content, func(key *yaml.Node) bool { return key.Value == "survey" })
				return surveyed && study.Content[1].Value != "log-sum"
			})
		case "destroy":
			atMost(value, 2)
			value.Content = value.Content[:min(len(value.Content), 2)]
		case "jobs":
			atMost(value, 5)
			value.Content = value.Content[:min(len(value.Content), 2)]
			for k, size := range value.Content {
				atMost(size, 16+k)
			}
		}
	}
}

// fewerRules leaves the survey of properties a rule of each kind. Each one that stands takes half a second to check.
var fewerRules = strings.NewReplacer("property-4, property-5, property-6, property-7, property-8, property-9, ", "")

func source(t *testing.T, name string) string {
	t.Helper()
	text, err := experiments.ReadFile(name + ".yaml")
	check(t, err)
	return string(text)
}

// runSmall runs a shrunken spec, requires a whole report, and returns the output folder.
func runSmall(t *testing.T, name, source string) string {
	t.Helper()
	var root yaml.Node
	check(t, yaml.Unmarshal([]byte(source), &root))
	shrink(&root)
	text, err := yaml.Marshal(&root)
	check(t, err)
	s, err := spec.Parse(name+".yaml", text)
	check(t, err)
	out := t.TempDir()
	check(t, pipeline.Run(t.Context(), s, pipeline.Options{Out: out}))

	text, err = os.ReadFile(filepath.Join(out, "reports", name, "README.md"))
	check(t, err)
	// A busy machine starves runs against the clock, which is no fault of the experiment.
	report := strings.ReplaceAll(string(text), "**Warning.** Far less CPU time", "")
	if strings.Contains(report, "**Warning.**") || !strings.Contains(report, "**Table 1.**") || !strings.Contains(report, "**Figure 1.**") {
		t.Errorf("the report warns, or lacks a table or a figure:\n%s", text)
	}
	return out
}

func TestEveryExperimentLoadsAndRenders(t *testing.T) {
	for _, name := range experiments.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if s, summary := load(t, name), experiments.Summary(name); s.Name != name || summary == "" || len(summary) > 80 {
				t.Errorf("the spec is named %q, and its summary is %q", s.Name, summary)
			}
			if name != "paper" && name != "sensitivity" { // TestSensitivityBaselineRepeatsThePapersTests renders these
				runSmall(t, name, fewerRules.Replace(source(t, name)))
			}
		})
	}
}

func TestInstancesAndHeuristicRunsAreThoseOfThePaper(t *testing.T) {
	type key struct{ study, instance string }
	papers := map[key]*generate.Instance{}
	for instance := range generate.Instances(load(t, "paper")) {
		papers[key{instance.Study.Name, instance.Name}] = instance
	}
	for name, wantCells := range map[string]int{"optimality": 36, "race": 36, "sensitivity": 72} {
		cells := map[*spec.Cell]bool{}
		for ours := range generate.Instances(load(t, name)) {
			theirs, ok := papers[key{ours.Study.Name, ours.Name}]
			if !ok {
				continue
			}
			cells[ours.Cell] = true
			if !slices.Equal(ours.Data.PaperJobs(), theirs.Data.PaperJobs()) || !reflect.DeepEqual(ours.Cell.Machines, theirs.Cell.Machines) {
				t.Fatalf("%s: %s is not the paper's", name, ours.Name)
			}
			for _, run := range theirs.Runs() {
				if !slices.ContainsFunc(ours.Runs(), func(r generate.Run) bool {
					return r.Label == run.Label && r.Seed == run.Seed && r.Parameters == run.Parameters
				}) {
					t.Fatalf("%s: %s lacks the paper's run of %s", name, ours.Name, run.Label)
				}
			}
		}
		if len(cells) != wantCells {
			t.Errorf("%s shares %d cells with the paper, not %d", name, len(cells), wantCells)
		}
	}
}

// The two notebooks reach their tests by different queries.
func TestSensitivityBaselineRepeatsThePapersTests(t *testing.T) {
	analyses := func(name, designKey, setting string) map[string]string {
		text, err := os.ReadFile(filepath.Join(runSmall(t, name, source(t, name)), "data", name, "statistics.json"))
		check(t, err)
		var stored struct {
			Tests []struct {
				Where   map[string]string
				Kruskal json.RawMessage `json:"kruskal_wallis"`
			}
		}
		check(t, json.Unmarshal(text, &stored))
		byDesign := map[string]string{}
		for _, test := range stored.Tests {
			if test.Where["setting"] == setting {
				byDesign[test.Where[designKey]] = string(test.Kruskal)
			}
		}
		return byDesign
	}
	paper, baseline := analyses("paper", "study", ""), analyses("sensitivity", "design", "Baseline")
	if paper["small"] == "" || paper["large"] == "" || !reflect.DeepEqual(paper, baseline) {
		t.Errorf("the paper has %v, and the baseline %v", paper, baseline)
	}
}

func TestEveryModelHasItsStudies(t *testing.T) {
	for _, name := range []string{"learning-models", "properties"} {
		var used []string
		for _, study := range load(t, name).Studies {
			used = append(used, study.Cells[0].Machines[0].Name)
		}
		for _, model := range learning.Definitions() {
			if !slices.Contains(used, model.Name) {
				t.Errorf("no study of %s has the model %s", name, model.Name)
			}
		}
	}
}
