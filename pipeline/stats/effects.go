package stats

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"learnshop/internal/collect"
)

// Effects is the analysis of variance of a factorial design whose settings were
// all tried in the same blocks, as an algorithm's are on the same instances.
type Effects struct {
	// Terms are the factors, then their pairs, named as in "destroy:temperature".
	Terms           []Term   `json:"terms"`
	Blocks          int      `json:"blocks"` // the complete ones, which the tests use
	ResidualDF      int      `json:"residual_df"`
	ResidualSquares float64  `json:"residual_squares"`
	Notes           []string `json:"notes,omitempty"`
}

// AnalyseEffects tests the main effects and two-way interactions of sample's
// Factors within its Blocks, as R's aov(value ~ block + (a + b + ...)^2) does.
// A setting is one combination of levels, and Groups is not used. Several values
// of a setting in a block count as their mean, and a block that lacks a setting is
// left out. Values are not rounded: the Tolerance only tells noise from variation.
func AnalyseEffects(sample Sample, options Options) (Effects, error) {
	sample.Groups = make([]string, len(sample.Values))
	if err := errors.Join(sample.check(), options.check()); err != nil {
		return Effects{}, err
	}
	if len(sample.Factors) == 0 || len(sample.Blocks) != len(sample.Values) {
		return Effects{}, errors.New("effects need blocks and at least one factor")
	}
	factors := collect.Map(sample.Factors, Factor.grouping)
	settings := crossed(factors...)
	table := newBlockTable(sample.Values, settings, newGrouping(sample.Blocks, nil))
	names, model := termsOf(sample.Factors, settings)

	e := Effects{Blocks: table.blocks, Terms: make([]Term, len(names))}
	e.noteUse(table, factors)
	if reason := unfit(table, model); reason == "" {
		e.test(table, model, newRounding(options).absolute)
	} else {
		for i := range e.Terms {
			e.Terms[i].Test = notApplicable(reason)
		}
	}
	for i, name := range names {
		e.Terms[i].Name = name
	}
	return e, nil
}

// crossed has a level for each combination of levels that occurs.
func crossed(factors ...grouping) grouping {
	labels := make([]string, len(factors[0].of))
	var label []byte
	for i := range labels {
		label = label[:0]
		for _, factor := range factors {
			label = append(strconv.AppendInt(label, int64(factor.of[i]), 10), ' ')
		}
		labels[i] = string(label)
	}
	return newGrouping(labels, nil)
}

// termsOf returns the factors and their pairs, with one observation for each setting.
func termsOf(factors []Factor, settings grouping) (names []string, model []grouping) {
	for _, factor := range factors {
		levels := make([]string, len(settings.names))
		for i, setting := range settings.of {
			levels[setting] = factor.Levels[i]
		}
		names, model = append(names, factor.Name), append(model, newGrouping(levels, nil))
	}
	for i, j := range pairs(len(factors)) {
		names, model = append(names, names[i]+":"+names[j]), append(model, crossed(model[i], model[j]))
	}
	return names, model
}

func (e *Effects) noteUse(table blockTable, factors []grouping) {
	if table.incomplete > 0 {
		e.Notes = append(e.Notes, fmt.Sprintf("The tests leave out %d of %d blocks, for lack of a value under some setting.",
			table.incomplete, table.incomplete+table.blocks))
	}
	if table.averaged {
		e.Notes = append(e.Notes, "Where a block has several values under one setting, the tests use their mean.")
	}
	combinations := 1.0
	for _, factor := range factors {
		combinations *= float64(len(factor.names))
	}
	if float64(table.groups) < combinations {
		e.Notes = append(e.Notes, "Some combinations of levels were not tried, so each term is tested after those before it.")
	}
}

// unfit returns why the model cannot be fitted, if it cannot.
func unfit(table blockTable, model []grouping) string {
	switch {
	case table.blocks == 0:
		return "no block has a value for every setting"
	case slices.ContainsFunc(table.values, infinite):
		return someInfinite
	}
	return tooManyLevels(model)
}

// test fits the terms to the settings' means alone. In complete blocks that gives
// the same squares as a fit of every value, in a time that grows only with the data.
func (e *Effects) test(table blockTable, model []grouping, tolerance float64) {
	blocks := float64(table.blocks)
	residuals := make([]float64, 0, len(table.values))
	means := make([]float64, table.groups)
	for block := range slices.Chunk(table.values, table.groups) {
		for setting, value := range fitEffects(block, nil).residuals {
			residuals = append(residuals, value)
			means[setting] += value / blocks
		}
	}
	noise := max(largest(noiseOf(table.values, tolerance)), roundingError*largest(residuals))

	last := fitEffects(means, nil)
	for i := range model {
		next := fitEffects(means, model[:i+1])
		e.Terms[i] = Term{DF: next.rank - last.rank, Squares: blocks * next.gainOver(last)}
		last = next
	}
	for i := range residuals {
		residuals[i] -= means[i%table.groups] - last.residuals[i%table.groups]
		e.ResidualSquares += square(residuals[i])
	}
	if largest(residuals) <= noise {
		e.ResidualSquares = 0
	}
	e.ResidualDF = len(residuals) - table.blocks - (last.rank - 1)

	anova := ANOVA{ResidualDF: e.ResidualDF, ResidualSquares: e.ResidualSquares}
	for i, term := range e.Terms {
		e.Terms[i] = anova.judge(term)
	}
}
