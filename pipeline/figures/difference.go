package figures

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"learnshop/internal/collect"
)

// CriticalDifference is Demšar's diagram: algorithms on an axis of mean rank,
// with a bar joining each group that a test cannot tell apart. A group that
// skips an algorithm between its members is a dotted line through them instead.
type CriticalDifference struct {
	Ranks  []Rank
	Groups [][]string // names from Ranks; a group of one draws no bar

	// Distance is the critical difference, drawn as a ruler; 0 for none. A ruler
	// that would contradict Groups belongs to another test, and is left out.
	Distance float64
	Label    string // of the axis; "Mean rank" if empty
}

// Rank is one algorithm's mean rank.
type Rank struct {
	Name string
	Mean float64
}

const (
	rankRow  = 13.0 // between names of one line
	groupRow = 6.0  // between the bars
	rankLead = 14.0 // from the end of the axis to a name
)

var (
	skippingLine = draw.LineStyle{Color: ink, Width: 0.8, Dashes: []vg.Length{1, 1.5}}
	memberDot    = style{colour: ink}.glyph(1.9)
)

func (c CriticalDifference) seriesNames() []string {
	return collect.Map(c.Ranks, func(r Rank) string { return r.Name })
}

func (c CriticalDifference) draw(palette Palette) *Drawing {
	c.Ranks = slices.DeleteFunc(slices.Clone(c.Ranks), func(r Rank) bool { return !drawable(r.Mean) })
	if len(c.Ranks) == 0 {
		return emptyDrawing()
	}
	slices.SortStableFunc(c.Ranks, func(a, b Rank) int { return cmp.Compare(a.Mean, b.Mean) })
	r := ranking{ranks: c.Ranks, groups: c.groups(), styles: palette.stylesOf(c.seriesNames()), row: rankRow}
	side := vg.Length(70)
	for i, rank := range c.Ranks {
		r.labels = append(r.labels, wrap(displayName(rank.Name), textSize, 110, 2)+" ("+wrap(plainNumber(rank.Mean, 2), textSize, 40, 1)+")")
		style := textStyle(textSize, 0, 0)
		side, r.row = max(side, style.Width(r.labels[i])+rankLead), max(r.row, style.Height(r.labels[i])+3)
	}
	low := min(1, math.Floor(c.Ranks[0].Mean))
	high := max(float64(len(c.Ranks)), 2, math.Ceil(c.Ranks[len(c.Ranks)-1].Mean))
	height := r.firstName() + r.row*vg.Length(divideUp(len(c.Ranks), 2)-1) + (textSize+r.row-rankRow)/2
	if c.hasRuler() {
		r.ruler, high, height = [2]float64{low, low + c.Distance}, max(high, math.Ceil(low+c.Distance)), height+26
	}
	p := newPlot()
	p.HideY()
	extent{values: []float64{low, high}}.apply(&p.X, pageWidth-2*margin-2*side, true)
	if high-low < 12 {
		p.X.Tick.Marker = plot.ConstantTicks(labelTicks(multiples(1, low, high), 0))
	}
	left, right := vg.Rectangle{Min: vg.Point{X: -side}}, vg.Rectangle{Max: vg.Point{X: side}}
	p.Add(outside{r.Plot, []plot.GlyphBox{{Rectangle: left}, {X: 1, Rectangle: right}}})
	d := newDrawing([]*plot.Plot{p}, 1, false)
	if slices.ContainsFunc(r.groups, func(g group) bool { return g.skips }) {
		line, dot := &plotter.Line{LineStyle: skippingLine}, &plotter.Scatter{GlyphStyle: memberDot}
		d.addLegend("", []legendEntry{entry("Not told apart: only those with a dot", lineSample, line, dot)})
	}
	d.fit(cmp.Or(c.Label, "Mean rank"), height)
	return d
}

