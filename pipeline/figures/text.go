package figures

import (
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
)

const (
	textSize   = 8.0
	titleSize  = 9.0
	lineHeight = 1.2  // times the size
	capHeight  = 0.69 // times the size
)

// typeface has the metrics of Arial and Helvetica, which stand in for it when
// an SVG file is shown on a machine that lacks it.
var typeface = sync.OnceValue(func() *sfnt.Font {
	parsed, err := sfnt.Parse(liberationsansregular.TTF)
	if err != nil {
		panic(err) // the font is compiled in
	}
	return parsed
})

func face(size float64) font.Face {
	return font.Face{Font: font.Font{Size: font.Length(size)}, Face: typeface()}
}

// alignment is the share of a label's width that comes before its anchor.
type alignment float64

const (
	flushLeft  alignment = 0
	centred    alignment = 0.5
	flushRight alignment = 1
)

// label is one line of text, with its capitals centred on the anchor's height.
type label struct {
	text   string
	at     xy
	size   float64
	align  alignment
	turned bool // reads from bottom to top
}

// baseline returns the anchor moved onto the text's baseline, and from there
// back along the text by the given distance.
func (l label) baseline(back float64) xy {
	if l.turned {
		return xy{l.at.x + capHeight*l.size/2, l.at.y + back}
	}
	return xy{l.at.x - back, l.at.y + capHeight*l.size/2}
}

// printed returns what formats bound to the typeface show, and where it starts.
func (l label) printed() (text string, start xy) {
	text = strings.Map(func(r rune) rune {
		if !hasGlyph(r) {
			return '□'
		}
		return r
	}, l.text)
	f := face(l.size)
	return text, l.baseline(float64(l.align) * f.Width(text).Points())
}

func (d *Drawing) write(l label) {
	if l.text != "" {
		d.labels = append(d.labels, l)
	}
}

// writeLines writes lines as a block centred on the label's anchor.
func (d *Drawing) writeLines(l label, lines []string) {
	centre := l.at
	for i, line := range lines {
		offset := (float64(i) - float64(len(lines)-1)/2) * lineHeight * l.size
		l.text, l.at = line, xy{centre.x, centre.y + offset}
		if l.turned {
			l.at = xy{centre.x + offset, centre.y}
		}
		d.write(l)
	}
}

func blockHeight(lines int, size float64) float64 { return float64(lines) * lineHeight * size }

func hasGlyph(r rune) bool {
	index, err := typeface().GlyphIndex(nil, r)
	return err == nil && index != 0
}

// runeWidth is in ems. It allows a full square for a character that the typeface
// lacks, since a browser will find it in another.
func runeWidth(r rune) float64 {
	if !hasGlyph(r) {
		return 1
	}
	f := face(1)
	return f.Width(string(r)).Points()
}

// asciiWidths spares most look-ups in the font, which would dominate a layout.
var asciiWidths = sync.OnceValue(func() []float64 {
	widths := make([]float64, unicode.MaxASCII+1)
	for r := range widths {
		widths[r] = runeWidth(rune(r))
	}
	return widths
})

func textWidth(text string, size float64) float64 {
	known, width := asciiWidths(), 0.0
	for _, r := range text {
		if int(r) < len(known) {
			width += known[r]
		} else {
			width += runeWidth(r)
		}
	}
	return width * size
}

func widest(lines []string, size float64) float64 {
	width := 0.0
	for _, line := range lines {
		width = max(width, textWidth(line, size))
	}
	return width
}

// words splits text at blanks, line ends and whatever XML forbids.
func words(text string) []string {
	return strings.FieldsFunc(strings.ToValidUTF8(text, "\uFFFD"), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF
	})
}

// shorten fits text on one line. It cuts from the middle, as long names tend to
// differ at their ends.
func shorten(text string, size, width float64) string {
	text = strings.Join(words(text), " ")
	if textWidth(text, size) <= width {
		return text
	}
	runes := []rune(text)
	for keep := min(len(runes)-1, int(4*width/size)); keep > 0; keep-- {
		short := string(runes[:keep-keep/2]) + "…" + string(runes[len(runes)-keep/2:])
		if textWidth(short, size) <= width {
			return short
		}
	}
	return "…"
}

// wrap breaks text between words into at most limit lines, and shortens any
// line that is still too wide.
func wrap(text string, size, width float64, limit int) []string {
	var lines []string
	for _, word := range words(text) {
		last := len(lines) - 1
		if last >= 0 && (len(lines) == limit || textWidth(lines[last]+" "+word, size) <= width) {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	for i, line := range lines {
		lines[i] = shorten(line, size, width)
	}
	return lines
}

// isWhole reports whether wrapping text into lines cut nothing out.
func isWhole(lines []string, text string) bool {
	return strings.Join(lines, " ") == strings.Join(words(text), " ")
}

// displayName gives a name that is a negative number a proper minus sign.
func displayName(name string) string {
	if _, ok := numberIn(name); ok {
		return strings.ReplaceAll(name, "-", "−")
	}
	return name
}
