package expression

// Shape is what is proved of a formula as a function of one field, while the
// others stay fixed. No fact is strict, so a constant has them all.
type Shape uint8

// The facts of a Shape.
const (
	Rising Shape = 1 << iota
	Falling
	Convex
	Concave

	Straight = Convex | Concave
	trend    = Rising | Falling
	flat     = trend | Straight
)

// Is reports whether the shape has all these facts.
func (s Shape) Is(facts Shape) bool { return s&facts == facts }

// negated is the shape of the formula's negative.
func (s Shape) negated() Shape { return s&(Rising|Convex)<<1 | s&(Falling|Concave)>>1 }

// times is the shape of a product with any fixed number from an interval.
func (s Shape) times(scale Interval) Shape {
	switch {
	case scale.Low == 0 && scale.High == 0:
		return flat
	case scale.Low >= 0:
		return s
	case scale.High <= 0:
		return s.negated()
	}
	return s & s.negated()
}

// of is the shape of a function of this shape, applied to another.
func (s Shape) of(inner Shape) (result Shape) {
	if inner == flat {
		return flat
	}
	if s.Is(Rising) {
		result |= inner
	}
	if s.Is(Falling) {
		result |= inner.negated()
	}
	if inner.Is(Straight) {
		result |= Straight
	}
	return result & (s | trend)
}

// Shape returns what holds at all Steps whose fields lie between those of low and high.
func (e *Expr) Shape(in Fields, low, high *Step) Shape {
	switch {
	case e.Reads()&in == 0:
		return flat
	case e.op == OpVariable:
		return Rising | Straight
	case e.op == OpIf:
		return e.choiceShape(in, low, high)
	}
	x, y := e.left.Shape(in, low, high), e.right.Shape(in, low, high)
	switch e.op {
	case OpAdd:
		return x & y
	case OpSubtract:
		return x & y.negated()
	case OpNot:
		return x.negated()
	case OpSum, OpMean, OpCumsum, OpReverse, OpFirst, OpLast:
		return x
	case OpLeast, OpGreatest, OpAll, OpAny, OpAnd, OpOr:
		return steps(x & y)
	case OpSort:
		if e.right != nil && y != flat {
			return 0
		}
		return steps(x)
	case OpMin:
		return x & y &^ Convex
	case OpMax:
		return x & y &^ Concave
	case OpExp:
		return (Rising | Convex).of(x)
	}
	left := e.left.Over(low, high)
	if e.op == OpAbs {
		return absShape(left).of(x)
	}
	if e.op == OpLog || e.op == OpSqrt {
		if left.Low < 0 {
			return 0
		}
		return (Rising | Concave).of(x)
	}
	right := e.right.Over(low, high)
	switch {
	case e.op.compares():
		return e.op.comparisonShape(x, left, y, right)
	case e.op == OpMultiply:
		return product(x, left, y, right)
	case e.op == OpDivide && right.Low > 0:
		return product(x, left, (Falling | Convex).of(y), Interval{0, 1 / right.Low})
	case e.op == OpPower && y == flat && left.Low >= 0:
		return powerShape(right).of(x)
	case e.op == OpPower && x == flat && left.Low >= 1:
		return (Rising | Convex).of(y)
	case e.op == OpPower && x == flat && left.Low > 0 && left.High <= 1:
		return (Falling | Convex).of(y)
	}
	return 0
}

// ShapeIn is Shape in one Variable, for a formula in which Variable k lies in ranges[k].
func (e *Expr) ShapeIn(variable int, ranges []Interval) Shape {
	low, high := ends(ranges)
	low.Sum, high.Sum = ranges[variable].Low, ranges[variable].High
	return e.Replace(func(part *Expr) *Expr {
		if part.op == OpVariable && part.own == variable {
			return Field(Sum)
		}
		return nil
	}).Shape(Sum, low, high)
}

func absShape(argument Interval) Shape {
	switch {
	case argument.Low >= 0:
		return Rising | Straight
	case argument.High <= 0:
		return Falling | Straight
	}
	return Convex
}

func product(x Shape, left Interval, y Shape, right Interval) Shape {
	both := x.times(right) & y.times(left)
	if x != flat && y != flat {
		return both & trend
	}
	return both
}

// powerShape is that of a base of at least 0, raised to a fixed exponent.
func powerShape(exponent Interval) Shape {
	switch {
	case exponent.High <= 0:
		return Falling | Convex
	case exponent.Low >= 1:
		return Rising | Convex
	case exponent.Low >= 0 && exponent.High <= 1:
		return Rising | Concave
	case exponent.Low >= 0:
		return Rising
	}
	return 0
}

// WithoutIdle returns the formula for a machine that has not waited. It gives the same bits there.
func (e *Expr) WithoutIdle() *Expr {
	switch {
	case e.Reads()&Idle == 0:
		return e
	case e.op == OpVariable:
		return Constant(0)
	}
	left, right := e.left.WithoutIdle(), e.right.WithoutIdle()
	is := func(operand *Expr, value float64) bool { return operand.op == OpConstant && operand.value == value }
	result := e.with(left, right, e.third.WithoutIdle()).folded()
	switch {
	case result.op == OpConstant:
	case (e.op == OpMultiply || e.op == OpDivide) && is(right, 1), (e.op == OpAdd || e.op == OpSubtract) && is(right, 0):
		return left
	case e.op == OpMultiply && is(left, 1), e.op == OpAdd && is(left, 0):
		return right
	}
	return result
}
