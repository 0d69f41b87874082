// Package tables lays out the exported tables. The files, the notebook and
// the audit all take their rows from here.
package tables

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"learnshop/algorithms/objective"
	"learnshop/algorithms/param"
	"learnshop/internal/collect"
	"learnshop/pipeline/generate"
	"learnshop/pipeline/internal/plan"
	"learnshop/pipeline/spec"
	"learnshop/pipeline/store"
)

// The names of the tables.
const (
	ResultsName      = "results"
	InstancesName    = "instances"
	ImprovementsName = "improvements"
	ChangeoversName  = "changeovers"
)

// Layout is the columns of a table.
type Layout struct {
	Columns []store.Column
	// Added names the columns that came with format 2, and then with format 3.
	Added [2][]string
}

// Results is the layout of the results table, which has a row per run.
type Results struct {
	Layout
	Repeat string // the name of that column
	fields []field
	row    []string
}

// field is a column, and how to fill it.
type field struct {
	name string
	kind store.Kind
	cell cellFunc
}

type cellFunc func(*generate.Instance, *store.Record) string

// NewResults returns the layout for these grid keys, counted rules and bounds at the root.
func NewResults(keys []spec.Key, rules, bounds []string) *Results {
	// A formula's parameter could always have the name of an added column, and keeps it.
	free := func(name string) string {
		for slices.ContainsFunc(keys, func(key spec.Key) bool { return key.Name == name }) {
			name = "run_" + name
		}
		return name
	}
	t := &Results{Repeat: free("repeat")}
	since := func(format int, fields []field) []field {
		fields = slices.Clone(fields)
		for i := range fields {
			fields[i].name = free(fields[i].name)
			t.Added[format-2] = append(t.Added[format-2], fields[i].name)
		}
		return fields
	}
	t.fields = slices.Concat(slotFields, gridFields(keys), runFields,
		since(2, formatTwoFields), since(3, formatThreeFields), ruleFields(rules), since(3, rootFields(bounds)))
	t.Columns = collect.Map(t.fields, func(f field) store.Column { return store.Column{Name: f.name, Kind: f.kind} })
	return t
}

// Row returns the row of a run. It is valid until the next call.
func (t *Results) Row(instance *generate.Instance, record *store.Record) []string {
	t.row = t.row[:0]
	for _, field := range t.fields {
		t.row = append(t.row, field.cell(instance, record))
	}
	return t.row
}

var slotFields = []field{
	{"study", store.Category, always(func(r *store.Record) string { return r.Study })},
	{"instance", store.Category, always(func(r *store.Record) string { return r.Instance })},
}

var runFields = []field{
	{"replicate", store.Integer, func(i *generate.Instance, _ *store.Record) string { return strconv.Itoa(i.Replicate) }},
	{"model", store.Category, always(func(r *store.Record) string { return r.Model })},
	{"algorithm", store.Category, always(func(r *store.Record) string { return r.Algorithm })},
	{"seed", store.Integer, always(func(r *store.Record) string { return strconv.FormatUint(r.Seed, 10) })},
	{"makespan", store.Number, unlessFailed(func(r *store.Record) string { return param.FormatNumber(r.Makespan) })},
	{"sequence", store.Text, always(func(r *store.Record) string { return FormatSequence(r.Sequence) })},
	{"lower_bound", store.Number, always(lowerBound)},
	{"status", store.Category, always(func(r *store.Record) string { return string(r.Status) })},
	{"nodes", store.Integer, unlessFailed(func(r *store.Record) string { return strconv.FormatInt(r.Nodes, 10) })},
	{"seconds", store.Number, always(func(r *store.Record) string { return param.FormatNumber(r.Seconds) })},
	{"use", store.Category, always(func(r *store.Record) string { return r.Use })},
	{"parameters", store.Category, always(func(r *store.Record) string { return r.Parameters })},
	{"replayable", store.Boolean, always(func(r *store.Record) string { return strconv.FormatBool(r.Replayable()) })},
	{"note", store.Category, always(func(r *store.Record) string { return strings.Join(r.Notes, "; ") })},
	{"error", store.Category, always(func(r *store.Record) string { return r.Error })},
}

var formatTwoFields = []field{
	{"objective", store.Category, always(func(r *store.Record) string { return cmp.Or(r.Objective, objective.Default) })},
	{"value", store.Number, unlessFailed(func(r *store.Record) string { return param.FormatNumber(r.Outcome().Value) })},
	{"repeat", store.Integer, always(repeat)},
	{"budget", store.Number, always(func(r *store.Record) string { return numberIfAny(r.Budget.Seconds()) })},
	{"steps", store.Integer, always(func(r *store.Record) string { return countIfAny(r.Outcome().Steps) })},
}

var formatThreeFields = []field{
	{"evaluations", store.Integer, always(func(r *store.Record) string { return countIfAny(r.Outcome().Evaluations) })},
	{"evaluation_budget", store.Integer, always(func(r *store.Record) string { return countIfAny(r.EvaluationBudget) })},
	{"cpu_seconds", store.Number, always(func(r *store.Record) string { return numberIfAny(r.CPUSeconds) })},
	{"best_known", store.Number, bestKnown},
	{"crashed", store.Boolean, always(func(r *store.Record) string { return strconv.FormatBool(r.Crashed) })},
	{"starved", store.Boolean, always(func(r *store.Record) string { return strconv.FormatBool(r.Starved()) })},
	{"parallel", store.Boolean, always(func(r *store.Record) string { return strconv.FormatBool(r.Parallel()) })},
	{"claims", store.Category, always(func(r *store.Record) string { return strings.Join(plan.Claims(r), " ") })},
	{"stderr", store.Category, always(func(r *store.Record) string { return r.Stderr })},
}

func always(cell func(*store.Record) string) cellFunc {
	return func(_ *generate.Instance, r *store.Record) string { return cell(r) }
}

func unlessFailed(cell func(*store.Record) string) cellFunc {
	return func(_ *generate.Instance, r *store.Record) string {
		if r.Failed() {
			return ""
		}
		return cell(r)
	}
}

func lowerBound(r *store.Record) string {
	if !r.Outcome().Bounded {
		return ""
	}
	return param.FormatNumber(r.LowerBound)
}

func repeat(r *store.Record) string { return strconv.Itoa(max(1, r.Repeat)) }

func bestKnown(i *generate.Instance, _ *store.Record) string {
	if i.BestKnown == nil {
		return ""
	}
	return param.FormatNumber(*i.BestKnown)
}

func numberIfAny(number float64) string {
	if number == 0 {
		return ""
	}
	return param.FormatNumber(number)
}

func countIfAny(count int64) string {
	if count == 0 {
		return ""
	}
	return strconv.FormatInt(count, 10)
}

// FormatSequence returns the jobs' numbers from 1, separated by spaces.
func FormatSequence(sequence []int) string {
	text := make([]byte, 0, 256)
	for position, job := range sequence {
		if position > 0 {
			text = append(text, ' ')
		}
		text = strconv.AppendInt(text, int64(job+1), 10)
	}
	return string(text)
}

func gridFields(keys []spec.Key) (fields []field) {
	for _, key := range keys {
		kind := store.Category
		switch key.Kind {
		case param.Integer:
			kind = store.Integer
		case param.Number:
			kind = store.Number
		}
		value := func(i *generate.Instance, _ *store.Record) string { return i.Cell.Values[key.Name] }
		fields = append(fields, field{key.Name, kind, value})
	}
	return fields
}
