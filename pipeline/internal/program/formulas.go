package program

import (
	"regexp"
	"strings"

	"learnshop/algorithms"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/param"
)

// costFormula returns nil for a cost that exists only in Go, and for an objective that is a formula as a whole.
func costFormula(goal objective.Definition) *string {
	switch {
	case goal.Formula != nil:
		return nil
	case goal.Cost == nil && goal.Tardy:
		return new("weight * max(C - due, 0)")
	case goal.Cost == nil:
		return new("weight * (C - due)")
	}
	_, builtIn := algorithms.FingerprintOf("", nil, nil, goal.Name)
	if builtIn && goal.Name == "tardy-jobs" {
		return new("1 * (C - due > 1e-12 * abs(due))")
	}
	return nil
}

var (
	operators = strings.NewReplacer("**", "^", "−", "-", "–", "-", "×", "*", "·", "*",
		"≤", "<=", "≥", ">=", "≠", "!=", "!=", "!=", "!", " not ", "&&", " and ", "||", " or ")
	// A word keeps the let before it or the bracket after it, as it is then no parameter.
	operand = regexp.MustCompile(`job\s*\.\s*[\pL\pN_]+|(let\s+)?[\pL_][\pL\pN_]*(\s*\()?|(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?`)
)

// plain writes a formula with its parameters' values in place, and one spelling
// for each thing, so that other languages can read it as it stands.
func plain(formula string, values param.Values) string {
	text := operand.ReplaceAllStringFunc(operators.Replace(formula), func(word string) string {
		if value, ok := values[word]; ok {
			return "(" + value + ")"
		}
		if value, err := param.ParseNumber(word); err == nil {
			return param.FormatNumber(value)
		}
		if strings.Contains(word, ".") {
			return strings.Join(strings.Fields(word), "")
		}
		return word
	})
	return strings.Join(strings.Fields(text), " ")
}
