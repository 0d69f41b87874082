package checks

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strconv"

	"learnshop/algorithms/check"
	"learnshop/algorithms/param"
	"learnshop/internal/collect"
	"learnshop/pipeline/store"
)

// File is the table's name in a data folder.
const File = "checks.csv"

// Row is what was found for one rule in one kind of problem, as text.
type Row struct {
	Study, Setting, Rule string
	Finding

	model, objective, components, stages, kind, formula, key string
}

// Finding is the part of a Row that takes a search.
type Finding struct {
	Verdict, Summary string
	Details          string // of several lines, for a terminal

	tried, applied, jobs, prefix, claimed, actual, columns, counterexample string
}

// Refuted reports whether a counterexample was found.
func (f Finding) Refuted() bool { return f.Verdict == string(check.Refuted) }

// Stands reports whether the rule applied in some cases, and held in all.
func (f Finding) Stands() bool { return f.Verdict == string(check.NotRefuted) }

func newFinding(v check.Verdict) Finding {
	f := Finding{Verdict: string(v.Finding), Summary: v.Summary(), Details: v.String()}
	f.tried, f.applied = strconv.Itoa(v.Tried), strconv.Itoa(v.Applied)
	if example := v.Counterexample; example != nil {
		f.jobs, f.prefix = strconv.Itoa(len(example.Data.Jobs)), strconv.Itoa(example.Prefix)
		f.claimed, f.actual = param.FormatNumber(example.Claimed), param.FormatNumber(example.Actual)
		f.columns, f.counterexample = example.Columns(), example.Jobs()
	}
	return f
}

func (t *trial) row(setting string, found Finding) Row {
	cell := t.cells[0]
	return Row{
		Study: t.study.Name, Setting: setting, Rule: t.rule.Name, Finding: found,
		model: cell.Machines.Describe(cell.Shop.Names()), objective: cell.Objective.Describe(),
		components: strconv.Itoa(cell.Shop.Components), stages: strconv.Itoa(cell.Shop.Stages),
		kind: t.rule.Kind(), formula: t.rule.Text(), key: t.key,
	}
}

type cell struct {
	name string
	kind store.Kind
	text *string
}

func (r *Row) cells() []cell {
	const text, number = store.Category, store.Number
	return []cell{
		{"study", text, &r.Study}, {"setting", text, &r.Setting}, {"model", text, &r.model}, {"objective", text, &r.objective},
		{"components", number, &r.components}, {"stages", number, &r.stages},
		{"rule", text, &r.Rule}, {"kind", text, &r.kind}, {"formula", text, &r.formula},
		{"finding", text, &r.Verdict}, {"tried", number, &r.tried}, {"applied", number, &r.applied},
		{"jobs", number, &r.jobs}, {"prefix", number, &r.prefix}, {"claimed", number, &r.claimed}, {"actual", number, &r.actual},
		{"columns", text, &r.columns}, {"counterexample", text, &r.counterexample},
		{"summary", text, &r.Summary}, {"details", text, &r.Details}, {"key", text, &r.key},
	}
}

// Columns returns the table's layout.
func Columns() []store.Column {
	return collect.Map(new(Row).cells(), func(c cell) store.Column { return store.Column{Name: c.name, Kind: c.kind} })
}

// Texts returns the row in that layout.
func (r Row) Texts() []string {
	return collect.Map(r.cells(), func(c cell) string { return *c.text })
}

// Read returns the rows that a folder has. They only spare a search, so a file that is not as Write left it has none.
func Read(folder store.Folder) (rows []Row) {
	header := true
	for texts, err := range folder.Rows(File) {
		if err != nil || header && !slices.Equal(texts, store.Names(Columns())) {
			return nil
		}
		if header {
			header = false
			continue
		}
		var row Row
		for i, c := range row.cells() {
			*c.text = texts[i]
			if _, err := strconv.ParseFloat(texts[i], 64); err != nil && c.kind == store.Number && texts[i] != "" {
				return nil
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// Write replaces the folder's table.
func Write(folder store.Folder, rows []Row) error {
	table := append([][]string{store.Names(Columns())}, collect.Map(rows, Row.Texts)...)
	var text bytes.Buffer
	if err := csv.NewWriter(&text).WriteAll(table); err != nil {
		return err
	}
	return folder.WriteFile(File, text.Bytes())
}
