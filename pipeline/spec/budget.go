package spec

import (
	"encoding/json"
	"math"
	"time"

	"learnshop/algorithms/param"
)

const budgetKey = "budget"

var (
	secondsDef     = param.Def{Name: budgetKey, Kind: param.Duration, Doc: "the time for each run"}
	evaluationsDef = param.Def{
		Name: "evaluations", Kind: param.Integer, Range: param.AtLeast(1).AtMost(maxEvaluations),
		Doc: "how many candidate sequences each run may judge",
	}
)

// budget is what each run may use. The zero budget is none.
type budget struct{ seconds, evaluations number }

// key declares the budget: its time alone, or a mapping.
func (b *budget) key() key {
	duration := orFormula(numberSchema("number", param.Above(0)).about(secondsDef.Doc))
	seconds := declare("seconds", duration, b.readSeconds, func() json.RawMessage { return optional(b.seconds.text) })
	parts := keys{seconds, declare(evaluationsDef.Name, orFormula(valueSchema(evaluationsDef)),
		func(n *node) { b.evaluations = numberOf(n, evaluationsDef) },
		func() json.RawMessage { return optional(b.evaluations.text) },
	)}
	read := func(n *node) {
		if isMapping(n) && len(n.Children) > 0 {
			parts.read(n)
		} else {
			seconds.read(n)
		}
	}
	mapping := parts.schema()
	mapping.MinProperties = 1
	return declare(budgetKey, anyOf(duration, mapping), read, func() json.RawMessage {
		if b.evaluations.at == nil {
			return seconds.write()
		}
		return parts.write()
	})
}

func (b *budget) readSeconds(n *node) {
	expect(isScalar(n) && n.Value != "", n,
		`a duration, or a formula for the seconds such as "0.001 * jobs * machines", or {evaluations: "3000 * jobs"}`)
	if seconds, err := param.ParseNumber(n.Value); err == nil && (seconds < 0 || seconds > maxBudget.Seconds()) {
		b.seconds = number{at: n, text: n.Value, formula: true} // to be refused with the limits
	} else {
		b.seconds = numberOf(n, secondsDef)
	}
}

// names returns the grid keys that the formulas may read.
func (b *budget) names() []string { return append(b.seconds.names(), b.evaluations.names()...) }

func (b *budget) giveTo(cell *Cell) {
	if b.evaluations.at != nil {
		cell.Evaluations = int64(b.evaluations.within(evaluationsDef, cell, math.Floor))
	}
	if b.seconds.at == nil {
		return
	}
	var seconds float64
	if b.seconds.formula {
		seconds = b.seconds.in(cell)
	} else {
		seconds = param.Values{budgetKey: b.seconds.text}.Duration(budgetKey).Seconds()
	}
	if !(seconds >= minBudget.Seconds() && seconds <= maxBudget.Seconds()) {
		refuse(b.seconds.at, "%s: gives %v seconds for %s; it must be from %v to %d days",
			budgetKey, seconds, describeJobs(cell), minBudget, maxBudget/(24*time.Hour))
	}
	cell.Budget = time.Duration(float64(seconds*float64(time.Second)) + 0.5)
}
