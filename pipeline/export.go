package pipeline

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"

	"golang.org/x/sync/errgroup"

	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/internal/tables"
	"learnshop/pipeline/store"
)

// generate exports the instances alone.
func (e *experiment) generate(ctx context.Context) error {
	unlock, err := e.lock(ctx, publishLock)
	if err != nil {
		return err
	}
	defer unlock()
	now, err := e.look(ctx, plan.Plan{})
	if err != nil {
		return err
	}
	defer now.close()
	instances, err := e.data.NewTable(tables.InstancesName, tables.InstanceColumns)
	if err != nil {
		return err
	}
	defer instances.Discard()
	if err := e.eachInstanceRow(ctx, instances.Add); err != nil {
		return err
	}
	if err := e.publish(now, instances); err != nil {
		return err
	}
	fmt.Fprintf(e.Stdout, "Instances: %s\n", e.data.Path(store.TableFiles(tables.InstancesName)[0]))
	return nil
}

// export writes both tables and the manifest.
func (e *experiment) export(ctx context.Context, now snapshot) error {
	if err := e.data.RemoveDrafts(); err != nil {
		return err
	}
	instances, err := e.data.NewTable(tables.InstancesName, tables.InstanceColumns)
	if err != nil {
		return err
	}
	defer instances.Discard()
	layout := now.layout()
	results, err := e.data.NewTable(tables.ResultsName, layout.Columns)
	if err != nil {
		return err
	}
	defer results.Discard()

	var group errgroup.Group
	group.Go(func() error { return e.eachInstanceRow(ctx, instances.Add) })
	group.Go(func() error { return now.eachResultRow(ctx, layout, results.Add) })
	if err := group.Wait(); err != nil {
		return fmt.Errorf("exporting the results: %w", err)
	}
	if err := e.publish(now, instances, results); err != nil {
		return err
	}
	fmt.Fprintf(e.Stdout, "Results: %s\n", e.data.Path(store.TableFiles(tables.ResultsName)[0]))
	return nil
}

func (e *experiment) publish(now snapshot, exported ...*store.Table) error {
	resolved, err := json.Marshal(e.spec)
	if err != nil {
		return err
	}
	return e.data.Publish(store.Manifest{
		Name: e.spec.Name, Command: e.Command, Origin: origin(), SolvedBy: now.SolvedBy(), Runs: now.Runs, Spec: resolved,
	}, exported...)
}

func (e *experiment) eachInstanceRow(ctx context.Context, use func(row []string) error) error {
	for row := range tables.InstanceRows(e.spec) {
		if err := cmp.Or(context.Cause(ctx), use(row)); err != nil {
			return err
		}
	}
	return nil
}

func (s snapshot) layout() *tables.Results { return tables.NewResults(s.Spec.Keys(), s.Rules()) }

func (s snapshot) eachResultRow(ctx context.Context, layout *tables.Results, use func(row []string) error) error {
	return s.eachResult(ctx, func(instance *plan.Instance, record *store.Record) error {
		return use(layout.Row(instance.Instance, record))
	})
}

// eachResult visits the current records, in the order of the results.
func (s snapshot) eachResult(ctx context.Context, visit func(*plan.Instance, *store.Record) error) error {
	for instance, err := range s.Instances(ctx) {
		if err != nil {
			return err
		}
		for _, run := range instance.Runs {
			if !run.Current() {
				continue
			}
			if err := visit(instance, run.Record); err != nil {
				return err
			}
		}
	}
	return nil
}

// compact drops the results that current ones replace. It ends the snapshot's use of the journal.
func compact(ctx context.Context, now snapshot) error {
	compaction, err := now.Journal.Compact()
	if err != nil {
		return err
	}
	defer compaction.Discard()
	err = now.eachResult(ctx, func(_ *plan.Instance, record *store.Record) error { return compaction.Keep(record) })
	if err != nil {
		return err
	}
	return compaction.Commit()
}
