package figures

import (
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	lineSample = 18.0 // the width of a sample of a line
	spotSample = 11.0 // and of any other
	entryGap   = 11.0
	legendRow  = 12.5
)

// legendEntry is a name and the samples that are drawn before it.
type legendEntry struct {
	name    string
	width   vg.Length
	samples []plot.Thumbnailer
}

func entry(name string, width vg.Length, samples ...plot.Thumbnailer) legendEntry {
	return legendEntry{displayName(name), width, samples}
}

// addLegend sets entries in centred rows above the data, where a plot.Legend by
// itself would be one column on top of them. The plot's Legend.TextStyle applies.
func (d *Drawing) addLegend(title string, entries []legendEntry) {
	if len(entries) == 0 {
		return
	}
	room := d.plot.DataCanvas(d.page(nil)).Size().X
	all := append([]legendEntry{{name: title}}, entries...)
	widths := make([]vg.Length, len(all))
	var total vg.Length
	for i, e := range all {
		all[i].name = wrap(e.name, textSize, room-lineSample-2*entryGap, 1)
		widths[i] = e.width + textWidth(" "+all[i].name, textSize) + entryGap
		total += widths[i]
	}
	// One row follows the title; more form columns under it.
	places, x := make([]vg.Point, len(all)), -total/2
	for i, width := range widths {
		places[i].X, x = x, x+width
	}
	if total > room {
		column := slices.Max(widths[1:])
		columns := divideUp(len(entries), divideUp(len(entries), max(int(room/column), 1)))
		places[0].X = (entryGap - widths[0]) / 2
		for i := range entries {
			places[i+1].X = column*(vg.Length(i%columns)-vg.Length(columns)/2) + entryGap/2
			places[i+1].Y = -legendRow * vg.Length(i/columns+min(len(title), 1))
		}
	}
	d.plot.Add(above(legendRow+5-places[len(entries)].Y, func(c draw.Canvas, p *plot.Plot) {
		for i, e := range all {
			legend := plot.Legend{TextStyle: p.Legend.TextStyle, Top: true, Left: true, YPosition: draw.PosBottom}
			legend.XOffs, legend.YOffs, legend.ThumbnailWidth = c.Size().X/2+places[i].X, places[i].Y-1, e.width
			legend.Add(e.name, e.samples...)
			legend.Draw(c)
		}
	}))
}

// swatch is the sample of something filled.
type swatch struct{ plotter.BarChart }

func (s swatch) Thumbnail(c *draw.Canvas) {
	inner := draw.Crop(*c, 0, -1, 1.3, -1.3)
	s.BarChart.Thumbnail(&inner)
}

// legendEntries leaves out series that an axis names already.
func (g *grid) legendEntries() (entries []legendEntry) {
	onAxis := !slices.ContainsFunc(g.Points, func(p Point) bool { return p.Series != p.Category })
	for _, s := range g.panels[0].series {
		marker := &plotter.Scatter{GlyphStyle: s.style.glyph(markerRadius)}
		switch {
		case s.name == "" || onAxis:
		case (g.Kind == Steps || g.Kind == Lines && g.dense) && g.marked:
			entries = append(entries, entry(s.name, lineSample, &plotter.Line{LineStyle: s.style.dashed()}, marker))
		case g.Kind == Steps || g.Kind == Lines && g.dense:
			entries = append(entries, entry(s.name, lineSample, &plotter.Line{LineStyle: s.style.dashed()}))
		case g.Kind == Lines:
			entries = append(entries, entry(s.name, lineSample, &plotter.Line{LineStyle: solid(s.style.colour, curveWidth)}, marker))
		case g.Kind == Bars:
			entries = append(entries, entry(s.name, spotSample, swatch{s.style.bar()}))
		case g.Kind == Boxes:
			box := plotter.BarChart{Color: s.style.fill(0.55, 1), LineStyle: solid(s.style.colour, 0.7)}
			entries = append(entries, entry(s.name, spotSample, swatch{box}))
		default:
			entries = append(entries, entry(s.name, 3*markerRadius, marker))
		}
	}
	if g.Kind == Bars && slices.ContainsFunc(g.Points, func(p Point) bool { return !hasValue(p) }) {
		entries = append(entries, entry("No value", spotSample, &plotter.Scatter{GlyphStyle: noValueMark(ink)}))
	}
	if g.Ranges && slices.ContainsFunc(g.Points, hasInterval) {
		entries = append(entries, entry("Range", spotSample, &plotter.Line{LineStyle: solid(tint(axisGrey), rangeWidth)}))
	}
	for _, r := range g.references() {
		if r.Label != "" {
			entries = append(entries, entry(r.Label, lineSample, &plotter.Line{LineStyle: r.line}))
		}
	}
	return entries
}
