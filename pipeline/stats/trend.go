package stats

import (
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"learnshop/internal/collect"
)

// Slope estimates the least-squares slope of y on x. Observations with the same
// number in clusters, counted from 0, may depend on each other, as runs on one
// instance do. The 95% interval assumes no equal spread either: it is Student's,
// on the cluster-robust standard error (CR1). What the data cannot give is NaN.
func Slope(x, y []float64, clusters []int) Interval {
	nan := math.NaN()
	meanX, meanY := stat.Mean(x, nil), stat.Mean(y, nil)
	squares, products, varies := 0.0, 0.0, false
	for i := range x {
		squares += square(x[i] - meanX)
		products += float64((x[i] - meanX) * (y[i] - meanY))
		varies = varies || x[i] != x[0]
	}
	if !varies {
		return Interval{nan, nan, nan}
	}
	slope := products / squares
	var scores []float64
	for i, cluster := range clusters {
		for len(scores) <= cluster {
			scores = append(scores, 0)
		}
		residual := y[i] - meanY - float64(slope*(x[i]-meanX))
		scores[cluster] += float64((x[i] - meanX) * residual)
	}
	g, n := float64(len(scores)), float64(len(x))
	if g < 2 || n < 3 {
		return Interval{slope, nan, nan}
	}
	spread := collect.Sum(scores, square)
	standardError := math.Sqrt(spread*g/(g-1)*(n-1)/(n-2)) / squares
	reach := float64(distuv.StudentsT{Sigma: 1, Nu: g - 1}.Quantile(0.975) * standardError)
	return Interval{slope, slope - reach, slope + reach}
}
