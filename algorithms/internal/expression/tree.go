package expression

import "slices"

// Expr is an immutable formula.
type Expr struct {
	op    Op
	size  int32 // how many operands it was parsed with, at any depth
	reads Fields
	value float64 // of a constant
	own   int     // the place of a job's own value
	name  string  // as it is written
	place *place  // nil unless it was written
	over  string  // what a vector has an element for; empty for a number

	left, right, third *Expr
}

// Constant returns a number.
func Constant(value float64) *Expr { return &Expr{op: OpConstant, value: value} }

// Variable returns the number at a place among those that Eval is given.
func Variable(place int) *Expr { return OwnValue(place) }

// Op returns what the formula does last.
func (e *Expr) Op() Op { return e.op }

// Value returns that of a constant.
func (e *Expr) Value() float64 { return e.value }

// Name returns an open name.
func (e *Expr) Name() string { return e.name }

// Place returns that of a Variable.
func (e *Expr) Place() int { return e.own }

// IsVector reports whether a checked formula gives a vector.
func (e *Expr) IsVector() bool { return e.over != "" }

// Operands returns up to three.
func (e *Expr) Operands() []*Expr {
	operands := []*Expr{e.left, e.right, e.third, nil}
	return operands[:slices.Index(operands, nil)]
}

// Elementwise reports whether no part of the formula looks at a vector as a whole.
func (e *Expr) Elementwise() bool {
	return e == nil || e.op <= OpIf && e.left.Elementwise() && e.right.Elementwise() && e.third.Elementwise()
}

// with returns the same operation on other operands.
func (e Expr) with(operands ...*Expr) *Expr {
	var all [3]*Expr
	copy(all[:], operands)
	e.left, e.right, e.third = all[0], all[1], all[2]
	e.reads = all[0].Reads() | all[1].Reads() | all[2].Reads()
	return &e
}

// Walk visits every part of a formula, which may be nil, from the top down.
func (e *Expr) Walk(visit func(*Expr)) {
	if e != nil {
		visit(e)
		e.left.Walk(visit)
		e.right.Walk(visit)
		e.third.Walk(visit)
	}
}

// Names returns the open names, sorted.
func (e *Expr) Names() (names []string) {
	e.Walk(func(part *Expr) {
		if part.op == OpName || part.op == opCall {
			names = append(names, part.name)
		}
	})
	slices.Sort(names)
	return slices.Compact(names)
}

// Replace puts what change returns in the place of each part, from the top
// down, and descends where that is nil. It works out what is then constant.
func (e *Expr) Replace(change func(*Expr) *Expr) *Expr {
	if e == nil {
		return nil
	}
	if changed := change(e); changed != nil {
		return changed
	}
	if e.left == nil {
		return e
	}
	return e.with(e.left.Replace(change), e.right.Replace(change), e.third.Replace(change)).folded()
}

func (e *Expr) folded() *Expr {
	known := func(operand *Expr) bool { return operand == nil || operand.op == OpConstant }
	switch {
	case e.op == opCall || e.op > OpIf || !known(e.left):
	case known(e.right) && known(e.third):
		return Constant(e.At(nil))
	case e.op == OpIf && e.left.value == 1 && e.right.over == e.over:
		return e.right
	case e.op == OpIf && e.left.value == 0 && e.third.over == e.over:
		return e.third
	}
	return e
}

// Bind gives each name its meaning, or leaves it open where that is nil.
func (e *Expr) Bind(meaning func(name string) *Expr) *Expr {
	return e.Replace(func(part *Expr) *Expr {
		if part.op != OpName {
			return nil
		}
		bound := meaning(part.name)
		if bound == nil || !part.IsVector() {
			return bound
		}
		vector := *bound
		vector.over = part.over
		return &vector
	})
}

// equals reports whether two formulas are the same, wherever they were written.
func (e *Expr) equals(other *Expr) bool {
	if e == nil || other == nil {
		return e == other
	}
	named := e.op == OpName || e.op == opCall
	return e.op == other.op && e.reads == other.reads && e.value == other.value && e.own == other.own &&
		(!named || e.name == other.name) &&
		e.left.equals(other.left) && e.right.equals(other.right) && e.third.equals(other.third)
}
