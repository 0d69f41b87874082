package terms

import (
	"math"

	"learnshop/algorithms/internal/expression"
)

// Linear is costs of the form that the built-in objectives have, and the tuned
// code knows: Weight × max(completion − Due, Floor), with weights of at least 0.
type Linear struct {
	Due, Weight []float64
	Floor       float64 // 0 or −∞
}

// Cost returns what a job costs if it is complete at this time.
func (l *Linear) Cost(job int, completion float64) float64 {
	return float64(l.Weight[job] * max(completion-l.Due[job], l.Floor))
}

// ramp is one job's cost in that form.
type ramp struct {
	due, weight float64
	cut         bool // at 0
}

// linear returns the jobs' costs as a Linear, or nil if they are none.
func linear(costs []*expression.Expr) *Linear {
	l := &Linear{Due: make([]float64, len(costs)), Weight: make([]float64, len(costs)), Floor: math.Inf(-1)}
	var cut, straight bool
	for job, cost := range costs {
		r, ok := rampOf(cost)
		if !ok || !(r.weight >= 0 && r.weight < 1e30 && math.Abs(r.due) < 1e30) {
			return nil
		}
		l.Due[job], l.Weight[job] = r.due, r.weight
		cut, straight = cut || r.weight > 0 && r.cut, straight || r.weight > 0 && !r.cut
	}
	if cut && straight {
		return nil
	}
	if cut {
		l.Floor = 0
	}
	return l
}

func rampOf(e *expression.Expr) (r ramp, ok bool) {
	operands := e.Operands()
	switch {
	case e.Op() == expression.OpVariable:
		return ramp{weight: 1}, true
	case e.Op() == expression.OpConstant:
		return ramp{}, e.Value() == 0
	case len(operands) != 2:
		return r, false
	}
	inner, constant := operands[0], operands[1]
	commutes := e.Op() == expression.OpAdd || e.Op() == expression.OpMultiply || e.Op() == expression.OpMax
	if commutes && inner.Op() == expression.OpConstant {
		inner, constant = constant, inner
	}
	r, ok = rampOf(inner)
	if !ok || constant.Op() != expression.OpConstant {
		return r, false
	}
	switch c := constant.Value(); e.Op() {
	case expression.OpMultiply:
		return ramp{r.due, r.weight * c, r.cut}, c >= 0
	case expression.OpDivide:
		return ramp{r.due, r.weight / c, r.cut}, c > 0
	case expression.OpAdd:
		return ramp{due: r.due - c/r.weight, weight: r.weight}, !r.cut && r.weight > 0
	case expression.OpSubtract:
		return ramp{due: r.due + c/r.weight, weight: r.weight}, !r.cut && r.weight > 0
	case expression.OpMax:
		return ramp{r.due, r.weight, true}, c == 0
	}
	return r, false
}
