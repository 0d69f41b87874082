package experiment

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"learnshop/pipeline/internal/plan"
)

// PrintNotices prints what the report says at its top, whatever its notebook.
func (e *Experiment) PrintNotices(now Snapshot) {
	now.PrintWarnings(e.Stderr)
	for _, finding := range now.findings() {
		fmt.Fprintln(e.Stdout, finding)
	}
}

// PrintWarnings prints why the results may not be relied on, or not be compared.
func (s Snapshot) PrintWarnings(w io.Writer) {
	for _, warning := range append(s.Warnings(), s.cautions()...) {
		fmt.Fprintf(w, "Warning: %s\n", warning)
	}
}

// Warnings say why the results may not be relied on.
func (s Snapshot) Warnings() (all []string) {
	if s.OtherCode > 0 {
		all = append(all, fmt.Sprintf("Stale: the solvers' code has changed since it computed %d of these %s. The next run computes them again.",
			s.OtherCode, Count(s.Runs.Done, "result")))
	}
	if s.Misread.Count > 0 {
		all = append(all, fmt.Sprintf("An earlier version misread the instances of %s, which are thus of other problems. It %s.",
			Count(s.Misread.Count, "result"), s.Misread.First))
	}
	if beaten := s.beatenClaims(); beaten != nil {
		all = append(all, fmt.Sprintf("Other results beat what was claimed, so those claims are false: %s.",
			strings.Join(beaten, "; ")))
	}
	if s.Unreachable.Count > 0 {
		all = append(all, fmt.Sprintf("The best known value is out of reach for %s, so it may be that of another problem. The first: %s.",
			Count(s.Unreachable.Count, "instance"), s.Unreachable.First))
	}
	if s.Contradicted > 0 {
		all = append(all, fmt.Sprintf("Results contradict each other on %s, so a proof is unsound. The first: %s.",
			Count(s.Contradicted, "instance"), s.Contradictions[0]))
	}
	return all
}

func (s Snapshot) beatenClaims() (all []string) {
	for _, claims := range s.BeatenClaims() {
		if claims.Count > 1 {
			claims.First += fmt.Sprintf(" (the first of %d such runs)", claims.Count)
		}
		all = append(all, claims.First)
	}
	return all
}

// findings set the results beside earlier ones.
func (s Snapshot) findings() []string {
	all := s.referenceNotices()
	if s.NewBest.Count > 0 {
		all = append(all, fmt.Sprintf("A result beats the best known value of %s; check that the value is for the same problem. The first: %s.",
			Count(s.NewBest.Count, "instance"), s.NewBest.First))
	}
	return all
}

// cautions name the runs that were no fair trial.
func (s Snapshot) cautions() (all []string) {
	tell := func(format string, of func(*plan.Series) plan.Examples) {
		var first string
		var concerned []string
		for _, series := range s.Series {
			if cases := of(series); cases.Count > 0 {
				first = cmp.Or(first, cases.First)
				concerned = append(concerned, fmt.Sprintf("%s of %s in %s",
					Count(cases.Count, "run"), series.Algorithm, series.Study))
			}
		}
		if concerned != nil {
			all = append(all, fmt.Sprintf(format, firstFew(concerned), first))
		}
	}
	tell("The program crashed after it had given a sequence in %s. The first: %s.",
		func(series *plan.Series) plan.Examples { return series.Crashed })
	tell("Far less CPU time than their limit went to %s, which were starved or idle. The first had %s.",
		func(series *plan.Series) plan.Examples { return series.Starved })
	tell("More than one core's CPU time went to %s, which is no race on equal terms. The first had %s.",
		func(series *plan.Series) plan.Examples { return series.Parallel })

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
