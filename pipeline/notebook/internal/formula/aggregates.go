package formula

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/go-gota/gota/series"
	"gonum.org/v1/gonum/floats"

	"learnshop/internal/collect"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/stats"
)

// aggregate reduces a group's rows to one value. After its own arguments it
// takes an optional condition, which picks the rows. Rows in which the first
// argument is missing are left out.
type aggregate struct {
	arguments int
	numeric   bool       // the first argument must not be text
	kind      frame.Kind // of the result; that of the first argument if empty
	reduce    func(s sample) frame.Value
}

// sample is the rows of one group that an aggregate is to reduce.
type sample struct {
	scope     Scope
	arguments []frame.Column
	rows      []int
	instances frame.Column // of each row, where rows share them
}

var aggregates = map[string]aggregate{
	"count":    {kind: frame.Number, reduce: func(s sample) frame.Value { return float64(len(s.rows)) }},
	"distinct": {arguments: 1, kind: frame.Number, reduce: func(s sample) frame.Value { return float64(len(s.distinct())) }},
	"sum":      {arguments: 1, numeric: true, kind: frame.Number, reduce: func(s sample) frame.Value { return floats.Sum(s.numbers(0)) }},

	"mean":         summary(series.Series.Mean),
	"mean_low":     statistic(1, func(s sample) float64 { return s.interval(s.numbers(0)).Low }),
	"mean_high":    statistic(1, func(s sample) float64 { return s.interval(s.numbers(0)).High }),
	"geomean":      statistic(1, func(s sample) float64 { return math.Exp(mean(s.logarithms())) }),
	"geomean_low":  statistic(1, func(s sample) float64 { return math.Exp(s.interval(s.logarithms()).Low) }),
	"geomean_high": statistic(1, func(s sample) float64 { return math.Exp(s.interval(s.logarithms()).High) }),
	"min":          summary(series.Series.Min),
	"max":          summary(series.Series.Max),
	"sd":           summary(series.Series.StdDev),
	"median":       statistic(1, func(s sample) float64 { return s.quantile(0.5) }),
	"quantile":     statistic(2, func(s sample) float64 { return s.quantile(frame.AsNumber(s.option())) }),
	"iqr":          statistic(1, func(s sample) float64 { return s.quantile(0.75) - s.quantile(0.25) }),

	"slope":      statistic(2, func(s sample) float64 { return s.slope().Estimate }),
	"slope_low":  statistic(2, func(s sample) float64 { return s.slope().Low }),
	"slope_high": statistic(2, func(s sample) float64 { return s.slope().High }),

	"all":   verdict(1, func(s sample) bool { return !slices.Contains(s.numbers(0), 0) }),
	"any":   verdict(1, func(s sample) bool { return slices.Contains(s.numbers(0), 1) }),
	"rises": verdict(2, func(s sample) bool { return s.moves(+1) }),
	"falls": verdict(2, func(s sample) bool { return s.moves(-1) }),

	"first": {arguments: 1, reduce: func(s sample) frame.Value { return s.arguments[0].At(s.rows[0]) }},
	"last":  {arguments: 1, reduce: func(s sample) frame.Value { return s.arguments[0].At(s.rows[len(s.rows)-1]) }},

	"list":      wording(1, func(s sample) string { return enumerate(s.distinct(), "and") }),
	"either":    wording(1, func(s sample) string { return enumerate(s.distinct(), "or") }),
	"phrases":   wording(1, func(s sample) string { return phrases(s.distinct()) }),
	"shortlist": wording(2, func(s sample) string { return enumerate(shorten(s.distinct(), frame.AsNumber(s.option())), "and") }),
	"join":      wording(2, func(s sample) string { return strings.Join(s.distinct(), frame.AsText(s.option())) }),
	"lowest":    wording(2, func(s sample) string { return enumerate(s.extreme(slices.Min).distinct(), "and") }),
	"highest":   wording(2, func(s sample) string { return enumerate(s.extreme(slices.Max).distinct(), "and") }),
}

// byNumber names the aggregates whose second argument must not be text.
var byNumber = []string{"slope", "slope_low", "slope_high", "lowest", "highest"}

// countsNothing names the aggregates that are 0, and not missing, over no rows.
var countsNothing = []string{"count", "distinct", "sum"}

