package expression

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"learnshop/algorithms/param"
)

// MaxLength is the longest formula accepted, in bytes.
const MaxLength = 2000

// maxSize limits a formula's operations once its lets are written out, which can double them each time.
const maxSize = 10 * MaxLength

// CallSuffix ends the name of a function that a formula's user supplies. Such a
// name has a dot, and the function takes two arguments.
const CallSuffix = "()"

const syntax = "use numbers, names, + - * / ^, comparisons, and, or, not, a ? b : c, let, and functions such as min and exp"

// How tightly the operators bind.
const (
	loosest = iota
	orLevel
	andLevel
	notLevel
	comparisonLevel
	sumLevel
	productLevel
	signLevel
	powerLevel
)

var operators = map[string]struct {
	op       Op
	level    int
	mirrored bool
}{
	"or": {OpOr, orLevel, false}, "and": {OpAnd, andLevel, false},
	"<": {OpLess, comparisonLevel, false}, "<=": {OpLessOrEqual, comparisonLevel, false},
	">": {OpLess, comparisonLevel, true}, ">=": {OpLessOrEqual, comparisonLevel, true},
	"==": {OpEqual, comparisonLevel, false}, "!=": {OpUnequal, comparisonLevel, false},
	"+": {OpAdd, sumLevel, false}, "-": {OpSubtract, sumLevel, false},
	"*": {OpMultiply, productLevel, false}, "/": {OpDivide, productLevel, false},
	"^": {OpPower, powerLevel, false},
}

// functions gives each one's meaning with one argument.
var functions = map[string]Op{
	"abs": OpAbs, "exp": OpExp, "log": OpLog, "sqrt": OpSqrt,
	"sum": OpSum, "mean": OpMean, "min": OpLeast, "max": OpGreatest, "first": OpFirst, "last": OpLast,
	"all": OpAll, "any": OpAny, "sort": OpSort, "reverse": OpReverse, "cumsum": OpCumsum,
}

// Parse reads a formula. Its names stay open until Bind. A fault of syntax is an *Error.
func Parse(text string) (*Expr, error) {
	if len(text) > MaxLength {
		return nil, fmt.Errorf("the formula has %d characters; the limit is %d", len(text), MaxLength)
	}
	tokens, err := scan(text)
	if err != nil {
		return nil, err
	}
	p := parser{tokens: tokens, lets: map[string]*Expr{}}
	e := p.formula()
	if p.tokens[0].kind != endToken {
		p.fail("an operator")
	}
	if p.err != nil {
		return nil, p.err
	}
	return e, nil
}

// parser keeps its first error, after which it sees only the end of the formula.
type parser struct {
	tokens []token
	lets   map[string]*Expr
	err    error
}

func (p *parser) stop(err error) *Expr {
	if p.err == nil {
		p.err, p.tokens = err, p.tokens[len(p.tokens)-1:]
	}
	return Constant(0)
}

func (p *parser) fail(wanted string) *Expr {
	switch t := p.tokens[0]; {
	case t.kind == endToken:
		return p.stop(t.errorf("it ends where %s is needed", wanted))
	case t.text == "=":
		return p.stop(t.errorf("unexpected =; to compare, write ==, <= or >="))
	default:
		return p.stop(t.errorf("unexpected %s where %s is needed", t.text, wanted))
	}
}

func (p *parser) next() *token {
	t := &p.tokens[0]
	if t.kind != endToken {
		p.tokens = p.tokens[1:]
	}
	return t
}

// accept passes over a symbol, if it is next.
func (p *parser) accept(symbol string) bool {
	found := p.tokens[0].text == symbol
	if found {
		p.next()
	}
	return found
}

func (p *parser) expect(symbol string) {
	if !p.accept(symbol) {
		p.fail(strconv.Quote(symbol))
	}
}

func (p *parser) node(t *token, op Op, operands ...*Expr) *Expr {
	e := Expr{op: op, name: t.text, place: &t.place}.with(operands...)
	for _, operand := range operands {
		e.size += 1 + operand.size
	}
	if e.size > maxSize {
		return p.stop(t.errorf("with its lets written out, it has more than %d operations", maxSize))
	}
	return e
}

