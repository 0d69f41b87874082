package plan

import (
	"cmp"
	"fmt"
	"strings"
)

// Changes says why a stale run's record does not serve.
func (r *Run) Changes() string {
	// Another model or rule brings other code with it, which goes without saying.
	return cmp.Or(strings.Join(r.specChanges(), ", "), "the solver's code changed")
}

// OnlyCodeChanged reports whether the run has a record that differs from it in code alone.
func (r *Run) OnlyCodeChanged() bool {
	return r.Record != nil && r.Record.Code != r.Inputs.Code && r.specChanges() == nil
}

func (r *Run) specChanges() (changes []string) {
	before, now := r.Record.Inputs, r.Inputs
	if before.Jobs != now.Jobs {
		changes = append(changes, "the instance changed")
	}
	if before.Model != now.Model {
		changes = append(changes, fmt.Sprintf("the model changed from %s to %s", before.Model, now.Model))
	}
	if before.Use != now.Use {
		return append(changes, fmt.Sprintf("the algorithm changed from %s to %s", before.Use, now.Use))
	}
	if before.Seed != now.Seed {
		changes = append(changes, "the seed changed")
	}
	// A parameter that only one side has came or went with a change of code.
	for pair := range strings.SplitSeq(before.Parameters, "; ") {
		name, was, _ := strings.Cut(pair, "=")
		if is, ok := r.Values[name]; ok && is != was {
			changes = append(changes, fmt.Sprintf("parameter %s changed from %q to %q", name, was, is))
		}
	}
	return changes
}
