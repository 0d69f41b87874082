package figures

import (
	"cmp"
	"math"
	"slices"
)

// CriticalDifference is Demšar's diagram: algorithms on an axis of mean rank,
// with a bar joining each group that a test cannot tell apart.
type CriticalDifference struct {
	Ranks    []Rank
	Groups   [][]string // names from Ranks; a group of one draws no bar
	Distance float64    // the critical difference, drawn as a ruler; 0 for none
	Label    string     // of the axis; "Mean rank" if empty
}

// Rank is one algorithm's mean rank.
type Rank struct {
	Name string
	Mean float64
}

const (
	rankRow  = 13.0 // between the names
	groupRow = 6.0  // between the bars
)

func (c CriticalDifference) seriesNames() []string {
	names := make([]string, len(c.Ranks))
	for i, r := range c.Ranks {
		names[i] = r.Name
	}
	return names
}

func (c CriticalDifference) draw(palette Palette) *Drawing {
	ranks := slices.DeleteFunc(slices.Clone(c.Ranks), func(r Rank) bool { return !drawable(r.Mean) })
	if len(ranks) == 0 {
		return emptyDrawing()
	}
	slices.SortStableFunc(ranks, func(a, b Rank) int { return cmp.Compare(a.Mean, b.Mean) })
	names := make([]string, len(ranks))
	for i, r := range ranks {
		names[i] = shorten(displayName(r.Name), textSize, 110) + " (" + shorten(plainNumber(r.Mean, 2), textSize, 40) + ")"
	}
	const lead = 14 // of a line, from the end of the axis to its name
	left := margin + max(widest(names, textSize)+lead, 70)
	s := newScale(c.extent(ranks), pageWidth-2*left, true)
	at := func(rank float64) float64 { return left + s.at(rank) }

	d := &Drawing{}
	axisY := c.drawAxis(d, s, left)
	bars := c.bars(ranks)
	firstName := axisY + 16 + groupRow*float64(len(bars))
	styles, half := palette.stylesOf(c.seriesNames()), divideUp(len(ranks), 2)
	for i, r := range ranks {
		// The outermost ranks take the top rows, so no lines cross.
		name := label{text: names[i], at: xy{left - lead, firstName + rankRow*float64(i)}, size: textSize, align: flushRight}
		end := name.at.x + 4
		if i >= half {
			name.at, name.align = xy{pageWidth - left + lead, firstName + rankRow*float64(len(ranks)-1-i)}, flushLeft
			end = name.at.x - 4
		}
		d.line(solid(styles[r.Name].colour, 1), xy{at(r.Mean), axisY}, xy{at(r.Mean), name.at.y}, xy{end, name.at.y})
		d.markers(styles[r.Name], markerRadius, xy{at(r.Mean), axisY})
		d.write(name)
	}
	for i, bar := range bars {
		y := axisY + 10 + groupRow*float64(i)
		d.line(solid(ink, 2.4), xy{at(bar[0]) - 3, y}, xy{at(bar[1]) + 3, y})
	}
	d.height = firstName + rankRow*float64(half-1) + textSize/2 + margin
	return d
}

// extent runs from 1 to the number of algorithms, and further if the ranks or
// the ruler need it.
func (c CriticalDifference) extent(sorted []Rank) extent {
	low := min(1, math.Floor(sorted[0].Mean))
	high := max(float64(len(sorted)), 2, math.Ceil(sorted[len(sorted)-1].Mean))
	if c.hasRuler() {
		high = max(high, math.Ceil(low+c.Distance))
	}
	e := extent{values: []float64{low, high}, marked: high-low < 12}
	for rank := low; e.marked && rank < high; rank++ {
		e.values = append(e.values, rank)
	}
	return e
}

func (c CriticalDifference) hasRuler() bool { return c.Distance > 0 && drawable(c.Distance) }

// drawAxis draws the ruler, the title and the axis, and returns the axis's height.
func (c CriticalDifference) drawAxis(d *Drawing, s scale, left float64) float64 {
	y := margin + titleSize/2
	title := shorten(cmp.Or(c.Label, "Mean rank"), titleSize, pageWidth-2*margin)
	d.write(label{text: title, at: xy{pageWidth / 2, y}, size: titleSize, align: centred})
	if c.hasRuler() {
		y += 15
		from, to := left+s.at(s.low), left+s.at(s.low+c.Distance)
		d.write(label{text: "Critical difference " + shorten(plainNumber(c.Distance, 2), textSize, 40), at: xy{from, y}, size: textSize})
		y += 9
		d.line(solid(ink, 0.8), xy{from, y - 2.5}, xy{from, y + 2.5}, xy{from, y}, xy{to, y}, xy{to, y - 2.5}, xy{to, y + 2.5})
	}
	y += 24
	for _, t := range s.ticks {
		x := left + s.at(t.value)
		d.line(axisPen, xy{x, y - 4}, xy{x, y})
		d.writeTick(t, xy{x - t.width()/2, y - 10})
	}
	d.line(solid(axisGrey, 0.8), xy{left + s.from, y}, xy{left + s.to, y})
	return y
}

// bars returns the lowest and highest mean rank of each group of two or more.
func (c CriticalDifference) bars(sorted []Rank) [][2]float64 {
	var bars [][2]float64
	for _, group := range c.Groups {
		members := slices.DeleteFunc(slices.Clone(sorted), func(r Rank) bool { return !slices.Contains(group, r.Name) })
		if len(members) > 1 {
			bars = append(bars, [2]float64{members[0].Mean, members[len(members)-1].Mean})
		}
	}
	return bars
}
