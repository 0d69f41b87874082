package experiment

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"os"

	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/internal/tables"
	"learnshop/pipeline/store"
)

// Generate exports the instances alone. Later stages draw them again as they go.
func (e *Experiment) Generate(ctx context.Context) error {
	unlock, err := e.Lock(ctx, PublishLock)
	if err != nil {
		return err
	}
	defer unlock()
	now, err := e.Look(ctx, plan.Plan{AnyCode: true})
	if err != nil {
		return err
	}
	defer now.Close()
	var instances drafts
	defer instances.discard()
	if err := e.draftInstances(ctx, now, &instances); err != nil {
		return err
	}
	if err := e.publish(now, "", instances...); err != nil {
		return err
	}
	fmt.Fprintf(e.Stdout, "Instances: %s\n", e.Data.Path(store.TableFiles(tables.InstancesName)[0]))
	return nil
}

// drafts are tables that wait to be published.
type drafts []*store.Table

func (d *drafts) discard() {
	for _, table := range *d {
		table.Discard()
	}
}

// draftInstances writes the tables that describe the instances.
func (e *Experiment) draftInstances(ctx context.Context, now Snapshot, into *drafts) error {
	draft := func(name string, layout tables.Layout, rows iter.Seq[[]string]) error {
		table, err := e.Data.NewTable(name, layout.Columns)
		if err != nil {
			return err
		}
		*into = append(*into, table)
		for row := range rows {
			if err := cmp.Or(context.Cause(ctx), table.Add(row)); err != nil {
				return err
			}
		}
		return nil
	}
	jobs := now.jobs()
	if err := draft(tables.InstancesName, jobs.Layout, jobs.Rows()); err != nil {
		return err
	}
	// Those of an earlier spec must not stay beside these instances.
	_, err := os.Stat(e.Data.Path(store.TableFiles(tables.ChangeoversName)[0]))
	if err != nil && tables.CountChangeovers(e.Spec) == 0 {
		return nil
	}
	return draft(tables.ChangeoversName, tables.Changeovers, tables.ChangeoverRows(e.Spec))
}
