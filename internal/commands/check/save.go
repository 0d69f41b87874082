package check

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"learnshop/algorithms/check"
	"learnshop/algorithms/learning"
	"learnshop/internal/shell"
	"learnshop/pipeline/jobfile"
)

// save writes a counterexample as a job file, if there is one and a path, and says how to evaluate it.
func save(path string, setting check.Setting, verdict check.Verdict) (string, error) {
	found := verdict.Counterexample
	if path == "" {
		return "", nil
	}
	if found == nil {
		return fmt.Sprintf("\nThere is no counterexample, so %s was not written.\n", path), nil
	}
	// The file also needs what only the rule reads.
	kind, columns := found.Kind, strings.Split(found.Columns(), ", ")
	kind.Objective.Due, kind.Objective.Weighted = slices.Contains(columns, "due"), slices.Contains(columns, "weight")
	written, err := jobfile.Save(path, found.Data, kind, nil)
	if err != nil {
		return "", err
	}
	words := []string{"solve", path}
	if len(written) > 1 {
		words = append(words, "--setups", written[1])
	}
	command := shell.Line("learnshop", append(words, problemFlags(setting)...))
	text := fmt.Sprintf("\nSaved as %s. To evaluate it:\n", strings.Join(written, " and "))
	for _, order := range [][]int{found.Order, found.Better} {
		if len(order) > 0 {
			text += fmt.Sprintf("  %s --sequence %s\n", command, check.Labels(order, ","))
		}
	}
	return text, nil
}

// problemFlags returns the flags that give solve a setting's objective and models.
func problemFlags(s check.Setting) []string {
	words := []string{"--objective", s.Objective.Name}
	if s.Objective.Formula != nil {
		words[0] = "--objective-formula"
		for _, setting := range strings.Split(strings.TrimPrefix(s.Objective.Describe(), s.Objective.Name), "; ")[1:] {
			words = append(words, "--param", setting)
		}
	}
	machines := s.Shop.Names()
	if s.Models.Describe(machines) == s.Models[0].String() {
		return append(words, modelFlags(s.Models[0], "", "")...)
	}
	for m, name := range machines {
		words = append(words, modelFlags(s.Models[m], name+"=", name+".")...)
	}
	return words
}

func modelFlags(model learning.Choice, assign, scope string) []string {
	words := []string{"--model", assign + model.Name}
	if model.Formula != "" {
		words = []string{"--formula", assign + model.Formula}
	}
	if model.Experience != "" {
		words = append(words, "--experience", assign+model.Experience)
	}
	for _, key := range slices.Sorted(maps.Keys(model.Params)) {
		words = append(words, "--param", scope+key+"="+model.Params[key])
	}
	return words
}
