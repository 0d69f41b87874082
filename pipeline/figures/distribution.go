package figures

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"learnshop/pipeline/stats"
)

// boxSummary is what a box plot shows of a sample.
type boxSummary struct {
	low, q1, median, q3, high float64
	outliers                  []float64
}

func summarise(sorted []float64) boxSummary {
	b := boxSummary{q1: stats.Quantile(sorted, 0.25), median: stats.Quantile(sorted, 0.5), q3: stats.Quantile(sorted, 0.75)}
	b.low, b.high = b.q1, b.q3
	reach := 1.5 * (b.q3 - b.q1)
	for _, value := range sorted {
		if value < b.q1-reach || value > b.q3+reach {
			b.outliers = append(b.outliers, value)
		} else {
			b.low, b.high = min(b.low, value), max(b.high, value)
		}
	}
	return b
}

func sortedValues(points []Point) []float64 {
	values := make([]float64, len(points))
	for i, p := range points {
		values[i] = p.Y
	}
	slices.Sort(values)
	return values
}

// boxes draws a box for each run of points with the same X.
func (l lane) boxes(points []Point) {
	for len(points) > 0 {
		n := 1
		for n < len(points) && points[n].X == points[0].X {
			n++
		}
		l.boxAt(points[0].X, summarise(sortedValues(points[:n])))
		points = points[n:]
	}
}

func (l lane) boxAt(category float64, b boxSummary) {
	whisker := Point{X: category, Low: b.low, High: b.high}
	x, half := l.along(whisker), 0.4*l.width
	l.intervals([]Point{whisker}, solid(l.colour, 0.7), half/2)
	l.rectangle(l.boxPen(), x, half, l.y.at(b.q1), l.y.at(b.q3))
	l.line(solid(mix(l.colour, ink, 0.4), 1.4), l.place(x-half, l.y.at(b.median)), l.place(x+half, l.y.at(b.median)))
	dots := make([]xy, len(b.outliers))
	for i, value := range b.outliers {
		dots[i] = l.place(x, l.y.at(value))
	}
	l.markers(style{colour: l.colour}, 0.9, dots...)
}

func (s style) boxPen() pen {
	p := pen{fill: mix(s.colour, white, 0.55), stroke: s.colour, width: 0.7}
	if s.hollow {
		p.fill = white
	}
	return p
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

func (l lane) normalQQ(points []Point) {
	if len(points) == 0 {
		return
	}
	centre, slope := quartileLine(points)
	from, to := l.x.low, l.x.high
	if slope > 0 { // stop at the top and bottom of the panel
		from, to = max(from, (l.y.low-centre)/slope), min(to, (l.y.high-centre)/slope)
	}
	ends := []Point{{X: from, Y: centre + slope*from}, {X: to, Y: centre + slope*to}}
	l.markers(l.style, 1.6, l.places(points, yOf)...)
	l.line(pen{stroke: mix(l.colour, ink, 0.6), width: 0.7, dashes: dashPatterns[1]}, l.places(ends, yOf)...)
}
