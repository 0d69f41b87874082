package expression

import (
	"math"
	"testing"

	"learnshop/algorithms/portable"
)

// anyTree draws a formula in Sum and Idle.
func anyTree(rng *portable.Rand, depth int) *Expr {
	if depth == 0 || rng.IntN(4) == 0 {
		constants := []float64{-2, -0.5, 0, 0.5, 1, 1, 3}
		return []*Expr{Field(Sum), Field(Idle), Constant(constants[rng.IntN(len(constants))])}[rng.IntN(3)]
	}
	operand := func() *Expr { return anyTree(rng, depth-1) }
	e := &Expr{op: OpAdd + Op(rng.IntN(int(OpAbs-OpAdd)+1)), left: operand()}
	switch {
	case rng.IntN(6) == 0:
		e.op, e.left, e.right, e.third = OpIf, anyCondition(rng, depth-1), operand(), operand()
		if e.left.op.compares() && rng.IntN(2) == 0 {
			e.right = &Expr{op: OpSubtract, left: e.left.right, right: e.left.left}
		}
	case e.op < OpExp:
		e.right = operand()
	}
	return e.Bind(nil)
}

func anyCondition(rng *portable.Rand, depth int) *Expr {
	if depth == 0 || rng.IntN(3) > 0 {
		return &Expr{op: OpLess + Op(rng.IntN(4)), left: anyTree(rng, depth/2), right: anyTree(rng, depth/2)}
	}
	e := &Expr{op: OpAnd + Op(rng.IntN(3)), left: anyCondition(rng, depth-1)}
	if e.op != OpNot {
		e.right = anyCondition(rng, depth-1)
	}
	return e
}

func TestWhatShapeProvesHoldsAtAnyPoints(t *testing.T) {
	rng, curved := portable.NewRand(1), 0
	for range 30_000 {
		e := anyTree(rng, 4)
		low := Step{Sum: float64(rng.IntN(4) - 1), Idle: float64(rng.IntN(4) - 1)}
		high := Step{Sum: low.Sum + 2, Idle: low.Idle + 2*rng.Float64()}
		shape, idle := e.Shape(Sum, &low, &high), low.Idle+(high.Idle-low.Idle)*rng.Float64()
		from, step := low.Sum+rng.Float64(), rng.Float64()/2
		a, b, c := e.At(&Step{Sum: from, Idle: idle}), e.At(&Step{Sum: from + step, Idle: idle}), e.At(&Step{Sum: from + 2*step, Idle: idle})
		slack := 1e-9 * (1 + math.Abs(a) + math.Abs(c))
		if shape.Is(Rising) && a > c+slack || shape.Is(Falling) && a < c-slack || shape.Is(Convex) && 2*b > a+c+slack || shape.Is(Concave) && 2*b < a+c-slack {
			t.Fatalf("shape %04b from %+v to %+v, but the values are %v, %v and %v", shape, low, high, a, b, c)
		}
		if shape&Straight != 0 && math.Abs(a+c-2*b) > slack {
			curved++
		}
		if got, want := e.WithoutIdle().At(&Step{Sum: from, Idle: 1}), e.At(&Step{Sum: from}); got != want && !math.IsNaN(want) && !math.IsInf(want, 0) {
			t.Fatalf("without idle time %v, not %v", got, want)
		}
	}
	if curved < 500 {
		t.Errorf("the curvature of only %d formulas was proved", curved)
	}
}

func TestShapeKnowsTheUsualModels(t *testing.T) {
	fields := map[string]Fields{"S": Sum, "P": Total, "r": Position, "idle": Idle}
	low, high := Step{Total: 100, Position: 1}, Step{Sum: 99, Total: 100, Position: 9, Idle: 1e150}
	for formula, want := range map[string]Shape{
		"(1 - S/P)^1.2 * r^-0.15":         Falling | Convex,
		"(1 + S * exp(-0.05 * idle))^-.1": Falling | Convex,
		"0.4 + 0.6 * 0.99^S":              Falling | Convex,
		"1 + sqrt(S)":                     Rising | Concave,
		"(S - 5) * (9 - S)":               0,
		"r <= 3 ? 1 : 0.99^S":             Falling | Convex,
		"S < 50 ? 1 : 0.8":                Falling,
		"S > r ? r : 0":                   Rising,
		"S > r ? (S - r)^2 : 0":           Rising,
		"S <= r ? 0 : 1 + (S - r)":        Rising,
		"abs(S - r)":                      Convex,
	} {
		e, err := Parse(formula)
		if err != nil {
			t.Fatal(err)
		}
		if got := e.Bind(func(name string) *Expr { return Field(fields[name]) }).Shape(Sum, &low, &high); got != want {
			t.Errorf("%s: got %04b, want %04b", formula, got, want)
		}
	}
}
