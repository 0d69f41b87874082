package figures

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	markerRadius = 2.4
	curveWidth   = 1.2
	rangeWidth   = 5.0
)

// outline is a marker's polygon at radius 1, with Y running down. nil is a circle.
type outline [][2]vg.Length

// DrawGlyph makes a style a draw.GlyphDrawer: gonum/plot has only three filled shapes.
func (s style) DrawGlyph(c *draw.Canvas, glyph draw.GlyphStyle, at vg.Point) {
	var path vg.Path
	if s.marker == nil {
		path.Move(at.Add(vg.Point{X: glyph.Radius}))
		path.Arc(at, glyph.Radius, 0, 2*math.Pi)
	}
	for _, corner := range s.marker {
		path.Line(at.Add(vg.Point{X: corner[0], Y: -corner[1]}.Scale(glyph.Radius)))
	}
	path[0].Type = vg.MoveComp
	path.Close()
	c.SetColor(s.colour)
	if s.open {
		c.SetColor(white)
	}
	c.Fill(path)
	if s.open {
		c.SetLineStyle(solid(s.colour, glyph.Radius/3))
		c.Stroke(path)
	}
}

func (s style) glyph(radius vg.Length) draw.GlyphStyle {
	return draw.GlyphStyle{Color: s.colour, Radius: radius, Shape: s}
}

// fill lightens the colour by the first share, or by the second if it is hollow.
func (s style) fill(share, hollowShare float64) color.NRGBA {
	if s.hollow {
		share = hollowShare
	}
	return mix(s.colour, white, share)
}

func (s style) dashed() draw.LineStyle {
	return draw.LineStyle{Color: s.colour, Width: curveWidth, Dashes: s.dashes}
}

// bar is outlined, so that one of no height still shows, and lightened, so that
// an interval shows against it.
func (s style) bar() plotter.BarChart {
	return plotter.BarChart{Color: s.fill(0.2, 0.85), LineStyle: solid(s.colour, hairline)}
}

// tint lets what lies under a colour show through.
func tint(c color.NRGBA) color.NRGBA {
	c.A = 64
	return c
}

// referenceLine tells a chart's reference lines apart by their dashes.
func referenceLine(n int) draw.LineStyle {
	return draw.LineStyle{Color: ink, Width: 0.6, Dashes: dashPatterns[1+n%(len(dashPatterns)-1)]}
}
