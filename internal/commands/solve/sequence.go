package solve

import (
	"context"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"learnshop/algorithms"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
)

// givenName stands for the algorithm where the user gave the order.
const givenName = "given"

// givenOrder returns an algorithm that answers with the user's order.
func givenOrder(lists, labels []string) (algorithms.Definition, error) {
	sequence, err := parseSequence(lists, labels)
	if err != nil {
		return algorithms.Definition{}, fmt.Errorf("--sequence: %w", err)
	}
	return algorithms.Definition{Name: givenName, Search: func(_ context.Context, p *problem.Problem, _ algorithms.Attempt) problem.Result {
		return problem.Result{Sequence: sequence, Value: p.Value(sequence), Status: problem.Feasible}
	}}, nil
}

// parseSequence reads labels as CSV, so that one with a comma can be quoted.
// Without any comma, spaces will do, as in the sequences of stored results.
func parseSequence(lists, labels []string) ([]int, error) {
	jobOf := make(map[string]int, len(labels))
	for job, label := range labels {
		jobOf[label] = job
	}
	reader := csv.NewReader(strings.NewReader(norm.NFC.String(strings.Join(lists, "\n"))))
	reader.LazyQuotes, reader.TrimLeadingSpace, reader.FieldsPerRecord = true, true, -1
	lines, err := reader.ReadAll()
	if err != nil {
		return nil, err
	}
	names := slices.Concat(lines...)
	if len(names) == 1 && len(labels) > 1 && !slices.Contains(labels, names[0]) {
		names = strings.Fields(names[0])
	}
	var sequence []int
	placed := make([]bool, len(labels))
	for _, name := range names {
		name = strings.TrimSpace(name)
		job, known := jobOf[name]
		switch {
		case name == "":
			continue
		case !known && len(labels) <= mostListed:
			return nil, param.Unknown("job", name, labels)
		case !known:
			return nil, fmt.Errorf("unknown job %q; the labels run from %q to %q", name, labels[0], labels[len(labels)-1])
		case placed[job]:
			return nil, fmt.Errorf("the job %q comes twice", name)
		}
		sequence, placed[job] = append(sequence, job), true
	}
	if first := slices.Index(placed, false); first >= 0 {
		return nil, fmt.Errorf("it has %d of the %d jobs, and lacks %q", len(sequence), len(labels), labels[first])
	}
	return sequence, nil
}

// mostListed is how many labels a message may list.
const mostListed = 30
