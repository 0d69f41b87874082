package expression

import "cmp"

// Type is what a formula or a name gives.
type Type struct {
	condition bool
	over      string
}

// The types that are no vectors.
var (
	Number    = Type{}
	Condition = Type{condition: true}
)

// Vector returns the type of a number for each of some things, such as "the open jobs".
func Vector(over string) Type { return Type{over: over} }

func (t Type) String() string {
	switch {
	case t.condition:
		return "a condition"
	case t.over != "":
		return "a vector over " + t.over
	}
	return "a number"
}

// Scope gives the type of a name, or says why it has none.
type Scope func(name string) (Type, error)

// Check returns an *Error unless the formula has the wanted type and all its
// parts fit. In the formula that it returns, every operator goes element by
// element: a comparison of vectors that must hold for all of them stands in an OpAll.
func (e *Expr) Check(want Type, scope Scope) (*Expr, error) {
	checked, err := scope.check(e, false)
	if err != nil {
		return nil, err
	}
	if got := checked.typeOf(); got != want {
		hint := ""
		if checked.IsVector() && want == Number {
			hint = "; reduce it with sum, mean, min or max"
		}
		return nil, e.place.errorf("it gives %v, but %v is needed%s", got, want, hint)
	}
	return checked, nil
}

func (e *Expr) typeOf() Type { return Type{condition: e.isCondition(), over: e.over} }

func (e *Expr) isCondition() bool {
	if e.op == OpIf {
		return e.right.isCondition() && e.third.isCondition()
	}
	return e.op.compares() || e.op.isLogic() || e.op == OpAll || e.op == OpAny
}

// check leaves a condition on vectors as a vector only if each is set.
func (s Scope) check(e *Expr, each bool) (*Expr, error) {
	operands := e.Operands()
	for k, operand := range operands {
		var err error
		switch {
		case e.op.isLogic():
			operands[k], err = s.condition(operand, each)
		case e.op == OpAll, e.op == OpAny, e.op == OpIf && k == 0:
			operands[k], err = s.condition(operand, true)
		case e.op == OpIf && e.isCondition():
			operands[k], err = s.check(operand, each)
		default:
			operands[k], err = s.number(operand)
		}
		if err != nil {
			return nil, err
		}
	}
	checked := e.with(operands...)
	if err := s.measure(checked); err != nil {
		return nil, err
	}
	if !each && checked.IsVector() && checked.isCondition() {
		return &Expr{op: OpAll, left: checked, place: e.place}, nil
	}
	return checked, nil
}

func (s Scope) condition(e *Expr, each bool) (*Expr, error) {
	checked, err := s.check(e, each)
	if err == nil && !checked.isCondition() {
		return nil, e.place.errorf("this is %v, but a condition such as a <= b is needed", checked.typeOf())
	}
	return checked, err
}

func (s Scope) number(e *Expr) (*Expr, error) {
	checked, err := s.check(e, true)
	if err == nil && checked.IsVector() && checked.isCondition() {
		return nil, e.place.errorf("a comparison of vectors is no number; for 1 or 0 in each element, write (a < b ? 1 : 0)")
	}
	return checked, err
}

// measure sets what a node whose operands are checked is a vector over.
func (s Scope) measure(e *Expr) error {
	if e.op == OpName || e.op == opCall {
		named, err := s(e.name)
		if err != nil {
			return e.place.errorf("%w", err)
		}
		e.over = named.over
	}
	for _, operand := range e.Operands() {
		if e.op > OpIf && !operand.IsVector() {
			if e.op == OpLeast || e.op == OpGreatest {
				return e.place.errorf("%s takes two or more arguments, or one vector", e.name)
			}
			return e.place.errorf("%s takes a vector, not a single value", e.name)
		}
		if e.IsVector() && operand.IsVector() && operand.over != e.over {
			return e.place.errorf("%s joins a vector over %s and one over %s", e.name, e.over, operand.over)
		}
		e.over = cmp.Or(e.over, operand.over)
	}
	if e.op.reduces() {
		e.over = ""
	}
	return nil
}

// Margin returns, for a checked condition, a number that is above 0 where it
// holds and below where it fails, but for ties. It is in the units compared, and
// failures that must all be mended add up, so that a search can climb on it.
func (e *Expr) Margin() *Expr { return e.margin(true) }

// margin is that of the condition's opposite unless holds is set.
func (e *Expr) margin(holds bool) *Expr {
	as := func(op Op, operands ...*Expr) *Expr { return Expr{op: op, over: e.over}.with(operands...) }
	switch e.op {
	case OpNot:
		return e.left.margin(!holds)
	case OpIf:
		return as(OpIf, e.left, e.right.margin(holds), e.third.margin(holds))
	case OpAnd, OpOr:
		if (e.op == OpAnd) == holds {
			return as(opBoth, e.left.margin(holds), e.right.margin(holds))
		}
		return as(OpMax, e.left.margin(holds), e.right.margin(holds))
	case OpAll, OpAny:
		if (e.op == OpAll) == holds {
			return as(opJointly, e.left.margin(holds))
		}
		return as(OpGreatest, e.left.margin(holds))
	}
	distance := as(OpSubtract, e.right, e.left)
	if e.op == OpEqual || e.op == OpUnequal {
		distance = as(OpAbs, distance)
	}
	if (e.op == OpEqual) == holds {
		return as(OpSubtract, Constant(0), distance)
	}
	return distance
}
