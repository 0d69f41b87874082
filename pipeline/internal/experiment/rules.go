package experiment

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"learnshop/internal/collect"
	"learnshop/pipeline/internal/checks"
	"learnshop/pipeline/notebook"
)

// findChecks searches for counterexamples to the typed rules, unless that has been done.
func (e *Experiment) findChecks(ctx context.Context) (err error) {
	if e.checks == nil {
		e.checks, err = checks.Run(ctx, e.Spec, checks.Read(e.Data), e.Workers, e.Stderr)
	}
	return err
}

func (e *Experiment) saveChecks() error {
	if slices.Equal(e.checks, checks.Read(e.Data)) {
		return nil
	}
	return checks.Write(e.Data, e.checks)
}

// CheckRules prints what is wrong with the typed rules. None of it stops a run.
func (e *Experiment) CheckRules(ctx context.Context) error {
	if err := e.findChecks(ctx); err != nil || e.checks == nil {
		return err
	}
	kind := func(row checks.Row) [2]string { return [2]string{row.Rule, row.Verdict} }
	faulty := collect.Filter(e.checks, func(row checks.Row) bool { return !row.Stands() })
	byKind := collect.GroupBy(faulty, kind)
	for _, k := range collect.Distinct(collect.Map(faulty, kind)) {
		row := byKind[k][0]
		places := collect.Map(byKind[k], func(r checks.Row) string { return strings.TrimSpace(r.Study + " " + r.Setting) })
		fmt.Fprintf(e.Stderr, "The typed rule %s, in %s: %s\n", row.Rule, places[0], strings.TrimSpace(row.Details))
		if len(places) > 1 {
			fmt.Fprintf(e.Stderr, "The finding is the same in %s.\n", firstFew(places[1:]))
		}
		if row.Refuted() {
			fmt.Fprint(e.Stderr, "It is used all the same, so a search with it can miss the optimum.\n\n")
		}
	}
	if standing := e.rulesWhere(checks.Finding.Stands); faulty == nil {
		fmt.Fprintf(e.Stderr, "No counterexample was found to %s, which is no proof\n", firstFew(standing))
	}
	return e.saveChecks()
}

func (e *Experiment) rulesWhere(holds func(checks.Finding) bool) []string {
	rows := collect.Filter(e.checks, func(row checks.Row) bool { return holds(row.Finding) })
	return collect.Distinct(collect.Map(rows, func(row checks.Row) string { return row.Rule }))
}

// ruleNotices is for a user's notebook, which need not show the checks as the default one does.
func (e *Experiment) ruleNotices() []string {
	refuted := e.rulesWhere(checks.Finding.Refuted)
	if refuted == nil || cmp.Or(e.Notebook, e.Spec.Notebook) == nil {
		return nil
	}
	return []string{fmt.Sprintf("Typed rules that were refuted in some study, with their counterexamples in the data folder's %s: %s.",
		checks.File, firstFew(refuted))}
}

func (e *Experiment) checkColumns() ([]notebook.Column, error) {
	if e.checks == nil {
		return nil, nil
	}
	table := newFrame(checks.Columns(), len(e.checks))
	for _, row := range e.checks {
		if err := table.add(row.Texts()); err != nil {
			return nil, err
		}
	}
	return table.columns(), nil
}
