package figures

import (
	"sort"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"learnshop/internal/collect"
)

const (
	textSize   = 8.0
	titleSize  = 9.0
	lineHeight = 1.2  // times the size
	capHeight  = 0.69 // likewise
	powerSize  = 0.75 // likewise

	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
)

var typeface = font.Font{Typeface: "Liberation", Variant: "Sans"}

func textStyle(size vg.Length, x text.XAlignment, y text.YAlignment) text.Style {
	return text.Style{Color: ink, Font: font.From(typeface, size), XAlign: x, YAlign: y, Handler: lettering{}}
}

func textWidth(s string, size vg.Length) vg.Length {
	width, _, _ := lettering{}.Box(s, font.From(typeface, size))
	return width
}

// lettering is a text.Handler. Unlike text.Plain, it draws lines as far apart as
// it measures them, sets powers of ten, and allows a full square for a character
// that the font lacks, since a browser will find it in another.
type lettering struct{ text.Plain }

func (lettering) Cache() *font.Cache { return font.DefaultCache }

func (lettering) Extents(f font.Font) font.Extents {
	return font.Extents{Ascent: lineHeight * f.Size, Height: lineHeight * f.Size}
}

func (lettering) Box(line string, f font.Font) (width, height, depth vg.Length) {
	base, power := splitPower(line)
	return f.Size * (ems(base, f) + powerSize*ems(power, f)), lineHeight * f.Size, 0
}

func ems(s string, f font.Font) (width vg.Length) {
	known, usual := asciiEms(), font.From(f, 0) == typeface
	for _, r := range s {
		if usual && int(r) < len(known) {
			width += known[r]
		} else if face := font.DefaultCache.Lookup(f, 1); shows(face, r) {
			width += face.Width(string(r))
		} else {
			width++
		}
	}
	return width
}

// asciiEms spares most look-ups in the font, which would dominate a layout.
var asciiEms = sync.OnceValue(func() []vg.Length {
	face := font.DefaultCache.Lookup(typeface, 1)
	return collect.Tabulate(unicode.MaxASCII+1, func(r int) vg.Length { return face.Width(string(rune(r))) })
})

func (l lettering) Draw(c vg.Canvas, s string, style text.Style, at vg.Point) {
	size, lines := style.Font.Size, l.Lines(s)
	if s == "" || size == 0 { // the size 0 hides an axis's labels
		return
	}
	c.SetColor(style.Color)
	if style.Rotation != 0 {
		c.Push()
		defer c.Pop()
		c.Translate(at)
		c.Rotate(style.Rotation)
		at = vg.Point{}
	}
	for i, line := range lines {
		middle := vg.Length(len(lines))*vg.Length(1+style.YAlign) - vg.Length(i) - 0.5
		width, _, _ := l.Box(line, style.Font)
		start := at.Add(vg.Point{X: vg.Length(style.XAlign) * width, Y: size * (middle*lineHeight - capHeight/2)})
		base, power := splitPower(line)
		c.FillString(l.Cache().Lookup(style.Font, size), start, base)
		if small := l.Cache().Lookup(style.Font, powerSize*size); power != "" {
			c.FillString(small, start.Add(vg.Point{X: width - small.Width(power), Y: 0.4 * size}), power)
		}
	}
}

// splitPower takes the raised digits off a power of ten, as ordinary ones.
func splitPower(line string) (base, power string) {
	base = strings.TrimRight(line, superscripts)
	if base == line || !strings.HasSuffix(base, "10") {
		return line, ""
	}
	return base, norm.NFKD.String(line[len(base):])
}

// axisTitle claims no length. gonum/plot looks for the title at the mean of the
// range, which on a log scale is near the end, and would shorten the axis for it.
type axisTitle struct {
	lettering
	shift vg.Length // to the right, to centre it under the panels' data
}

func (axisTitle) Box(line string, f font.Font) (width, height, depth vg.Length) {
	if line == " " { // asked of the title's style, for the gap beside the ticks' labels
		width = textWidth(line, textSize)
	}
	return width, lineHeight * f.Size, 0
}

func (t axisTitle) Draw(c vg.Canvas, s string, style text.Style, at vg.Point) {
	t.lettering.Draw(c, s, style, at.Add(vg.Point{X: t.shift}))
}

// words splits text at blanks, line ends and whatever XML forbids.
func words(s string) []string {
	return strings.FieldsFunc(norm.NFC.String(strings.ToValidUTF8(s, "\uFFFD")), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF
	})
}

// wrap breaks text between words into at most limit lines. A line that is still
// too wide is cut in the middle, as long names tend to differ at their ends.
func wrap(s string, size, width vg.Length, limit int) string {
	var lines []string
	for _, word := range words(s) {
		if last := len(lines) - 1; last >= 0 && (len(lines) >= limit || textWidth(lines[last]+" "+word, size) <= width) {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	for i, line := range lines {
		if runes := []rune(line); textWidth(line, size) > width {
			cut := func(keep int) string { return string(runes[:keep-keep/2]) + "…" + string(runes[len(runes)-keep/2:]) }
			lines[i] = cut(sort.Search(len(runes)-1, func(keep int) bool { return textWidth(cut(keep+1), size) > width }))
		}
	}
	return strings.Join(lines, "\n")
}

// isWhole reports whether wrapping text cut nothing out.
func isWhole(wrapped, s string) bool {
	return strings.ReplaceAll(wrapped, "\n", " ") == strings.Join(words(s), " ")
}

// displayName gives a name that is a negative number a proper minus sign.
func displayName(name string) string {
	if _, ok := numberIn(name); ok {
		return strings.ReplaceAll(name, "-", "−")
	}
	return name
}
