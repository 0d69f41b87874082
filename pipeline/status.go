package pipeline

import (
	"context"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/spec"
	"learnshop/pipeline/store"
)

// Status prints how many runs of each study are done, missing, stale and
// failed, and why. It writes no file.
func Status(ctx context.Context, s *spec.Spec, o Options) (store.Counts, error) {
	e := newExperiment(s, o)
	now, err := e.look(ctx, plan.Plan{})
	if err != nil {
		return store.Counts{}, err
	}
	defer now.close()
	table := tabwriter.NewWriter(e.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "study\truns\tdone\tmissing\tstale\tfailed")
	for _, study := range s.Studies {
		runs := now.Studies[study.Name]
		fmt.Fprintf(table, "%s\t%d\t%d\t%d\t%d\t%d\n", study.Name, runs.Total(), runs.Done, runs.Missing, runs.Stale, runs.Failed)
	}
	if err := table.Flush(); err != nil {
		return now.Runs, err
	}
	fmt.Fprintln(e.Stdout)
	e.printPlan(e.Stdout, now)
	for _, warning := range warnings(now) {
		fmt.Fprintf(e.Stdout, "Warning: %s\n", warning)
	}
	return now.Runs, nil
}

// DryRun checks the spec and its notebook, and prints what Run would solve and
// why. It writes no file.
func DryRun(ctx context.Context, s *spec.Spec, shard Shard, o Options) error {
	e, err := prepare(s, o)
	if err != nil {
		return err
	}
	now, err := e.look(ctx, shard.plan(s))
	if err != nil {
		return err
	}
	defer now.close()
	e.printPlan(e.Stdout, now)
	return nil
}

// printPlan says what there is to solve, and why.
func (e *experiment) printPlan(w io.Writer, now snapshot) {
	for _, damage := range now.Journal.Damage() {
		fmt.Fprintf(w, "Warning: %s:%d is damaged, and is ignored\n", damage.File, damage.Line)
	}
	if now.Runs.Pending() == 0 {
		fmt.Fprintf(w, "%s: %s done, nothing to solve\n", e.spec.Name, count(now.Runs.Done, "run"))
		return
	}
	fmt.Fprintf(w, "%s: %s to solve, %d done\n%s", e.spec.Name, count(now.Runs.Pending(), "run"), now.Runs.Done, reasons(now.Reasons))
}

// printNotes says each of the solvers' notes once per study.
func (e *experiment) printNotes(now snapshot) {
	for _, note := range now.Notes.List {
		fmt.Fprintf(e.Stderr, "Note on %s in %s: %s\n", count(note.Runs, "run"), scope(note), note.Message)
	}
	if now.Notes.Omitted > 0 {
		fmt.Fprintf(e.Stderr, "The note column of the results has %s more\n", count(now.Notes.Omitted, "note"))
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
	const shown = 8
	labels := strings.Join(finding.Labels[:min(shown, len(finding.Labels))], ", ")
	if more := len(finding.Labels) - shown; more > 0 {
		labels += fmt.Sprintf(" and %d more", more)
	}
	return fmt.Sprintf("%s (%s)", finding.First.Study, labels)
}

// describe gives "of 60 runs, 2 missing and 1 failed".
func describe(runs store.Counts) string {
	var parts []string
	for state, number := range [...]int{store.Missing: runs.Missing, store.Stale: runs.Stale, store.Failed: runs.Failed} {
		if number > 0 {
			parts = append(parts, fmt.Sprintf("%d %v", number, store.State(state)))
		}
	}
	return fmt.Sprintf("of %s, %s", count(runs.Total(), "run"), strings.Join(parts, " and "))
}

func count(number int, noun string) string {
	if number == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", number, noun)
}
