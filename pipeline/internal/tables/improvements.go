package tables

import (
	"strconv"

	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/store"
)

// Improvements is the layout of the improvements table, which has a row
// for each new best value of a traced run.
var Improvements = Layout{Added: [2][]string{nil, {"evaluations"}}, Columns: []store.Column{
	{Name: "study", Kind: store.Category},
	{Name: "instance", Kind: store.Category},
	{Name: "algorithm", Kind: store.Category},
	{Name: "repeat", Kind: store.Integer},
	{Name: "seconds", Kind: store.Number},
	{Name: "value", Kind: store.Number},
	{Name: "evaluations", Kind: store.Integer},
}}

// ImprovementRows returns the rows of one run.
func ImprovementRows(instance *plan.Instance, record *store.Record) (rows [][]string) {
	if !instance.Traced || record.Failed() {
		return nil
	}
	result := record.Outcome()
	if result.Trace == nil { // it was solved before its cell was traced: its end is all that is known
		result.Trace = []problem.Improvement{{Seconds: record.Seconds, Value: result.Value, Evaluations: result.Evaluations}}
	}
	for _, point := range result.Trace {
		evaluations := ""
		if result.Evaluations > 0 {
			evaluations = strconv.FormatInt(point.Evaluations, 10)
		}
		rows = append(rows, []string{
			record.Study, record.Instance, record.Algorithm, repeat(record),
			param.FormatNumber(point.Seconds), param.FormatNumber(point.Value), evaluations,
		})
	}
	return rows
}
