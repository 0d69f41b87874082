package stats

import (
	"fmt"
	"math"
	"slices"

	"learnshop/internal/collect"
)

// maxLevels limits the size of the normal equations.
const maxLevels = 500

// ANOVA is an analysis of variance with main effects only. Each term is tested
// with all the others in the model (type II), so their order does not matter.
type ANOVA struct {
	Term                    // of the groups
	Factors         []Term  `json:"factors,omitempty"`
	ResidualDF      int     `json:"residual_df"`
	ResidualSquares float64 `json:"residual_squares"`
}

// Term is the F test of one source of variation.
type Term struct {
	Name    string  `json:"name,omitempty"` // of a further factor
	F       float64 `json:"f"`
	DF      int     `json:"df"`
	Squares float64 `json:"squares"`
	// EtaSquared is Squares as a share of itself plus the residual squares.
	EtaSquared float64 `json:"eta_squared"`
	Test
}

// EqualVariance is the Brown–Forsythe test: an analysis of variance of the
// distances from each group's median.
type EqualVariance struct {
	F          float64 `json:"f"`
	DF         int     `json:"df"`
	ResidualDF int     `json:"residual_df"`
	Test
}

// analyseVariance also returns the residuals, or nil if no model can be fitted.
// noise has the error that each value may carry.
func analyseVariance(values []float64, groups grouping, factors []Factor, noise []float64) (ANOVA, []float64) {
	model := append([]grouping{groups}, collect.Map(factors, Factor.grouping)...)
	if len(values) == 0 {
		return ANOVA{Term: Term{Test: notApplicable(tooFewGroups)}}, nil
	}
	if reason := tooManyLevels(model); reason != "" {
		return ANOVA{Term: Term{Test: notApplicable(reason)}}, nil
	}

	full := fitEffects(values, model)
	if len(factors) > 0 { // each value's error then reaches every residual
		noise = slices.Repeat([]float64{max(largest(noise), full.noise)}, len(values))
	}
	if within(full.residuals, noise) {
		clear(full.residuals)
	}
	anova := ANOVA{ResidualDF: len(values) - full.rank, ResidualSquares: collect.Sum(full.residuals, square)}
	without := func(term int) fit {
		return fitEffects(values, slices.Concat(model[:term], model[term+1:]))
	}
	anova.Term = anova.test(full, without(0))
	if len(groups.names) < 2 {
		anova.Test = notApplicable(tooFewGroups)
	}
	for i, factor := range factors {
		term := anova.test(full, without(i+1))
		term.Name = factor.Name
		anova.Factors = append(anova.Factors, term)
	}
	return anova, full.residuals
}

// tooManyLevels returns a reason if the model is too large to fit.
func tooManyLevels(model []grouping) string {
	if levels := design(byLevels(model)[1:]).width(); levels > maxLevels {
		return fmt.Sprintf("the factors besides the largest have %d levels, and the limit is %d", levels, maxLevels)
	}
	return ""
}

// noiseOf returns the size up to which a residual of each value is no variation.
func noiseOf(values []float64, tolerance float64) []float64 {
	return collect.Map(values, func(value float64) float64 { return max(tolerance, 2*slack(value)) })
}

func within(values, limits []float64) bool {
	return slices.EqualFunc(values, limits, func(value, limit float64) bool { return math.Abs(value) <= limit })
}

// compareMeans adds the analysis of variance, and the checks of what it assumes.
func (a *Analysis) compareMeans(values []float64, groups grouping, factors []Factor, tolerance float64) {
	if slices.ContainsFunc(values, infinite) {
		refused := notApplicable(someInfinite)
		a.ANOVA.Test, a.Normality.Test, a.EqualVariance.Test = refused, refused, refused
		return
	}
	var residuals []float64
	a.ANOVA, residuals = analyseVariance(values, groups, factors, noiseOf(values, tolerance))
	a.Normality = lilliefors(residuals)
	a.EqualVariance = brownForsythe(values, groups, a.Groups, tolerance)
}

// test compares the full model with one that lacks a term.
func (a ANOVA) test(full, reduced fit) Term {
	return a.judge(Term{DF: full.rank - reduced.rank, Squares: full.gainOver(reduced)})
}

// judge completes a term that has its squares and degrees of freedom.
func (a ANOVA) judge(term Term) Term {
	switch {
	case term.DF <= 0:
		return Term{Test: notApplicable("it has one level, or the other factors determine it")}
	case a.ResidualDF == 0:
		term.Test = notApplicable("there are too few observations to estimate the error")
	case a.ResidualSquares == 0:
		term.Test = notApplicable(noVariation)
	default:
		term.F = term.Squares / a.ResidualSquares * float64(a.ResidualDF) / float64(term.DF)
		term.EtaSquared = term.Squares / (term.Squares + a.ResidualSquares)
		term.P = newP(fTail(term.F, term.DF, a.ResidualDF))
	}
	return term
}

func brownForsythe(values []float64, grouping grouping, groups []Group, tolerance float64) EqualVariance {
	distances, noise := make([]float64, len(values)), noiseOf(values, tolerance)
	for i, group := range grouping.of {
		distances[i] = math.Abs(values[i] - groups[group].Median)
		noise[i] += 2 * (slack(groups[group].Median) + epsilon*distances[i])
	}
	anova, _ := analyseVariance(distances, grouping, nil, noise)
	if anova.NotApplicable == noVariation && !within(distances, noise) {
		anova.NotApplicable = "within each group, all values are equally far from the median"
	}
	return EqualVariance{F: anova.F, DF: anova.DF, ResidualDF: anova.ResidualDF, Test: anova.Test}
}
