package experiment

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"learnshop/internal/collect"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/internal/reference"
)

// referenceNotices says how the results compare with those of a replication
// package or of a bundled experiment, if the spec is that of either.
func (s Snapshot) referenceNotices() []string {
	file := filepath.Base(reference.PackedFile(s.Spec.File))
	packed, err := reference.Packed(s.Spec)
	if err != nil {
		return []string{fmt.Sprintf("This run was not compared with the packed run, as %s cannot be read: %v.", file, err)}
	}
	if packed != nil {
		opening := fmt.Sprintf("This run was compared with the one in the replication package (%s).", file)
		return []string{opening + " " + s.comparison(packed, "the packed run")}
	}
	if bundled, ok := reference.For(s.Spec); ok {
		const opening = "This run was compared with a reference run of learnshop itself, not with any article."
		return []string{opening + " " + s.comparison(bundled, "the reference")}
	}
	return nil
}

func (s Snapshot) comparison(want reference.Reference, name string) string {
	found := want.Compare(s.Series)
	var sentences []string
	say := func(format string, args ...any) { sentences = append(sentences, fmt.Sprintf(format, args...)) }
	switch equal := Count(runsOf(found.Equal), "result"); {
	case len(found.Equal) == len(s.Series):
		say("All %s equal %s.", equal, name)
	case found.Different != nil:
		say("The results of %s differ from %s.", byAlgorithm(found.Different), name)
		if found.Equal != nil {
			say("Another %s equal it.", equal)
		}
	case found.Equal != nil:
		say("The %s that can be compared equal %s.", equal, name)
	default:
		say("No results can be compared with %s.", name)
	}
	if found.Timed != nil {
		say("Left out, as they depend on time: %s of %s.", Count(runsOf(found.Timed), "run"), byAlgorithm(found.Timed))
	}
	if found.Unfinished != nil {
		say("Left out, as they are unfinished: the runs of %s.", byAlgorithm(found.Unfinished))
	}
	if found.Added != nil {
		say("Left out, as they were added since: the runs of %s.", byAlgorithm(found.Added))
	}
	return strings.Join(sentences, " ")
}

func runsOf(all []*plan.Series) int {
	return collect.Sum(all, func(series *plan.Series) int { return series.Runs.Total() })
}

// byAlgorithm gives "bnb (small), csa (large, small)".
func byAlgorithm(all []*plan.Series) string {
	studies := map[string][]string{}
	for _, series := range all {
		studies[series.Algorithm] = append(studies[series.Algorithm], series.Study)
	}
	var parts []string
	for algorithm, names := range studies {
		parts = append(parts, fmt.Sprintf("%s (%s)", algorithm, firstFew(names)))
	}
	slices.Sort(parts)
	return firstFew(parts)
}
