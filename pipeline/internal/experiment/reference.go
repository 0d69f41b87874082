package experiment

import (
	"fmt"
	"slices"
	"strings"

	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/internal/reference"
)

// referenceNotices says how the results compare with the bundled reference, if the spec has one.
func (s Snapshot) referenceNotices() []string {
	want, ok := reference.For(s.Spec)
	if !ok {
		return nil
	}
	found := want.Compare(s.Series)
	sentences := []string{"This run was compared with a reference run of learnshop itself, not with any article."}
	switch equal := Count(runsOf(found.Equal), "result"); {
	case len(found.Equal) == len(s.Series):
		sentences = append(sentences, fmt.Sprintf("All %s equal the reference.", equal))
	case found.Different != nil:
		sentences = append(sentences, fmt.Sprintf("The results of %s differ from the reference.", byAlgorithm(found.Different)))
		if found.Equal != nil {
			sentences = append(sentences, fmt.Sprintf("Another %s equal it.", equal))
		}
	case found.Equal != nil:
		sentences = append(sentences, fmt.Sprintf("The %s that can be compared equal the reference.", equal))
	default:
		sentences = append(sentences, "No results can be compared with the reference.")
	}
	if found.Timed != nil {
		sentences = append(sentences, fmt.Sprintf("Left out, as they depend on time: %s of %s.", Count(runsOf(found.Timed), "run"), byAlgorithm(found.Timed)))
	}
	if found.Unfinished != nil {
		sentences = append(sentences, fmt.Sprintf("Left out, as they are unfinished: the runs of %s.", byAlgorithm(found.Unfinished)))
	}
	return []string{strings.Join(sentences, " ")}
}

func runsOf(all []*plan.Series) (runs int) {
	for _, series := range all {
		runs += series.Runs.Total()
	}
	return runs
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
