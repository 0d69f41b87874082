package notebook_test

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"learnshop/pipeline/figures"
	"learnshop/pipeline/notebook"
	"learnshop/pipeline/report"
)

// record is a row of a made-up table. Its values are float64, string or bool.
type record map[string]any

func (r record) with(more record) record {
	r = maps.Clone(r)
	maps.Copy(r, more)
	return r
}

func valuesOf[T any](records []record, name string, missing T) []T {
	values := slices.Repeat([]T{missing}, len(records))
	for i, r := range records {
		if value, has := r[name]; has {
			values[i] = value.(T)
		}
	}
	return values
}

func columnsOf(records []record) (columns []notebook.Column) {
	samples := record{}
	for _, r := range records {
		maps.Copy(samples, r)
	}
	for _, name := range slices.Sorted(maps.Keys(samples)) {
		switch samples[name].(type) {
		case float64:
			columns = append(columns, notebook.Numbers(name, valuesOf(records, name, nan)))
		case bool:
			columns = append(columns, notebook.Booleans(name, valuesOf(records, name, false)))
		default:
			columns = append(columns, notebook.Texts(name, valuesOf(records, name, "")))
		}
	}
	return columns
}

// madeRun is a run of the study s. A value of NaN makes it a failed one.
func madeRun(instance int, algorithm string, value float64) record {
	r := record{
		"study": "s", "instance": fmt.Sprint("i", instance), "jobs": 5.0, "replicate": float64(instance + 1), "repeat": 1.0,
		"model": "none", "algorithm": algorithm, "use": algorithm, "status": "feasible", "seconds": 1.0,
	}
	if math.IsNaN(value) {
		return r.with(record{"status": "failed"})
	}
	return r.with(record{"value": value, "makespan": value, "nodes": 0.0})
}

func madeInput(study notebook.Study, runs []record) notebook.Input {
	study.Name, study.GridKeys = "s", []string{"jobs"}
	if study.Objective == "" {
		study.Objective = "makespan"
	}
	return notebook.Input{Name: "made", Studies: []notebook.Study{study}, Results: columnsOf(runs)}
}

// improvementOf is a step of a run's trace.
func improvementOf(run record, seconds, value float64) record {
	return record{
		"study": "s", "instance": run["instance"], "algorithm": run["algorithm"], "repeat": 1.0,
		"seconds": seconds, "evaluations": 1000 * seconds, "value": value,
	}
}

// madeReport is the default report, which is not written out.
type madeReport struct {
	*testing.T
	notebook.Output
}

func defaultOn(t *testing.T, in notebook.Input) madeReport {
	t.Helper()
	out, err := notebook.Default().Execute(in)
	if err != nil {
		t.Fatal(err)
	}
	return madeReport{t, out}
}

func (r madeReport) table(name string) report.Table {
	r.Helper()
	for _, table := range blocksOf[report.Table](r.Output) {
		if table.Name == name {
			return table
		}
	}
	r.Fatalf("there is no table %s", name)
	return report.Table{}
}

// points returns those of one series, or category, of a chart.
func (r madeReport) points(figure, name string) (points []figures.Point) {
	for _, f := range blocksOf[report.Figure](r.Output) {
		if chart, ok := f.Plot.(figures.Chart); ok && f.Name == figure {
			for _, p := range chart.Points {
				if p.Series == name || name == "" {
					points = append(points, p)
				}
			}
		}
	}
	return points
}

func (r madeReport) wantTable(name string, parts ...string) {
	r.Helper()
	r.want(shown(r.table(name)), parts)
}

func (r madeReport) wantOpening(parts ...string) {
	r.Helper()
	r.want(string(r.Document.Blocks[0].(report.Prose)), parts)
}

func (r madeReport) wantProse(parts ...string) {
	r.Helper()
	r.want(fmt.Sprint(blocksOf[report.Prose](r.Output)), parts)
}

// want requires each part in text, or its absence if it starts with "!".
func (r madeReport) want(text string, parts []string) {
	r.Helper()
	text = strings.ReplaceAll(text, `\`, "")
	for _, part := range parts {
		if part, absent := strings.CutPrefix(part, "!"); strings.Contains(text, part) == absent {
			r.Errorf("%q should be absent: %v, in\n%s", part, absent, text)
		}
	}
}
