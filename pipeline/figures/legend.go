package figures

const (
	swatchWidth = 18.0
	swatchGap   = 3.5
	entryGap    = 11.0
	legendRow   = 12.5
)

// legendEntry is a name and the sample that is drawn before it.
type legendEntry struct {
	name   string
	swatch func(d *Drawing, area box)
}

// legend draws entries across the top of the page and returns its lower edge.
// One row is centred, after the title; more rows form columns under it.
func (d *Drawing) legend(title string, entries []legendEntry) float64 {
	if len(entries) == 0 {
		return margin
	}
	const room = pageWidth - 2*margin
	title = shorten(title, textSize, room)
	widths := make([]float64, len(entries))
	rowWidth, column := textWidth(title, textSize), 0.0
	for i := range entries {
		entries[i].name = shorten(displayName(entries[i].name), textSize, room-swatchWidth-swatchGap-entryGap)
		widths[i] = swatchWidth + swatchGap + textWidth(entries[i].name, textSize) + entryGap
		rowWidth, column = rowWidth+widths[i], max(column, widths[i])
	}
	y := margin + legendRow/2
	if rowWidth <= room {
		x := (pageWidth - rowWidth) / 2
		d.write(label{text: title, at: xy{x, y}, size: textSize})
		x += textWidth(title, textSize) + entryGap
		for i, entry := range entries {
			d.legendEntry(entry, xy{x, y})
			x += widths[i]
		}
		return y + legendRow
	}
	if title != "" {
		d.write(label{text: title, at: xy{pageWidth / 2, y}, size: textSize, align: centred})
		y += legendRow
	}
	rows := divideUp(len(entries), max(int(room/column), 1))
	columns := divideUp(len(entries), rows)
	left := (pageWidth - float64(columns)*column + entryGap) / 2
	for i, entry := range entries {
		d.legendEntry(entry, xy{left + float64(i%columns)*column, y + float64(i/columns)*legendRow})
	}
	return y + float64(rows)*legendRow
}

func (d *Drawing) legendEntry(entry legendEntry, left xy) {
	entry.swatch(d, box{left.x, left.y - 3.5, left.x + swatchWidth, left.y + 3.5})
	d.write(label{text: entry.name, at: xy{left.x + swatchWidth + swatchGap, left.y}, size: textSize})
}

func divideUp(a, b int) int { return (a + b - 1) / b }
