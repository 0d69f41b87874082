package cell

import (
	"cmp"
	"slices"

	"learnshop/internal/collect"
	"learnshop/pipeline/notebook/internal/formula"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/notebook/internal/query"
	"learnshop/pipeline/notebook/internal/syntax"
	"learnshop/pipeline/report"
)

// table is the cell that shows the rows of a query.
type table struct {
	common
	layouts []layout
	tones   map[string]report.Tone // by the text of a cell
}

// layout says how to show a column, or all that a pivot or "grid" makes of it.
type layout struct {
	reference
	title, group string
	words        *[2]query.Template // that give title and group, where the notebook writes them
	format       formula.Format
	best         float64           // the sign of the direction in which values are better
	to           reference         // the upper end, if the column starts a range
	beside       formula.Format    // that of the estimate which such a range follows in its group
	infinite     string            // shown in place of an infinite value
	condition    *query.Expression // without which the column is left out
}

func parseTable(p *query.Parser, body syntax.Node) Cell {
	t := &table{}
	t.read(p, body, syntax.Readers{
		"columns": func(n syntax.Node) { t.layouts = readLayouts(p, n) },
		"tones":   syntax.Into(&t.tones, readTones),
	}, nil)
	return t
}

func readTones(n syntax.Node) map[string]report.Tone {
	known := map[string]report.Tone{"good": report.Good, "doubtful": report.Doubtful, "bad": report.Bad}
	byText := map[string]report.Tone{}
	for _, entry := range n.Entries() {
		byText[entry.Key] = syntax.Choose(entry.Node, "tone", known)
	}
	return byText
}

func readLayouts(p *query.Parser, n syntax.Node) []layout {
	var layouts []layout
	if !n.IsMapping() {
		for _, item := range n.Items() {
			layouts = append(layouts, layout{reference: readReference(item)})
		}
		return layouts
	}
	for _, entry := range n.Names() {
		l := layout{reference: reference{entry.Position, entry.Key}, words: new([2]query.Template)}
		if entry.IsMapping() {
			entry.Read(syntax.Readers{
				"title":    syntax.Into(&l.words[0], p.Caption),
				"group":    syntax.Into(&l.words[1], p.Caption),
				"format":   syntax.Into(&l.format, readFormat),
				"to":       syntax.Into(&l.to, readReference),
				"infinite": syntax.Into(&l.infinite, syntax.Node.Text),
				"if":       func(n syntax.Node) { l.condition = new(p.Expression(n)) },
				"best":     func(n syntax.Node) { l.best = syntax.Choose(n, "value", map[string]float64{"min": -1, "max": +1}) },
			})
		} else {
			l.words[0] = p.Caption(entry.Node)
		}
		layouts = append(layouts, l)
	}
	return layouts
}

func (t *table) Run(scope formula.Scope, _ *Statistics) ([]report.Block, error) {
	rows, err := t.query.Run(scope)
	if err != nil {
		return nil, err
	}
	t.define(scope, "", rows)
	shown, err := t.show(scope, rows, t.layouts)
	for _, cells := range append([][]report.Cell{shown.Overall}, shown.Rows...) {
		for i := range cells {
			cells[i].Tone = t.tones[cells[i].Text]
		}
	}
	return []report.Block{shown}, err
}

// show lays rows out as the cell's table. Without layouts, it shows every column.
func (c *common) show(scope formula.Scope, rows frame.Frame, layouts []layout) (report.Table, error) {
	shown, err := c.heading(scope)
	if err != nil {
		return report.Table{}, err
	}
	if layouts == nil {
		layouts = defaultLayouts(rows)
	}
	var columns []shownColumn
	for _, l := range layouts {
		if l.condition != nil {
			wanted, err := l.condition.Holds(scope)
			if err != nil {
				return report.Table{}, l.condition.Wrap(err)
			}
			if !wanted {
				continue
			}
		}
		if l.words != nil {
			var titleErr, groupErr error
			l.title, titleErr = l.words[0].Text(scope)
			l.group, groupErr = l.words[1].Text(scope)
			if err := cmp.Or(titleErr, groupErr); err != nil {
				return report.Table{}, err
			}
		}
		if last := len(columns) - 1; last >= 0 && l.group != "" && columns[last].Group == l.group {
			l.beside = columns[last].fitted
		}
		made, err := l.columns(scope, rows)
		if err != nil {
			return report.Table{}, err
		}
		columns = append(columns, made...)
	}
	gatherLevels(columns)
	fill(&shown, columns, rows)
	return shown, nil
}

func defaultLayouts(rows frame.Frame) []layout {
	return collect.Distinct(collect.Map(rows.Shown().Without(query.Overall).Columns(), func(column frame.Column) layout {
		return layout{reference: reference{name: cmp.Or(column.Measure, column.Name)}}
	}))
}

// gatherLevels puts each level's columns side by side under its name, where a
// table shows several measures of a pivot.
func gatherLevels(columns []shownColumn) {
	var places []int
	var levels []string
	for i, column := range columns {
		if column.source.Measure != "" {
			places, levels = append(places, i), append(levels, column.source.Level)
		}
	}
	spread := collect.Pick(columns, places)
	if !slices.ContainsFunc(spread, func(c shownColumn) bool { return c.source.Measure != spread[0].source.Measure }) {
		return
	}
	slices.SortStableFunc(spread, func(a, b shownColumn) int {
		return slices.Index(levels, a.source.Level) - slices.Index(levels, b.source.Level)
	})
	for i, column := range spread {
		column.Title, column.Group = cmp.Or(column.Group, column.source.Measure), column.Title
		columns[places[i]] = column
	}
}

// fill turns columns into the table's rows.
func fill(shown *report.Table, columns []shownColumn, rows frame.Frame) {
	leading := true
	for i, column := range columns {
		leading = leading && column.Key
		column.Key = leading || i == 0
		shown.Columns = append(shown.Columns, column.Column)
	}
	overall := rows.Get(query.Overall)
	var pooled []int
	for row := range rows.Len() {
		cells := collect.Map(columns, func(column shownColumn) report.Cell { return column.cells[row] })
		if overall.At(row) == true {
			pooled = append(pooled, row)
			labelOverall(cells, shown.Columns)
		}
		shown.Rows = append(shown.Rows, cells)
	}
	if len(pooled) == 1 {
		shown.Overall = shown.Rows[pooled[0]]
		shown.Rows = slices.Delete(shown.Rows, pooled[0], pooled[0]+1)
	}
	if rows.Len() == 0 {
		shown.Notes = append(shown.Notes, "There are no rows to show.")
	}
}

// labelOverall names an overall row, in the first key that it leaves blank.
func labelOverall(cells []report.Cell, columns []report.Column) {
	for i, column := range columns {
		if column.Key && cells[i] == (report.Cell{}) {
			cells[i] = report.Text("All")
			return
		}
	}
}
