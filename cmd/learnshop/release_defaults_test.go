package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"learnshop/algorithms"
	"learnshop/algorithms/learning"
	"learnshop/algorithms/param"
	"learnshop/internal/commands/solve"
	"learnshop/pipeline/slurm"
	"learnshop/pipeline/spec"
)

// Every name of every release must still be there, with its default. New ones are free.
func TestReleasedDefaults(t *testing.T) {
	now := currentDefaults(t)
	for _, folder := range releases(t) {
		file := filepath.Join(folder, "defaults.txt")
		if unrecorded(file) {
			writeFile(t, file, now.String())
		}
		for line := range strings.Lines(readFile(t, file)) {
			name, want, _ := strings.Cut(strings.TrimSpace(line), " = ")
			if value, has := now[name]; !has {
				t.Errorf("%s of %s is gone", name, filepath.Base(folder))
			} else if got := fmt.Sprintf("%q", value); got != want {
				t.Errorf("%s is %s, and was %s in %s", name, got, want, filepath.Base(folder))
			}
		}
	}
}

// defaults are by name, such as "algorithm csa cooling".
type defaults map[string]string

func (d defaults) String() string {
	var text strings.Builder
	for _, name := range slices.Sorted(maps.Keys(d)) {
		fmt.Fprintf(&text, "%s = %q\n", name, d[name])
	}
	return text.String()
}

func currentDefaults(t *testing.T) defaults {
	d := defaults{
		"solve algorithm": solve.DefaultAlgorithm, "solve model": solve.DefaultModel, "solve time limit": solve.DefaultTimeLimit,
		"slurm tasks": fmt.Sprint(slurm.DefaultTasks),
	}
	for _, algorithm := range algorithms.Definitions() {
		d.addParams("algorithm "+algorithm.Name, algorithm.Params)
		d["algorithm "+algorithm.Name+" (stream)"] = algorithm.Stream
	}
	for _, model := range learning.Definitions() {
		d.addParams("model "+model.Name, model.Params)
	}
	for _, newCommand := range commands {
		command := newCommand()
		d["command "+command.Name()] = ""
		command.Flags().VisitAll(func(flag *pflag.Flag) { d["command "+command.Name()+" --"+flag.Name] = flag.DefValue })
	}

	bare, err := spec.Parse("bare.yaml", []byte("{name: bare, studies: [{name: main, grid: {jobs: 5}, instances: 1, algorithms: johnson}]}"))
	must(t, err)
	resolved, err := json.Marshal(bare)
	must(t, err)
	d.addJSON("spec", resolved)
	for _, key := range slurm.Keys() {
		d["spec slurm "+key] = ""
	}
	d["spec slurm detach"] = fmt.Sprint(bare.Slurm.Detach)

	// What scripts read from the commands, with every flag left alone that can be.
	jobs := filepath.Join(releaseDir, "jobs.csv")
	d.addJSON("solve --json", printed(t, "solve", jobs, "--algorithm", "igls3", "--json"))
	for _, free := range []string{"seconds", "notes", "lower_bound", "gap_percent"} { // a bound may improve
		if _, has := d["solve --json "+free]; has {
			d["solve --json "+free] = ""
		}
	}
	// The flag itself is empty, so that solve can tell whether it was given.
	solved := defaults{}
	solved.addJSON("solve", printed(t, "solve", jobs, "--json"))
	d["command solve --algorithm"] = solved["solve algorithm"]

	outputs := defaults{}
	outputs.addJSON("stats --json", printed(t, "stats", filepath.Join(releaseDir, "errors.csv"), "--group", "group", "--value", "value", "--block", "block", "--json"))
	for name := range outputs {
		d[name] = "" // the values are held to R's
	}
	return d
}

func (d defaults) addParams(owner string, params []param.Def) {
	d[owner] = ""
	for _, def := range params {
		d[owner+" "+def.Name] = def.Default
	}
}

// addJSON adds each value of a document, of whose lists it takes the first item.
func (d defaults) addJSON(name string, document json.RawMessage) {
	var fields map[string]json.RawMessage
	var items []json.RawMessage
	switch {
	case json.Unmarshal(document, &fields) == nil && len(fields) > 0:
		for key, field := range fields {
			d.addJSON(name+" "+key, field)
		}
	case json.Unmarshal(document, &items) == nil && len(items) > 0:
		d.addJSON(name, items[0])
	default:
		d[name] = strings.Trim(string(document), `"`)
	}
}
