package expression

import (
	"math"

	"learnshop/algorithms/portable"
)

// Op is what a node of a formula does.
type Op uint8

// The operations. Up to OpIf they go element by element.
const (
	OpConstant Op = iota
	OpName
	OpVariable // a field of Step
	OpAdd
	OpSubtract
	OpMultiply
	OpDivide
	OpPower
	OpMin
	OpMax
	OpExp
	OpLog
	OpSqrt
	OpAbs
	OpLess
	OpLessOrEqual
	OpEqual
	OpUnequal
	OpAnd
	OpOr
	OpNot
	opBoth // the margin of an and
	opCall
	OpIf

	OpSum
	OpMean
	OpLeast
	OpGreatest
	OpFirst
	OpLast
	OpAll
	OpAny
	opJointly // the margin of an all

	OpSort
	OpReverse
	OpCumsum
)

func (o Op) compares() bool { return o >= OpLess && o <= OpUnequal }

func (o Op) isLogic() bool { return o >= OpAnd && o <= OpNot }

func (o Op) reduces() bool { return o >= OpSum && o < OpSort }

// folds returns the operation with which a reduction takes in each element.
func (o Op) folds() Op {
	switch o {
	case OpLeast:
		return OpMin
	case OpGreatest:
		return OpMax
	case OpAll:
		return OpAnd
	case OpAny:
		return OpOr
	case opJointly:
		return opBoth
	}
	return OpAdd
}

func (o Op) apply(x, y float64) float64 {
	switch o {
	case OpAdd:
		return x + y
	case OpSubtract:
		return x - y
	case OpMultiply:
		return float64(x * y)
	case OpDivide:
		return x / y
	case OpPower:
		return portable.Pow(x, y)
	case OpMin:
		return min(x, y)
	case OpMax:
		return max(x, y)
	case OpExp:
		return portable.Exp(x)
	case OpLog:
		return portable.Log(x)
	case OpSqrt:
		return math.Sqrt(x)
	case OpAbs:
		return math.Abs(x)
	case OpLess:
		return less(x, y)
	case OpLessOrEqual:
		return 1 - less(y, x)
	case OpEqual:
		return 1 - less(x, y) - less(y, x)
	case OpUnequal:
		return less(x, y) + less(y, x)
	case OpAnd:
		return and(x, y)
	case OpOr:
		return 1 - and(1-x, 1-y)
	case OpNot:
		return 1 - x
	case opBoth:
		return min(x, y, x+y)
	}
	panic("a formula was evaluated before it was checked and bound")
}

// A condition is 1 where it holds and 0 where it fails. It is NaN, and does
// neither, where it rests on a comparison with NaN.

// Rounding is the share by which two numbers may differ and still compare as
// equal. Without it, which side of a threshold a sum of decimals falls on would
// depend on the order of adding.
const Rounding = 1e-13

func less(x, y float64) float64 {
	switch {
	case x >= y:
		return 0
	case x*(1+Rounding) < y && x*(1-Rounding) < y:
		return 1
	case x < y:
		return 0
	}
	return x + y
}

func and(x, y float64) float64 {
	if x == 0 || y == 0 {
		return 0
	}
	return float64(x * y)
}

func choose(condition, then, otherwise float64) float64 {
	switch condition {
	case 1:
		return then
	case 0:
		return otherwise
	}
	return condition
}
