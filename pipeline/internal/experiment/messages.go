package experiment

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/store"
)

// PrintPlan says what there is to solve, and why.
func (e *Experiment) PrintPlan(w io.Writer, now Snapshot) {
	for _, damage := range now.Journal.Damage() {
		fmt.Fprintf(w, "Warning: %s:%d is damaged, and is ignored\n", damage.File, damage.Line)
	}
	if now.Runs.Pending() == 0 {
		fmt.Fprintf(w, "%s: %s done, nothing to solve\n", e.Spec.Name, Count(now.Runs.Done, "run"))
		return
	}
	fmt.Fprintf(w, "%s: %s to solve, %d done\n%s",
		e.Spec.Name, Count(now.Runs.Pending(), "run"), now.Runs.Done, reasons(now.Reasons))
}

// PrintCounts prints each study's runs by state. Crashed and starved runs are
// among the done, and have columns only if there are any.
func (s Snapshot) PrintCounts(w io.Writer) error {
	crashed, starved, anyFault := map[string]int{}, map[string]int{}, false
	for _, series := range s.Series {
		crashed[series.Study] += series.Crashed.Count
		starved[series.Study] += series.Starved.Count
		anyFault = anyFault || series.Crashed.Count+series.Starved.Count > 0
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprint(table, "study\truns\tdone\tmissing\tstale\tfailed")
	if anyFault {
		fmt.Fprint(table, "\tcrashed\tstarved")
	}
	for _, study := range s.Spec.Studies {
		runs := s.Studies[study.Name]
		fmt.Fprintf(table, "\n%s\t%d\t%d\t%d\t%d\t%d",
			study.Name, runs.Total(), runs.Done, runs.Missing, runs.Stale, runs.Failed)
		if anyFault {
			fmt.Fprintf(table, "\t%d\t%d", crashed[study.Name], starved[study.Name])
		}
	}
	fmt.Fprintln(table)
	return table.Flush()
}

// PrintIfUnfinished warns of runs without a result.
func (e *Experiment) PrintIfUnfinished(now Snapshot) {
	if now.Runs.Pending() > 0 {
		fmt.Fprintf(e.Stderr, "Warning: the run is unfinished: %s\n", describe(now.Runs))
	}
}

// PrintNotes says each of the solvers' notes once per study.
func (e *Experiment) PrintNotes(now Snapshot) {
	for _, note := range now.Notes.List {
		fmt.Fprintf(e.Stderr, "Note on %s in %s: %s\n", Count(note.Runs, "run"), scope(note), note.Message)
	}
	if now.Notes.Omitted > 0 {
		fmt.Fprintf(e.Stderr, "The note column of the results has %s more\n", Count(now.Notes.Omitted, "note"))
	}
}

// reasons gives a line for each reason why runs are not done.
func reasons(findings plan.Findings) string {
	var text strings.Builder
	for _, finding := range findings.List {
		fmt.Fprintf(&text, "  %d %v in %s: %s", finding.Runs, finding.State, scope(finding), finding.Message)
		if finding.State == store.Failed {
			fmt.Fprintf(&text, " (first on instance %s)", finding.First.Instance)
		}
		text.WriteByte('\n')
	}
	if findings.Omitted > 0 {
		fmt.Fprintf(&text, "  %d more for other reasons\n", findings.Omitted)
	}
	return text.String()
}

// scope gives "small (bnb, csa)".
func scope(finding *plan.Finding) string {
	return fmt.Sprintf("%s (%s)", finding.First.Study, firstFew(finding.Labels))
}

// firstFew gives "a, b, c and 2 more".
func firstFew(names []string) string {
	const shown = 8
	text := strings.Join(names[:min(shown, len(names))], ", ")
	if more := len(names) - shown; more > 0 {
		text += fmt.Sprintf(" and %d more", more)
	}
	return text
}

// describe gives "of 60 runs, 2 missing and 1 failed".
func describe(runs store.Counts) string {
	var parts []string
	for state, number := range [...]int{store.Missing: runs.Missing, store.Stale: runs.Stale, store.Failed: runs.Failed} {
		if number > 0 {
			parts = append(parts, fmt.Sprintf("%d %v", number, store.State(state)))
		}
	}
	return fmt.Sprintf("of %s, %s", Count(runs.Total(), "run"), strings.Join(parts, " and "))
}

// Count gives "1 run" or "2 runs".
func Count(number int, noun string) string {
	if number == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", number, noun)
}
