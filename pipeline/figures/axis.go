package figures

import "math"

// overhang is how far a tick's label may reach past the end of its axis.
const overhang = margin - 1.0

var (
	axisPen = solid(axisGrey, hairline)
	gridPen = solid(gridGrey, hairline)
)

// bottomAxis draws an axis of numbers along the bottom of an area, and its grid.
func (d *Drawing) bottomAxis(area box, s scale) {
	for _, t := range s.ticks {
		x := area.left + s.at(t.value)
		d.line(gridPen, xy{x, area.top}, xy{x, area.bottom})
		d.line(axisPen, xy{x, area.bottom}, xy{x, area.bottom + tickLength})
		left := min(max(x-t.width()/2, area.left-overhang), area.right+overhang-t.width())
		d.writeTick(t, xy{left, area.bottom + tickLength + tickGap + textSize/2})
	}
	d.axisLine(s, func(along, aside float64) xy { return xy{area.left + along, area.bottom + aside} })
}

// leftAxis draws an axis of numbers up the left of an area, and its grid.
func (d *Drawing) leftAxis(area box, s scale, labelled bool) {
	for _, t := range s.ticks {
		y := area.bottom - s.at(t.value)
		d.line(gridPen, xy{area.left, y}, xy{area.right, y})
		d.line(axisPen, xy{area.left - tickLength, y}, xy{area.left, y})
		if labelled {
			d.writeTick(t, xy{area.left - tickLength - tickGap - t.width(), y})
		}
	}
	d.axisLine(s, func(along, aside float64) xy { return xy{area.left + aside, area.bottom - along} })
}

// axisLine draws an axis's own line, cut by two slashes if its scale is broken.
func (d *Drawing) axisLine(s scale, place func(along, aside float64) xy) {
	start := 0.0
	if s.broken {
		const cut, gap = 0.7 * zeroRoom, 2.5
		start = cut + gap
		d.line(axisPen, place(0, 0), place(cut, 0))
		d.line(axisPen, place(cut-1, -2.5), place(cut+1, 2.5))
		d.line(axisPen, place(start-1, -2.5), place(start+1, 2.5))
	}
	d.line(axisPen, place(start, 0), place(s.length, 0))
}

// bottomNames draws an axis of categories, each given as lines of text.
func (d *Drawing) bottomNames(area box, s scale, names [][]string) {
	for i, lines := range names {
		at := xy{area.left + s.at(float64(i)), area.bottom + tickLength + tickGap + blockHeight(len(lines), textSize)/2}
		d.line(axisPen, xy{at.x, area.bottom}, xy{at.x, area.bottom + tickLength})
		d.writeLines(label{at: at, size: textSize, align: centred}, lines)
	}
	d.line(axisPen, xy{area.left, area.bottom}, xy{area.right, area.bottom})
}

// leftNames draws an axis of categories from the top down. If there are more
// than it can name, it names them at even steps.
func (d *Drawing) leftNames(area box, s scale, names [][]string, labelled bool) {
	stride := int(math.Ceil(blockHeight(mostLines(names), textSize) / s.band()))
	for i := 0; i < len(names); i += max(stride, 1) {
		y := area.top + s.at(float64(i))
		d.line(axisPen, xy{area.left - tickLength, y}, xy{area.left, y})
		if labelled {
			d.writeLines(label{at: xy{area.left - tickLength - tickGap, y}, size: textSize, align: flushRight}, names[i])
		}
	}
	d.line(axisPen, xy{area.left, area.top}, xy{area.left, area.bottom})
}

func mostLines(blocks [][]string) int {
	most := 0
	for _, lines := range blocks {
		most = max(most, len(lines))
	}
	return most
}
