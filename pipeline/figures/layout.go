package figures

import (
	"cmp"
	"slices"
)

const (
	panelGap      = 12.0
	maxNameWidth  = 170.0 // of a category down the left side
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
	dense   bool // some series has too many points for full-size markers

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
	g.dense = !c.hasCategories() && g.longestSeries() > int(g.width/12)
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

func (g *grid) longestSeries() int {
	longest := 0
	for _, p := range g.panels {
		for _, s := range p.series {
			longest = max(longest, len(s.points))
		}
	}
	return longest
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
	g.left = margin + blockHeight(len(g.leftTitle), titleSize) + 5 + labels + tickGap + tickLength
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
			if !isWhole(g.bottomAxes[i].names[j], displayName(name)) {
				return false
			}
		}
	}
	return true
}
