package learning

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"

	"learnshop/algorithms/param"
	"learnshop/algorithms/portable"
)

// MaxFormulaLength is the longest formula accepted, in bytes.
const MaxFormulaLength = 2000

// term is a compiled part of a formula. The expr library only parses: its own
// evaluator computes with package math, whose results differ by processor.
type term func(Step) float64

var variables = map[string]struct {
	input Inputs
	value term
}{
	"r": {Position, func(s Step) float64 { return float64(s.Position) }},
	"S": {Sum, func(s Step) float64 { return s.Sum }},
	"p": {Time, func(s Step) float64 { return s.Time }},
	"P": {Total, func(s Step) float64 { return s.Total }},
	"n": {Jobs, func(s Step) float64 { return float64(s.Jobs) }},
}

var operators = map[string]func(x, y float64) float64{
	"+":  func(x, y float64) float64 { return x + y },
	"-":  func(x, y float64) float64 { return x - y },
	"*":  func(x, y float64) float64 { return x * y },
	"/":  func(x, y float64) float64 { return x / y },
	"^":  portable.Pow,
	"**": portable.Pow,
}

var (
	functions = map[string]func(float64) float64{"exp": portable.Exp, "log": portable.Log, "sqrt": math.Sqrt}
	extremes  = map[string]func(x, y float64) float64{"min": math.Min, "max": math.Max}
)

// Formulas get pasted from typeset text.
var typography = strings.NewReplacer("−", "-", "–", "-", "×", "*", "·", "*", "\u00a0", " ")

// defineFormula returns the model whose factor is the formula. It claims no
// properties: an instance establishes them from its factor table, if it has one.
func defineFormula(text string) (Definition, error) {
	if len(text) > MaxFormulaLength {
		return Definition{}, fmt.Errorf("the formula has %d characters; the limit is %d", len(text), MaxFormulaLength)
	}
	tree, err := parser.Parse(typography.Replace(text))
	if syntax, ok := errors.AsType[*file.Error](err); ok {
		err = fmt.Errorf("%s at character %d", syntax.Message, syntax.Column+1)
	}
	survey := compiler{free: map[string]bool{}}
	if err == nil {
		_, err = survey.compile(tree.Node)
	}
	if err != nil {
		return Definition{}, fmt.Errorf("formula %q: %w", text, err)
	}

	definition := Definition{Doc: text, New: func(values param.Values) Model {
		factor, _ := (&compiler{values: values}).compile(tree.Node) // the survey found no fault
		return New(Traits{Reads: survey.reads}, factor)
	}}
	for _, name := range slices.Sorted(maps.Keys(survey.free)) {
		definition.Params = append(definition.Params, param.Def{Name: name, Doc: "a parameter of the formula"})
	}
	return definition, nil
}

// compiler turns a syntax tree into a term. Without values, it only surveys
// the names that the formula uses.
type compiler struct {
	values param.Values
	free   map[string]bool
	reads  Inputs
}

func (c *compiler) compile(node ast.Node) (term, error) {
	switch node := node.(type) {
	case *ast.IntegerNode:
		return constant(float64(node.Value)), nil
	case *ast.FloatNode:
		return constant(node.Value), nil
	case *ast.IdentifierNode:
		return c.name(node.Value), nil
	case *ast.UnaryNode:
		if node.Operator == "-" || node.Operator == "+" {
			return c.fold(operators[node.Operator], &ast.IntegerNode{}, node.Node)
		}
	case *ast.BinaryNode:
		if operator, ok := operators[node.Operator]; ok {
			return c.fold(operator, node.Left, node.Right)
		}
	case *ast.BuiltinNode:
		return c.call(node.Name, node.Arguments)
	case *ast.CallNode:
		return c.call(node.Callee.String(), node.Arguments)
	}
	return nil, fmt.Errorf("%s is not arithmetic: use numbers, names, + - * / ^, min, max, exp, log and sqrt", node)
}

func constant(value float64) term { return func(Step) float64 { return value } }

func (c *compiler) name(name string) term {
	if variable, ok := variables[name]; ok {
		c.reads |= variable.input
		return variable.value
	}
	if c.free != nil {
		c.free[name] = true
		return constant(0)
	}
	return constant(c.values.Number(name))
}

func (c *compiler) call(name string, arguments []ast.Node) (term, error) {
	if extreme, ok := extremes[name]; ok {
		if len(arguments) < 2 {
			return nil, fmt.Errorf("%s takes two or more arguments", name)
		}
		return c.fold(extreme, arguments...)
	}
	function, ok := functions[name]
	if !ok {
		return nil, param.Unknown("function", name, []string{"exp", "log", "max", "min", "sqrt"})
	}
	if len(arguments) != 1 {
		return nil, fmt.Errorf("%s takes one argument", name)
	}
	argument, err := c.compile(arguments[0])
	return func(s Step) float64 { return function(argument(s)) }, err
}

// fold combines the operands from left to right.
func (c *compiler) fold(operator func(x, y float64) float64, operands ...ast.Node) (term, error) {
	last := len(operands) - 1
	if last == 0 {
		return c.compile(operands[0])
	}
	left, err := c.fold(operator, operands[:last]...)
	if err != nil {
		return nil, err
	}
	right, err := c.compile(operands[last])
	return func(s Step) float64 { return operator(left(s), right(s)) }, err
}
