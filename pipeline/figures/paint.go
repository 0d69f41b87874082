package figures

import "slices"

// paint draws the legend, then the panels row by row, then the axes' titles.
func (g *grid) paint() *Drawing {
	d := &Drawing{}
	top := d.legend(g.Legend, g.legendEntries())
	titles := make([][]string, len(g.panels))
	bottomLines := 1
	for i, p := range g.panels {
		titles[i] = wrap(displayName(p.title), textSize, g.width-4, 3)
		bottomLines = max(bottomLines, mostLines(g.bottomAxes[i].names))
	}
	strip := 0.0
	if lines := mostLines(titles); lines > 0 {
		strip = blockHeight(lines, textSize) + 4
	}
	below := tickLength + tickGap + blockHeight(bottomLines, textSize)
	var area box
	for i := range g.panels {
		x := g.left + float64(i%g.columns)*(g.width+g.gap)
		y := top + strip + float64(i/g.columns)*(strip+g.height+below+panelGap/2)
		area = box{x, y, x + g.width, y + g.height}
		if strip > 0 {
			d.polygon(pen{fill: stripe}, box{area.left, y - strip, area.right, y}.corners()...)
			d.writeLines(label{at: xy{x + g.width/2, y - strip/2}, size: textSize, align: centred}, titles[i])
		}
		g.paintPanel(d, i, area)
	}
	leftCentre := xy{margin + blockHeight(len(g.leftTitle), titleSize)/2, (top + strip + area.bottom) / 2}
	d.writeLines(label{at: leftCentre, size: titleSize, align: centred, turned: true}, g.leftTitle)
	_, bottom := g.sides()
	d.closeWith(bottom.Label, g.left, area.bottom+below)
	return d
}

// closeWith writes the bottom axis's title below y, and ends the page there.
func (d *Drawing) closeWith(title string, left, y float64) {
	lines := wrap(title, titleSize, pageWidth-margin-left, 3)
	height := blockHeight(len(lines), titleSize)
	d.writeLines(label{at: xy{(left + pageWidth - margin) / 2, y + 3 + height/2}, size: titleSize, align: centred}, lines)
	d.height = y + 3 + height + margin
}

func (g *grid) paintPanel(d *Drawing, i int, area box) {
	left, bottom := g.leftAxes[i], g.bottomAxes[i]
	leftAxis, _ := g.sides()
	labelled := i%g.columns == 0 || leftAxis.Free
	f := frame{Drawing: d, area: area, x: bottom.scale, y: left.scale, slots: g.slots}
	switch {
	case g.Horizontal:
		f.x, f.y, f.horizontal = left.scale, bottom.scale, true
		if g.Kind == Scatter || g.slots > 1 {
			f.stripes(len(left.names))
		}
		d.bottomAxis(area, bottom.scale)
		d.leftNames(area, left.scale, left.names, labelled)
	case bottom.names != nil:
		d.leftAxis(area, left.scale, labelled)
		d.bottomNames(area, bottom.scale, bottom.names)
	default:
		d.leftAxis(area, left.scale, labelled)
		d.bottomAxis(area, bottom.scale)
	}
	if ground := f.y.at(0); g.Kind == Bars && ground > 0 {
		d.line(axisPen, f.place(0, ground), f.place(f.x.length, ground))
	}
	for slot, s := range g.panels[i].series {
		if len(s.points) > 0 {
			f.plot(g.Kind, s, slot%g.slots, g.dense)
		}
	}
	for n, r := range g.references() {
		f.reference(r, referencePen(n))
	}
}

// legendEntries leaves out series that an axis names already.
func (g *grid) legendEntries() []legendEntry {
	var entries []legendEntry
	onAxis := !slices.ContainsFunc(g.Points, func(p Point) bool { return p.Series != p.Category })
	for _, s := range g.panels[0].series {
		if s.name != "" && !onAxis {
			entries = append(entries, legendEntry{s.name, swatch(g.Kind, s.style, g.dense)})
		}
	}
	for n, r := range g.references() {
		if r.Label != "" {
			entries = append(entries, legendEntry{r.Label, lineSwatch(referencePen(n))})
		}
	}
	return entries
}
