package expression

import "math"

// Interval is the numbers from Low to High.
type Interval struct{ Low, High float64 }

var anything = Interval{math.Inf(-1), math.Inf(1)}

// Over returns an interval that holds what At gives at every Step whose fields
// lie between those of low and high, unless that is NaN. For a vector, it holds every element.
func (e *Expr) Over(low, high *Step) Interval {
	switch e.op {
	case OpConstant:
		return Interval{e.value, e.value}
	case OpVariable:
		return Interval{e.fieldAt(low), e.fieldAt(high)}
	}
	x, y := e.left.Over(low, high), Interval{}
	if e.right != nil {
		y = e.right.Over(low, high)
	}
	var result Interval
	switch {
	case e.op != OpIf:
		result = e.op.over(x, y)
	case x.Low == 1:
		result = y
	case x.High == 0:
		result = e.third.Over(low, high)
	default:
		otherwise := e.third.Over(low, high)
		result = Interval{min(y.Low, otherwise.Low), max(y.High, otherwise.High)}
	}
	if !(result.Low <= result.High) {
		return anything
	}
	return result
}

// Range is Over for a formula in which Variable k lies in ranges[k].
func (e *Expr) Range(ranges []Interval) Interval { return e.Over(ends(ranges)) }

func ends(ranges []Interval) (low, high *Step) {
	lows, highs := make([]float64, len(ranges)), make([]float64, len(ranges))
	for k, r := range ranges {
		lows[k], highs[k] = r.Low, r.High
	}
	return &Step{Own: &lows}, &Step{Own: &highs}
}

// over relies on IEEE rounding being monotone, which the portable functions need not be.
func (o Op) over(x, y Interval) Interval {
	switch o {
	case OpAdd, OpMin, OpMax, OpSqrt, OpAnd, OpOr:
		return Interval{o.apply(x.Low, y.Low), o.apply(x.High, y.High)}
	case OpSubtract:
		return Interval{x.Low - y.High, x.High - y.Low}
	case OpMultiply:
		return o.corners(x, y)
	case OpDivide:
		if y.Low <= 0 && y.High >= 0 {
			return anything
		}
		return o.corners(x, y)
	case OpExp, OpLog:
		return Interval{o.apply(x.Low, 0), o.apply(x.High, 0)}.widened()
	case OpAbs:
		return Interval{max(0, x.Low, -x.High), max(-x.Low, x.High)}
	case OpLess, OpLessOrEqual:
		return Interval{o.apply(x.High, y.Low), o.apply(x.Low, y.High)}
	case OpUnequal:
		return OpOr.over(OpLess.over(x, y), OpLess.over(y, x))
	case OpEqual:
		return OpNot.over(OpUnequal.over(x, y), y)
	case OpNot:
		return Interval{1 - x.High, 1 - x.Low}
	case OpSum, OpCumsum:
		const mostElements = 1e9
		return OpMultiply.corners(x, Interval{1, mostElements})
	case OpMean:
		return x.widened()
	case OpPower:
		return powerOver(x, y)
	}
	return x // it picks or moves elements
}

func powerOver(x, y Interval) Interval {
	whole := y.Low == y.High && y.Low == math.Trunc(y.Low)
	switch {
	case x.Low >= 0, whole && x.High < 0:
		return OpPower.corners(x, y).widened()
	case whole && y.Low >= 0:
		result := OpPower.corners(x, y).widened()
		return Interval{min(result.Low, 0), result.High}
	}
	return anything
}

// corners serves an operation that is monotone in each operand while the other is fixed.
func (o Op) corners(x, y Interval) Interval {
	a, b := o.apply(x.Low, y.Low), o.apply(x.High, y.High)
	if x.Low == x.High || y.Low == y.High {
		return Interval{min(a, b), max(a, b)}
	}
	c, d := o.apply(x.Low, y.High), o.apply(x.High, y.Low)
	return Interval{min(a, b, c, d), max(a, b, c, d)}
}

// widened allows for the error of a power, which is that of a logarithm of up to 745.
func (i Interval) widened() Interval {
	const share = 1e-12
	return Interval{
		min(float64(i.Low*(1-share)), float64(i.Low*(1+share))),
		max(float64(i.High*(1-share)), float64(i.High*(1+share))),
	}
}
