package experiment

import (
	"cmp"
	"context"
	"fmt"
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
	// The changeovers of an earlier spec must not stay beside these instances.
	_, absent := os.Stat(e.Data.Path(store.TableFiles(tables.ChangeoversName)[0]))
	for _, generated := range tables.AllGenerated(e.Spec, now.misread(), absent == nil) {
		table, err := e.Data.NewTable(generated.Name, generated.Columns)
		if err != nil {
			return err
		}
		*into = append(*into, table)
		for row := range generated.Rows {
			if err := cmp.Or(context.Cause(ctx), table.Add(row)); err != nil {
				return err
			}
		}
	}
	return nil
}
