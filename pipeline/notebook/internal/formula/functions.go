package formula

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"learnshop/algorithms/param"
	"learnshop/algorithms/shop"
	"learnshop/internal/collect"
	"learnshop/pipeline/internal/published"
	"learnshop/pipeline/notebook/internal/frame"
)

// function computes a value from values of one row.
type function struct {
	least, most int // arguments
	call        func(scope Scope, arguments []frame.Value) (any, error)
}

const unlimited = math.MaxInt

var functions = map[string]function{
	"abs":   unary(math.Abs),
	"ceil":  unary(math.Ceil),
	"floor": unary(math.Floor),
	"exp":   unary(math.Exp),
	"log":   unary(math.Log),
	"log2":  unary(math.Log2),
	"log10": unary(math.Log10),
	"sqrt":  unary(math.Sqrt),

	"round":     numeric(1, 2, round),
	"mod":       numeric(2, 2, func(x []float64) float64 { return math.Mod(x[0], x[1]) }),
	"least":     numeric(2, unlimited, slices.Min),
	"greatest":  numeric(2, unlimited, slices.Max),
	"gap":       numeric(2, 2, func(x []float64) float64 { return Gap(x[0], x[1]) }),
	"deviation": numeric(3, 3, func(x []float64) float64 { return Deviation(x[0], x[1], x[2], 0) }),
	"snap":      numeric(2, 2, snap),

	"text":    textual(1, func(s []string) string { return s[0] }),
	"upper":   textual(1, func(s []string) string { return strings.ToUpper(s[0]) }),
	"lower":   textual(1, func(s []string) string { return strings.ToLower(s[0]) }),
	"capital": textual(1, func(s []string) string { return Capital(s[0]) }),
	"replace": textual(3, func(s []string) string { return strings.ReplaceAll(s[0], s[1], s[2]) }),
	"setting": textual(2, func(s []string) string { return Setting(s[0], s[1]) }),
	"number":  textual(1, func(s []string) float64 { return number(s[0]) }),
	"split":   textual(2, func(s []string) []string { return split(s[0], s[1]) }),
	"size":    textual(1, func(s []string) float64 { return float64(len(strings.Fields(s[0]))) }),

	"known":     {1, 1, func(_ Scope, a []frame.Value) (any, error) { return !frame.IsMissing(a[0]), nil }},
	"otherwise": {2, unlimited, otherwise},
	"when":      {2, unlimited, when},
	"format":    {1, 2, format},
	"plural":    {2, 3, plural},
	"verb":      {3, 3, verb},
	"spell":     {1, 1, spell},
	"trend":     {2, 2, trend},
	"makespan":  evaluation(Schedule.makespan),
	"value_of":  evaluation(func(s Schedule) float64 { return s.Value(s.Sequence) }),
}

const rangeOperator = ".."

// numberRange takes the place of expr's a..b, which refuses the float64 of a column.
var numberRange = function{2, 2, func(_ Scope, ends []frame.Value) (any, error) {
	const longest = 1_000_000
	low, high := frame.AsNumber(ends[0]), frame.AsNumber(ends[1])
	if high-low >= longest {
		return nil, fmt.Errorf("a range has at most %d members", longest)
	}
	members := []float64{}
	if high >= low && !math.IsNaN(high-low) {
		members = make([]float64, 0, int(high-low)+1)
	}
	for step := 0.0; step <= high-low; step++ {
		members = append(members, low+step)
	}
	return members, nil
}}

// bind returns the function as expr calls it.
func (f function) bind(name string, scope Scope) func(...any) (any, error) {
	return func(arguments ...any) (any, error) {
		for i, argument := range arguments {
			value, err := scalar(argument)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
			arguments[i] = value
		}
		result, err := f.call(scope, arguments)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		return result, nil
	}
}

func unary(of func(float64) float64) function {
	return numeric(1, 1, func(x []float64) float64 { return of(x[0]) })
}

