package cell

import (
	"cmp"
	"math"
	"slices"

	"learnshop/internal/collect"
	"learnshop/pipeline/notebook/internal/formula"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/notebook/internal/query"
	"learnshop/pipeline/report"
)

// shownColumn is a column of a table, with its cells.
type shownColumn struct {
	report.Column
	source frame.Column
	cells  []report.Cell
	fitted formula.Format // what its numbers got for lack of a format
}

// columns returns the columns that l stands for.
func (l layout) columns(scope formula.Scope, rows frame.Frame) ([]shownColumn, error) {
	if spread, ok := rows.Spread(l.name); ok {
		return l.spread(spread, rows.Len()), nil
	}
	var columns []shownColumn
	for _, name := range query.Columns(scope, rows, []string{l.name}) {
		source, err := rows.Column(name)
		if err != nil {
			return nil, l.Wrap(err)
		}
		column := shownColumn{Column: report.Column{Title: cmp.Or(l.title, report.Plain(name)), Group: l.group}, source: source}
		if name != l.name {
			column.Title, column.Group = name, l.title
		}
		if err := l.fill(&column, scope, rows); err != nil {
			return nil, err
		}
		columns = append(columns, column)
	}
	return columns, nil
}

func (l layout) fill(column *shownColumn, scope formula.Scope, rows frame.Frame) error {
	source := column.source
	switch {
	case l.to.name != "":
		upper, err := l.to.numbers(rows)
		if err != nil {
			return err
		}
		column.cells = l.rangeCells(source.Numbers(), upper)
	case source.Kind == frame.Text || slices.Contains(scope.GridKeys, source.Name):
		column.Key, column.cells = true, l.cells(source, cmp.Or(l.format, formula.Exact))
		for row := range column.cells {
			if frame.IsMissing(source.At(row)) {
				column.cells[row] = report.Cell{}
			}
		}
	default:
		format := l.format.For(source.Numbers())
		if l.format == (formula.Format{}) && source.Kind == frame.Number {
			column.fitted = format
		}
		column.cells = l.cells(source, format)
		var rivals []*report.Cell
		for row, overall := range rows.Get(query.Overall).Values() {
			if overall != true {
				rivals = append(rivals, &column.cells[row])
			}
		}
		l.markBest(rivals)
	}
	return nil
}

// spread shows the columns of a pivot alike, and marks the best of each row.
func (l layout) spread(sources []frame.Column, rows int) []shownColumn {
	format := l.format.For(collect.Flatten(sources, frame.Column.Numbers))
	columns := collect.Map(sources, func(source frame.Column) shownColumn {
		return shownColumn{
			Column: report.Column{Title: report.Plain(source.Level), Group: l.title}, source: source, cells: l.cells(source, format),
		}
	})
	for row := range rows {
		l.markBest(collect.Map(columns, func(column shownColumn) *report.Cell { return &column.cells[row] }))
	}
	return columns
}

// markBest marks the best of the rivals and all that read the same, unless that
// would mark them all.
func (l layout) markBest(rivals []*report.Cell) {
	rivals = slices.DeleteFunc(rivals, func(c *report.Cell) bool { return !c.Numeric || math.IsNaN(c.Value) })
	if l.best == 0 || !slices.ContainsFunc(rivals, func(c *report.Cell) bool { return c.Text != rivals[0].Text }) {
		return
	}
	best := slices.MaxFunc(rivals, func(a, b *report.Cell) int { return cmp.Compare(l.best*a.Value, l.best*b.Value) })
	for _, rival := range rivals {
		rival.Best = rival.Text == best.Text
	}
}

func (l layout) cells(source frame.Column, format formula.Format) []report.Cell {
	cells := make([]report.Cell, source.Len())
	for row, value := range source.Values() {
		cells[row] = report.Text(format.Show(value))
		switch number, ok := value.(float64); {
		case ok && math.IsInf(number, 1) && l.infinite != "":
			cells[row] = report.Text(l.infinite)
		case ok:
			cells[row] = report.Number(number, cells[row].Text)
		}
	}
	return cells
}

// rangeCells gives CSV, which has no other way to the ends, the decimals that the smallest needs.
func (l layout) rangeCells(lower, upper []float64) []report.Cell {
	ends := slices.Concat(lower, upper)
	shown, exported := cmp.Or(l.format, l.beside).For(ends), cmp.Or(l.format, formula.Fixed(report.Decimals(ends, 3)))
	return collect.Tabulate(len(lower), func(row int) report.Cell {
		return report.Cell{Text: showRange(lower[row], upper[row], shown), Exported: showRange(lower[row], upper[row], exported)}
	})
}

func showRange(low, high float64, format formula.Format) string {
	if math.IsNaN(low) && math.IsNaN(high) {
		return ""
	}
	return format.Show(low) + " to " + format.Show(high)
}
