package figures

import (
	"cmp"
	"slices"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
)

// panel is the part of a chart's data that shares a pair of axes.
type panel struct {
	title      string
	categories []string // nil on an axis of numbers
	series     []series
}

// series holds points in order of X, which for a category is its index.
type series struct {
	name   string
	style  style
	points []Point
	holes  []float64 // each X at which it lacks a value, which no line may cross
	blanks []float64 // the categories in which it has a point without one
}

// stretches cuts the points at the holes.
func (s series) stretches() (parts [][]Point) {
	start := 0
	for i := range s.points {
		last := i == len(s.points)-1
		if last || slices.ContainsFunc(s.holes, func(x float64) bool { return s.points[i].X < x && x < s.points[i+1].X }) {
			parts, start = append(parts, s.points[start:i+1]), i+1
		}
	}
	return parts
}

func hasValue(p Point) bool { return drawable(p.Y) }

// tidied returns the chart with only the points that have a place, each with a
// category if the chart needs one. One without a value keeps its place empty.
func (c Chart) tidied() Chart {
	named := slices.ContainsFunc(c.Points, func(p Point) bool { return p.Category != "" })
	oneX := !slices.ContainsFunc(c.Points, func(p Point) bool { return p.X != 0 })
	points := make([]Point, 0, len(c.Points))
	for _, p := range c.Points {
		switch {
		case c.Kind == NormalQQ:
			p.Category = ""
		case named:
			p.X = 0
		case c.standsInBands() && oneX:
			p.Category = p.Series
		case c.standsInBands():
			p.Category = param.FormatNumber(p.X)
		}
		if !drawable(p.Low) || !drawable(p.High) || p.Low >= p.High {
			p.Low, p.High = p.Y, p.Y
		}
		placed := c.Kind != NormalQQ && (p.Category != "" || !named)
		if drawable(p.X) && (hasValue(p) || placed) {
			points = append(points, p)
		}
	}
	c.Points = points
	return c
}

func (c Chart) standsInBands() bool { return c.Kind == Bars || c.Kind == Boxes }

func (c Chart) hasCategories() bool {
	return c.standsInBands() || slices.ContainsFunc(c.Points, func(p Point) bool { return p.Category != "" })
}

func (c Chart) seriesNames() []string { return c.names(c.Points, seriesOf) }

func panelOf(p Point) string    { return p.Panel }
func seriesOf(p Point) string   { return p.Series }
func categoryOf(p Point) string { return p.Category }

// names lists one field's values: those in Order, then the rest as they come.
func (c Chart) names(points []Point, field func(Point) string) []string {
	names := collect.Distinct(collect.Map(points, field))
	rank := func(name string) int {
		if i := slices.Index(c.Order, name); i >= 0 {
			return i
		}
		return len(c.Order)
	}
	slices.SortStableFunc(names, func(a, b string) int { return rank(a) - rank(b) })
	return names
}

// colouredByCategory makes each category a series, if there are no series and
// the categories are algorithms that have colours elsewhere in the report.
func (c Chart) colouredByCategory(palette Palette) Chart {
	if c.Kind == Lines || c.Kind == Steps ||
		slices.ContainsFunc(c.Points, func(p Point) bool { return p.Series != "" || !palette.knows(p.Category) }) {
		return c
	}
	c.Points = slices.Clone(c.Points)
	for i, p := range c.Points {
		c.Points[i].Series = p.Category
	}
	return c
}

// panels sorts the points into panels and series. Every panel lists every
// series, so that each keeps its place within a category.
func (c Chart) panels(styles map[string]style) []panel {
	seriesNames, categories := c.seriesNames(), c.names(c.Points, categoryOf)
	byPanel := collect.GroupBy(c.Points, panelOf)
	var panels []panel
	for _, title := range (Chart{}).names(c.Points, panelOf) {
		p, points := panel{title: title}, byPanel[title]
		if c.hasCategories() {
			p.categories = categories
			if c.X.Free {
				p.categories = c.names(points, categoryOf)
			}
			numberCategories(points, p.categories)
		}
		bySeries := collect.GroupBy(points, seriesOf)
		for _, name := range seriesNames {
			s := newSeries(name, styles[name], bySeries[name], len(p.categories))
			if c.Kind == NormalQQ && !slices.ContainsFunc(s.points, func(p Point) bool { return p.X != 0 }) {
				pairWithNormal(s.points)
			}
			slices.SortStableFunc(s.points, func(a, b Point) int { return cmp.Compare(a.X, b.X) })
			p.series = append(p.series, s)
		}
		panels = append(panels, p)
	}
	return panels
}

// newSeries sets the holes apart. On an axis of categories, each that has no point is one.
func newSeries(name string, style style, points []Point, categories int) series {
	s := series{name: name, style: style}
	filled := make([]bool, categories)
	for _, p := range points {
		switch {
		case hasValue(p):
			s.points = append(s.points, p)
			if categories > 0 {
				filled[int(p.X)] = true
			}
		case categories == 0:
			s.holes = append(s.holes, p.X)
		default:
			s.blanks = append(s.blanks, p.X)
		}
	}
	for category, isFilled := range filled {
		if !isFilled {
			s.holes = append(s.holes, float64(category))
		}
	}
	return s
}

func numberCategories(points []Point, categories []string) {
	index := map[string]float64{}
	for i, name := range categories {
		index[name] = float64(i)
	}
	for i, p := range points {
		points[i].X = index[p.Category]
	}
}

// sharesCategories reports whether two series meet in a category of one panel,
// and so must stand side by side.
func (c Chart) sharesCategories() bool {
	holder := map[[2]string]string{}
	for _, p := range c.Points {
		place := [2]string{p.Panel, p.Category}
		if name, held := holder[place]; held && name != p.Series {
			return true
		}
		holder[place] = p.Series
	}
	return false
}
