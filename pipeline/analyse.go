package pipeline

import (
	"context"
	"math"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"learnshop/algorithms/shop"
	"learnshop/pipeline/generate"
	"learnshop/pipeline/internal/tables"
	"learnshop/pipeline/notebook"
	"learnshop/pipeline/spec"
	"learnshop/pipeline/store"
)

// notebookInput gives a notebook the very rows that are exported, as columns.
func (e *experiment) notebookInput(ctx context.Context, now snapshot) (notebook.Input, error) {
	layout := now.layout()
	results := newFrame(layout.Columns, now.Runs.Done+now.Runs.Failed)
	instances := newFrame(tables.InstanceColumns, jobCount(e.spec))
	var group errgroup.Group
	group.Go(func() error { return e.eachInstanceRow(ctx, instances.add) })
	group.Go(func() error { return now.eachResultRow(ctx, layout, results.add) })
	err := group.Wait()

	input := notebook.Input{
		Name: e.spec.Name, Results: results.columns(), Instances: instances.columns(),
		Missing: now.Runs.Missing + now.Runs.Stale, Instance: instanceFinder(e.spec),
	}
	for _, study := range e.spec.Studies {
		input.Studies = append(input.Studies, notebook.Study{Name: study.Name, GridKeys: study.Keys, Algorithms: study.Labels})
	}
	return input, err
}

func jobCount(s *spec.Spec) (jobs int) {
	for _, study := range s.Studies {
		for _, cell := range study.Cells {
			jobs += study.Replicates * cell.Size
		}
	}
	return jobs
}

// instanceFinder keeps the instances only for a notebook that asks for one.
func instanceFinder(s *spec.Spec) func(study, name string) (*shop.Instance, error) {
	type key struct{ study, name string }
	all := sync.OnceValue(func() map[key]*generate.Instance {
		byName := make(map[key]*generate.Instance, s.Instances())
		for instance := range generate.Instances(s) {
			byName[key{instance.Study.Name, instance.Name}] = instance
		}
		return byName
	})
	return func(study, name string) (*shop.Instance, error) {
		if instance, ok := all()[key{study, name}]; ok {
			return instance.Build()
		}
		return nil, nil
	}
}

// frame turns rows of text into typed columns.
type frame []frameColumn

// frameColumn fills the one slice that suits its kind.
type frameColumn struct {
	store.Column
	numbers  []float64
	truths   []bool
	texts    []string
	distinct map[string]string // so that equal texts share their bytes
}

func newFrame(columns []store.Column, rows int) frame {
	f := make(frame, len(columns))
	for i, column := range columns {
		f[i].Column = column
		switch {
		case column.Kind == store.Boolean:
			f[i].truths = make([]bool, 0, rows)
		case column.Kind == store.Text || column.Kind == store.Category || column.Name == "seed": // a name, not a quantity
			f[i].texts, f[i].distinct = make([]string, 0, rows), map[string]string{}
		default:
			f[i].numbers = make([]float64, 0, rows)
		}
	}
	return f
}

func (f frame) add(row []string) error {
	for i, cell := range row {
		switch column := &f[i]; {
		case column.truths != nil:
			column.truths = append(column.truths, cell == "true")
		case column.texts != nil:
			column.texts = append(column.texts, column.share(cell))
		case cell == "":
			column.numbers = append(column.numbers, math.NaN())
		default:
			number, err := strconv.ParseFloat(cell, 64)
			if err != nil {
				return err
			}
			column.numbers = append(column.numbers, number)
		}
	}
	return nil
}

// share returns a category's text as a copy, which holds on to no line of the journal.
func (c *frameColumn) share(text string) string {
	if c.Kind != store.Category {
		return text
	}
	shared, known := c.distinct[text]
	if !known {
		shared = strings.Clone(text)
		c.distinct[shared] = shared
	}
	return shared
}

func (f frame) columns() []notebook.Column {
	columns := make([]notebook.Column, len(f))
	for i, column := range f {
		switch {
		case column.truths != nil:
			columns[i] = notebook.Booleans(column.Name, column.truths)
		case column.texts != nil:
			columns[i] = notebook.Texts(column.Name, column.texts)
		default:
			columns[i] = notebook.Numbers(column.Name, column.numbers)
		}
	}
	return columns
}
