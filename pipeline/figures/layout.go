package figures

import (
	"cmp"
	"slices"
)

const (
	panelGap      = 12.0
	maxNameWidth  = 140.0 // of a category down the left side
	maxListHeight = 900.0 // of a panel with categories down its left side
	minPanelWidth = 60.0
)

// grid is a chart whose panels have been measured. It sizes the left axes first,
// since their labels decide how much width remains for the bottom ones.
type grid struct {
	Chart
	panels  []panel
	slots   int // series side by side within a category
	columns int

	width, height float64 // of each panel's data area
	left, gap     float64 // before the first column, and between columns
	leftTitle     []string
	leftAxes      []panelAxis
	bottomAxes    []panelAxis
}

// panelAxis is one side of one panel.
type panelAxis struct {
	scale
	names [][]string // the lines of each category's name; nil for numbers
}

func (c Chart) draw(palette Palette) *Drawing {
	c = c.tidied().colouredByCategory(palette)
	if len(c.Points) == 0 {
		return emptyDrawing()
	}
	if c.Kind == NormalQQ {
		c.X.Label = cmp.Or(c.X.Label, "Standard normal quantile")
		c.X.Log, c.Y.Log = false, false
	}
	c.Horizontal = c.Horizontal && c.hasCategories()
	g := grid{Chart: c, panels: c.panels(palette.stylesOf(c.seriesNames())), slots: 1}
	if c.hasCategories() && c.sharesCategories() {
		g.slots = len(g.panels[0].series)
	}
	g.measure()
	if !g.Horizontal && !g.namesFit() {
		g.Horizontal = true
		g.measure()
	}
	return g.paint()
}

// measure gives up columns until the panels are wide enough to read.
func (g *grid) measure() {
	g.columns = min(max(g.Columns, 0), len(g.panels))
	if g.columns == 0 {
		g.columns = defaultColumns(len(g.panels))
	}
	for g.measureLeft(); g.width < minPanelWidth && g.columns > 1; g.measureLeft() {
		g.columns--
	}
	if g.Horizontal {
		g.bottomAxes = g.numberAxes(g.yExtent, g.Y.Free, g.width, true)
	} else if g.hasCategories() {
		g.bottomAxes = g.nameAxes(g.width, func(s scale) float64 { return s.band() - 3 })
	} else {
		g.bottomAxes = g.numberAxes(g.xExtent, g.X.Free, g.width, true)
	}
}

func defaultColumns(panels int) int {
	switch {
	case panels == 4:
		return 2
	case panels > 9:
		return 4
	}
	return min(panels, 3)
}

func (g *grid) rows() int { return divideUp(len(g.panels), g.columns) }

// sides returns the chart's axes by where they are drawn.
func (g *grid) sides() (left, bottom Axis) {
	if g.Horizontal {
		return g.X, g.Y
	}
	return g.Y, g.X
}

func (g *grid) measureLeft() {
	if g.Horizontal {
		nameWidth := func(scale) float64 { return maxNameWidth }
		g.height = g.listHeight(g.nameAxes(1, nameWidth))
		g.leftAxes = g.nameAxes(g.height, nameWidth)
	} else {
		g.height = 190
		if len(g.panels) > 1 {
			g.height = 165 - 20*float64(min(g.rows()-1, 2))
		}
		g.leftAxes = g.numberAxes(g.yExtent, g.Y.Free, g.height, false)
	}
	labels := 0.0
	for _, axis := range g.leftAxes {
		labels = max(labels, widest(slices.Concat(axis.names...), textSize))
		for _, t := range axis.ticks {
			labels = max(labels, t.width())
		}
	}
	left, _ := g.sides()
	g.leftTitle = wrap(left.Label, titleSize, float64(g.rows())*g.height, 3)
	g.left = margin + blockHeight(len(g.leftTitle), titleSize) + 4 + labels + tickGap + tickLength
	g.gap = panelGap
	if left.Free {
		g.gap += labels + tickGap
	}
	g.width = (pageWidth - margin - g.left - float64(g.columns-1)*g.gap) / float64(g.columns)
}

// listHeight returns the height that categories down the left side need.
func (g *grid) listHeight(axes []panelAxis) float64 {
	height := 60.0
	for _, axis := range axes {
		band := max(blockHeight(mostLines(axis.names), textSize)+6, float64(g.slots)*8+6)
		height = max(height, band*float64(len(axis.names)))
	}
	return min(height, maxListHeight)
}

func (g *grid) numberAxes(extentOf func([]panel) extent, free bool, length float64, across bool) []panelAxis {
	if !free {
		return slices.Repeat([]panelAxis{{scale: newScale(extentOf(g.panels), length, across)}}, len(g.panels))
	}
	axes := make([]panelAxis, len(g.panels))
	for i := range axes {
		axes[i].scale = newScale(extentOf(g.panels[i:i+1]), length, across)
	}
	return axes
}

func (g *grid) nameAxes(length float64, nameWidth func(scale) float64) []panelAxis {
	axes := make([]panelAxis, len(g.panels))
	for i, p := range g.panels {
		axes[i].scale = bandScale(len(p.categories), length)
		for _, name := range p.categories {
			axes[i].names = append(axes[i].names, wrap(displayName(name), textSize, nameWidth(axes[i].scale), 3))
		}
	}
	return axes
}

// namesFit reports whether every category along the bottom is named in full.
func (g *grid) namesFit() bool {
	for i, p := range g.panels {
		for j, name := range p.categories {
			var shown []string
			for _, line := range g.bottomAxes[i].names[j] {
				shown = append(shown, words(line)...)
			}
			if !slices.Equal(shown, words(displayName(name))) {
				return false
			}
		}
	}
	return true
}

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
		d.bottomAxis(area, bottom.scale)
		d.leftNames(area, left.scale, left.names, labelled)
	case bottom.names != nil:
		d.leftAxis(area, left.scale, labelled)
		d.bottomNames(area, bottom.scale, bottom.names)
	default:
		d.leftAxis(area, left.scale, labelled)
		d.bottomAxis(area, bottom.scale)
	}
	for slot, s := range g.panels[i].series {
		if len(s.points) > 0 {
			f.plot(g.Kind, s, slot%g.slots, g.dense())
		}
	}
	for n, r := range g.references() {
		f.reference(r, referencePen(n))
	}
}

// dense reports whether some series has too many points for full-size markers.
func (g *grid) dense() bool {
	return slices.ContainsFunc(g.panels, func(p panel) bool {
		return slices.ContainsFunc(p.series, func(s series) bool { return len(s.points) > int(g.width/12) && p.categories == nil })
	})
}

// legendEntries leaves out series that an axis names already.
func (g *grid) legendEntries() []legendEntry {
	var entries []legendEntry
	onAxis := !slices.ContainsFunc(g.Points, func(p Point) bool { return p.Series != p.Category })
	for _, s := range g.panels[0].series {
		if s.name != "" && !onAxis {
			entries = append(entries, legendEntry{s.name, swatch(g.Kind, s.style, g.dense())})
		}
	}
	for n, r := range g.references() {
		if r.Label != "" {
			entries = append(entries, legendEntry{r.Label, lineSwatch(referencePen(n))})
		}
	}
	return entries
}
