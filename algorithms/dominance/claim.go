package dominance

import (
	"math"
	"slices"

	"learnshop/algorithms/internal/expression"
	"learnshop/algorithms/problem"
)

// Claim is a typed rule, compiled for any problem of one kind. It is for one
// goroutine, and can panic as problem.Problem.Append does.
type Claim struct {
	Typed

	frame   *frame
	formula *expression.Expr // checked
	value   func() float64
	margin  func() float64 // nil until it is asked for
	order   func() []float64
	rest    []int
}

// Compile checks the rule against a kind of problem whose jobs have these own values. An error is a *TypedError.
func (t Typed) Compile(kind problem.Kind, ownValues []string) (*Claim, error) {
	return t.compile(newFrame(kind, ownValues, t.Interchange != ""))
}

// CompileAll is Compile for the rules of one search, which then work out what they share only once.
func CompileAll(rules []Typed, kind problem.Kind, ownValues []string) ([]*Claim, error) {
	frames := map[bool]*frame{true: newFrame(kind, ownValues, true), false: newFrame(kind, ownValues, false)}
	claims := make([]*Claim, len(rules))
	for k, rule := range rules {
		var err error
		claims[k], err = rule.compile(frames[rule.Interchange != ""])
		if err != nil {
			return nil, err
		}
	}
	return claims, nil
}

func (t Typed) compile(f *frame) (*Claim, error) {
	formula, order, err := t.parse()
	if err != nil {
		return nil, err
	}
	want := expression.Condition
	if t.Bound != "" {
		want = expression.Number
	}
	c := &Claim{Typed: t, frame: f}
	c.formula, err = formula.Check(want, f.scope(t.Parameters))
	if err != nil {
		return nil, &TypedError{t.Name, t.Kind(), err}
	}
	c.value = f.program.Number(c.bind(c.formula))
	if order == nil {
		return c, nil
	}
	order, err = order.Check(overOpen, f.scope(t.Parameters))
	if err != nil {
		return nil, &TypedError{t.Name, orderKey, err}
	}
	c.order = f.program.Vector(c.bind(order))
	return c, nil
}

// bind puts in the parameters. A name of the language keeps its own meaning.
func (c *Claim) bind(e *expression.Expr) *expression.Expr {
	return e.Bind(func(name string) *expression.Expr {
		if _, ours := c.frame.lookup(name); ours {
			return nil
		}
		return expression.Constant(c.Parameters[name])
	})
}

// Interchanges reports whether an interchange rule claims that I then J is no worse than J then I.
func (c *Claim) Interchanges(swap *Swap) bool {
	c.frame.look(swap.prefix)
	return c.value() == 1
}

// Bound returns a bound's value for a prefix that leaves a job open. NaN claims nothing.
func (c *Claim) Bound(prefix *Prefix) float64 {
	c.frame.look(prefix)
	return c.value()
}

// Completes returns the order that a complete rule claims to be best for the
// open jobs, of which there must be one, or nil if it claims none.
func (c *Claim) Completes(prefix *Prefix) []int {
	c.frame.look(prefix)
	if c.value() != 1 {
		return nil
	}
	keys := c.order()
	if slices.ContainsFunc(keys, math.IsNaN) {
		return nil
	}
	c.rest = expression.Rank(c.rest, keys)
	open, rest := c.frame.open(), make([]int, len(keys))
	for k, place := range c.rest {
		rest[k] = open[place]
	}
	return rest
}

// SwapMargin is Margin for an interchange rule.
func (c *Claim) SwapMargin(swap *Swap) float64 { return c.Margin(swap.prefix) }

// Margin says by how much the condition of a complete rule holds, as a number of
// at least 0, or fails, as one of at most 0. It is in the units that are compared.
func (c *Claim) Margin(prefix *Prefix) float64 {
	if c.margin == nil {
		c.margin = c.frame.program.Number(c.bind(c.formula.Margin()))
	}
	c.frame.look(prefix)
	switch holds, margin := c.value() == 1, c.margin(); {
	case holds && margin > 0, !holds && margin < 0:
		return margin
	case !holds && math.IsNaN(margin):
		return math.Inf(-1)
	}
	return 0
}
