package verify

import (
	"context"
	"iter"
	"slices"
	"strings"

	"learnshop/internal/collect"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/internal/tables"
	"learnshop/pipeline/store"
)

// table is what an exported table should hold.
type table struct {
	header []string
	added  [2][]string // see tables.Layout
	key    []string    // the columns that name a row
	source string      // of the rows, in words
	rows   iter.Seq2[[]string, error]
}

func generated(ctx context.Context, layout tables.Layout, rows iter.Seq[[]string], key ...string) table {
	return table{store.Names(layout.Columns), layout.Added, key, "the spec", func(yield func([]string, error) bool) {
		for row := range rows {
			if !yield(row, context.Cause(ctx)) {
				return
			}
		}
	}}
}

func (a *audit) instances(ctx context.Context, manifest *store.Manifest) table {
	jobs := tables.NewInstances(a.plan.Spec)
	jobs.Misread = manifest.FormatVersion < 3 || manifest.Misread
	return generated(ctx, jobs.Layout, jobs.Rows(), "study", "instance", "job")
}

func (a *audit) changeovers(ctx context.Context) table {
	rows := tables.ChangeoverRows(a.plan.Spec)
	return generated(ctx, tables.Changeovers, rows, "study", "instance", "machine", "from", "to")
}

func (a *audit) results(ctx context.Context, survey *plan.Survey) table {
	layout := tables.NewResults(a.plan.Spec.Keys(), survey.Rules(), survey.Bounds())
	rows := a.rowsOfRuns(ctx, func(instance *plan.Instance, record *store.Record) [][]string {
		return [][]string{layout.Row(instance.Instance, record)}
	})
	return table{store.Names(layout.Columns), layout.Added, a.runKey(layout.Repeat), "the journal", rows}
}

func (a *audit) improvements(ctx context.Context) table {
	layout, rows := tables.Improvements, a.rowsOfRuns(ctx, tables.ImprovementRows)
	return table{store.Names(layout.Columns), layout.Added, a.runKey("repeat"), "the journal", rows}
}

// runKey returns the columns that name a run.
func (a *audit) runKey(repeat string) []string {
	key := []string{"study", "instance", "algorithm"}
	for _, study := range a.plan.Spec.Studies {
		if study.Repeats > 1 {
			return append(key, repeat)
		}
	}
	return key
}

func (a *audit) rowsOfRuns(ctx context.Context, rowsOf func(*plan.Instance, *store.Record) [][]string) iter.Seq2[[]string, error] {
	return func(yield func([]string, error) bool) {
		for instance, err := range a.plan.Instances(ctx) {
			if err != nil {
				yield(nil, err)
				return
			}
			for _, run := range instance.Runs {
				if run.Record == nil {
					continue
				}
				for _, row := range rowsOf(instance, run.Record) {
					if !yield(row, nil) {
						return
					}
				}
			}
		}
	}
}

// inFormatOf returns the table as the earlier format that has this header wrote it, if there is one.
func (t table) inFormatOf(header []string) table {
	for _, lacking := range [][]string{t.added[1], slices.Concat(t.added[:]...)} {
		if old := t.without(lacking); lacking != nil && slices.Equal(old.header, header) {
			return old
		}
	}
	return t
}

func (t table) without(columns []string) table {
	kept := func(into, row []string) []string {
		for i, cell := range row {
			if !slices.Contains(columns, t.header[i]) {
				into = append(into, cell)
			}
		}
		return into
	}
	old := table{header: kept(nil, t.header), source: t.source}
	old.key = slices.DeleteFunc(slices.Clone(t.key), func(name string) bool { return slices.Contains(columns, name) })
	old.rows = func(yield func([]string, error) bool) {
		var narrow []string
		for row, err := range t.rows {
			narrow = kept(narrow[:0], row)
			if !yield(narrow, err) {
				return
			}
		}
	}
	return old
}

func (t table) keyColumns() []int {
	return collect.Map(t.key, func(name string) int { return slices.Index(t.header, name) })
}

// describe gives "study small, instance jobs=8 replicate=1, job 3".
func (t table) describe(row []string) string {
	parts := collect.Map(t.keyColumns(), func(column int) string { return t.header[column] + " " + row[column] })
	return strings.Join(parts, ", ")
}
