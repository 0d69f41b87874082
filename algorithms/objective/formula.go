package objective

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"learnshop/algorithms/internal/expression"
	"learnshop/algorithms/internal/terms"
	"learnshop/algorithms/param"
)

// KnownNames lists what an objective's formula can read, for messages.
const KnownNames = "C, due, weight, release and job.NAME, which have a value for each job, and n"

// Formula is an objective as a user types it, such as "alpha * max(C) + (1 - alpha) * mean(C)".
type Formula struct {
	text     string
	expr     *expression.Expr
	names    []string     // all that the text has
	values   []string     // the jobs' own, in the order of their columns
	given    param.Values // the parameters, once it is bound
	positive bool         // no value can be 0 or less
}

var vectors = map[string]int{"C": terms.Completion, "due": terms.Due, "weight": terms.Weight, "release": terms.Release}

// Parse reads a formula. Any name that is not among KnownNames is a parameter.
func Parse(text string) (*Formula, error) {
	f := &Formula{text: strings.Join(strings.Fields(text), " ")}
	parsed, err := expression.Parse(f.text)
	if err != nil {
		return nil, err
	}
	f.names = parsed.Names()
	for _, name := range f.names {
		if own, ok := strings.CutPrefix(name, expression.JobPrefix); ok && !isVector(own) {
			f.values = append(f.values, own)
		}
	}
	if !slices.Contains(f.names, "C") {
		return nil, fmt.Errorf("formula %q does not read C, the completion times, so every order would have the same value", f.text)
	}
	f.expr, err = parsed.Check(expression.Number, func(name string) (expression.Type, error) {
		if _, ok := f.column(name); ok {
			return expression.Vector("the jobs"), nil
		}
		return expression.Number, nil
	})
	if err != nil {
		return nil, err
	}
	return f, nil
}

// isVector reports whether job.NAME is another way to write one of the vectors.
func isVector(own string) bool {
	_, ok := vectors[own]
	return ok && own != "C"
}

// column returns the place of a vector among those that package terms is given.
func (f *Formula) column(name string) (place int, ok bool) {
	own, ofJob := strings.CutPrefix(name, expression.JobPrefix)
	if ofJob && !isVector(own) {
		return terms.FirstOwn + slices.Index(f.values, own), true
	}
	place, ok = vectors[own]
	return place, ok
}

// Reads reports whether the formula reads due, weight or release.
func (f *Formula) Reads(vector string) bool {
	return slices.Contains(f.names, vector) || slices.Contains(f.names, expression.JobPrefix+vector)
}

// Parameters returns the names that Bind needs values for, sorted.
func (f *Formula) Parameters() []string {
	return slices.DeleteFunc(slices.Clone(f.names), func(name string) bool {
		_, vector := f.column(name)
		return vector || name == "n"
	})
}

// Bind returns the objective for these values of the parameters. It ignores those that it does not read.
func (f *Formula) Bind(parameters map[string]float64) (Definition, error) {
	if f.given != nil {
		return Definition{}, errors.New("the objective's formula is bound already")
	}
	bound := *f
	bound.given = param.Values{}
	for _, name := range f.Parameters() {
		value, ok := parameters[name]
		if !ok {
			return Definition{}, fmt.Errorf("formula %q: the parameter %s has no value; an objective can also read %s", f.text, name, KnownNames)
		}
		bound.given[name] = param.FormatNumber(value)
	}
	bound.expr = f.expr.Bind(func(name string) *expression.Expr {
		if place, ok := f.column(name); ok {
			return expression.Variable(place)
		}
		if name == "n" {
			return expression.Variable(terms.Jobs)
		}
		return expression.Constant(parameters[name])
	})
	bound.positive = bound.staysPositive()
	return Definition{Name: f.text, Doc: "a formula", Due: f.Reads("due"), Weighted: f.Reads("weight"), Formula: &bound}, nil
}

// Split is for package problem. It applies a bound formula to the jobs, whose
// columns are those of package terms.
func (f *Formula) Split(columns [][]float64) *terms.Terms { return terms.Split(f.expr, columns) }

// staysPositive reports whether the syntax shows every value to be above 0.
func (f *Formula) staysPositive() bool {
	positive, signed := expression.Interval{Low: 1e-30, High: 1e30}, expression.Interval{Low: -1e30, High: 1e30}
	ranges := slices.Repeat([]expression.Interval{signed}, terms.FirstOwn+len(f.values))
	ranges[terms.Completion], ranges[terms.Weight], ranges[terms.Jobs] = positive, positive, positive
	return f.expr.Range(ranges).Low > 0
}
