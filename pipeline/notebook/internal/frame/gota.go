package frame

import (
	"github.com/go-gota/gota/dataframe"
	"github.com/go-gota/gota/series"

	"learnshop/internal/collect"
)

// DataFrame returns a copy of every column that a notebook can name.
func (f Frame) DataFrame() dataframe.DataFrame {
	return dataframe.New(collect.Map(f.nameable(), Column.series)...)
}

// Statistic applies one of gota's summaries, such as series.Series.Mean.
func Statistic(numbers []float64, of func(series.Series) float64) float64 {
	return of(series.Floats(numbers))
}

// series gives the type, as gota would guess another for text such as "007".
func (c Column) series() series.Series {
	if c.Kind == Text {
		return series.New(c.Texts(), c.Kind, c.Name)
	}
	return series.New(c.Numbers(), c.Kind, c.Name)
}
