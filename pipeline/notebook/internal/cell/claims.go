package cell

import (
	"cmp"
	"math"
	"slices"

	"learnshop/algorithms/param"
	"learnshop/pipeline/notebook/internal/formula"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/notebook/internal/query"
	"learnshop/pipeline/notebook/internal/syntax"
	"learnshop/pipeline/report"
)

// claims is the cell that sets published claims against the results. Its query
// gives the claims: rows with an id, the claim in words, and what was published.
type claims struct {
	common
	syntax.Position // of the checks
	checks          []check
}

// check says how to reproduce one claim: by a value, or by a condition.
type check struct {
	syntax.Position
	id               string
	value, low, high *query.Expression
	holds, given     *query.Expression
	inconclusive     *query.Expression
	sign             float64 // that the value is claimed to have; 0 if a number was published
	format           formula.Format
	found            query.Template
	bounded, fitted  bool
}

// claimRecord is a claim and its verdict.
type claimRecord struct {
	ID         string  `json:"id"`
	Claim      string  `json:"claim"`
	Published  string  `json:"published"`
	Reproduced string  `json:"reproduced"`
	Verdict    verdict `json:"verdict"`
	estimate
	interval string
}

// estimate is a reproduced number and its interval.
type estimate struct {
	Value number `json:"value,omitzero"`
	Low   number `json:"low,omitzero"`
	High  number `json:"high,omitzero"`
}

// number is left out of JSON where JSON cannot hold it.
type number float64

func (n number) IsZero() bool { return math.IsNaN(float64(n)) || math.IsInf(float64(n), 0) }

func parseClaims(p *query.Parser, body syntax.Node) Cell {
	c := &claims{}
	c.read(p, body, syntax.Readers{"check": func(n syntax.Node) {
		c.Position = n.Position
		for _, entry := range n.Entries() {
			c.checks = append(c.checks, readCheck(p, entry))
		}
	}}, nil, "check")
	return c
}

func readCheck(p *query.Parser, entry syntax.Entry) check {
	c := check{Position: entry.Position, id: entry.Key}
	expression := func(n syntax.Node) *query.Expression { return new(p.Expression(n)) }
	entry.Read(syntax.Readers{
		"value":        syntax.Into(&c.value, expression),
		"low":          syntax.Into(&c.low, expression),
		"high":         syntax.Into(&c.high, expression),
		"holds":        syntax.Into(&c.holds, expression),
		"given":        syntax.Into(&c.given, expression),
		"inconclusive": syntax.Into(&c.inconclusive, expression),
		"sign": func(n syntax.Node) {
			c.sign = syntax.Choose(n, "sign", map[string]float64{"negative": -1, "positive": +1})
		},
		"format":  syntax.Into(&c.format, readFormat),
		"found":   syntax.Into(&c.found, p.Template),
		"bounded": syntax.Into(&c.bounded, syntax.Node.Bool),
		"fitted":  syntax.Into(&c.fitted, syntax.Node.Bool),
	})
	switch {
	case (c.value == nil) == (c.holds == nil):
		entry.Failf("a check has either value or holds")
	case (c.low == nil) != (c.high == nil):
		entry.Failf("low and high go together")
	case c.sign != 0 && (c.value == nil || c.low == nil):
		entry.Failf("a sign is judged by an interval: give value, low and high")
	}
	return c
}

func (c *claims) Run(scope formula.Scope, statistics *Statistics) ([]report.Block, error) {
	rows, err := c.query.Run(scope)
	if err != nil {
		return nil, err
	}
	records, err := c.judge(scope, rows)
	if err != nil {
		return nil, c.Wrap(err)
	}
	statistics.Claims = append(statistics.Claims, records...)
	c.define(scope, "", rows.With(
		frame.Map("value", records, func(r claimRecord) float64 { return float64(r.Value) }),
		frame.Map("low", records, func(r claimRecord) float64 { return float64(r.Low) }),
		frame.Map("high", records, func(r claimRecord) float64 { return float64(r.High) }),
		frame.Map("verdict", records, func(r claimRecord) string { return string(r.Verdict) })))

	shown, err := c.heading(scope)
	shown.Notes = slices.Concat(rulesFor(c.checks), shown.Notes)
	shown.Columns = []report.Column{
		{Title: "Claim", Key: true}, {Title: "Published"}, {Title: "Reproduced"}, {Title: "95% interval"}, {Title: "Verdict"},
	}
	for _, r := range records {
		shown.Rows = append(shown.Rows, []report.Cell{
			report.Text(r.Claim), report.Text(r.Published), report.Text(r.Reproduced), report.Text(r.interval),
			{Text: string(r.Verdict), Tone: tones[r.Verdict]},
		})
	}
	return []report.Block{shown}, err
}

