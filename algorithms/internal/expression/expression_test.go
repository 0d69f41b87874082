package expression_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"learnshop/algorithms/internal/expression"
	"learnshop/algorithms/portable"
)

// random draws a formula in r, S, p and start.
func random(rng *portable.Rand, depth int) string {
	pick := func(items ...string) string { return items[rng.IntN(len(items))] }
	switch {
	case depth == 0:
		return pick("r", "S", "S", "p", "start", "1", "2", "3", "0.3", "(-0.2)", "(-1)")
	case rng.IntN(5) == 0:
		compare := func() string {
			return pick("", "not ") + random(rng, depth-1) + pick("<", "<=", ">", ">=", "==", "!=") + random(rng, 0)
		}
		condition := pick(compare(), compare()+pick(" and ", " or ")+compare())
		return "(" + condition + " ? " + random(rng, depth-1) + " : " + random(rng, rng.IntN(depth)) + ")"
	case rng.IntN(4) == 0:
		return pick("exp", "log", "sqrt", "abs", "-") + "(" + random(rng, depth-1) + ")"
	case rng.IntN(6) == 0:
		return pick("min(", "max(") + random(rng, depth-1) + ", " + random(rng, rng.IntN(depth)) + ")"
	}
	return "(" + random(rng, depth-1) + pick(" + ", " - ", " * ", " / ", " ^ ") + random(rng, rng.IntN(depth)) + ")"
}

func TestBatchesEqualAndIntervalsHoldEachValue(t *testing.T) {
	rng := portable.NewRand(1)
	fields := map[string]expression.Fields{"r": expression.Position, "S": expression.Sum, "p": expression.Time, "start": expression.Start}
	bounded := 0
	for range 3000 {
		text := random(rng, 1+rng.IntN(3))
		parsed, err := expression.Parse(text)
		if err != nil {
			t.Fatal(text, err)
		}
		e, n := parsed.Bind(func(name string) *expression.Expr { return expression.Field(fields[name]) }), 1+rng.IntN(10)
		low, high := expression.Step{Position: 2, Sum: float64(rng.IntN(3)), Time: 1, Start: 4}, expression.Step{Position: 1 + n, Sum: 9, Time: 5, Start: 4}
		low.Jobs = n + 1
		b := expression.NewBatch(n, low, expression.Position|expression.Sum|expression.Time)
		values := b.Compile(e)
		steps := make([]expression.Step, n)
		for i := range steps {
			steps[i] = expression.Step{Position: 2 + i, Sum: low.Sum + (9-low.Sum)*rng.Float64(), Time: float64(1 + rng.IntN(5)), Start: 4}
			b.Column(expression.Sum)[i], b.Column(expression.Time)[i] = steps[i].Sum, steps[i].Time
		}
		over := e.Over(&low, &high)
		b.Run(2, n)
		for i, got := range values[:n] {
			want := e.At(&steps[i])
			if got != want && (!math.IsNaN(got) || !math.IsNaN(want)) || want < over.Low || want > over.High {
				t.Fatalf("%s at %+v is %v, but %v in a batch and within %v", text, steps[i], want, got, over)
			}
		}
		if !math.IsInf(over.High-over.Low, 0) {
			bounded++
		}
	}
	if bounded < 1500 {
		t.Errorf("only %d intervals were bounded", bounded)
	}
}

func TestOnlyArithmeticIsTaken(t *testing.T) {
	for _, text := range []string{
		"r^-0.2 * (1 + r) // 10", "r /* x */", "S | log()", "0x10", "1_000", "2 * 0b1", "job?.gain", `job["gain"]`,
		"r % 2", "$env", "1..2", "r ?? 1", "r in S", "'a'", "[1][0]", "", "1e999", "r ? 1", "let x = 1", "max(,)",
	} {
		if _, err := expression.Parse(text); err == nil {
			t.Errorf("%s was taken", text)
		}
	}
	for _, text := range []string{"a_0x + b1_2", "α * job.own_1", "1e-3 + .5 + 10.0 + 2E+2", "r ** 2", "r ×× 2", "r *\n2"} {
		if _, err := expression.Parse(text); err != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("(1 + S * exp(-rate * idle))^job.a")
	f.Fuzz(func(t *testing.T, text string) {
		parsed, err := expression.Parse(text)
		if err != nil {
			return
		}
		parsed, err = parsed.Check(expression.Number, func(name string) (expression.Type, error) {
			if strings.HasSuffix(name, expression.CallSuffix) {
				return expression.Number, errors.New("no such function")
			}
			return expression.Number, nil
		})
		if err != nil {
			return
		}
		step := expression.Step{Sum: 2}
		e := parsed.Bind(func(string) *expression.Expr { return expression.Field(expression.Sum) })
		if value, over := e.At(&step), e.Over(&step, &step); value < over.Low || value > over.High {
			t.Errorf("%s is %v, outside %v", text, value, over)
		}
	})
}
