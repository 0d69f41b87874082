// Package stats compares groups of observations, such as the errors of several
// heuristics.
//
// [Analyse] runs the whole chain. An analysis of variance comes first, with
// checks of what it assumes: normal residuals (Lilliefors) and equal variances
// (Brown–Forsythe). Rank tests follow, which assume neither: Kruskal–Wallis for
// all groups, and Dwass–Steel–Critchlow–Fligner (DSCF) for each pair. Where the
// observations are paired in blocks, Friedman's test and Wilcoxon's signed-rank
// test ask the same two questions within the blocks.
//
// [AnalyseEffects] asks which factors of a design matter, and which interact.
//
// No test's result holds NaN or an infinity. A test that the data cannot support
// says why in [Test.NotApplicable].
package stats

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

const (
	defaultAlpha = 0.05
	// maxMagnitude keeps sums of squares finite.
	maxMagnitude = 1e100
	// maxPairedGroups limits the pairwise tests, whose number grows with its square.
	maxPairedGroups = 50
)

// Sample is a set of observations in long form: its columns have one entry per value.
type Sample struct {
	Values  []float64
	Groups  []string // the group of each value
	Blocks  []string // optional: values of one block are paired, as runs on one instance are
	Factors []Factor // optional: further terms for the analysis of variance
}

// Factor is a further column of labels that may explain the values.
type Factor struct {
	Name   string
	Levels []string // the level of each value
}

// Options are the settings of an analysis. The zero value gives the defaults.
type Options struct {
	// Alpha is the significance level; 0 means 0.05.
	Alpha float64
	// Order lists the groups as results should show them. Groups that it does
	// not name follow in natural order; names without values are ignored.
	Order []string
	// Tolerance is the distance up to which values tie, besides those that agree
	// to a relative 1e-12. Errors computed as small differences of large numbers need one.
	Tolerance float64
	// Exact lets only equal values tie, whatever the Tolerance.
	Exact bool
	// Faulty names groups that must not sway the paired verdict on two others:
	// Holm's correction of those counts only the pairs without such a group.
	Faulty []string
}

// Analysis is the outcome of the whole chain of tests.
type Analysis struct {
	Alpha         float64       `json:"alpha"`
	Groups        []Group       `json:"groups"`
	ANOVA         ANOVA         `json:"anova"`
	Normality     Normality     `json:"normality"`
	EqualVariance EqualVariance `json:"brown_forsythe"`
	KruskalWallis KruskalWallis `json:"kruskal_wallis"`
	// DSCF has every pair of groups, in the order (1, 2), (1, 3), ..., (2, 3), ...
	DSCF []DSCF `json:"dscf"`
	// DSCFGroups are the largest sets of groups within which DSCF finds no
	// difference, lowest mean rank first. They may overlap.
	DSCFGroups [][]string `json:"dscf_groups"`

	// Friedman is nil without blocks.
	Friedman *Friedman `json:"friedman,omitempty"`
	// Wilcoxon has the pairs of DSCF in the same order, or none if there is no complete block.
	Wilcoxon       []Wilcoxon `json:"wilcoxon,omitempty"`
	WilcoxonGroups [][]string `json:"wilcoxon_groups,omitempty"`
	// BlocksNeeded is the fewest blocks on which a group that is always lower than
	// another is told apart from it, by the exact test with Holm's correction.
	BlocksNeeded int `json:"blocks_needed,omitempty"`

	// Notes say what a reader should know about how the data were used.
	Notes []string `json:"notes,omitempty"`
	// Rounding says which unequal values the tests took as equal, or is empty.
	Rounding string `json:"rounding,omitempty"`
}

// Analyse runs every test on sample. It fails only on a malformed call: columns
// of unequal length, a value that is NaN or finite but vast, or an option out of range.
func Analyse(sample Sample, options Options) (Analysis, error) {
	if err := errors.Join(sample.check(), options.check()); err != nil {
		return Analysis{}, err
	}
	r := newRounding(options)
	values := r.snap(sample.Values)
	grouping := newGrouping(sample.Groups, options.Order)

	a := Analysis{
		Alpha:      cmp.Or(options.Alpha, defaultAlpha),
		Groups:     make([]Group, len(grouping.names)),
		DSCF:       []DSCF{},
		DSCFGroups: [][]string{},
	}
	for i, group := range grouping.sortedValues(values) {
		a.Groups[i] = describe(grouping.names[i], group)
	}
	a.noteExtremes(sample.Values, options)
	a.compareMeans(values, grouping, sample.Factors, r.absolute)
	a.compareRanks(grouping.sortedValues(sample.Values), r)
	if sample.Blocks != nil {
		a.compareInBlocks(newBlockTable(sample.Values, grouping, newGrouping(sample.Blocks, nil)), r, options.Faulty)
	}
	if len(a.Groups) > maxPairedGroups {
		a.note("Pairs are not compared: there are %d groups, and the limit is %d.", len(a.Groups), maxPairedGroups)
	}
	a.Rounding = r.String()
	return a, nil
}

func (a *Analysis) noteExtremes(values []float64, options Options) {
	tiny := func(value float64) bool { return value != 0 && math.Abs(value) <= roundingError }
	if options.Tolerance == 0 && !options.Exact && slices.ContainsFunc(values, tiny) {
		a.note("Values within %g of zero are taken at face value. If these are rounding errors, set a tolerance.", roundingError)
	}
	if slices.ContainsFunc(values, infinite) {
		a.note("Infinite values rank last, or first if negative, and tie with each other.")
	}
}

func (a *Analysis) note(format string, args ...any) {
	a.Notes = append(a.Notes, fmt.Sprintf(format, args...))
}

func (s Sample) check() error {
	n := len(s.Values)
	if len(s.Groups) != n {
		return fmt.Errorf("%d values have %d group labels", n, len(s.Groups))
	}
	if s.Blocks != nil && len(s.Blocks) != n {
		return fmt.Errorf("%d values have %d block labels", n, len(s.Blocks))
	}
	for _, factor := range s.Factors {
		if len(factor.Levels) != n {
			return fmt.Errorf("%d values have %d labels of the factor %q", n, len(factor.Levels), factor.Name)
		}
	}
	for _, value := range s.Values {
		if math.IsNaN(value) || math.Abs(value) > maxMagnitude && !infinite(value) {
			return fmt.Errorf("values must be infinite or between %g and %g, not %g", -maxMagnitude, maxMagnitude, value)
		}
	}
	return nil
}

func (o Options) check() error {
	if !(o.Alpha >= 0 && o.Alpha < 1) {
		return fmt.Errorf("the significance level must be above 0 and below 1, not %g", o.Alpha)
	}
	if !(o.Tolerance >= 0) || infinite(o.Tolerance) {
		return fmt.Errorf("the tolerance must be finite and at least 0, not %g", o.Tolerance)
	}
	return nil
}
