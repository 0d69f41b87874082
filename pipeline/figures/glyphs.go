package figures

import (
	"fmt"
	"strings"
	"unicode"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg/recorder"

	"learnshop/internal/collect"
)

// Note returns a sentence on the characters of the labels that a format shows
// as boxes, or "" if it shows them all. PDF and PNG have one font, with Latin,
// Greek and Cyrillic letters; SVG leaves the others to the viewer's fonts.
func (d *Drawing) Note(format Format) string {
	if format == SVG {
		return ""
	}
	var canvas recorder.Canvas
	d.paint(&canvas)
	var missing []rune
	for _, action := range canvas.Actions {
		if label, ok := action.(*recorder.FillString); ok {
			face := font.DefaultCache.Lookup(label.Font, label.Size)
			missing = append(missing, collect.Filter([]rune(label.String), func(r rune) bool { return !shows(face, r) })...)
		}
	}
	missing = collect.Distinct(missing)
	if missing == nil {
		return ""
	}
	return fmt.Sprintf("PDF and PNG show boxes for some characters of the labels, such as %s; SVG can show them.", string(missing[:min(len(missing), 3)]))
}

// shows leaves out Hebrew, which the font has but the canvases would set backwards.
func shows(face font.Face, r rune) bool {
	if r <= unicode.MaxASCII {
		return true
	}
	index, err := face.Face.GlyphIndex(nil, r)
	return err == nil && index != 0 && !unicode.Is(unicode.Hebrew, r)
}

// printable puts a box for each character that a face cannot show.
func printable(face font.Face, text string) string {
	return strings.Map(func(r rune) rune {
		if !shows(face, r) {
			return '□'
		}
		return r
	}, text)
}
