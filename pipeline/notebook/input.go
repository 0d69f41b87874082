package notebook

import (
	"learnshop/algorithms/shop"
	"learnshop/pipeline/notebook/internal/frame"
	"learnshop/pipeline/report"
)

// Input is the run that a notebook reports on.
type Input struct {
	Name    string
	Studies []Study

	// Results and Instances hold the columns of results.csv and instances.csv.
	// A failed run is a row of Results with the status "failed"; the report
	// counts and lists those. A grid key is a column of Numbers if all its
	// values are numbers, and of Texts otherwise.
	Results, Instances []Column

	// Missing counts the runs that the spec asks for and Results lacks.
	Missing int

	// Instance returns the jobs of one of a study's instances under that study's
	// learning models, on which a notebook can then evaluate any sequence. It
	// returns nil and no error if the study has no instance of that name.
	Instance func(study, instance string) (*shop.Instance, error)

	Provenance report.Provenance
}

// Study describes one study of the spec.
type Study struct {
	Name       string
	GridKeys   []string // "jobs" among them
	Algorithms []string // the labels
}

// Column is one column of a data file. It keeps the slice that it is made from.
type Column struct {
	column frame.Column
	rows   int
}

// Numbers returns a column of numbers, in which NaN is an empty field.
func Numbers(name string, values []float64) Column {
	return Column{frame.Of(name, values), len(values)}
}

// Texts returns a column of text. Seeds belong in one: a float64 would round them.
func Texts(name string, values []string) Column {
	return Column{frame.Of(name, values), len(values)}
}

// Booleans returns a column of true and false.
func Booleans(name string, values []bool) Column {
	return Column{frame.Of(name, values), len(values)}
}
