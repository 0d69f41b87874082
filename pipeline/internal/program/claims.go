package program

import (
	"encoding/json"
	"math"
	"slices"
	"strings"

	"learnshop/algorithms/problem"
)

// BoundTolerance is how far, relatively, a program's bound may be above a value:
// solvers of integer programmes work to about a millionth.
const BoundTolerance = 1e-6

// claims is what a program has said about its search. None of it is proved.
type claims struct {
	nodes   int64
	bound   float64
	bounded bool
	status  problem.Status
	ignored string // the note on the first field that had no usable value
}

var statuses = []problem.Status{problem.Optimal, problem.Feasible, problem.NodeLimit, problem.TimeLimit}

// hear takes a line's fields, at a moment when the program's best has this
// value, if it has one. It reports whether any was usable, and told of progress.
func (c *claims) hear(m message, hasBest bool, best float64) (understood, advanced bool) {
	read := func(name, expected string, field json.RawMessage, use func() bool) {
		switch {
		case field == nil || string(field) == "null":
		case use():
			understood = true
		case c.ignored == "":
			c.ignored = "the program's " + name + " was ignored: it must be " + expected
		}
	}
	var number float64
	read("nodes", "a whole number", m.Nodes, func() bool {
		if json.Unmarshal(m.Nodes, &number) != nil || number < 0 || number >= math.MaxInt64 || number != math.Trunc(number) {
			return false
		}
		c.nodes = int64(number)
		return true
	})
	read("lower_bound", "a number", m.LowerBound, func() bool {
		if json.Unmarshal(m.LowerBound, &number) != nil {
			return false
		}
		advanced = c.raise(number)
		return true
	})
	read("status", "optimal, feasible, node-limit or time-limit", m.Status, func() bool {
		var word string
		if json.Unmarshal(m.Status, &word) != nil {
			return false
		}
		status := problem.Status(strings.ReplaceAll(strings.ToLower(word), "_", "-"))
		if !slices.Contains(statuses, status) {
			return false
		}
		c.status = status
		if status == problem.Optimal && hasBest {
			c.raise(best) // so that a better sequence of its own shows it wrong
		}
		return true
	})
	return understood, advanced
}

func (c *claims) raise(bound float64) bool {
	if c.bounded && bound <= c.bound {
		return false
	}
	c.bound, c.bounded = bound, true
	return true
}

// addTo completes a result. A bound above its value stays, for the audit to refuse.
func (c *claims) addTo(result *problem.Result, p *problem.Problem) {
	switch c.status {
	case problem.Optimal:
		c.raise(result.Value)
		result.Status = problem.Claimed
	case problem.NodeLimit, problem.TimeLimit:
		result.Status = c.status
	}
	result.Nodes = c.nodes
	if c.bounded {
		result.LowerBound, result.Bounded, result.Claims = c.bound, true, []string{Name}
		if c.bound <= result.Value+BoundTolerance*p.Scale(result.Value) {
			result.LowerBound = min(c.bound, result.Value)
		}
	}
	if c.ignored != "" {
		result.Notes = append(result.Notes, c.ignored)
	}
}
