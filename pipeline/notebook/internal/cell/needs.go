package cell

import (
	"fmt"
	"slices"
	"strings"

	"learnshop/internal/collect"
	"learnshop/pipeline/notebook/internal/formula"
	"learnshop/pipeline/notebook/internal/query"
	"learnshop/pipeline/notebook/internal/syntax"
	"learnshop/pipeline/report"
)

// Needs is the cell that says what a spec must have for the notebook to make sense.
type Needs struct {
	studies, columns []reference
	algorithms       []neededAlgorithm
	conditions       []condition
}

// neededAlgorithm is a label that a study must have, or any study if none is named.
type neededAlgorithm struct {
	reference
	study string
}

// condition is a need that only the results can settle, and its description.
type condition struct {
	what string
	query.Expression
}

// Offer is what a spec has, as far as that is known before any work.
type Offer struct {
	Studies    []string
	Algorithms map[string][]string // by study
	Columns    []string            // of the results, but for the rules' counts
}

const needsKind = "needs"

func parseNeeds(p *query.Parser, body syntax.Node) Cell {
	needs := &Needs{}
	references := func(n syntax.Node) []reference { return collect.Map(n.Items(), readReference) }
	algorithms := func(study string, n syntax.Node) {
		for _, label := range references(n) {
			needs.algorithms = append(needs.algorithms, neededAlgorithm{label, study})
		}
	}
	body.Read(syntax.Readers{
		"studies": func(n syntax.Node) { needs.studies = append(needs.studies, references(n)...) },
		"columns": syntax.Into(&needs.columns, references),
		"algorithms": func(n syntax.Node) {
			if !n.IsMapping() {
				algorithms("", n)
				return
			}
			for _, entry := range n.Entries() {
				needs.studies = append(needs.studies, reference{entry.Position, entry.Key})
				algorithms(entry.Key, entry.Node)
			}
		},
		"holds": func(n syntax.Node) {
			for _, entry := range n.Entries() {
				needs.conditions = append(needs.conditions, condition{entry.Key, p.Expression(entry.Node)})
			}
		},
	})
	return needs
}

const needsAdvice = "Add that to the spec, or use another notebook: a spec that names none gets a general report"

// Check returns an error that lists all that the spec lacks.
func (n *Needs) Check(offer Offer) error {
	var (
		first syntax.Position
		lacks []string
	)
	need := func(r reference, what string, known []string, where string) {
		lack := fmt.Sprintf("%s %q (%s has: %s)", what, r.name, where, strings.Join(known, ", "))
		if where == "" {
			lack = fmt.Sprintf("%s %q", what, r.name)
		}
		if !slices.Contains(known, r.name) && !slices.Contains(lacks, lack) {
			lacks = append(lacks, lack)
			if len(lacks) == 1 {
				first = r.Position
			}
		}
	}
	for _, study := range n.studies {
		need(study, "the study", offer.Studies, "the spec")
	}
	labels := collect.Flatten(offer.Studies, func(study string) []string { return offer.Algorithms[study] })
	for _, algorithm := range n.algorithms {
		if own, exists := offer.Algorithms[algorithm.study]; algorithm.study == "" {
			need(algorithm.reference, "the algorithm", collect.SortedSet(labels), "the spec")
		} else if exists {
			need(algorithm.reference, "the algorithm", own, "the study "+algorithm.study)
		}
	}
	for _, column := range n.columns {
		if !isRuleCount(column.name) {
			need(column, "the grid key or column", offer.Columns, "")
		}
	}
	if len(lacks) > 0 {
		return first.Errorf("this notebook needs %s. %s", strings.Join(lacks, ", and "), needsAdvice)
	}
	return nil
}

func isRuleCount(column string) bool {
	return strings.HasSuffix(column, "_applied") || strings.HasSuffix(column, "_only")
}

// Run checks the needs that depend on the results. Those of an unfinished run
// may yet be met, and its report says that it is unfinished.
func (n *Needs) Run(scope formula.Scope, _ *Statistics) ([]report.Block, error) {
	if scope.Frames["run"].Get("missing").Number(0) > 0 {
		return nil, nil
	}
	for _, column := range n.columns {
		if scope.Frames["results"].Get(column.name).IsBlank() {
			return nil, column.Errorf("this notebook needs runs with a value in the column %q. %s", column.name, needsAdvice)
		}
	}
	for _, c := range n.conditions {
		holds, err := c.Holds(scope)
		if err != nil {
			return nil, c.Wrap(err)
		}
		if !holds {
			return nil, c.Errorf("this notebook needs %s. %s", c.what, needsAdvice)
		}
	}
	return nil, nil
}
