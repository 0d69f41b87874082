package formula

import (
	"errors"
	"fmt"
	"slices"

	"github.com/expr-lang/expr/ast"

	"learnshop/internal/collect"
	"learnshop/pipeline/notebook/internal/frame"
)

// PerRow returns the formula's value in every row. Aggregates and windows see
// the row's group.
func (f Formula) PerRow(scope Scope, rows frame.Grouped) (frame.Column, error) {
	return f.evaluate(evaluator{scope: scope, source: rows})
}

// PerGroup returns one value for every group. Within an aggregate a name is a
// column of rows; outside, it is a column of summary, which has a row per group.
func (f Formula) PerGroup(scope Scope, rows frame.Grouped, summary frame.Frame) (frame.Column, error) {
	return f.evaluate(evaluator{scope: scope, source: rows, summary: &summary})
}

// Value returns the value of a formula that stands alone, as in prose.
func (f Formula) Value(scope Scope) (frame.Value, error) {
	column, err := f.evaluate(standalone(scope))
	if err != nil {
		return nil, err
	}
	return column.At(0), nil
}

// Holds returns the value of a condition that stands alone.
func (f Formula) Holds(scope Scope) (bool, error) {
	holds, err := f.Where(scope, frame.New(1).Whole())
	return err == nil && holds(0), err
}

// Where returns the test of a row that a condition makes.
func (f Formula) Where(scope Scope, rows frame.Grouped) (func(row int) bool, error) {
	column, err := f.PerRow(scope, rows)
	if err != nil {
		return nil, err
	}
	return func(row int) bool { return column.At(row) == true }, f.blame(checkCondition(column))
}

// Lists returns, for every row, the members of the list that the formula gives.
func (f Formula) Lists(scope Scope, rows frame.Grouped) ([][]frame.Value, error) {
	root, err := f.tree()
	if err != nil {
		return nil, f.blame(err)
	}
	program, err := evaluator{scope: scope, source: rows}.compile(root)
	if err == nil {
		err = program.checkSize(rows.Len())
	}
	lists := make([][]frame.Value, rows.Len())
	for row := 0; err == nil && row < len(lists); row++ {
		lists[row], err = program.list(row)
	}
	return lists, f.blame(err)
}

func (f Formula) evaluate(e evaluator) (frame.Column, error) {
	root, err := f.tree()
	if err != nil {
		return frame.Column{}, f.blame(err)
	}
	column, err := e.column(root)
	return column, f.blame(err)
}

func checkCondition(column frame.Column) error {
	if column.Kind != frame.Boolean && !column.IsBlank() {
		return errors.New("a condition must be true or false, as `x > 0` is")
	}
	return nil
}

// evaluator gives an expression a value per row of source or, if there is a
// summary, per group.
type evaluator struct {
	scope   Scope
	source  frame.Grouped
	name    string // of the source, where an aggregate named it
	summary *frame.Frame
}

func standalone(scope Scope) evaluator {
	return evaluator{scope: scope, source: frame.New(1).Whole()}
}

func (e evaluator) len() int {
	if e.summary != nil {
		return e.summary.Len()
	}
	return e.source.Len()
}

func (e evaluator) column(node ast.Node) (frame.Column, error) {
	if column, ok, err := e.operand(node); ok {
		return column, err
	}
	program, err := e.compile(node)
	if err != nil {
		return frame.Column{}, err
	}
	return program.column(e.len())
}

// operand computes the nodes that need more than one row's values, or that
// name a column. For any other node, ok is false.
func (e evaluator) operand(node ast.Node) (column frame.Column, ok bool, err error) {
	if frameName, name, ok := qualified(node); ok {
		column, err = e.foreign(frameName, name)
		return column, true, err
	}
	switch n := node.(type) {
	case *ast.IdentifierNode:
		column, err = e.local(n.Value)
		return column, true, err
	case *ast.CallNode:
		if _, rowwise := functions[n.Callee.String()]; !rowwise {
			column, err = e.call(n.Callee.String(), n.Arguments)
			return column, true, err
		}
	}
	return frame.Column{}, false, nil
}