// judge gives every claim its verdict. No claim may go unchecked.
func (c *claims) judge(scope formula.Scope, rows frame.Frame) ([]claimRecord, error) {
	if _, err := rows.Select("id", "claim", "published"); err != nil {
		return nil, err
	}
	ids, words, published := rows.Get("id").Texts(), rows.Get("claim").Texts(), rows.Get("published").Texts()
	for _, check := range c.checks {
		if !slices.Contains(ids, check.id) {
			return nil, check.Wrap(param.Unknown("claim", check.id, ids))
		}
	}
	records := make([]claimRecord, len(ids))
	for row, id := range ids {
		i := slices.IndexFunc(c.checks, func(c check) bool { return c.id == id })
		if i < 0 {
			return nil, c.Errorf("the claim %q has no check", id)
		}
		nan := number(math.NaN())
		records[row] = claimRecord{ID: id, Claim: words[row], Published: published[row], Verdict: notMeasured, estimate: estimate{nan, nan, nan}}
		if err := c.checks[i].run(scope, &records[row]); err != nil {
			return nil, err
		}
	}
	return records, nil
}

func (c check) run(scope formula.Scope, record *claimRecord) error {
	if c.given != nil {
		if measured, err := c.given.Holds(scope); !measured {
			return c.given.Wrap(err)
		}
	}
	judge := c.judgeValue
	if c.holds != nil {
		judge = c.judgeStatement
	}
	if err := judge(scope, record); err != nil {
		return err
	}
	if c.inconclusive != nil {
		open, err := c.inconclusive.Holds(scope)
		if err != nil {
			return c.inconclusive.Wrap(err)
		}
		if open {
			record.Verdict = inconclusive
		}
	}
	switch {
	case c.fitted && record.Verdict == agrees:
		record.Verdict = fitted
	case c.bounded && record.Verdict == sameOrder:
		record.Verdict = differs
	}
	found, err := c.found.Text(scope)
	record.Reproduced = cmp.Or(found, record.Reproduced)
	return err
}

func (c check) judgeStatement(scope formula.Scope, record *claimRecord) error {
	holds, err := c.holds.Holds(scope)
	record.Verdict, record.Reproduced = grade(holds, false), c.format.Show(holds)
	return c.holds.Wrap(err)
}

func (c check) judgeValue(scope formula.Scope, record *claimRecord) error {
	value, valueErr := numberOf(c.value, scope)
	low, lowErr := numberOf(c.low, scope)
	high, highErr := numberOf(c.high, scope)
	if err := cmp.Or(valueErr, lowErr, highErr); err != nil {
		return err
	}
	record.estimate = estimate{number(value), number(low), number(high)}
	record.Reproduced, record.interval = c.format.Show(value), showRange(low, high, c.format)
	if c.sign != 0 {
		record.Verdict = judgeSign(c.sign, value, low, high)
		return nil
	}
	var err error
	record.Verdict, err = judgeNumber(record.Published, value, low, high)
	if err != nil {
		return c.Errorf("to compare it with a value, what was published for %s %w", c.id, err)
	}
	return nil
}

// numberOf returns the value of an expression, or NaN if there is none.
func numberOf(expression *query.Expression, scope formula.Scope) (float64, error) {
	if expression == nil {
		return math.NaN(), nil
	}
	value, err := expression.Value(scope)
	if _, isNumber := value.(float64); err == nil && !isNumber && !frame.IsMissing(value) {
		return 0, expression.Errorf("a number is needed here, not %q", frame.AsText(value))
	}
	return frame.AsNumber(value), expression.Wrap(err)
}