func (p *parser) formula() *Expr {
	if p.accept("let") {
		return p.let()
	}
	e := p.operation(loosest)
	if p.tokens[0].text != "?" {
		return e
	}
	t := p.next()
	then := p.formula()
	p.expect(":")
	return p.node(t, OpIf, e, then, p.formula())
}

func (p *parser) let() *Expr {
	if t := p.tokens[0]; t.kind != nameToken || strings.Contains(t.text, ".") {
		return p.fail("a name without a dot")
	}
	name := p.next().text
	p.expect("=")
	value := p.formula()
	p.expect(";")
	outer := p.lets[name]
	p.lets[name] = value
	body := p.formula()
	p.lets[name] = outer
	return body
}

// operation reads operands, and the operators that bind more tightly than a level.
func (p *parser) operation(above int) *Expr {
	e := p.operand()
	var compared *Expr // the last operand of a chain of comparisons
	for {
		operator, ok := operators[p.tokens[0].text]
		if !ok || operator.level <= above {
			return e
		}
		t, level := p.next(), operator.level
		if level == powerLevel {
			level-- // 2^3^2 is 2^9
		}
		operands := []*Expr{e, p.operation(level)}
		chained := level == comparisonLevel && compared != nil
		if chained {
			operands[0] = compared
		}
		compared = nil
		if level == comparisonLevel {
			compared = operands[1]
		}
		if operator.mirrored {
			slices.Reverse(operands)
		}
		if link := p.node(t, operator.op, operands...); chained {
			e = p.node(t, OpAnd, e, link)
		} else {
			e = link
		}
	}
}

func (p *parser) operand() *Expr {
	switch t := &p.tokens[0]; {
	case t.kind == numberToken:
		value, err := strconv.ParseFloat(p.next().text, 64)
		if err != nil {
			return p.stop(t.errorf("%s is too large a number", t.text))
		}
		return &Expr{op: OpConstant, value: value, place: &t.place}
	case t.kind == nameToken:
		return p.named(p.next())
	case p.accept("true"):
		return p.node(t, OpLess, Constant(0), Constant(1))
	case p.accept("false"):
		return p.node(t, OpLess, Constant(1), Constant(0))
	case p.accept("not"):
		return p.node(t, OpNot, p.operation(notLevel))
	case p.accept("-"), p.accept("+"):
		return p.node(t, operators[t.text].op, Constant(0), p.operation(signLevel))
	case p.accept("("):
		e := p.formula()
		p.expect(")")
		return e
	}
	return p.fail("a number, a name or a bracket")
}

// named reads what follows a name. Only a bracket makes it a function, so any word can name a parameter.
func (p *parser) named(t *token) *Expr {
	if !p.accept("(") {
		if value := p.lets[t.text]; value != nil {
			return value
		}
		return p.node(t, OpName)
	}
	var arguments []*Expr
	for more := true; more && p.tokens[0].text != ")"; more = p.accept(",") {
		arguments = append(arguments, p.formula())
	}
	p.expect(")")
	return p.call(t, arguments)
}

func (p *parser) call(t *token, arguments []*Expr) *Expr {
	op, known := functions[t.text]
	switch supplied := strings.Contains(t.text, "."); {
	case supplied && len(arguments) == 2:
		t.text += CallSuffix
		return p.node(t, opCall, arguments...)
	case supplied:
		return p.stop(t.errorf("%s is no function, or takes two arguments", t.text))
	case !known:
		return p.stop(t.errorf("%w", param.Unknown("function", t.text, slices.Sorted(maps.Keys(functions)))))
	case len(arguments) == 1, op == OpSort && len(arguments) == 2:
		return p.node(t, op, arguments...)
	case op == OpSort:
		return p.stop(t.errorf("sort takes a vector, and perhaps another to sort it by"))
	case op != OpLeast && op != OpGreatest:
		return p.stop(t.errorf("%s takes one argument", t.text))
	case len(arguments) == 0:
		return p.stop(t.errorf("%s takes two or more arguments, or one vector", t.text))
	}
	e := arguments[0]
	for _, argument := range arguments[1:] {
		e = p.node(t, op.folds(), e, argument)
	}
	return e
}
