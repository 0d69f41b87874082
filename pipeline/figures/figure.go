// Package figures draws the charts of a report from plain data, as gonum plots.
//
// Describe a [Chart], a [CriticalDifference] diagram or a [Schedule], turn it
// into plots with [Draw], restyle those if you wish, and ask the [Drawing] for
// SVG, PDF or PNG. The same figure always gives the same bytes. Any data can be
// drawn: a value that is not finite leaves its place empty, and a figure with
// nothing to show says so.
//
// Figures are as wide as the text of a page, with 8 to 9 point lettering. Text is
// measured and wrapped first, so that no label is clipped or covers another.
package figures

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// Figure is a [Chart], a [CriticalDifference] or a [Schedule].
type Figure interface {
	// seriesNames lists what the figure tells apart by colour.
	seriesNames() []string
	draw(Palette) *Drawing
}

// Draw lays a figure out. The zero Palette suits a figure that stands alone.
func Draw(figure Figure, palette Palette) *Drawing {
	if palette.styles == nil {
		palette = NewPalette(figure)
	}
	return figure.draw(palette)
}

// Format is a kind of image file, named by its extension.
type Format string

// The formats that a drawing can be encoded in.
const (
	SVG Format = "svg"
	PDF Format = "pdf"
	PNG Format = "png"
)

// FormatOf returns the format that a file's extension asks for.
func FormatOf(path string) (Format, error) {
	format := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")))
	if format != SVG && format != PDF && format != PNG {
		return "", fmt.Errorf("%s: a figure's file name must end in .svg, .pdf or .png", path)
	}
	return format, nil
}

// Save draws a figure into a file, in the format of the file's extension.
func Save(path string, figure Figure) error {
	format, err := FormatOf(path)
	if err != nil {
		return err
	}
	content, err := Draw(figure, Palette{}).Encode(format)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return os.WriteFile(path, content, 0o666)
}
