package figures

import (
	"cmp"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
)

var (
	white    = rgb(0xFFFFFF)
	ink      = rgb(0x222222)
	axisGrey = rgb(0x666666)
	stripe   = rgb(0xF0F1F3)

	// These let the axes show through, which gonum/plot draws first.
	gridGrey = color.NRGBA{A: 27}
	shade    = color.NRGBA{R: 0x1E, G: 0x37, B: 0x50, A: 10}

	// unnamed is the style of a series that has no name.
	unnamed = style{colour: rgb(0x4A6B8A)}

	// colours come from the colour-blind-safe sets of Okabe and Ito and of Paul Tol.
	colours = []color.NRGBA{
		rgb(0xD55E00), rgb(0x0072B2), rgb(0x009E73), rgb(0xE69F00), rgb(0xCC79A7), rgb(0x332288),
		rgb(0x56B4E9), rgb(0x999933), rgb(0x777777), rgb(0x882255), rgb(0x117733), rgb(0x000000),
	}
	// builtIn are the algorithms that own the first styles, in every report.
	builtIn = []string{"csa", "igls1", "igls2", "igls3", "igls4", "bnb", "exact", "johnson", "enumerate", "neh", "edd", "ils"}

	// ramp runs through viridis, short of its faint yellow end.
	ramp = []color.NRGBA{rgb(0x440154), rgb(0x3E4A89), rgb(0x26828E), rgb(0x35B779), rgb(0x8BCB3C)}

	// Each marker serves once filled and once open.
	outlines = []outline{
		nil, // a circle
		{{-0.9, -0.9}, {0.9, -0.9}, {0.9, 0.9}, {-0.9, 0.9}},
		{{0, -1.3}, {1.2, 0.85}, {-1.2, 0.85}},
		{{0, -1.3}, {1.3, 0}, {0, 1.3}, {-1.3, 0}},
		{{0, 1.3}, {1.2, -0.85}, {-1.2, -0.85}},
		// A plus and a cross: on an interval, sideways triangles would read as arrows.
		{{-0.4, -1.3}, {0.4, -1.3}, {0.4, -0.4}, {1.3, -0.4}, {1.3, 0.4},
			{0.4, 0.4}, {0.4, 1.3}, {-0.4, 1.3}, {-0.4, 0.4}, {-1.3, 0.4}, {-1.3, -0.4}, {-0.4, -0.4}},
		{{-0.6, -1.2}, {0, -0.6}, {0.6, -1.2}, {1.2, -0.6}, {0.6, 0}, {1.2, 0.6},
			{0.6, 1.2}, {0, 0.6}, {-0.6, 1.2}, {-1.2, 0.6}, {-0.6, 0}, {-1.2, -0.6}},
		{{0, -1.6}, {0.4, -0.55}, {1.5, -0.5}, {0.65, 0.2}, {0.95, 1.3}, {0, 0.7}, {-0.95, 1.3}, {-0.65, 0.2}, {-1.5, -0.5}, {-0.4, -0.55}},
	}
	dashPatterns = [][]vg.Length{nil, {5, 2}, {1.5, 1.5}, {6, 1.5, 1.5, 1.5}, {3, 2}}
)

// style is how one series looks.
type style struct {
	colour color.NRGBA
	marker outline
	dashes []vg.Length
	open   bool // the marker is outlined, to tell its second use from its first
	hollow bool // bars and boxes are outlined, to tell a colour's second use from its first
}

func nthStyle(n int) style {
	return style{
		colour: colours[n%len(colours)],
		marker: outlines[n%len(outlines)],
		dashes: dashPatterns[n%len(dashPatterns)],
		open:   n/len(outlines)%2 == 1,
		hollow: n/len(colours)%2 == 1,
	}
}

// Palette gives each series name one colour, marker and dash pattern. Case does
// not matter to the built-in algorithms, whose styles never change.
type Palette struct{ styles map[string]int }

// NewPalette styles the series of the figures that make up one report. Names
// that meet in a figure get different styles, and others do while colours last.
func NewPalette(figures ...Figure) Palette {
	p := Palette{styles: map[string]int{}}
	groups := slices.DeleteFunc(collect.Map(figures, Figure.seriesNames), allNumbers)
	names := slices.Concat(groups...)
	for _, name := range names {
		if n, ok := p.lookup(name); ok {
			p.styles[name] = n
		}
	}
	for _, name := range names {
		if _, ok := p.styles[name]; !ok && name != "" {
			p.styles[name] = p.freeStyle(name, groups)
		}
	}
	return p
}

// freeStyle returns the least used style that none of name's companions has.
func (p Palette) freeStyle(name string, groups [][]string) int {
	taken := map[int]bool{}
	for _, group := range groups {
		if !slices.Contains(group, name) {
			continue
		}
		for _, companion := range group {
			if n, ok := p.styles[companion]; ok {
				taken[n] = true
			}
		}
	}
	uses := map[int]int{}
	for _, n := range p.styles {
		uses[n]++
	}
	best := -1
	for n := 0; n < len(colours) || best < 0; n++ {
		if !taken[n] && (best < 0 || uses[n] < uses[best]) {
			best = n
		}
	}
	return best
}

func (p Palette) lookup(name string) (n int, ok bool) {
	if n := slices.Index(builtIn, strings.ToLower(name)); n >= 0 {
		return n, true
	}
	n, ok = p.styles[name]
	return n, ok
}

func (p Palette) knows(name string) bool {
	_, ok := p.lookup(name)
	return ok
}

// stylesOf styles the series of one figure. Names that are all numbers are the
// levels of a setting, not algorithms, and run from dark to light.
func (p Palette) stylesOf(names []string) map[string]style {
	styles := map[string]style{}
	if allNumbers(names) {
		for i, name := range slices.SortedFunc(slices.Values(names), compareNumbers) {
			s := nthStyle(i)
			s.colour, s.hollow = rampAt(float64(i)/float64(max(len(names)-1, 2))), false
			styles[name] = s
		}
		return styles
	}
	markers, taken := 2*len(outlines), map[int]bool{}
	for _, name := range names {
		n, ok := p.lookup(name)
		if !ok {
			styles[name] = unnamed
			continue
		}
		// Of a report's many series, those that meet here keep markers of their own while these last.
		s, marker := nthStyle(n), n%markers
		for taken[marker] && len(taken) < markers {
			marker = (marker + 1) % markers
		}
		taken[marker] = true
		s.marker, s.open = nthStyle(marker).marker, nthStyle(marker).open
		styles[name] = s
	}
	return styles
}

func numberIn(name string) (float64, bool) {
	value, err := param.ParseNumber(name)
	return value, err == nil
}

func allNumbers(names []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool {
		_, ok := numberIn(name)
		return !ok
	})
}

func compareNumbers(a, b string) int {
	x, _ := numberIn(a)
	y, _ := numberIn(b)
	return cmp.Compare(x, y)
}

func rampAt(share float64) color.NRGBA {
	place := share * float64(len(ramp)-1)
	i := min(int(place), len(ramp)-2)
	return mix(ramp[i], ramp[i+1], place-float64(i))
}

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

// mix returns the colour that lies that share of the way from a to b.
func mix(a, b color.NRGBA, share float64) color.NRGBA {
	between := func(x, y uint8) uint8 { return x + uint8(int(math.Round(share*(float64(y)-float64(x))))) }
	return color.NRGBA{R: between(a.R, b.R), G: between(a.G, b.G), B: between(a.B, b.B), A: 255}
}