func (e evaluator) local(name string) (frame.Column, error) {
	switch {
	case len(e.source.Columns()) == 0 && e.summary == nil:
		return frame.Column{}, fmt.Errorf("there are no rows here for %q to be a column of: write FRAME.%s", name, name)
	case e.summary != nil && e.summary.Has(name):
		return e.summary.Column(name)
	case e.summary != nil && e.source.Has(name):
		return frame.Column{}, fmt.Errorf("%s has a value per row: group by it, or use an aggregate such as mean(%s) or first(%s)", name, name, name)
	}
	return e.source.Column(name)
}

// foreign reads frame.column: row by row within an aggregate over that frame,
// and elsewhere as the one value that the column holds.
func (e evaluator) foreign(frameName, name string) (frame.Column, error) {
	if frameName == e.name {
		return e.source.Column(name)
	}
	column, err := e.scope.Frames[frameName].Column(name)
	switch {
	case err != nil:
		return frame.Column{}, fmt.Errorf("frame %s: %w", frameName, err)
	case column.Len() == 0:
		return column.Take(slices.Repeat([]int{frame.NoRow}, e.len())), nil
	case slices.ContainsFunc(collect.Indices(column.Len()), func(row int) bool { return column.Text(row) != column.Text(0) }):
		return frame.Column{}, fmt.Errorf("%s.%s holds several values: use an aggregate such as mean, first or list", frameName, name)
	}
	return column.Spread(e.len()), nil
}

func (e evaluator) call(name string, arguments []ast.Node) (frame.Column, error) {
	switch {
	case aggregates[name].reduce != nil:
		return e.aggregate(name, arguments)
	case name == columnFunction:
		chosen, err := standalone(e.scope).column(arguments[0])
		if err != nil {
			return frame.Column{}, err
		}
		return e.local(frame.AsText(chosen.At(0)))
	case readings[name] != nil && e.summary != nil:
		return frame.Column{}, fmt.Errorf("%s has a value per run: use an aggregate, as in mean(%s(...))", name, name)
	}
	// What is left is a window or a reading, of one column of numbers.
	column, err := e.column(arguments[0])
	if err == nil {
		err = checkNumeric(name, column)
	}
	if err != nil {
		return frame.Column{}, err
	}
	if window, ok := windows[name]; ok {
		return frame.Of(name, e.window(window, column.Numbers())), nil
	}
	return frame.Of(name, e.reading(readings[name], column.Numbers())), nil
}

// window overwrites numbers, group by group.
func (e evaluator) window(window window, numbers []float64) []float64 {
	rows := e.source
	if e.summary != nil {
		rows = e.summary.Whole()
	}
	for _, group := range rows.Groups {
		for i, value := range window(collect.Pick(numbers, group)) {
			numbers[group[i]] = value
		}
	}
	return numbers
}

func (e evaluator) aggregate(name string, arguments []ast.Node) (frame.Column, error) {
	inner := evaluator{scope: e.scope, source: e.source, name: e.name}
	frameName, _ := subject(addresses(arguments))
	foreign := frameName != "" && frameName != e.name
	if foreign {
		inner.source, inner.name = e.scope.Frames[frameName].Whole(), frameName
	}
	var columns []frame.Column
	for _, argument := range arguments {
		column, err := inner.column(argument)
		if err != nil {
			return frame.Column{}, err
		}
		columns = append(columns, column)
	}
	reduced, err := aggregates[name].apply(name, e.scope, columns, inner.source)
	switch {
	case err != nil:
		return frame.Column{}, err
	case foreign:
		return reduced.Spread(e.len()), nil
	case e.summary != nil:
		return reduced, nil
	}
	return reduced.Take(e.source.Membership()), nil
}

func checkNumeric(function string, column frame.Column) error {
	if column.Kind == frame.Text && !column.IsBlank() {
		return fmt.Errorf("%s needs numbers, not text", function)
	}
	return nil
}
