// Package checks searches for a counterexample to each typed rule that a spec
// uses, once for each kind of problem, and keeps what it found as a table.
package checks

import (
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"learnshop/algorithms/check"
	"learnshop/algorithms/dominance"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/spec"
)

// unchecked is the finding on a rule whose search failed.
const unchecked = "not checked"

// trial is one rule in the cells of a study that have the same kind of problem.
type trial struct {
	study *spec.Study
	cells []*spec.Cell
	rule  dominance.Typed
	key   string // of all that the finding depends on
}

// Run returns a row for each study, typed rule and kind of problem. It searches
// only where the earlier rows have no finding from this very executable.
func Run(ctx context.Context, s *spec.Spec, earlier []Row, workers int, progress io.Writer) ([]Row, error) {
	trials, err := listTrials(s)
	if err != nil {
		return nil, err
	}
	findings := map[string]*Finding{}
	for _, row := range earlier {
		findings[row.key] = &row.Finding
	}
	if slices.ContainsFunc(trials, func(t *trial) bool { return findings[t.key] == nil }) {
		fmt.Fprintln(progress, "Searching for counterexamples to the typed rules")
	}
	var searches errgroup.Group
	searches.SetLimit(workers)
	for _, t := range trials {
		if findings[t.key] != nil {
			continue
		}
		found := new(Finding)
		findings[t.key] = found
		searches.Go(func() error {
			*found = t.search(ctx)
			return context.Cause(ctx)
		})
	}
	if err := searches.Wait(); err != nil {
		return nil, err
	}
	var rows []Row
	for _, t := range trials {
		rows = append(rows, t.row(t.settingAmong(trials), *findings[t.key]))
	}
	return rows, nil
}

func listTrials(s *spec.Spec) (trials []*trial, err error) {
	for _, study := range s.Studies {
		byKey := map[string]*trial{}
		for _, cell := range study.Cells {
			if len(cell.Rules) == 0 {
				continue
			}
			code, err := plan.HashExecutable()
			if err != nil {
				return nil, err
			}
			setting := cell.CheckSetting().String()
			for _, rule := range cell.Rules {
				sum := sha256.Sum256(fmt.Appendf(nil, "%q", []string{code, setting, rule.Name, rule.Identity()}))
				key := fmt.Sprintf("%x", sum[:16])
				if byKey[key] == nil {
					byKey[key] = &trial{study: study, rule: rule, key: key}
					trials = append(trials, byKey[key])
				}
				byKey[key].cells = append(byKey[key].cells, cell)
			}
		}
	}
	return trials, nil
}

// search never stops a run: its rules are used whatever is found.
func (t *trial) search(ctx context.Context) (found Finding) {
	failed := func(cause any) Finding {
		text := fmt.Sprintf("%s: %v", unchecked, cause)
		return Finding{Verdict: unchecked, Summary: text, Details: text}
	}
	defer func() {
		if cause := recover(); cause != nil { // in a user's own model
			found = failed(cause)
		}
	}()
	verdicts, err := check.Claims(ctx, t.cells[0].CheckSetting(), []dominance.Typed{t.rule}, check.Quick())
	if err != nil {
		return failed(err)
	}
	return newFinding(verdicts[0])
}

// settingAmong says what tells a trial from the others of its rule in its study:
// grid values such as "index=-0.1", or else the whole kind of problem.
func (t *trial) settingAmong(all []*trial) string {
	others := slices.DeleteFunc(slices.Clone(all), func(other *trial) bool {
		return other == t || other.study != t.study || other.rule.Name != t.rule.Name
	})
	var pairs []string
	unexplained := slices.Clone(others)
	for _, key := range t.study.Keys {
		value := t.cells[0].Values[key]
		same := func(cell *spec.Cell) bool { return cell.Values[key] == value }
		lacks := func(other *trial) bool { return !slices.ContainsFunc(other.cells, same) }
		varies := slices.ContainsFunc(t.cells, func(cell *spec.Cell) bool { return !same(cell) })
		if !varies && slices.ContainsFunc(others, lacks) {
			pairs, unexplained = append(pairs, key+"="+value), slices.DeleteFunc(unexplained, lacks)
		}
	}
	if len(unexplained) > 0 {
		pairs = append(pairs, t.cells[0].CheckSetting().String())
	}
	return strings.Join(pairs, " ")
}
