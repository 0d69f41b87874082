package figures

import "errors"

// Palette gives each series name one colour, marker and dash pattern.
type Palette struct{ styles map[string]int }

// NewPalette styles the series of the figures that make up one report.
func NewPalette(...Figure) Palette { return Palette{} }

// Drawing is a figure that has been laid out.
type Drawing struct{}

// Encode returns the drawing as the content of a file.
func (*Drawing) Encode(Format) ([]byte, error) { return nil, errors.ErrUnsupported }

func (Chart) seriesNames() []string              { return nil }
func (Chart) draw(Palette) *Drawing              { return nil }
func (Gantt) seriesNames() []string              { return nil }
func (Gantt) draw(Palette) *Drawing              { return nil }
func (CriticalDifference) seriesNames() []string { return nil }
func (CriticalDifference) draw(Palette) *Drawing { return nil }
