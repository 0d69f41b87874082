package notebook

import (
	"learnshop/algorithms/problem"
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

	// Instance is Problem for the paper's shop. It is used if Problem is nil.
	//
	// Deprecated: Use Problem, which takes any shop and objective.
	Instance func(study, instance string) (*shop.Instance, error)

	Provenance report.Provenance

	// Improvements holds the columns of improvements.csv, if there are any.
	Improvements []Column

	// Problem returns one of a study's instances under that study's models and
	// objective, on which a notebook can then evaluate any sequence. It returns
	// nil and no error if the study has no instance of that name.
	Problem func(study, instance string) (*problem.Problem, error)

	// Notices are sentences of plain text for the top of the report.
	Notices []string

	// Checks holds the columns of the frame checks: what the search for a
	// counterexample found, for each typed rule in each setting.
	Checks []Column
}

// Study describes one study of the spec.
type Study struct {
	Name       string
	GridKeys   []string // "jobs" among them
	Algorithms []string // the labels

	Objective     string   // its name; the makespan if empty
	Repeats       int      // runs of each algorithm on each instance; 0 stands for 1
	Budget        bool     // the runs have a budget of time
	AlgorithmKeys []string // the grid keys that only set algorithms' parameters, over shared instances

	Evaluations bool   // the runs have a budget of evaluations
	Formula     string // of an objective that was typed
	CanVanish   bool   // that formula's value can be 0 or negative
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

// Labels returns a column of text that holds levels[code] for each of the codes.
// It takes a quarter of the memory of Texts.
func Labels(name string, codes []int32, levels []string) Column {
	return LazyLabels(name, len(codes), func() ([]int32, []string) { return codes, levels })
}

// Lazy returns a column of that many rows, which is computed if it is ever read.
func Lazy[T float64 | string | bool](name string, rows int, compute func() []T) Column {
	return Column{frame.Lazy(name, compute), rows}
}

// LazyLabels is Lazy for Labels.
func LazyLabels(name string, rows int, compute func() (codes []int32, levels []string)) Column {
	return Column{frame.Coded(name, compute), rows}
}
