package figures

import (
	"image/color"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"learnshop/internal/collect"
)

// addMarks fills a panel whose axes are settled.
func (g *grid) addMarks(p *plot.Plot, content panel) {
	l, lines := lane{x: &p.X, y: &p.Y, size: g.size, ranges: g.Ranges}, &plotter.Grid{Horizontal: solid(gridGrey, hairline)}
	var marks []plot.Plotter
	if g.Horizontal {
		l.x, l.y, l.size, l.horizontal = &p.Y, &p.X, vg.Point{X: g.size.Y, Y: g.size.X}, true
		lines.Horizontal, lines.Vertical = lines.Vertical, lines.Horizontal
		if g.Kind == Scatter || g.slots > 1 {
			marks = append(marks, stripes(len(content.categories)))
		}
	} else if content.categories == nil {
		lines.Vertical = lines.Horizontal
	}
	marks = append(marks, lines, painter(axisBreaks))
	if g.Kind == Bars && l.y.Norm(0) > 0 {
		marks = append(marks, l.rule(rule{line: p.X.LineStyle}))
	}
	band := l.size.X / vg.Length(max(len(content.categories), 1))
	l.width = min(0.8*band/vg.Length(g.slots), laneWidths[g.Kind])
	l.marked = g.marked
	apart := l.dodge(g.Kind, content)
	for slot, s := range content.series {
		l.style, l.phase = s.style, (float64(slot)+0.5)/float64(len(content.series))
		within := (float64(slot%g.slots) - float64(g.slots-1)/2) * float64(l.width/band)
		aside := apart * (vg.Length(slot) - vg.Length(len(content.series)-1)/2)
		for _, mark := range l.seriesMarks(g.Kind, s, within, g.dense) {
			marks = append(marks, painter(func(c draw.Canvas, p *plot.Plot) { mark.Plot(draw.Crop(c, aside, aside, 0, 0), p) }))
		}
	}
	marks = append(marks, collect.Map(g.references(), l.rule)...)
	for _, mark := range marks {
		p.Add(painter(mark.Plot))
	}
}

// seriesMarks returns the plotters of a series, moved by a share of a category.
func (l lane) seriesMarks(kind Kind, s series, within float64, dense bool) (marks []plot.Plotter) {
	parts := [][]Point{s.points}
	if kind == Lines {
		parts = s.stretches()
	}
	for _, part := range parts {
		points := slices.Clone(part)
		for i := range points {
			points[i].X += within
		}
		if len(points) > 0 {
			marks = append(marks, l.marks(kind, points, dense)...)
		}
	}
	if kind == Bars { // an empty place would read as a bar of no height
		for _, x := range s.blanks {
			marks = append(marks, l.noValue(x+within))
		}
	}
	return marks
}

func noValueMark(colour color.NRGBA) draw.GlyphStyle {
	return draw.GlyphStyle{Color: colour, Radius: 3, Shape: draw.CrossGlyph{}}
}

// noValue sets a cross beside the axis of categories.
func (l lane) noValue(category float64) painter {
	return func(c draw.Canvas, p *plot.Plot) {
		x, y := p.Transforms(&c)
		at := vg.Point{X: x(category), Y: c.Min.Y + padding}
		if l.horizontal {
			at = vg.Point{X: c.Min.X + padding, Y: y(category)}
		}
		c.DrawGlyph(noValueMark(l.colour), at)
	}
}

// dodge returns how far to set the series apart along an axis of a few numbers,
// where one's marker would hide another's.
func (l lane) dodge(kind Kind, content panel) vg.Length {
	if content.categories != nil || kind != Lines && kind != Scatter {
		return 0
	}
	heights, hidden := map[float64][]float64{}, false
	for _, s := range content.series {
		if len(s.points) > fewValues {
			return 0
		}
		for _, p := range s.points {
			height := l.y.Norm(p.Y) * l.size.Y.Points()
			near := func(other float64) bool { return math.Abs(other-height) < markerRadius }
			hidden = hidden || slices.ContainsFunc(heights[p.X], near)
		}
		for _, p := range s.points {
			heights[p.X] = append(heights[p.X], l.y.Norm(p.Y)*l.size.Y.Points())
		}
	}
	if !hidden || len(heights) > fewValues {
		return 0
	}
	// The series of one place stay on the axis, and clear of the next place.
	places, count := slices.Sorted(maps.Keys(heights)), float64(len(content.series))
	room := 2 * (min(l.x.Norm(places[0]), 1-l.x.Norm(places[len(places)-1]))*l.size.X.Points() - markerRadius)
	for i := 1; i < len(places); i++ {
		room = min(room, (l.x.Norm(places[i])-l.x.Norm(places[i-1]))*l.size.X.Points()*(count-1)/(count+1))
	}
	return vg.Length(min(dodgeStep, max(room, 0)/(count-1)))
}

const dodgeStep = 1.8 * markerRadius

// dodgeMargin is the further room that the ends of an axis need for so many series side by side.
func dodgeMargin(series int) float64 { return min(max(dodgeStep*float64(series-3)/2, 0), padding) }

// stripes shades every other row, to lead the eye from a name to its marks.
func stripes(rows int) painter {
	return func(c draw.Canvas, _ *plot.Plot) {
		c.SetColor(shade)
		for i := 0; i < rows; i += 2 {
			c.Fill(draw.Tiles{Rows: rows, Cols: 1}.At(c, 0, i).Path())
		}
	}
}

// rule is a line across a panel at one value of an axis.
type rule struct {
	Reference
	onX  bool
	line draw.LineStyle
}

func (c Chart) references() (rules []rule) {
	for i, r := range slices.Concat(c.Y.References, c.X.References) {
		if onX := i >= len(c.Y.References); drawable(r.Value) && (!onX || !c.hasCategories()) {
			rules = append(rules, rule{r, onX, referenceLine(len(rules))})
		}
	}
	return rules
}

func (l lane) rule(r rule) plot.Plotter {
	return painter(func(c draw.Canvas, p *plot.Plot) {
		if x, y := p.Transforms(&c); r.onX != l.horizontal {
			c.StrokeLine2(r.line, x(r.Value), c.Min.Y, x(r.Value), c.Max.Y)
		} else {
			c.StrokeLine2(r.line, c.Min.X, y(r.Value), c.Max.X, y(r.Value))
		}
	})
}
