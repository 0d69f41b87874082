package verify

import (
	"context"
	"slices"

	"learnshop/internal/collect"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/internal/tables"
	"learnshop/pipeline/spec"
	"learnshop/pipeline/store"
)

// table is what an exported table should hold.
type table struct {
	tables.Layout
	key    []string // the columns that name a row
	source string   // of the rows, in words
	rows   func(visit func(row []string)) error
}

func generated(ctx context.Context, from tables.Generated) table {
	return table{from.Layout, from.Key, "the spec", func(visit func([]string)) error {
		for row := range from.Rows {
			if ctx.Err() != nil {
				return context.Cause(ctx)
			}
			visit(row)
		}
		return nil
	}}
}

func (a *audit) results(ctx context.Context, survey *plan.Survey) table {
	layout := tables.NewResults(a.plan.Spec.Keys(), survey.Rules(), survey.Bounds())
	return a.ofRuns(ctx, layout.Layout, layout.Repeat, func(instance *plan.Instance, record *store.Record) [][]string {
		return [][]string{layout.Row(instance.Instance, record)}
	})
}

// ofRuns returns a table of the journal's records. repeat is the name of that column.
func (a *audit) ofRuns(ctx context.Context, layout tables.Layout, repeat string,
	rowsOf func(*plan.Instance, *store.Record) [][]string,
) table {
	key := []string{"study", "instance", "algorithm"}
	if slices.ContainsFunc(a.plan.Spec.Studies, func(study *spec.Study) bool { return study.Repeats > 1 }) {
		key = append(key, repeat)
	}
	return table{layout, key, "the journal", func(visit func([]string)) error {
		for instance, err := range a.plan.Instances(ctx) {
			if err != nil {
				return err
			}
			for _, run := range instance.Runs {
				if run.Record == nil {
					continue
				}
				for _, row := range rowsOf(instance, run.Record) {
					visit(row)
				}
			}
		}
		return nil
	}}
}

// columnsFor returns the header of the earlier format that wrote the stored one, or
// else today's, and the places of its columns in the table's rows.
func (t table) columnsFor(stored []string) (header []string, places []int) {
	names := store.Names(t.Columns)
	all := collect.Indices(len(names))
	for _, lacking := range [][]string{t.Added[1], slices.Concat(t.Added[:]...)} {
		places = collect.Filter(all, func(i int) bool { return !slices.Contains(lacking, names[i]) })
		if old := collect.Pick(names, places); slices.Equal(old, stored) {
			return old, places
		}
	}
	return names, all
}
