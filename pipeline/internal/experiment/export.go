package experiment

import (
	"context"
	"encoding/json"
	"fmt"

	"golang.org/x/sync/errgroup"

	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/internal/tables"
	"learnshop/pipeline/store"
)

// Export writes the tables and the manifest. The caller holds PublishLock.
func (e *Experiment) Export(ctx context.Context, now Snapshot) error {
	_ = e.Data.RemoveDrafts() // one that stays does no harm
	runs := now.layout()
	results, err := e.Data.NewTable(tables.ResultsName, runs.Columns)
	if err != nil {
		return err
	}
	defer results.Discard()
	improvements, err := e.Data.NewTable(tables.ImprovementsName, tables.Improvements.Columns)
	if err != nil {
		return err
	}
	defer improvements.Discard()

	var instances drafts
	defer instances.discard()
	walk, stop := now.Showing(e.Stderr, "Exporting")
	var group errgroup.Group
	group.Go(func() error { return e.draftInstances(ctx, now, &instances) })
	group.Go(func() error { return eachRunRow(ctx, walk, runs, results.Add, improvements.Add) })
	err = group.Wait()
	stop()
	if err != nil {
		return fmt.Errorf("exporting the results: %w", err)
	}
	if err := e.publish(now, now.Digest(), append(instances, improvements, results)...); err != nil {
		return fmt.Errorf("exporting the results, which are safe in the journal: %w", err)
	}
	fmt.Fprintf(e.Stdout, "Results: %s\n", e.Data.Path(store.TableFiles(tables.ResultsName)[0]))
	return nil
}

func (e *Experiment) publish(now Snapshot, digest string, exported ...*store.Table) error {
	if count := tables.CountChangeovers(e.Spec); count > tables.MostChangeovers {
		fmt.Fprintf(e.Stderr, "Note: the table of changeovers is left empty, as there are %d, and its limit is %d\n",
			count, tables.MostChangeovers)
	}
	resolved, err := json.Marshal(e.Spec)
	if err != nil {
		return err
	}
	return e.Data.Publish(store.Manifest{
		Name: e.Spec.Name, Command: e.Command, Origin: origin(), SolvedBy: now.SolvedBy(),
		Runs: now.Runs, Misread: now.misread(), ResultsDigest: digest, Spec: resolved,
	}, exported...)
}

func (s Snapshot) layout() *tables.Results {
	return tables.NewResults(s.Spec.Keys(), s.Rules(), s.Bounds())
}

// misread reports whether the results are of the instances as an earlier version misread them.
func (s Snapshot) misread() bool { return s.Misread.Count > 0 }

// eachRunRow fills the results and the improvements in one walk.
func eachRunRow(ctx context.Context, p plan.Plan, layout *tables.Results, result, improvement func(row []string) error) error {
	return eachResult(ctx, p, func(instance *plan.Instance, record *store.Record) error {
		for _, row := range tables.ImprovementRows(instance, record) {
			if err := improvement(row); err != nil {
				return err
			}
		}
		return result(layout.Row(instance.Instance, record))
	})
}
