package expression

import (
	"cmp"
	"math"
	"slices"
)

// scalar compiles an operation on numbers. The commonest skip the switch of apply.
func scalar(op Op, in Input, operands []*part) func() float64 {
	x, y := operands[0], operands[len(operands)-1]
	if len(operands) == 1 {
		return func() float64 { return op.apply(x.number(), 0) }
	}
	switch op {
	case OpAdd:
		return func() float64 { return x.number() + y.number() }
	case OpMax:
		return func() float64 { return max(x.number(), y.number()) }
	case OpLess:
		return func() float64 { return less(x.number(), y.number()) }
	case OpLessOrEqual:
		return func() float64 { return 1 - less(y.number(), x.number()) }
	case OpAnd:
		return func() float64 {
			if first := x.number(); first != 0 {
				return and(first, y.number())
			}
			return 0
		}
	case OpIf:
		then := operands[1]
		return func() float64 {
			condition := x.number()
			if condition == 1 {
				return then.number()
			}
			return choose(condition, 0, y.number())
		}
	case opCall:
		return func() float64 { return in.Call(0, x.number(), y.number()) }
	}
	return func() float64 { return op.apply(x.number(), y.number()) }
}

// column returns a part as a vector, of one element if it is a number.
func (p *part) column() func() []float64 {
	if p.vector != nil {
		return func() []float64 { return p.vector() }
	}
	single := make([]float64, 1)
	return func() []float64 {
		single[0] = p.number()
		return single
	}
}

// element returns one of a column, in which a number stands for all.
func element(column []float64, k int) float64 { return column[min(k, len(column)-1)] }

func elementwise(op Op, in Input, operands []*part) func() []float64 {
	var out []float64
	if x, y := operands[0], operands[len(operands)-1]; op < opCall && x.vector != nil && y.vector != nil {
		return func() []float64 {
			xs, ys := x.vector(), y.vector()
			out = slices.Grow(out[:0], len(xs))[:len(xs)]
			for k := range out {
				out[k] = op.apply(xs[k], ys[k])
			}
			return out
		}
	}
	var columns []func() []float64
	for _, operand := range operands {
		columns = append(columns, operand.column())
	}
	if in.Vector != nil {
		columns = append(columns, in.Vector)
	}
	return func() []float64 {
		var values [3][]float64
		length := 0
		for k, column := range columns {
			values[k] = column()
			length = max(length, len(values[k]))
		}
		out = out[:0]
		for k := range length {
			x, y := element(values[0], k), element(values[1], k)
			switch op {
			case OpIf:
				out = append(out, choose(x, y, element(values[2], k)))
			case opCall:
				out = append(out, in.Call(k, x, y))
			default:
				out = append(out, op.apply(x, y))
			}
		}
		return out
	}
}

// reduced compiles a reduction. No vector is empty.
func reduced(op Op, x *part) func() float64 {
	fold := op.folds()
	return func() float64 {
		values := x.vector()
		result := values[0]
		switch op {
		case OpFirst:
		case OpLast:
			result = values[len(values)-1]
		default:
			for _, value := range values[1:] {
				result = fold.apply(result, value)
			}
		}
		if op == OpMean {
			return result / float64(len(values))
		}
		return result
	}
}

// allOrdered compiles x <= y for every element.
func allOrdered(x, y *part) func() float64 {
	return func() float64 {
		xs, ys, holds := x.vector(), y.vector(), 1.0
		for k := 0; k < len(xs) && holds != 0; k++ {
			holds = and(holds, 1-less(ys[k], xs[k]))
		}
		return holds
	}
}

func rearranged(op Op, operands []*part) func() []float64 {
	var out []float64
	var order []int
	return func() []float64 {
		values := operands[0].vector()
		out = append(out[:0], values...)
		switch {
		case op == OpReverse:
			slices.Reverse(out)
		case op == OpCumsum:
			for k := 1; k < len(out); k++ {
				out[k] += out[k-1]
			}
		case len(operands) == 1:
			slices.Sort(out)
		default:
			keys := operands[1].vector()
			order = Rank(order, keys)
			for k, from := range order {
				out[k] = values[from]
				if math.IsNaN(keys[from]) {
					out[k] = keys[from]
				}
			}
		}
		return out
	}
}

// Rank returns the places of the keys from the least up, and in their own order where they tie. It reuses order.
func Rank(order []int, keys []float64) []int {
	order = order[:0]
	for k := range keys {
		order = append(order, k)
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), a-b) })
	return order
}
