package figures

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"

	"learnshop/internal/collect"
	"learnshop/pipeline/stats"
)

// boxSummary is what a box plot shows of a sample.
type boxSummary struct {
	low, q1, median, q3, high float64
	outliers                  []Point
}

func summarise(points []Point) boxSummary {
	sorted := collect.Map(points, func(p Point) float64 { return p.Y })
	slices.Sort(sorted)
	b := boxSummary{q1: stats.Quantile(sorted, 0.25), median: stats.Quantile(sorted, 0.5), q3: stats.Quantile(sorted, 0.75)}
	b.low, b.high = b.q1, b.q3
	reach := 1.5 * (b.q3 - b.q1)
	for _, value := range sorted {
		if value < b.q1-reach || value > b.q3+reach {
			b.outliers = append(b.outliers, Point{Y: value})
		} else {
			b.low, b.high = min(b.low, value), max(b.high, value)
		}
	}
	return b
}

// byX cuts points that are in order of X into those of each X.
func byX(points []Point) (groups [][]Point) {
	for len(points) > 0 {
		n := 1
		for n < len(points) && points[n].X == points[0].X {
			n++
		}
		groups, points = append(groups, points[:n]), points[n:]
	}
	return groups
}

// boxes returns a box for each X. Their figures are set here, since gonum/plot
// would take the medians of the halves for quartiles.
func (l lane) boxes(all []Point) (boxes []plot.Plotter) {
	for _, points := range byX(all) {
		s, line := summarise(points), solid(l.colour, 0.7)
		b := &plotter.BoxPlot{
			Width: 0.8 * l.width, CapWidth: 0.4 * l.width, Horizontal: l.horizontal, FillColor: l.fill(0.55, 1),
			BoxStyle: line, WhiskerStyle: line, MedianStyle: solid(mix(l.colour, ink, 0.4), 1.4),
			GlyphStyle: style{colour: l.colour}.glyph(0.9),
		}
		b.Location, b.AdjLow, b.Quartile1, b.Median, b.Quartile3, b.AdjHigh = points[0].X, s.low, s.q1, s.median, s.q3, s.high
		for i, p := range l.uncovered(s.outliers, 0.45) {
			b.Values, b.Outside = append(b.Values, p.Y), append(b.Outside, i)
		}
		boxes = append(boxes, b)
	}
	return boxes
}

// pairWithNormal sorts points by Y and sets each X to the matching normal
// quantile, at the plotting positions of R's qqnorm.
func pairWithNormal(points []Point) {
	slices.SortFunc(points, func(a, b Point) int { return cmp.Compare(a.Y, b.Y) })
	n, shift := float64(len(points)), 0.5
	if n <= 10 {
		shift = 3.0 / 8
	}
	for i := range points {
		points[i].X = distuv.UnitNormal.Quantile((float64(i+1) - shift) / (n + 1 - 2*shift))
	}
}

// quartileLine finds the quartiles by X and not by counting, so that it holds
// for a sample of the points too. They are in order of X.
func quartileLine(points []Point) (centre, slope float64) {
	at := func(x float64) float64 {
		next, _ := slices.BinarySearchFunc(points, x, func(p Point, x float64) int { return cmp.Compare(p.X, x) })
		if next == 0 || next == len(points) {
			return points[min(next, len(points)-1)].Y
		}
		a, b := points[next-1], points[next]
		return a.Y + (b.Y-a.Y)*(x-a.X)/(b.X-a.X)
	}
	quartile := distuv.UnitNormal.Quantile(0.75)
	q1, q3 := at(-quartile), at(quartile)
	return (q1 + q3) / 2, (q3 - q1) / (2 * quartile)
}

func (l lane) normalQQ(points []Point) []plot.Plotter {
	centre, slope := quartileLine(points)
	ends := []Point{{X: l.x.Min, Y: centre + slope*l.x.Min}, {X: l.x.Max, Y: centre + slope*l.x.Max}}
	dashed := draw.LineStyle{Color: mix(l.colour, ink, 0.6), Width: 0.7, Dashes: dashPatterns[1]}
	return []plot.Plotter{l.markers(points, 1.6), l.line(ends, dashed)}
}
