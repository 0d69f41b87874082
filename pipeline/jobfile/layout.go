package jobfile

import (
	"math"
	"slices"

	"learnshop/algorithms/param"
	"learnshop/internal/collect"
	"learnshop/pipeline/input"
)

// layout is how a benchmark arranges its numbers.
type layout struct {
	name      string
	sign      string // by which a user tells it from the others
	mostSizes int    // numbers on the line of the sizes
	byMachine bool   // a row is a machine, and not a job
	pairs     bool   // each time follows the number of its machine
	series    bool   // there are neither sizes nor rows: see seriesBlocks
	// forms are tried in turn. The first, with nothing but times, always wins where it fits.
	forms []form
}

// form is what a layout leaves open, and only the count of the numbers shows.
type form struct {
	sizes  sizeOrder
	due    duePlace
	setups bool // a from-to matrix for each machine follows the times
}

type sizeOrder int

const (
	jobsFirst sizeOrder = iota
	machinesFirst
	byFirstRow
)

type duePlace int

const (
	noDue duePlace = iota
	dueAbove
	dueBelow
	dueLastColumn
)

const orlibLayout = "orlib"

var layouts = []layout{
	{name: "taillard", sign: "a row is a machine", mostSizes: 5, byMachine: true, forms: []form{{}}}, // with the seed and two bounds
	{name: orlibLayout, sign: "each time follows its machine's number", mostSizes: 2, pairs: true, forms: []form{{}, {setups: true}}},
	{name: "matrix", sign: "a row is a job", mostSizes: 2, forms: matrixForms()},
	{name: "wt", sign: "it lists times, weights and due dates", series: true},
}

func matrixForms() []form {
	forms := []form{{sizes: byFirstRow}}
	for _, setups := range []bool{false, true} {
		for _, due := range []duePlace{noDue, dueAbove, dueBelow, dueLastColumn} {
			if setups || due != noDue {
				forms = append(forms, form{jobsFirst, due, setups}, form{machinesFirst, due, setups})
			}
		}
	}
	return forms
}

// Layouts returns the names of the layouts of benchmark files.
func Layouts() []string { return collect.Map(layouts, func(l layout) string { return l.name }) }

func layoutNamed(name string) (layout, error) {
	i := slices.Index(Layouts(), name)
	if i < 0 {
		return layout{}, param.Unknown("layout", name, Layouts())
	}
	return layouts[i], nil
}

// block is one instance of a benchmark file.
type block struct {
	name           string
	jobs, machines int
	rows           []numberLine // of times
	byMachine      bool
	due, weights   []float64    // nil where the file has none
	setups         []numberLine // the rows of each machine's matrix in turn
	published      float64      // the upper bound in the header, or 0
	notes          []string     // what was inferred
}

// blocks reads every instance, so that nothing in the file goes unexplained.
func (l layout) blocks(lines []numberLine) ([]block, *input.Error) {
	if l.series {
		return seriesBlocks(lines)
	}
	forms := l.forms
	// Below a line of sizes that is mistyped, some form would often fit by chance.
	if first := slices.IndexFunc(lines, func(line numberLine) bool { return line.numbers != nil }); first > 0 {
		if _, found := doubtful(lines[first-1:first], math.MaxInt); found {
			forms = forms[:1]
		}
	}
	var blamed *input.Error
	fewestLeft := 0
	for i, f := range forms {
		r := blockReader{layout: l, form: f, lines: lines}
		blocks, fault := r.readAll()
		switch {
		case fault == nil:
			return blocks, nil
		case i == 0:
			// Another form must get clearly further: a single odd row can pass for due dates.
			blamed, fewestLeft = fault, len(r.lines)-1
		case len(r.lines) < fewestLeft:
			blamed, fewestLeft = fault, len(r.lines)
		}
	}
	return nil, blamed
}
