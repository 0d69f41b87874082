package query

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"learnshop/internal/collect"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/notebook/internal/syntax"
	"learnshop/pipeline/stats"
)

// Tolerance is the noise in a gap, which is a small difference of large numbers.
const Tolerance = 1e-12

// effect is one term of the analysis of one group.
type effect struct {
	group int
	stats.Term
	of *stats.Effects
}

func (e effect) known(value float64) float64 { return frame.KnownIf(e.NotApplicable == "", value) }

// effects tests, in each group, the main effects and two-way interactions of
// factors whose settings were all tried on the same units.
func effects(n syntax.Node) step {
	var (
		value   string
		factors []string
		unit    = []string{"study", "base_instance"}
	)
	n.Read(syntax.Readers{
		"value":   syntax.Into(&value, syntax.Node.Text),
		"factors": syntax.Into(&factors, syntax.Node.Texts),
		"unit":    syntax.Into(&unit, syntax.Node.Texts),
	}, "value")
	return inGroups(func(s *state, grouped frame.Grouped) error {
		values, valueErr := s.rows.Column(value)
		units, unitErr := s.rows.GroupBy(Columns(s.scope, s.rows, unit)...)
		if err := cmp.Or(valueErr, unitErr); err != nil {
			return err
		}
		if values.Kind == frame.Text && !values.IsBlank() {
			return fmt.Errorf("the column %q holds text, and numbers are needed here", value)
		}
		design := s.rows.With(values.Named(valueOfRow), frame.Map(unitOfRow, units.Membership(), strconv.Itoa))
		var found []effect
		for id, rows := range grouped.Groups {
			group := design.Take(slices.DeleteFunc(rows, values.Missing))
			analysis, err := s.analyseEffects(group, factors)
			if err != nil {
				return err
			}
			for _, term := range analysis.Terms {
				found = append(found, effect{id, term, &analysis})
			}
		}
		s.rows, s.keys = effectRows(grouped.Heads(), found), nil
		return nil
	})
}

// The columns in which effects passes a group on.
const valueOfRow, unitOfRow = "(value)", "(unit)"

func (s *state) analyseEffects(rows frame.Frame, names []string) (_ stats.Effects, err error) {
	if names == nil {
		names, err = s.tunedKeys(rows)
		if err != nil {
			return stats.Effects{}, err
		}
	}
	factors, err := rows.Select(Columns(s.scope, rows, names)...)
	if err != nil || rows.Len() == 0 || len(factors.Columns()) == 0 {
		return stats.Effects{}, err
	}
	settings := rows.Split(factors.Columns()...).Membership()
	observations := rows.Split(rows.Get(unitOfRow), frame.Map("", settings, strconv.Itoa)).Groups
	if err := rows.CheckRepeats(observations, func(row int) string { return strconv.Itoa(settings[row]) }); err != nil {
		return stats.Effects{}, err
	}
	sample := stats.Sample{Values: rows.Get(valueOfRow).Numbers(), Blocks: rows.Get(unitOfRow).Texts()}
	sample.Factors = collect.Map(factors.Columns(), Factor)
	return stats.AnalyseEffects(sample, stats.Options{Tolerance: Tolerance})
}

// Factor returns a column as a factor of an analysis.
func Factor(c frame.Column) stats.Factor { return stats.Factor{Name: c.Name, Levels: c.Texts()} }

// tunedKeys returns the grid keys that set the parameters of the rows' algorithms.
func (s *state) tunedKeys(rows frame.Frame) ([]string, error) {
	used, err := rows.GroupBy("study", "algorithm")
	if err != nil {
		return nil, fmt.Errorf("without factors, the rows must say which algorithm they are of: %w", err)
	}
	tuned, err := used.Heads().Join(s.scope.TunedKeys, used.Keys, true)
	return tuned.Get("key").Texts(), err
}

func effectRows(heads frame.Frame, found []effect) frame.Frame {
	groups := collect.Map(found, func(e effect) int { return e.group })
	return heads.Take(groups).With(
		frame.Map("term", found, func(e effect) string { return e.Name }),
		frame.Map("statistic", found, func(e effect) float64 { return e.known(e.F) }),
		frame.Map("df", found, func(e effect) float64 { return e.known(float64(e.DF)) }),
		frame.Map("residual_df", found, func(e effect) float64 { return e.known(float64(e.of.ResidualDF)) }),
		frame.Map("p", found, func(e effect) float64 { return e.known(float64(e.P)) }),
		frame.Map("effect", found, func(e effect) float64 { return e.known(e.EtaSquared) }),
		frame.Map("units", found, func(e effect) float64 { return float64(e.of.Blocks) }),
		frame.Map("not_applicable", found, func(e effect) string { return e.NotApplicable }),
		frame.Map("notes", found, func(e effect) string { return strings.Join(e.of.Notes, " ") }),
	)
}
