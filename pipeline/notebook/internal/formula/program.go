package formula

import (
	"errors"
	"fmt"
	"reflect"
	"strconv"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/builtin"
	"github.com/expr-lang/expr/checker"
	"github.com/expr-lang/expr/compiler"
	"github.com/expr-lang/expr/parser"
	"github.com/expr-lang/expr/types"
	"github.com/expr-lang/expr/vm"

	"learnshop/pipeline/notebook/internal/frame"
)

// program is the part of an expression that runs row by row. Its variables
// stand for the operands: columns, aggregates and windows.
type program struct {
	code      *vm.Program
	machine   vm.VM
	operands  []frame.Column // named as their variables
	variables map[string]frame.Value
}

func (e evaluator) compile(root ast.Node) (*program, error) {
	p := &program{variables: map[string]frame.Value{}}
	if err := p.lift(e, &root); err != nil {
		return nil, err
	}
	config := newConfig()
	config.WithEnv(p.types())
	for name, function := range functions {
		config.Functions[name].Func = function.bind(name, e.scope)
	}
	config.Functions[rangeOperator] = &builtin.Function{Name: rangeOperator, Func: numberRange.bind(rangeOperator, e.scope)}
	tree := &parser.Tree{Node: root}
	if _, err := checker.Check(tree, config); err != nil {
		return nil, err
	}
	var err error
	p.code, err = compiler.Compile(tree, config)
	return p, err
}

// lift computes the operands under node, and puts variables in their place.
func (p *program) lift(e evaluator, node *ast.Node) error {
	column, ok, err := e.operand(*node)
	if err != nil {
		return err
	}
	if ok {
		variable := "operand" + strconv.Itoa(len(p.operands))
		p.operands = append(p.operands, column.Named(variable))
		*node = &ast.IdentifierNode{Value: variable}
		return nil
	}
	operands, _ := children(*node)
	for _, operand := range operands {
		if err := p.lift(e, operand); err != nil {
			return err
		}
	}
	if binary, ok := (*node).(*ast.BinaryNode); ok && binary.Operator == rangeOperator {
		*node = &ast.CallNode{Callee: &ast.IdentifierNode{Value: rangeOperator}, Arguments: []ast.Node{binary.Left, binary.Right}}
	}
	return nil
}

// types lets expr refuse, say, a comparison of a number with text. A column
// without values may be of any kind.
func (p *program) types() types.Map {
	declared := types.Map{}
	for _, operand := range p.operands {
		declared[operand.Name] = types.Any
		if !operand.IsBlank() {
			declared[operand.Name] = types.TypeOf(frame.Missing(operand.Kind))
		}
	}
	return declared
}

func (p *program) run(row int) (any, error) {
	for _, operand := range p.operands {
		if row == frame.NoRow {
			p.variables[operand.Name] = frame.Missing(operand.Kind)
		} else {
			p.variables[operand.Name] = operand.At(row)
		}
	}
	return p.machine.Run(p.code, p.variables)
}

func (p *program) value(row int) (frame.Value, error) {
	result, err := p.run(row)
	if err != nil {
		return nil, err
	}
	return scalar(result)
}

func (p *program) column(rows int) (frame.Column, error) {
	if len(p.operands) == 0 {
		constant, err := p.value(frame.NoRow)
		return frame.Repeat("", constant, rows), err
	}
	if rows == 0 {
		// A trial on missing values finds the kind. If it fails, no row is harmed.
		trial, _ := p.value(frame.NoRow)
		return frame.Repeat("", trial, 0), nil
	}
	values := make([]frame.Value, rows)
	for row := range values {
		value, err := p.value(row)
		if err != nil {
			return frame.Column{}, err
		}
		values[row] = value
	}
	return frame.FromValues("", values, frame.Number), nil
}

func (p *program) members(row int) (reflect.Value, error) {
	result, err := p.run(row)
	members := reflect.ValueOf(result)
	if err == nil && members.Kind() != reflect.Slice {
		err = errors.New(`a list is needed, such as 1..10 or split(rules, " ")`)
	}
	return members, err
}

// checkSize refuses lists that are too long together, before any is kept.
func (p *program) checkSize(rows int) error {
	total := 0
	for row := range rows {
		members, err := p.members(row)
		if err != nil {
			return err
		}
		total += members.Len()
		if total > frame.MaxRows {
			return fmt.Errorf("the result would have more rows than the limit of %d", frame.MaxRows)
		}
	}
	return nil
}

func (p *program) list(row int) ([]frame.Value, error) {
	members, err := p.members(row)
	if err != nil {
		return nil, err
	}
	list := make([]frame.Value, members.Len())
	for i := range list {
		list[i], err = scalar(members.Index(i).Interface())
		if err != nil {
			return nil, err
		}
	}
	return list, nil
}

// scalar turns what expr computed into a value that a column can hold.
func scalar(result any) (frame.Value, error) {
	switch v := result.(type) {
	case int:
		return float64(v), nil
	case float64, string, bool, nil:
		return v, nil
	}
	return nil, fmt.Errorf("%v is not a number, a text, true or false", result)
}
