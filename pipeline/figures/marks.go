package figures

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// laneWidths are the most that a series takes of a category.
var laneWidths = map[Kind]vg.Length{Lines: 2.5, Steps: 2.5, Scatter: 8, Bars: 34, Boxes: 34}

// lane makes the plotters of one series. X and Y are the chart's, so they change
// places on the page if it is horizontal.
type lane struct {
	style
	x, y               *plot.Axis
	size               vg.Point
	width              vg.Length
	horizontal, ranges bool
	marked             bool    // a curve carries a few markers
	phase              float64 // how far into its share of the axis each of those stands
}

// marks returns the plotters of a kind. Dense curves differ in dashes, not markers.
func (l lane) marks(kind Kind, points []Point, dense bool) []plot.Plotter {
	switch {
	case kind == Bars:
		return l.bars(points)
	case kind == Boxes:
		return l.boxes(points)
	case kind == NormalQQ:
		return l.normalQQ(points)
	case kind == Steps:
		return l.curve(l.steps(points))
	case kind == Lines && dense:
		return l.curve(points)
	case kind == Lines:
		return []plot.Plotter{l.line(points, solid(l.colour, curveWidth)), l.intervals(points, l.colour, 4), l.markers(points, markerRadius)}
	case dense:
		return []plot.Plotter{l.intervals(points, l.colour, 4), l.markers(points, 1.3)}
	}
	return []plot.Plotter{l.intervals(points, l.colour, 4), l.markers(points, markerRadius)}
}

func (l lane) xys(points []Point) plotter.XYs {
	xys := make(plotter.XYs, len(points))
	for i, p := range points {
		xys[i] = plotter.XY{X: p.X, Y: p.Y}
		if l.horizontal {
			xys[i] = plotter.XY{X: p.Y, Y: p.X}
		}
	}
	return xys
}

// cell says in which square of that side a point is drawn.
func (l lane) cell(p Point, side vg.Length) [2]int {
	return [2]int{int(l.x.Norm(p.X) * float64(l.size.X/side)), int(l.y.Norm(p.Y) * float64(l.size.Y/side))}
}

// uncovered keeps one point in each cell, which keeps the files of large samples small.
func (l lane) uncovered(points []Point, side vg.Length) (kept []Point) {
	covered := map[[2]int]bool{}
	for _, p := range points {
		if cell := l.cell(p, side); !covered[cell] {
			covered[cell], kept = true, append(kept, p)
		}
	}
	return kept
}

// thinned drops the corners of a path that are too close to the last to see.
func (l lane) thinned(path []Point) []Point {
	return slices.CompactFunc(slices.Clone(path), func(a, b Point) bool { return l.cell(a, 0.25) == l.cell(b, 0.25) })
}

func (l lane) markers(points []Point, radius vg.Length) plot.Plotter {
	return &plotter.Scatter{XYs: l.xys(l.uncovered(points, radius/2)), GlyphStyle: l.glyph(radius)}
}

func (l lane) line(points []Point, style draw.LineStyle) plot.Plotter {
	return &plotter.Line{XYs: l.xys(l.thinned(points)), LineStyle: style}
}

// band fills the area between the points' Low and High.
func (l lane) band(points []Point) plot.Plotter {
	ring := make([]Point, 2*len(points))
	for i, p := range points {
		ring[i], ring[len(ring)-1-i] = Point{X: p.X, Y: p.High}, Point{X: p.X, Y: p.Low}
	}
	return &plotter.Polygon{XYs: []plotter.XYs{l.xys(l.thinned(ring))}, Color: tint(l.colour)}
}

func hasInterval(p Point) bool { return p.Low < p.High }

func (l lane) intervals(points []Point, colour color.NRGBA, capWidth vg.Length) plot.Plotter {
	var feet []Point
	var lengths plotter.Errors
	for _, p := range points {
		if hasInterval(p) {
			feet, lengths = append(feet, Point{X: p.X, Y: p.Low}), append(lengths, struct{ Low, High float64 }{High: p.High - p.Low})
		}
	}
	line := solid(colour, 0.8)
	if l.ranges {
		line, capWidth = solid(tint(colour), min(rangeWidth, max(0.9*l.width, 2*curveWidth+1))), 0
	}
	if l.horizontal {
		return &plotter.XErrorBars{XYs: l.xys(feet), XErrors: plotter.XErrors(lengths), LineStyle: line, CapWidth: capWidth}
	}
	return &plotter.YErrorBars{XYs: l.xys(feet), YErrors: plotter.YErrors(lengths), LineStyle: line, CapWidth: capWidth}
}

// curve is a line without markers, with its intervals as a band.
func (l lane) curve(points []Point) (marks []plot.Plotter) {
	if slices.ContainsFunc(points, hasInterval) {
		marks = append(marks, l.band(points))
	}
	if len(points) == 1 {
		marks = append(marks, l.markers(points, markerRadius))
	}
	marks = append(marks, l.line(points, l.dashed()))
	if l.marked && !l.horizontal {
		marks = append(marks, l.signposts(points))
	}
	return marks
}

// signposts sets a curve's marker on it at even distances.
func (l lane) signposts(points []Point) plot.Plotter {
	const distance = 90
	return painter(func(c draw.Canvas, p *plot.Plot) {
		x, y := p.Transforms(&c)
		next := c.Min.X + vg.Length(l.phase*distance)
		for i, to := range points[1:] {
			from := points[i]
			for ; next < x(to.X); next += distance {
				if share := (next - x(from.X)) / (x(to.X) - x(from.X)); next >= x(from.X) {
					c.DrawGlyph(l.glyph(markerRadius), vg.Point{X: next, Y: y(from.Y) + share*(y(to.Y)-y(from.Y))})
				}
			}
		}
	})
}

// steps returns the corners of the line, which its band needs too.
func (l lane) steps(points []Point) (corners []Point) {
	for i, p := range points {
		held := p
		held.X = l.x.Max
		if i+1 < len(points) {
			held.X = points[i+1].X
		}
		corners = append(corners, p, held)
	}
	return corners
}

func (l lane) bars(points []Point) (marks []plot.Plotter) {
	for _, p := range points {
		bar := l.bar()
		bar.Values, bar.XMin, bar.Width, bar.Horizontal = plotter.Values{p.Y}, p.X, 0.9*l.width, l.horizontal
		marks = append(marks, &bar)
	}
	colour := ink
	if l.ranges {
		colour = mix(l.colour, ink, 0.3)
	}
	return append(marks, l.intervals(points, colour, min(l.width/2, 6)))
}
