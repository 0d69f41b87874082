package plan

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"

	"learnshop/algorithms"
	"learnshop/algorithms/dominance"
	"learnshop/algorithms/objective"
	"learnshop/internal/collect"
	"learnshop/pipeline/internal/disk"
	"learnshop/pipeline/spec"
	"learnshop/pipeline/store"
)

// cellInputs are the inputs that all the instances of a cell share.
type cellInputs struct {
	of        *spec.Cell
	bySetting map[*spec.Setting]store.Inputs
	traced    bool
}

func newCellInputs(cell *spec.Cell) (cellInputs, error) {
	inputs := cellInputs{of: cell, bySetting: map[*spec.Setting]store.Inputs{}, traced: traced(cell)}
	for k := range cell.Settings {
		setting := &cell.Settings[k]
		own, err := settingInputs(cell, setting)
		if err != nil {
			return cellInputs{}, fmt.Errorf("cannot tell which code computes %s: %w", setting.Label, err)
		}
		own.Model, own.Budget, own.EvaluationBudget = cell.Machines.Describe(cell.Shop.Names()), cell.Budget, cell.Evaluations
		if cell.Objective.Name != objective.Default {
			own.Objective = cell.Objective.Describe()
		}
		inputs.bySetting[setting] = own
	}
	return inputs, nil
}

// settingInputs describes an algorithm, with the one that it starts from.
func settingInputs(cell *spec.Cell, setting *spec.Setting) (store.Inputs, error) {
	own := store.Inputs{
		Use: setting.Definition.Name, Parameters: setting.Parameters, TypedRules: hashRules(setting.Rules),
	}
	name, values := own.Use, setting.Values
	if setting.Program != nil { // our code only evaluates what it prints
		own.Program, name, values = setting.Program.Hash, "", nil
	}
	var complete bool
	own.Code, complete = algorithms.FingerprintOf(name, values, cell.Machines, cell.Objective.Name)
	if !complete {
		executable, err := HashExecutable()
		if err != nil {
			return own, err
		}
		own.Code += executableMark + executable
	}
	if setting.Start == nil {
		return own, nil
	}
	start, err := settingInputs(cell, setting.Start)
	// A line for each run in the chain. Its stream gives its seed.
	own.Start = fmt.Sprintf("%s %s %s\t%s\n%s",
		start.Use, setting.Start.Definition.Stream, start.TypedRules, start.Parameters, start.Start)
	own.Code += " " + start.Code
	own.Program = strings.TrimSpace(own.Program + " " + start.Program)
	return own, err
}

// hashRules gives "NAME=HASH" for each rule, so that the one that changed can be named.
func hashRules(rules []dominance.Typed) string {
	hashes := collect.Map(rules, func(r dominance.Typed) string { return r.Name + "=" + shortHash([]byte(r.Identity())) })
	return strings.Join(hashes, " ")
}

// traced reports whether the runs of a cell keep their improvements: where any
// of them is about what it reaches with a given effort. Elsewhere they would
// multiply the stored data for curves that nobody asked for.
func traced(cell *spec.Cell) bool {
	return cell.Evaluations > 0 || slices.ContainsFunc(cell.Settings, func(s spec.Setting) bool {
		limit := algorithms.Attempt{Values: s.Values, Budget: cell.Budget}.Limit()
		return s.Program != nil || s.Definition.Traces || limit > 0
	})
}

// executableMark precedes the hash of the executable in a run's code.
const executableMark = "+"

// HashExecutable stands in for source code that another program registered.
var HashExecutable = sync.OnceValues(func() (string, error) {
	path, err := os.Executable()
	if err != nil {
		return "", err
	}
	sum, err := disk.Checksum(path)
	return sum[:min(len(sum), 2*hashBytes)], err
})
