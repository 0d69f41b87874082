package figures

import (
	"fmt"
	"image/color"
)

// Lengths are in points, measured from the top left corner.
const (
	pageWidth = 468 // 6.5 inches
	margin    = 6
	hairline  = 0.5
)

// Drawing is a figure that has been laid out: shapes, with labels on top.
type Drawing struct {
	height float64
	shapes []shape
	labels []label
}

// Encode returns the drawing as the content of a file. It is safe to call from
// several goroutines.
func (d *Drawing) Encode(format Format) ([]byte, error) {
	switch format {
	case SVG:
		return d.svg(), nil
	case PDF:
		return d.pdf()
	case PNG:
		return d.png()
	}
	return nil, fmt.Errorf("unknown figure format %q", format)
}

type xy struct{ x, y float64 }

// box is a rectangle.
type box struct{ left, top, right, bottom float64 }

func (b box) corners() []xy {
	return []xy{{b.left, b.top}, {b.right, b.top}, {b.right, b.bottom}, {b.left, b.bottom}}
}

// pen says how to paint a shape. A zero colour paints nothing.
type pen struct {
	fill, stroke color.NRGBA
	width        float64
	dashes       []float64
}

func solid(stroke color.NRGBA, width float64) pen { return pen{stroke: stroke, width: width} }

// shape is any number of paths and circles painted with one pen.
type shape struct {
	pen
	paths   [][]xy
	closed  bool
	circles []xy
	radius  float64
}

func (d *Drawing) line(p pen, path ...xy) {
	d.shapes = append(d.shapes, shape{pen: p, paths: [][]xy{path}})
}

func (d *Drawing) polygon(p pen, corners ...xy) {
	d.shapes = append(d.shapes, shape{pen: p, paths: [][]xy{corners}, closed: true})
}

// markers draws a series' marker at each place that is not already covered,
// which keeps the files of large samples small.
func (d *Drawing) markers(s style, radius float64, places ...xy) {
	marks := shape{pen: pen{fill: s.colour}, closed: true, radius: radius}
	if s.hollow {
		marks.pen = pen{fill: white, stroke: s.colour, width: radius / 3}
	}
	covered := map[[2]int]bool{}
	for _, at := range places {
		cell := [2]int{int(at.x / radius * 2), int(at.y / radius * 2)}
		switch {
		case covered[cell]:
		case s.marker == nil:
			marks.circles = append(marks.circles, at)
		default:
			marks.paths = append(marks.paths, s.marker.around(at, radius))
		}
		covered[cell] = true
	}
	if len(places) > 0 {
		d.shapes = append(d.shapes, marks)
	}
}

// emptyDrawing stands for a figure with nothing to show.
func emptyDrawing() *Drawing {
	d := &Drawing{height: 72}
	d.polygon(solid(gridGrey, 1), box{margin, margin, pageWidth - margin, d.height - margin}.corners()...)
	d.write(label{text: "No data to show", at: xy{pageWidth / 2, d.height / 2}, size: titleSize, align: centred})
	return d
}