func numeric(least, most int, of func([]float64) float64) function {
	return function{least, most, func(_ Scope, arguments []frame.Value) (any, error) {
		numbers := make([]float64, len(arguments))
		for i, argument := range arguments {
			if text, ok := argument.(string); ok && text != "" {
				return nil, fmt.Errorf("needs numbers, not the text %q", text)
			}
			numbers[i] = frame.AsNumber(argument)
		}
		return of(numbers), nil
	}}
}

func textual[T any](count int, of func([]string) T) function {
	return function{count, count, func(_ Scope, arguments []frame.Value) (any, error) {
		return of(collect.Map(arguments, frame.AsText)), nil
	}}
}

// difference is a - b, but exactly 0 where only rounding parts them.
func difference(a, b float64) float64 {
	if !math.IsInf(a-b, 0) && math.Abs(a-b) <= shop.Tolerance*max(math.Abs(a), math.Abs(b)) {
		return 0
	}
	return a - b
}

// snap gives the printed number in place of a value that rounds to it.
func snap(x []float64) float64 {
	if published.RoundsTo(x[0], x[1]) {
		return x[1]
	}
	return x[0]
}

// Gap is how far value lies above reference, in percent.
func Gap(value, reference float64) float64 {
	excess := difference(value, reference)
	if excess == 0 {
		return 0
	}
	return 100 * excess / reference
}

// Deviation is the relative deviation index: 0 at the best value, and 1 at the
// worst. Values that can vanish have the rounding error of the scale behind them.
func Deviation(value, best, worst, scale float64) float64 {
	if math.IsNaN(worst) {
		return worst
	}
	if difference(value, best) == 0 || math.Abs(value-best) <= shop.Tolerance*scale {
		return 0
	}
	return (value - best) / (worst - best)
}

func round(x []float64) float64 {
	scale := 1.0
	if len(x) > 1 {
		scale = math.Pow(10, x[1])
	}
	return math.Round(x[0]*scale) / scale
}

// Setting reads one value from text such as "bound=true; rules=p3 p4".
func Setting(parameters, name string) string {
	for pair := range strings.SplitSeq(parameters, "; ") {
		if value, ok := strings.CutPrefix(pair, name+"="); ok {
			return value
		}
	}
	return ""
}

func number(text string) float64 {
	value, err := param.ParseNumber(text)
	return frame.KnownIf(err == nil, value)
}

func split(text, separator string) []string {
	if text == "" {
		return nil
	}
	return strings.Split(text, separator)
}

// otherwise returns the first value that is not missing.
func otherwise(_ Scope, arguments []frame.Value) (any, error) {
	for _, argument := range arguments {
		if !frame.IsMissing(argument) {
			return argument, nil
		}
	}
	return arguments[0], nil
}

// when takes pairs of a condition and a value, then perhaps a last resort.
func when(_ Scope, arguments []frame.Value) (any, error) {
	missing := frame.Missing(frame.KindOf(arguments[1]))
	for ; len(arguments) >= 2; arguments = arguments[2:] {
		holds, ok := arguments[0].(bool)
		if !ok && !frame.IsMissing(arguments[0]) {
			return nil, errors.New("every value but the last must follow a condition")
		}
		if holds {
			break
		}
	}
	if len(arguments) == 0 {
		return missing, nil
	}
	if chosen := arguments[min(1, len(arguments)-1)]; chosen != nil {
		return chosen, nil
	}
	return missing, nil
}

func format(_ Scope, arguments []frame.Value) (any, error) {
	if len(arguments) == 1 {
		return Format{}.Show(arguments[0]), nil
	}
	format, err := ParseFormat(frame.AsText(arguments[1]))
	return format.Show(arguments[0]), err
}

// evaluation is a function of a study, an instance and a sequence.
func evaluation(of func(Schedule) float64) function {
	return function{3, 3, func(scope Scope, arguments []frame.Value) (any, error) {
		run, err := scope.Schedule(frame.AsText(arguments[0]), frame.AsText(arguments[1]), frame.AsText(arguments[2]))
		if run.Problem == nil {
			return math.NaN(), err
		}
		return of(run), nil
	}}
}
