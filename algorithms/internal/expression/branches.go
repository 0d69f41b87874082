package expression

// steps is what is left of a shape by an operation that keeps order but may jump.
func steps(s Shape) Shape {
	if s == flat {
		return flat
	}
	return s & trend
}

func (o Op) comparisonShape(x Shape, left Interval, y Shape, right Interval) Shape {
	switch truth := o.over(left, right); {
	case truth.Low == truth.High, x == flat && y == flat:
		return flat
	case o == OpLess || o == OpLessOrEqual:
		return steps(x.negated() & y)
	}
	return 0
}

// choiceShape is that of `a ? b : c`. Where the branch can change, a trend needs
// both to follow it, and the change to go the same way.
func (e *Expr) choiceShape(in Fields, low, high *Step) Shape {
	truth, condition := e.left.Over(low, high), e.left.Shape(in, low, high)
	switch {
	case truth.Low == 1:
		return e.right.Shape(in, low, high)
	case truth.High == 0:
		return e.third.Shape(in, low, high)
	case condition == flat:
		return e.right.Shape(in, low, high) & e.third.Shape(in, low, high)
	}
	then, otherwise := e.right, e.third
	if c := e.left; c.op == OpLess || c.op == OpLessOrEqual {
		then, otherwise = then.assuming(c.left, c.right), otherwise.assuming(c.right, c.left)
	}
	x, y := then.Over(low, high), otherwise.Over(low, high)
	change := condition.times(Interval{x.Low - y.High, x.High - y.Low})
	return change & then.Shape(in, low, high) & otherwise.Shape(in, low, high) & trend
}

// assuming returns the formula where lesser is at most greater, with the sign of their difference made plain.
func (e *Expr) assuming(lesser, greater *Expr) *Expr {
	return e.Replace(func(part *Expr) *Expr {
		switch {
		case part.op != OpSubtract:
		case part.left.equals(greater) && part.right.equals(lesser):
			return Expr{op: OpMax}.with(part, Constant(0))
		case part.left.equals(lesser) && part.right.equals(greater):
			return Expr{op: OpMin}.with(part, Constant(0))
		}
		return nil
	})
}
