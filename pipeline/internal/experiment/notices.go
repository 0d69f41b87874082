package experiment

import (
	"fmt"
	"slices"
	"strings"

	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/internal/reference"
)

// PrintNotices prints what the report says at its top, and a notebook cannot see in the results.
func (e *Experiment) PrintNotices(now Snapshot) {
	for _, warning := range append(now.Warnings(), now.timingNotices()...) {
		fmt.Fprintf(e.Stderr, "Warning: %s\n", warning)
	}
	for _, notice := range now.referenceNotices() {
		fmt.Fprintln(e.Stdout, notice)
	}
}

// Warnings say why the results may not be relied on.
func (s Snapshot) Warnings() (all []string) {
	if s.OtherCode > 0 {
		all = append(all, fmt.Sprintf("Stale: the solvers' code has changed since it computed %d of these %s. The next run computes them again.",
			s.OtherCode, Count(s.Runs.Done, "result")))
	}
	if s.Contradicted > 0 {
		all = append(all, fmt.Sprintf("Results contradict each other on %s, so a proof is unsound. The first: %s.",
			Count(s.Contradicted, "instance"), s.Contradictions[0]))
	}
	return all
}

func (s Snapshot) timingNotices() (all []string) {
	var mixed, crowded []string
	for _, timing := range s.Timings {
		if len(timing.Machines) > 1 {
			mixed = append(mixed, timing.Study)
		}
		if timing.Crowded > 0 {
			crowded = append(crowded, fmt.Sprintf("%s in %s", Count(timing.Crowded, "run"), timing.Study))
		}
	}
	const advice = "Compare their times, and what they reached within a budget or a time limit, with care."
	if mixed != nil {
		all = append(all, fmt.Sprintf("The runs of %s were made on different machines. %s", firstFew(mixed), advice))
	}
	if crowded != nil {
		all = append(all, fmt.Sprintf("There were more workers than cores for %s. %s", firstFew(crowded), advice))
	}
	return all
}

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
