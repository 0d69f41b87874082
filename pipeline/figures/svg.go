package figures

import (
	"bytes"
	"fmt"
	"html"
	"image/color"
	"math"
	"strconv"
	"strings"
)

// svg uses no ids, styles or scripts, so any number of drawings can be pasted
// into one page. Its background is white, for git hosts with a dark theme.
func (d *Drawing) svg() []byte {
	var out bytes.Buffer
	fmt.Fprintf(&out, `<svg xmlns="http://www.w3.org/2000/svg" width="%dpt" height="%spt" viewBox="0 0 %[1]d %[2]s">`+"\n",
		pageWidth, svgNumber(d.height))
	out.WriteString(`<rect width="100%" height="100%" fill="#fff"/>` + "\n" + `<g fill="none" stroke-linejoin="round">` + "\n")
	for _, s := range d.shapes {
		fmt.Fprintf(&out, "<path%s d=\"%s\"/>\n", svgPaint(s.pen), svgPath(s))
	}
	fmt.Fprintf(&out, "</g>\n"+`<g font-family="Liberation Sans,Arial,Helvetica,sans-serif" fill="%s" text-rendering="geometricPrecision">`+"\n", svgColour(ink))
	for _, l := range d.labels {
		fmt.Fprintf(&out, "<text%s>%s</text>\n", svgPlacement(l), html.EscapeString(l.text))
	}
	out.WriteString("</g>\n</svg>\n")
	return out.Bytes()
}

func svgPaint(p pen) string {
	var paint strings.Builder
	if p.fill.A > 0 {
		fmt.Fprintf(&paint, ` fill="%s"`, svgColour(p.fill))
	}
	if p.fill.A > 0 && p.fill.A < 255 {
		fmt.Fprintf(&paint, ` fill-opacity="%s"`, svgNumber(float64(p.fill.A)/255))
	}
	if p.stroke.A > 0 {
		fmt.Fprintf(&paint, ` stroke="%s" stroke-width="%s"`, svgColour(p.stroke), svgNumber(p.width))
	}
	if p.dashes != nil {
		fmt.Fprintf(&paint, ` stroke-dasharray="%s"`, strings.Trim(fmt.Sprint(p.dashes), "[]"))
	}
	return paint.String()
}

func svgPath(s shape) string {
	var data strings.Builder
	for _, path := range s.paths {
		for i, at := range path {
			switch {
			case i == 0:
				data.WriteString("M" + svgNumber(at.x) + " " + svgNumber(at.y))
			case at.y == path[i-1].y:
				data.WriteString("H" + svgNumber(at.x))
			case at.x == path[i-1].x:
				data.WriteString("V" + svgNumber(at.y))
			default:
				data.WriteString("L" + svgNumber(at.x) + " " + svgNumber(at.y))
			}
		}
		if s.closed {
			data.WriteByte('z')
		}
	}
	for _, centre := range s.circles {
		// An arc that ends just beside its start is a circle.
		fmt.Fprintf(&data, "M%s %sa%s %[3]s 0 1 0 .01 0z", svgNumber(centre.x), svgNumber(centre.y-s.radius), svgNumber(s.radius))
	}
	return data.String()
}

// svgPlacement fixes the label's length, so that it keeps to its room in
// whatever font the viewer has.
func svgPlacement(l label) string {
	width := textWidth(l.text, l.size)
	at := l.baseline(float64(l.align) * width)
	format := ` x="%s" y="%s" font-size="%s"`
	if l.turned {
		format = ` transform="translate(%s %s) rotate(-90)" font-size="%s"`
	}
	placement := fmt.Sprintf(format, svgNumber(at.x), svgNumber(at.y), svgNumber(l.size))
	return placement + ` textLength="` + svgNumber(width) + `" lengthAdjust="spacingAndGlyphs"`
}

func svgColour(c color.NRGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }

func svgNumber(value float64) string {
	return strconv.FormatFloat(math.Round(value*100)/100, 'f', -1, 64)
}
