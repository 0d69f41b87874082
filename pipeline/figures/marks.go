package figures

import (
	"math"
	"slices"
)

const (
	markerRadius = 2.4
	dotRadius    = 1.3 // for crowds of points
	curveWidth   = 1.2
	maxBarWidth  = 34.0
)

// frame is a panel's data area, ready to be drawn in.
type frame struct {
	*Drawing
	area       box
	x, y       scale
	horizontal bool
	slots      int // series side by side within a category
}

// place turns distances along the X and Y axes into a place on the page.
func (f frame) place(x, y float64) xy {
	if f.horizontal {
		return xy{f.area.left + y, f.area.top + x}
	}
	return xy{f.area.left + x, f.area.bottom - y}
}

func (f frame) rectangle(p pen, x, halfWidth, y0, y1 float64) {
	f.polygon(p, f.place(x-halfWidth, y0), f.place(x+halfWidth, y0), f.place(x+halfWidth, y1), f.place(x-halfWidth, y1))
}

// stripes shades every other category, to lead the eye from a name to its marks.
func (f frame) stripes(categories int) {
	for i := 0; i < categories; i += 2 {
		f.rectangle(pen{fill: mix(stripe, white, 0.4)}, f.x.at(float64(i)), f.x.band()/2, 0, f.y.length)
	}
}

// lane is one series' share of each category.
type lane struct {
	frame
	style
	offset, width float64
}

func (l lane) along(p Point) float64 { return l.x.at(p.X) + l.offset }

func (l lane) places(points []Point, value func(Point) float64) []xy {
	places := make([]xy, len(points))
	for i, p := range points {
		places[i] = l.place(l.along(p), l.y.at(value(p)))
	}
	return places
}

func yOf(p Point) float64    { return p.Y }
func lowOf(p Point) float64  { return p.Low }
func highOf(p Point) float64 { return p.High }

func hasInterval(p Point) bool { return p.Low < p.High }

// plot draws one series. Dense curves are told apart by dashes, not markers.
func (f frame) plot(kind Kind, s series, slot int, dense bool) {
	l := lane{frame: f, style: s.style, width: min(0.8*f.x.band()/float64(f.slots), maxBarWidth)}
	switch kind {
	case Lines, Steps:
		l.width = min(l.width, 2.5)
	case Scatter:
		l.width = min(l.width, 8)
	}
	l.offset = (float64(slot) - float64(f.slots-1)/2) * l.width
	switch {
	case kind == Bars:
		l.bars(s.points)
	case kind == Boxes:
		l.boxes(s.points)
	case kind == NormalQQ:
		l.normalQQ(s.points)
	case kind == Steps:
		l.steps(s.points)
	case kind == Lines && dense:
		l.curve(s.points)
	case kind == Lines:
		l.line(solid(l.colour, curveWidth), l.places(s.points, yOf)...)
		fallthrough
	default:
		l.intervals(s.points, solid(l.colour, 0.8), 2)
		l.markers(l.style, radiusFor(dense), l.places(s.points, yOf)...)
	}
}

func radiusFor(dense bool) float64 {
	if dense {
		return dotRadius
	}
	return markerRadius
}

func (l lane) intervals(points []Point, p pen, halfCap float64) {
	whiskers := shape{pen: p}
	for _, point := range points {
		if hasInterval(point) {
			x, low, high := l.along(point), l.y.at(point.Low), l.y.at(point.High)
			whiskers.paths = append(whiskers.paths,
				[]xy{l.place(x, low), l.place(x, high)},
				[]xy{l.place(x-halfCap, low), l.place(x+halfCap, low)},
				[]xy{l.place(x-halfCap, high), l.place(x+halfCap, high)})
		}
	}
	if whiskers.paths != nil {
		l.shapes = append(l.shapes, whiskers)
	}
}

// curve draws a line without markers, and its intervals as a band.
func (l lane) curve(points []Point) {
	if slices.ContainsFunc(points, hasInterval) {
		tint := l.colour
		tint.A = 48
		back := l.places(points, lowOf)
		slices.Reverse(back)
		l.polygon(pen{fill: tint}, append(thinned(l.places(points, highOf)), thinned(back)...)...)
	}
	if len(points) == 1 {
		l.markers(l.style, markerRadius, l.places(points, yOf)...)
	}
	l.line(l.curvePen(), thinned(l.places(points, yOf))...)
}

func (l lane) steps(points []Point) {
	var path []xy
	for i, p := range points {
		until := l.x.length
		if i+1 < len(points) {
			until = l.along(points[i+1])
		}
		path = append(path, l.place(l.along(p), l.y.at(p.Y)), l.place(until, l.y.at(p.Y)))
	}
	l.line(l.curvePen(), thinned(path)...)
}

// thinned drops the corners of a path that are too close to the last to see.
func thinned(path []xy) []xy {
	kept := path[:1:1]
	for _, at := range path[1:] {
		if last := kept[len(kept)-1]; math.Hypot(at.x-last.x, at.y-last.y) > 0.25 {
			kept = append(kept, at)
		}
	}
	return kept
}

func (l lane) bars(points []Point) {
	for _, p := range points {
		l.rectangle(l.barPen(), l.along(p), 0.45*l.width, l.y.at(0), l.y.at(p.Y))
	}
	l.intervals(points, solid(ink, 0.7), min(l.width/4, 3))
}

func (s style) curvePen() pen { return pen{stroke: s.colour, width: curveWidth, dashes: s.dashes} }

// barPen outlines the bar, so that one of no height still shows, and lightens
// it, so that an interval shows against it.
func (s style) barPen() pen {
	p := pen{fill: mix(s.colour, white, 0.2), stroke: s.colour, width: hairline}
	if s.hollow {
		p.fill = mix(s.colour, white, 0.85)
	}
	return p
}

// swatch returns the drawing of a series in the legend.
func swatch(kind Kind, s style, dense bool) func(*Drawing, box) {
	if kind == Steps || kind == Lines && dense {
		return lineSwatch(s.curvePen())
	}
	return func(d *Drawing, area box) {
		square := box{area.right - 11, area.top, area.right, area.bottom}.corners()
		y := (area.top + area.bottom) / 2
		switch kind {
		case Bars:
			d.polygon(s.barPen(), square...)
		case Boxes:
			d.polygon(s.boxPen(), square...)
		case Lines:
			lineSwatch(solid(s.colour, curveWidth))(d, area)
			d.markers(s, markerRadius, xy{(area.left + area.right) / 2, y})
		default:
			d.markers(s, markerRadius, xy{area.right - 2*markerRadius, y})
		}
	}
}

func lineSwatch(p pen) func(*Drawing, box) {
	return func(d *Drawing, area box) {
		y := (area.top + area.bottom) / 2
		d.line(p, xy{area.left, y}, xy{area.right, y})
	}
}