// hasRuler reports whether there is a Distance, and it joins the pairs that Groups do.
func (c CriticalDifference) hasRuler() bool {
	for i, a := range c.Ranks {
		for _, b := range c.Ranks[:i] {
			hasBoth := func(names []string) bool { return slices.Contains(names, a.Name) && slices.Contains(names, b.Name) }
			joined := slices.ContainsFunc(c.Groups, hasBoth)
			if apart := math.Abs(a.Mean - b.Mean); c.Groups != nil && apart != c.Distance && joined != (apart < c.Distance) {
				return false
			}
		}
	}
	return c.Distance > 0 && drawable(c.Distance)
}

// group is the mean ranks of two or more algorithms, in order.
type group struct {
	means []float64
	skips bool // a bar over them would also cover one that is no member
}

// groups needs the ranks in order.
func (c CriticalDifference) groups() (groups []group) {
	for _, names := range c.Groups {
		members := collect.Filter(c.Ranks, func(r Rank) bool { return slices.Contains(names, r.Name) })
		g := group{means: collect.Map(members, func(r Rank) float64 { return r.Mean })}
		if len(g.means) > 1 {
			g.skips = slices.ContainsFunc(c.Ranks, func(r Rank) bool {
				return r.Mean >= g.means[0] && r.Mean <= g.means[len(g.means)-1] && !slices.Contains(names, r.Name)
			})
			groups = append(groups, g)
		}
	}
	return groups
}

// ranking is the plotter of the diagram: bars over the axis, and names over those.
type ranking struct {
	ranks  []Rank
	labels []string
	groups []group
	styles map[string]style
	ruler  [2]float64
	row    vg.Length // between the names
}

func (r ranking) firstName() vg.Length { return 16 + groupRow*vg.Length(len(r.groups)) }

func (r ranking) Plot(c draw.Canvas, p *plot.Plot) {
	x, _ := p.Transforms(&c)
	for i, rank := range r.ranks {
		// The outermost ranks take the lowest rows, so no lines cross.
		row, end, outwards, align := i, c.Min.X, vg.Length(-1), text.XRight
		if i >= divideUp(len(r.ranks), 2) {
			row, end, outwards, align = len(r.ranks)-1-i, c.Max.X, 1, text.XLeft
		}
		foot, y := vg.Point{X: x(rank.Mean), Y: c.Min.Y}, c.Min.Y+r.firstName()+r.row*vg.Length(row)
		c.StrokeLines(solid(r.styles[rank.Name].colour, 1), []vg.Point{foot, {X: foot.X, Y: y}, {X: end + outwards*(rankLead-4), Y: y}})
		c.DrawGlyph(r.styles[rank.Name].glyph(markerRadius), foot)
		c.FillText(textStyle(textSize, align, text.YCenter), vg.Point{X: end + outwards*rankLead, Y: y}, r.labels[i])
	}
	for i, g := range r.groups {
		from, to, y := x(g.means[0]), x(g.means[len(g.means)-1]), c.Min.Y+10+groupRow*vg.Length(i)
		if g.skips {
			c.StrokeLine2(skippingLine, from, y, to, y)
			for _, mean := range g.means {
				c.DrawGlyph(memberDot, vg.Point{X: x(mean), Y: y})
			}
			continue
		}
		// A bar reaches a little past its ends, but never to a neighbour.
		reach := vg.Length(3)
		for _, rank := range r.ranks {
			if gap := max(from-x(rank.Mean), x(rank.Mean)-to); gap > 0 {
				reach = min(reach, gap/2)
			}
		}
		c.StrokeLine2(solid(ink, 2.4), from-reach, y, to+reach, y)
	}
	if from, to, y := x(r.ruler[0]), x(r.ruler[1]), c.Max.Y-15; r.ruler[1] > r.ruler[0] {
		label := "Critical difference " + wrap(plainNumber(r.ruler[1]-r.ruler[0], 2), textSize, 40, 1)
		c.FillText(textStyle(textSize, text.XLeft, text.YTop), vg.Point{X: from, Y: c.Max.Y}, label)
		end := func(x vg.Length) []vg.Point { return []vg.Point{{X: x, Y: y - 2.5}, {X: x, Y: y + 2.5}} }
		c.StrokeLines(solid(ink, 0.8), end(from), []vg.Point{{X: from, Y: y}, {X: to, Y: y}}, end(to))
	}
}