func statistic(arguments int, of func(sample) float64) aggregate {
	return aggregate{arguments, true, frame.Number, func(s sample) frame.Value { return of(s) }}
}

func summary(of func(series.Series) float64) aggregate {
	return statistic(1, func(s sample) float64 { return frame.Statistic(s.numbers(0), of) })
}

func verdict(arguments int, of func(sample) bool) aggregate {
	return aggregate{arguments, true, frame.Boolean, func(s sample) frame.Value { return of(s) }}
}

func wording(arguments int, of func(sample) string) aggregate {
	return aggregate{arguments, false, frame.Text, func(s sample) frame.Value { return of(s) }}
}

func (a aggregate) apply(name string, scope Scope, arguments []frame.Column, source frame.Grouped) (frame.Column, error) {
	if err := a.check(name, arguments); err != nil {
		return frame.Column{}, err
	}
	kind := a.kind
	if kind == "" {
		kind = arguments[0].Kind
	}
	skip := func(row int) bool {
		if len(arguments) > 0 && arguments[0].Missing(row) {
			return true
		}
		return len(arguments) > a.arguments && arguments[a.arguments].At(row) == false
	}
	values, instances := make([]frame.Value, len(source.Groups)), source.Get(frame.InstanceOfRow)
	for i, group := range source.Groups {
		rows := slices.DeleteFunc(slices.Clone(group), skip)
		if len(rows) > 0 || slices.Contains(countsNothing, name) {
			values[i] = a.reduce(sample{scope, arguments, rows, instances})
		}
	}
	return frame.FromValues(name, values, kind), nil
}

func (a aggregate) check(name string, arguments []frame.Column) error {
	// The argument of count may be any column: it then counts the known values.
	if a.arguments > 0 && len(arguments) > a.arguments && checkCondition(arguments[a.arguments]) != nil {
		return fmt.Errorf("the last argument of %s picks the rows, and must be a condition; to compare within a row, use least or greatest", name)
	}
	if slices.Contains(byNumber, name) {
		if err := checkNumeric(name, arguments[1]); err != nil {
			return err
		}
	}
	if a.numeric {
		return checkNumeric(name, arguments[0])
	}
	return nil
}

func (s sample) numbers(argument int) []float64 {
	return collect.Map(s.rows, s.arguments[argument].Number)
}

// where returns the part of the sample whose rows keep accepts.
func (s sample) where(keep func(row int) bool) sample {
	s.rows = collect.Filter(s.rows, keep)
	return s
}

// extreme returns the rows whose second argument ties with the pick of its values.
func (s sample) extreme(pick func([]float64) float64) sample {
	by := s.arguments[1]
	s = s.where(func(row int) bool { return !by.Missing(row) })
	if len(s.rows) == 0 {
		return s
	}
	picked := pick(s.numbers(1))
	return s.where(func(row int) bool { return ties(by.Number(row), picked) })
}

func (s sample) logarithms() []float64 { return collect.Map(s.numbers(0), math.Log) }

// option returns the second argument, which is the same in every row.
func (s sample) option() frame.Value { return s.arguments[1].At(s.rows[0]) }

func (s sample) distinct() []string {
	return collect.Map(collect.Distinct(collect.Map(s.rows, s.arguments[0].At)), frame.AsText)
}

func (s sample) quantile(p float64) float64 {
	if !(p >= 0 && p <= 1) {
		return math.NaN()
	}
	numbers := s.numbers(0)
	slices.Sort(numbers)
	return stats.Quantile(numbers, p)
}

// moves reports whether the mean of the first argument moves in that direction
// at every step up of the second, of which there must be one.
func (s sample) moves(direction float64) bool {
	values, steps := s.numbers(0), frame.Of("", s.numbers(1))
	groups := frame.New(len(values), steps).Split(steps).Groups
	means := collect.Map(groups, func(rows []int) float64 { return mean(collect.Pick(values, rows)) })
	for i := 1; i < len(means); i++ {
		if !(direction*difference(means[i], means[i-1]) > 0) {
			return false
		}
	}
	return len(means) > 1
}

func mean(values []float64) float64 { return frame.Statistic(values, series.Series.Mean) }
