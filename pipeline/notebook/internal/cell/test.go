package cell

import (
	"fmt"
	"math"
	"slices"

	"learnshop/internal/collect"
	"learnshop/pipeline/notebook/internal/formula"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/notebook/internal/query"
	"learnshop/pipeline/notebook/internal/syntax"
	"learnshop/pipeline/report"
	"learnshop/pipeline/stats"
)

// test is the cell that runs the chain of statistical tests on each group of a
// query's rows.
type test struct {
	common
	value, compare reference
	faults         reference
	unit, factors  columnList
	options        stats.Options
}

// columnList is the names of columns, and where the notebook gives them.
type columnList struct {
	syntax.Position
	names []string
}

func readColumnList(n syntax.Node) columnList { return columnList{n.Position, n.Texts()} }

func (l columnList) in(scope formula.Scope, rows frame.Frame) ([]frame.Column, error) {
	selected, err := rows.Select(query.Columns(scope, rows, l.names)...)
	return selected.Columns(), l.Wrap(err)
}

// testRecord is the analysis of one group, as it is stored.
type testRecord struct {
	Name  string            `json:"name"`
	Where map[string]string `json:"where"`
	Value string            `json:"value"`
	Unit  []string          `json:"unit,omitempty"`
	stats.Analysis
}

// The suffixes of the further frames that a test defines.
const (
	testsSuffix     = "_tests"
	groupsSuffix    = "_groups"
	pairsSuffix     = "_pairs"
	residualsSuffix = "_residuals"
)

func parseTest(p *query.Parser, body syntax.Node) Cell {
	t := &test{options: stats.Options{Tolerance: query.Tolerance}}
	t.read(p, body, syntax.Readers{
		"value":   syntax.Into(&t.value, readReference),
		"compare": syntax.Into(&t.compare, readReference),
		"faults":  syntax.Into(&t.faults, readReference),
		"unit":    syntax.Into(&t.unit, readColumnList),
		"factors": syntax.Into(&t.factors, readColumnList),
		"alpha": func(n syntax.Node) {
			t.options.Alpha = n.Number()
			if t.options.Alpha <= 0 || t.options.Alpha >= 1 {
				n.Failf("alpha must be between 0 and 1")
			}
		},
		"tolerance": func(n syntax.Node) {
			t.options.Tolerance, t.options.Exact = n.Number(), n.Number() == 0
			if t.options.Tolerance < 0 {
				n.Failf("the tolerance must be at least 0")
			}
		},
	}, []string{testsSuffix, groupsSuffix, pairsSuffix, residualsSuffix}, "name", "value", "compare")
	return t
}

func (t *test) Run(scope formula.Scope, statistics *Statistics) ([]report.Block, error) {
	rows, err := t.query.RunGrouped(scope)
	if err != nil {
		return nil, err
	}
	design, err := t.design(scope, rows.Frame)
	if err != nil {
		return nil, err
	}
	found, options := findings{heads: rows.Heads()}, t.options
	options.Order = design.order
	var blocks []report.Block
	for id, group := range rows.Groups {
		observations := design.observations(group)
		err := rows.CheckRepeats(observations, func(row int) string { return design.groups[row] })
		if err != nil && design.units != nil {
			return nil, t.unit.Wrap(err)
		}
		sample, err := design.sample(observations)
		if err != nil {
			return nil, t.factors.Wrap(err)
		}
		options.Faulty = design.faultyGroups(group)
		analysis, err := stats.Analyse(sample, options)
		if err != nil {
			return nil, t.value.Wrap(err)
		}
		rounded := analysis.Rounding != "" && t.options.Tolerance == query.Tolerance
		if blocks == nil && rounded && slices.ContainsFunc(sample.Values, isTiny) {
			blocks = append(blocks, report.Warning(fmt.Sprintf(
				"The test %s has values near its tolerance. %s To take them as they are, give it tolerance: 0.",
				t.name, analysis.Rounding)))
		}
		found.analyses = append(found.analyses, analysis)
		found.records = append(found.records, records(sample, analysis, options)...)
		statistics.Tests = append(statistics.Tests, testRecord{t.name, textsOfRow(found.heads, id), t.value.name, t.unit.names, analysis})
	}
	tests := found.tests()
	t.define(scope, "", found.summary())
	t.define(scope, testsSuffix, tests)
	t.define(scope, groupsSuffix, found.groups(t.compare.name))
	t.define(scope, pairsSuffix, found.pairs())
	t.define(scope, residualsSuffix, found.residuals())
	if !t.captioned {
		return blocks, nil
	}
	shown, err := t.show(scope, tests, testLayouts(rows.Keys, tests))
	return append(blocks, shown), err
}

// isTiny reports whether the default tolerance is more than noise beside a value. No gap is so small.
func isTiny(value float64) bool { return value != 0 && math.Abs(value) < 100*query.Tolerance }

func textsOfRow(rows frame.Frame, row int) map[string]string {
	texts := map[string]string{}
	for _, column := range rows.Columns() {
		texts[column.Name] = frame.AsText(column.At(row))
	}
	return texts
}

func testLayouts(keys []string, tests frame.Frame) []layout {
	column := func(name, title string, format formula.Format) layout {
		return layout{reference: reference{name: name}, title: title, format: format}
	}
	layouts := collect.Map(keys, func(key string) layout { return column(key, formula.Capital(key), formula.Exact) })
	layouts = append(layouts,
		column("test", "Test", formula.Format{}), column("statistic", "Statistic", formula.Fixed(3)),
		column("df", "df", formula.Format{}), column("p", "p", formula.PValue), column("effect", "Effect size", formula.Fixed(3)))
	if !tests.Get("not_applicable").IsBlank() {
		layouts = append(layouts, column("not_applicable", "Not applicable", formula.Format{}))
	}
	return layouts
}
