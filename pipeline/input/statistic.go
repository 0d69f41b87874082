package input

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// statistic is what a summary row may hold.
type statistic struct {
	name string
	of   []func([]float64) float64 // any of them will do
}

func plainMean(values []float64) float64 { return stat.Mean(values, nil) }

func plainMedian(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

func newStatistic(name string, of ...func([]float64) float64) *statistic { return &statistic{name, of} }

var (
	sum  = newStatistic("sum", floats.Sum)
	mean = newStatistic("mean", plainMean)
	// statistics holds the labels that spreadsheets, R, pandas and people use.
	statistics = byLabel(map[*statistic]string{
		sum: "total,totals,grand total,subtotal,sub-total,sum,sums,σ,∑,summe,gesamt,gesamtsumme,gesamtergebnis,ergebnis,zwischensumme," +
			"somme,suma,soma,somma,summa,totaal,totale,totalt,razem,celkem,toplam,итого,итог,всего,сумма,合计,合計,总计,總計,総計,小计,小計,합계",
		mean: "mean,means,average,averages,avg,ave,ø,mittelwert,durchschnitt,moyenne,media,média,promedio,gemiddelde,średnia,среднее,平均,平均值,평균",
		newStatistic("sum or mean", floats.Sum, plainMean):                                    "all,overall",
		newStatistic("median", plainMedian):                                                   "median,mediana,médiane",
		newStatistic("minimum", floats.Min):                                                   "min,minimum,mínimo",
		newStatistic("maximum", floats.Max):                                                   "max,maximum,máximo",
		newStatistic("count", func(values []float64) float64 { return float64(len(values)) }): "count,anzahl",
		newStatistic("standard deviation",
			func(values []float64) float64 { return stat.StdDev(values, nil) },
			func(values []float64) float64 { return stat.PopStdDev(values, nil) },
		): "sd,s.d,std,stdev,stddev,std dev,std. dev,st. dev,standard deviation,standardabweichung",
		newStatistic("variance",
			func(values []float64) float64 { return stat.Variance(values, nil) },
			func(values []float64) float64 { return stat.PopVariance(values, nil) },
		): "var,variance",
	})
)

func byLabel(labels map[*statistic]string) map[string]*statistic {
	named := map[string]*statistic{}
	for statistic, list := range labels {
		for label := range strings.SplitSeq(list, ",") {
			named[label] = statistic
		}
	}
	return named
}

// statisticNamed returns what a label announces, if anything, and whether the
// whole label does. Sums and means are also known by a first or last word.
func statisticNamed(label string) (found *statistic, whole bool) {
	const longest, punctuation = 60, "*:.： "
	if len(label) > longest {
		return nil, false
	}
	label = strings.Trim(strings.ToLower(label), punctuation)
	found = statistics[label]
	if found != nil {
		return found, true
	}
	const between = " /(:"
	if first := strings.IndexAny(label, between); first >= 0 {
		for _, word := range [...]string{label[:first], label[strings.LastIndexAny(label, between)+1:]} {
			// "Grand Average" and "Total average" are means.
			if named := statistics[strings.Trim(word, punctuation)]; named == mean || named == sum && found == nil {
				found = named
			}
		}
	}
	return found, false
}

// matches allows for the rounding of value, and for a spreadsheet that exports
// rounded cells but computes with the exact ones.
func (s *statistic) matches(value, rounding float64, others []float64) bool {
	const slack = 0.01
	return slices.ContainsFunc(s.of, func(of func([]float64) float64) bool {
		want := of(others)
		return math.Abs(value-want) <= max(slack*math.Abs(want), rounding)
	})
}
