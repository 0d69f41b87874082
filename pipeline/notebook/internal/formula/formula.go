// Package formula evaluates expr-lang expressions over frames.
//
// A name is a column, and frame.column is a column of a named frame. A call of
// an aggregate such as mean(x), or of a window such as rank(x), is computed
// first, group by group. What remains of the expression then runs once per row
// on expr's virtual machine.
package formula

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/builtin"
	"github.com/expr-lang/expr/conf"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
)

// Formula is an expression whose syntax, functions and frames have been checked.
type Formula struct{ source string }

// Parse checks an expression that may name those frames.
func Parse(source string, frames []string) (Formula, error) {
	f := Formula{strings.TrimSpace(source)}
	if f.source == "" {
		return Formula{}, errors.New("an expression is missing here")
	}
	root, err := f.tree()
	if err == nil {
		err = cmp.Or(checkTokens(f.source), check(root, frames))
	}
	return f, f.blame(err)
}

// tree parses afresh, as evaluation rewrites the tree.
func (f Formula) tree() (ast.Node, error) {
	tree, err := parser.ParseWithConfig(f.source, parserConfig())
	if err != nil {
		return nil, err
	}
	if !fits(tree.Node, new(maxNodes)) {
		return nil, errors.New("the expression is too long")
	}
	unshare(&tree.Node)
	widen(&tree.Node)
	return tree.Node, nil
}

// blame adds the expression to an error, in place of expr's own excerpt.
func (f Formula) blame(err error) error {
	if err == nil {
		return nil
	}
	if located, ok := errors.AsType[*file.Error](err); ok {
		err = errors.New(located.Message)
	}
	return fmt.Errorf("in `%s`: %w", strings.Join(strings.Fields(f.source), " "), err)
}

// parserConfig is shared, as the parser only reads it.
var parserConfig = sync.OnceValue(newConfig)

// newConfig declares our function names, so that they displace expr's own.
func newConfig() *conf.Config {
	config := conf.CreateNew()
	for _, name := range FunctionNames() {
		config.Functions[name] = &builtin.Function{Name: name}
	}
	return config
}

// FunctionNames lists every function, aggregate and window.
func FunctionNames() []string {
	names := []string{columnFunction}
	names = slices.AppendSeq(names, maps.Keys(functions))
	names = slices.AppendSeq(names, maps.Keys(aggregates))
	names = slices.AppendSeq(names, maps.Keys(windows))
	names = slices.AppendSeq(names, maps.Keys(readings))
	slices.Sort(names)
	return names
}

// columnFunction reads a column whose name is not an identifier, or is computed.
const columnFunction = "column"

func check(node ast.Node, frames []string) error {
	if name, column, ok := qualified(node); ok {
		if !slices.Contains(frames, name) {
			return fmt.Errorf("%w; a column with a dot in its name is column(%q)", param.Unknown("frame", name, frames), name+"."+column)
		}
		return nil
	}
	switch n := node.(type) {
	case *ast.MemberNode:
		if _, named := n.Property.(*ast.StringNode); named {
			return fmt.Errorf("%s is not supported in a notebook: only a frame has columns", node)
		}
	case *ast.BuiltinNode:
		return param.Unknown("function", n.Name, FunctionNames())
	case *ast.CallNode:
		if err := checkCall(n); err != nil {
			return err
		}
	}
	operands, supported := children(node)
	if !supported {
		return fmt.Errorf("%s is not supported in a notebook", node)
	}
	for _, operand := range operands {
		if err := check(*operand, frames); err != nil {
			return err
		}
	}
	return nil
}

func checkCall(call *ast.CallNode) error {
	name := call.Callee.String()
	least, most := 1, 1
	if function, ok := functions[name]; ok {
		least, most = function.least, function.most
	} else if aggregate, ok := aggregates[name]; ok {
		least, most = aggregate.arguments, aggregate.arguments+1
	} else if _, ok := windows[name]; !ok && readings[name] == nil && name != columnFunction {
		return param.Unknown("function", name, FunctionNames())
	}
	switch given := len(call.Arguments); {
	case given < least:
		return fmt.Errorf("too few arguments for %s: it needs %d", name, least)
	case given > most:
		return fmt.Errorf("too many arguments for %s: it takes at most %d", name, most)
	}
	return nil
}

// qualified splits frame.column.
func qualified(node ast.Node) (frameName, column string, ok bool) {
	member, ok := node.(*ast.MemberNode)
	if !ok {
		return "", "", false
	}
	owner, isName := member.Node.(*ast.IdentifierNode)
	property, isText := member.Property.(*ast.StringNode)
	if !isName || !isText {
		return "", "", false
	}
	return owner.Value, property.Value, true
}

// children returns the operands of the kinds of node that a notebook may use.
func children(node ast.Node) (operands []*ast.Node, supported bool) {
	switch n := node.(type) {
	case *ast.IdentifierNode, *ast.IntegerNode, *ast.FloatNode, *ast.StringNode, *ast.BoolNode, *ast.NilNode:
		return nil, true
	case *ast.UnaryNode:
		return []*ast.Node{&n.Node}, true
	case *ast.BinaryNode:
		return []*ast.Node{&n.Left, &n.Right}, true
	case *ast.ConditionalNode:
		return []*ast.Node{&n.Cond, &n.Exp1, &n.Exp2}, true
	case *ast.MemberNode:
		return []*ast.Node{&n.Node, &n.Property}, true
	case *ast.ArrayNode:
		return addresses(n.Nodes), true
	case *ast.CallNode:
		return addresses(n.Arguments), true
	}
	return nil, false
}

func addresses(nodes []ast.Node) []*ast.Node {
	return collect.Tabulate(len(nodes), func(i int) *ast.Node { return &nodes[i] })
}

// subject returns the frame that an aggregate runs over: that of the first
// column among its arguments, which is "" for a column of the rows at hand.
func subject(arguments []*ast.Node) (frameName string, found bool) {
	for _, argument := range arguments {
		if name, _, ok := qualified(*argument); ok {
			return name, true
		}
		if _, ok := (*argument).(*ast.IdentifierNode); ok {
			return "", true
		}
		if call, ok := (*argument).(*ast.CallNode); ok && call.Callee.String() == columnFunction {
			return "", true
		}
		operands, _ := children(*argument)
		if name, ok := subject(operands); ok {
			return name, true
		}
	}
	return "", false
}
