package stats

import (
	"fmt"
	"math"
	"slices"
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
func analyseVariance(values []float64, groups grouping, factors []Factor, noise noise) (ANOVA, []float64) {
	model := []grouping{groups}
	for _, factor := range factors {
		model = append(model, newGrouping(factor.Levels, nil))
	}
	if len(values) == 0 {
		return ANOVA{Term: Term{Test: notApplicable(tooFewGroups)}}, nil
	}
	if levels := design(byLevels(model)[1:]).width(); levels > maxLevels {
		reason := fmt.Sprintf("the factors besides the largest have %d levels, and the limit is %d", levels, maxLevels)
		return ANOVA{Term: Term{Test: notApplicable(reason)}}, nil
	}

	full := fitEffects(values, model)
	if noise.covers(full.residuals) {
		clear(full.residuals)
	}
	anova := ANOVA{ResidualDF: len(values) - full.rank}
	for _, residual := range full.residuals {
		anova.ResidualSquares += square(residual)
	}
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

// test compares the full model with one that lacks a term.
func (a ANOVA) test(full, reduced fit) Term {
	term := Term{DF: full.rank - reduced.rank}
	if term.DF <= 0 {
		return Term{Test: notApplicable("it has one level, or the other factors determine it")}
	}
	for i, residual := range full.residuals {
		term.Squares += square(reduced.residuals[i] - residual)
	}
	switch {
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

func brownForsythe(values []float64, grouping grouping, groups []Group, noise noise) EqualVariance {
	distances := make([]float64, len(values))
	for i, group := range grouping.of {
		distances[i] = math.Abs(values[i] - groups[group].Median)
	}
	anova, _ := analyseVariance(distances, grouping, nil, noise)
	if anova.NotApplicable == noVariation && !noise.covers(distances) {
		anova.NotApplicable = "within each group, all values are equally far from the median"
	}
	return EqualVariance{F: anova.F, DF: anova.DF, ResidualDF: anova.ResidualDF, Test: anova.Test}
}
