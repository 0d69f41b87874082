package figures

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"learnshop/internal/collect"
)

const (
	maxNameWidth  = 170.0 // of a category down the left side
	maxListHeight = 900.0 // of a panel with categories down its left side
	minPanelWidth = 60.0
)

// grid is a chart on its way to a plot for each panel. The left axes come first,
// since their labels decide how much width remains for the bottom ones.
type grid struct {
	Chart
	panels []panel
	plots  []*plot.Plot
	slots  int      // series side by side within a category
	size   vg.Point // of each panel's data
	dense  bool     // some series has too many points for full-size markers
	marked bool     // curves carry a few markers, as their dashes alone do not tell them apart
}

func (c Chart) draw(palette Palette) *Drawing {
	c = c.tidied().colouredByCategory(palette)
	if !slices.ContainsFunc(c.Points, hasValue) {
		return emptyDrawing()
	}
	if c.Kind == NormalQQ {
		c.X.Label = cmp.Or(c.X.Label, "Standard normal quantile")
		c.X.Log, c.Y.Log = false, false
	}
	named := c.hasCategories()
	c.Horizontal = c.Horizontal && named
	g := grid{Chart: c, panels: c.panels(palette.stylesOf(c.seriesNames())), slots: 1}
	if named && c.sharesCategories() {
		g.slots = len(g.panels[0].series)
	}
	d := g.inColumns()
	if named && !g.Horizontal && !g.nameBottomAxes() {
		g.Horizontal = true
		d = g.inColumns()
	}
	if g.Horizontal || !named {
		g.numberAxes(true)
	}
	for _, p := range g.panels {
		for _, s := range p.series {
			g.dense = g.dense || !named && len(s.points) > int(g.size.X/12)
		}
	}
	g.marked = sharesDashes(g.panels[0].series)
	g.addTitles()
	d.addLegend(g.Legend, g.legendEntries())
	_, bottom := g.sides()
	d.fit(bottom.Label, g.size.Y)
	g.size = d.area().Size()
	for i, p := range g.plots {
		g.addMarks(p, g.panels[i])
	}
	return d
}

func sharesDashes(all []series) bool {
	for i, s := range all {
		if slices.ContainsFunc(all[:i], func(other series) bool { return slices.Equal(s.style.dashes, other.style.dashes) }) {
			return true
		}
	}
	return false
}

// sides returns the chart's axes by where they are drawn.
func (g *grid) sides() (left, bottom Axis) {
	if g.Horizontal {
		return g.X, g.Y
	}
	return g.Y, g.X
}

// inColumns makes the plots with their left axes, and gives up columns until
// they are wide enough to read.
func (g *grid) inColumns() *Drawing {
	count := len(g.panels)
	left, _ := g.sides()
	for columns := min(cmp.Or(max(g.Columns, 0), defaultColumns(count)), count); ; columns-- {
		g.plots = make([]*plot.Plot, count)
		for i := range g.plots {
			g.plots[i] = newPlot()
			if i%columns > 0 && !left.Free {
				g.plots[i].Y.Tick.Label.Font.Size = 0 // the ticks stay, for the grid
			}
		}
		d := newDrawing(g.plots, columns, count > 1 || g.panels[0].title != "")
		g.size.Y = 190
		if g.Horizontal {
			g.nameLeftAxes()
		} else {
			if count > 1 {
				g.size.Y = 165 - 20*vg.Length(min(len(d.panels)-1, 2))
			}
			g.numberAxes(false)
		}
		// plot.Align first measures each plot in an equal share of the width.
		share := (pageWidth - 60) / vg.Length(columns)
		if columns > 1 && slices.ContainsFunc(g.plots, func(p *plot.Plot) bool { return p.DataCanvas(d.page(nil)).Min.X > share-20 }) {
			continue
		}
		d.plot.Y.Label.Text = wrap(left.Label, titleSize, vg.Length(len(d.panels))*g.size.Y, 3)
		g.size.X = d.area().Size().X
		if columns == 1 || g.size.X >= minPanelWidth {
			return d
		}
	}
}

func defaultColumns(panels int) int {
	switch {
	case panels == 4:
		return 2
	case panels > 9:
		return 4
	}
	return 3
}

// numberAxes sets up every panel's bottom axis, or its left one.
func (g *grid) numberAxes(bottom bool) {
	onX := bottom && !g.Horizontal
	var e extent
	for i, p := range g.plots {
		if onX && g.X.Free || !onX && g.Y.Free {
			e = g.extent(g.panels[i:i+1], onX)
		} else if i == 0 {
			e = g.extent(g.panels, onX)
		}
		if bottom {
			e.apply(&p.X, g.size.X, true)
		} else {
			e.apply(&p.Y, g.size.Y, false)
		}
	}
}

// wrapNames returns names wrapped to a width, the height of the tallest, and
// whether all are whole.
func wrapNames(names []string, width vg.Length) (wrapped []string, height vg.Length, whole bool) {
	whole = true
	for _, name := range names {
		lines := wrap(displayName(name), textSize, width, 3)
		wrapped, height = append(wrapped, lines), max(height, textStyle(textSize, 0, 0).Height(lines))
		whole = whole && isWhole(lines, displayName(name))
	}
	return wrapped, height, whole
}

// nameBottomAxes reports whether every category along the bottom is named in full.
func (g *grid) nameBottomAxes() bool {
	for i, p := range g.panels {
		names, _, whole := wrapNames(p.categories, g.size.X/vg.Length(len(p.categories))-3)
		nameAxis(&g.plots[i].X, names, 1)
		if !whole {
			return false
		}
	}
	return true
}

// nameLeftAxes makes the panels as high as their categories need. If there are
// more than a page can name, it names them at even steps.
func (g *grid) nameLeftAxes() {
	g.size.Y = 60
	for i, p := range g.panels {
		names, height, _ := wrapNames(p.categories, maxNameWidth)
		count := vg.Length(len(names))
		g.size.Y = min(max(g.size.Y, count*(max(height, 8*vg.Length(g.slots))+6)), maxListHeight)
		nameAxis(&g.plots[i].Y, names, int(math.Ceil(float64(count*height/maxListHeight))))
		g.plots[i].Y.Scale = downwards
	}
}

// addTitles heads each panel with its title on a grey strip.
func (g *grid) addTitles() {
	titles := collect.Map(g.panels, func(p panel) string { return p.title })
	titles, height, _ := wrapNames(titles, g.size.X-12)
	if len(titles) == 1 && titles[0] == "" {
		return
	}
	for i, p := range g.plots {
		p.Add(above(height+4, func(c draw.Canvas, _ *plot.Plot) {
			c.SetColor(stripe)
			c.Fill(c.Path())
			c.FillText(textStyle(textSize, text.XCenter, text.YCenter), c.Center(), titles[i])
		}))
	}
}
