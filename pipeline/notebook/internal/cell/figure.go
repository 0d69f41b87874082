package cell

import (
	"cmp"

	"learnshop/pipeline/figures"
	"learnshop/pipeline/notebook/internal/formula"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/notebook/internal/query"
	"learnshop/pipeline/notebook/internal/syntax"
	"learnshop/pipeline/report"
)

// figure is the cell that draws the rows of a query.
type figure struct {
	common
	chart figures.Chart // all but what the rows and channels give
	kind  string

	x, y, series, facet channel
	low, high           reference
	letters, distance   reference
	sequence            reference
}

// channel ties a column to an axis, the legend or the panels.
type channel struct {
	reference
	title query.Template
	axis  figures.Axis
}

// The kinds of figure that are no charts.
const (
	ranksKind = "critical-difference"
	ganttKind = "gantt"
)

var chartKinds = map[string]figures.Kind{
	"line": figures.Lines, "scatter": figures.Scatter, "step": figures.Steps,
	"bar": figures.Bars, "box": figures.Boxes, "qq": figures.NormalQQ,
	ranksKind: figures.Scatter, ganttKind: figures.Scatter, // these stand in
}

func parseFigure(p *query.Parser, body syntax.Node) Cell {
	f := &figure{}
	f.read(p, body, syntax.Readers{
		"kind":       func(n syntax.Node) { f.chart.Kind, f.kind = syntax.Choose(n, "kind", chartKinds), n.Text() },
		"x":          f.x.reader(p, f.x.axisReaders()),
		"y":          f.y.reader(p, f.y.axisReaders()),
		"series":     f.series.reader(p, syntax.Readers{}),
		"facet":      f.facet.reader(p, syntax.Readers{"across": syntax.Into(&f.chart.Columns, syntax.Node.Count)}),
		"low":        syntax.Into(&f.low, readReference),
		"high":       syntax.Into(&f.high, readReference),
		"letters":    syntax.Into(&f.letters, readReference),
		"distance":   syntax.Into(&f.distance, readReference),
		"horizontal": syntax.Into(&f.chart.Horizontal, syntax.Node.Bool),
		"range":      syntax.Into(&f.chart.Ranges, syntax.Node.Bool),
		"sequence":   syntax.Into(&f.sequence, readReference),
	}, nil, "kind")
	switch {
	case f.kind != ranksKind && f.letters.name+f.distance.name != "":
		body.Failf("letters and distance are for the kind %s", ranksKind)
	case f.kind == ganttKind && f.x.name+f.y.name+f.series.name+f.facet.name+f.low.name+f.high.name != "":
		body.Failf("the kind %s has no x, y, series, facet, low or high", ganttKind)
	case f.kind == ganttKind:
		f.sequence = cmp.Or(f.sequence, reference{body.Position, "sequence"})
	case f.sequence.name != "":
		body.Failf("sequence is for the kind %s", ganttKind)
	case f.y.name == "":
		body.Failf(`the key "y" is missing`)
	case f.x.name == "" && f.chart.Kind != figures.NormalQQ:
		body.Failf(`the key "x" is missing`)
	case (f.low.name == "") != (f.high.name == ""):
		body.Failf("low and high go together")
	case f.kind == ranksKind && f.series.name+f.facet.name+f.low.name != "":
		body.Failf("the kind %s has no series, facet, low or high", ranksKind)
	}
	return f
}

// reader reads a column's name, or a mapping that may have the further keys.
func (c *channel) reader(p *query.Parser, further syntax.Readers) func(syntax.Node) {
	further["column"] = syntax.Into(&c.reference, readReference)
	further["title"] = syntax.Into(&c.title, p.Template)
	return func(n syntax.Node) {
		if n.IsMapping() {
			n.Read(further, "column")
		} else {
			c.reference = readReference(n)
		}
	}
}

func (c *channel) axisReaders() syntax.Readers {
	each := func(use func(float64)) func(syntax.Node) {
		return func(n syntax.Node) {
			for _, item := range n.Items() {
				use(item.Number())
			}
		}
	}
	return syntax.Readers{
		"log":       syntax.Into(&c.axis.Log, syntax.Node.Bool),
		"free":      syntax.Into(&c.axis.Free, syntax.Node.Bool),
		"include":   each(func(value float64) { c.axis.Include = append(c.axis.Include, value) }),
		"reference": each(func(value float64) { c.axis.References = append(c.axis.References, figures.Reference{Value: value}) }),
	}
}

// resolved is a channel with its values and its title.
type resolved struct {
	frame.Column
	axis figures.Axis
}

// resolve finds the channel's column. Without a title, the column's name is
// one, unless its values are names that speak for themselves.
func (c channel) resolve(scope formula.Scope, rows frame.Frame) (resolved, error) {
	column, columnErr := c.in(rows)
	title, titleErr := c.title.Text(scope)
	c.axis.Label = title
	if title == "" && column.Kind != frame.Text {
		c.axis.Label = c.name
	}
	return resolved{column, c.axis}, cmp.Or(columnErr, titleErr)
}

func (f *figure) Run(scope formula.Scope, _ *Statistics) ([]report.Block, error) {
	rows, err := f.query.Run(scope)
	if err != nil {
		return nil, err
	}
	f.define(scope, "", rows)
	draw := f.drawChart
	switch f.kind {
	case ranksKind:
		draw = f.drawRanks
	case ganttKind:
		draw = f.drawGantt
	}
	plot, notes, err := draw(scope, rows)
	if err != nil {
		return nil, err
	}
	words, err := f.heading(scope)
	notes = append(words.Notes, notes...)
	shown := report.Figure{Name: words.Name, Label: words.Label, Caption: words.Caption, Notes: notes, Plot: plot}
	return []report.Block{shown}, err
}

func (f *figure) drawChart(scope formula.Scope, rows frame.Frame) (figures.Figure, []string, error) {
	x, xErr := f.x.resolve(scope, rows)
	y, yErr := f.y.resolve(scope, rows)
	series, seriesErr := f.series.resolve(scope, rows)
	facet, facetErr := f.facet.resolve(scope, rows)
	values, valuesErr := f.y.numbers(rows)
	low, lowErr := f.low.numbers(rows)
	high, highErr := f.high.numbers(rows)
	if err := cmp.Or(xErr, yErr, seriesErr, facetErr, valuesErr, lowErr, highErr); err != nil {
		return nil, nil, err
	}
	chart := f.chart
	chart.X, chart.Y, chart.Legend = x.axis, y.axis, series.axis.Label
	chart.Points = make([]figures.Point, 0, len(values))
	for row, value := range values {
		point := figures.Point{Y: value, Series: nameOf(series.At(row)), Panel: nameOf(facet.At(row))}
		if point.Panel != "" && facet.axis.Label != "" {
			point.Panel = facet.axis.Label + ": " + point.Panel
		}
		if x.Kind != frame.Number {
			point.Category = nameOf(x.At(row))
		} else if f.x.name != "" {
			point.X = frame.AsNumber(x.At(row))
		}
		if low[row] < high[row] {
			point.Low, point.High = low[row], high[row]
		}
		chart.Points = append(chart.Points, point)
	}
	return chart, nil, nil
}

// nameOf returns a value as the name of a series, panel or category.
func nameOf(value frame.Value) string {
	if frame.IsMissing(value) {
		return ""
	}
	return formula.Exact.Show(value)
}
