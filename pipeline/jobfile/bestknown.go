package jobfile

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"learnshop/algorithms/learning"
	"learnshop/algorithms/objective"
	"learnshop/algorithms/param"
	"learnshop/algorithms/problem"
	"learnshop/internal/collect"
	"learnshop/pipeline/input"
)

// The columns of a table of best known values.
const (
	fileColumn      = "file"
	instanceColumn  = "instance"
	objectiveColumn = "objective"
	valueColumn     = "value"
)

// PublishedValue returns the upper bound in the header of a file of Taillard's.
// It is a value only of his problem: the makespan of a flow shop without learning or setups.
func (f *File) PublishedValue(kind problem.Kind) (value float64, ok bool) {
	learns := slices.ContainsFunc(kind.Models, func(model learning.Model) bool {
		return model.Traits().Reads != 0 || model.Traits().Values != nil || model.Factor(learning.Step{Position: 1}) != 1
	})
	if f.published <= 0 || learns || !kind.Objective.IsMakespan() || f.Data.Shop.Components > 1 || kind.Has != 0 || f.byJob != nil {
		return 0, false
	}
	return f.published, true
}

// BestKnown is a table of the best values that are known for some instances.
type BestKnown struct {
	Path  string
	Notes []string // on what was assumed or left out in reading
	rows  []knownValue
}

type knownValue struct {
	name      string // FILE, INSTANCE or FILE#INSTANCE
	objective string // empty for any
	value     float64
	line      int
}

// LoadBestKnown reads a table with the columns file or instance or both, value,
// and perhaps objective. Every error is an *[input.Error].
func LoadBestKnown(path string, options input.Options) (*BestKnown, error) {
	labels := []string{fileColumn, instanceColumn, objectiveColumn}
	want := input.Columns{Labels: labels, Optional: labels, Numbers: []string{valueColumn}, Rest: true, Marked: true}
	table, err := input.ReadTable(path, want, options)
	if err != nil {
		return nil, err
	}
	if !table.Has(fileColumn) && !table.Has(instanceColumn) {
		return nil, input.Errorf(path, 0, "there is no column %q or %q, to say whose each value is", fileColumn, instanceColumn)
	}
	// Under another title, one objective's values would be given to all.
	if title, ok := param.Closest(objectiveColumn, table.Rest()); ok && !table.Has(objectiveColumn) {
		return nil, input.Errorf(path, 0, "there is no column %q; is it %q? Rename it", objectiveColumn, title)
	}
	known := &BestKnown{Path: path, Notes: table.Notes()}
	for row := range table.Len() {
		if table.Missing(row, valueColumn) { // its file is said to have none
			continue
		}
		value, err := readKnownValue(table, row)
		if err != nil {
			return nil, err
		}
		known.rows = append(known.rows, value)
	}
	return known, nil
}

func readKnownValue(table *input.Table, row int) (known knownValue, err error) {
	text := func(column string) string {
		if !table.Has(column) {
			return ""
		}
		return table.Text(row, column)
	}
	file := text(fileColumn)
	if file != "" {
		file = path.Clean(strings.ReplaceAll(file, `\`, "/"))
	}
	name := strings.Trim(file+"#"+withoutPoint(text(instanceColumn)), "#")
	known = knownValue{name: name, objective: text(objectiveColumn), line: table.Line(row)}
	if known.name == "" {
		return known, input.Errorf(table.File(), known.line, "the row names neither a file nor an instance")
	}
	known.value, err = table.Number(row, valueColumn)
	return known, err
}

// Match returns the values for an objective by the names of instances, which
// are FILE or FILE#INSTANCE. A row may leave out folders and the extension, or
// give the instance alone. The notes name what has no partner.
func (k *BestKnown) Match(names []string, goal string) (values map[string]float64, notes []string, err error) {
	rows, others := k.rowsFor(goal)
	values = map[string]float64{}
	takenBy := map[string]string{}
	var lacking, left []string
	for _, name := range names {
		spellings := spellingsOf(name)
		i := slices.IndexFunc(spellings, func(spelling string) bool { return rows[spelling] != nil })
		if i < 0 {
			lacking = append(lacking, name)
			continue
		}
		first := rows[spellings[i]][0]
		for _, row := range rows[spellings[i]] {
			if row.value != first.value {
				return nil, nil, input.Errorf(k.Path, row.line, "%s has another value on line %d: keep one, or tell them apart by a column objective",
					name, first.line)
			}
		}
		if other := cmp.Or(takenBy[spellings[i]], name); other != name {
			return nil, nil, input.Errorf(k.Path, first.line, "%q could be %s or %s: give the name in full", first.name, other, name)
		}
		values[name], takenBy[spellings[i]] = first.value, name
	}
	for _, row := range k.rows {
		if row.isFor(goal) && takenBy[strings.ToLower(row.name)] == "" {
			left = append(left, row.name)
		}
	}
	if lacking != nil {
		note := fmt.Sprintf("%s: no value for %d of %d instances: %s", k.Path, len(lacking), len(names), someOf(lacking))
		if others != nil {
			note += fmt.Sprintf("; the objective is %s, so the rows for %s are passed over", goal, someOf(others))
		}
		notes = append(notes, note)
	}
	if left != nil {
		notes = append(notes, fmt.Sprintf("%s: no instance has the name of %d of its values: %s", k.Path, len(left), someOf(left)))
	}
	return values, notes, nil
}

// isFor reads "Total tardiness" as total-tardiness, but a formula only as it is typed.
func (v knownValue) isFor(goal string) bool {
	if _, err := objective.Lookup(goal); err == nil {
		return v.objective == "" || plain(v.objective) == plain(goal)
	}
	return v.objective == "" || strings.Join(strings.Fields(v.objective), "") == strings.Join(strings.Fields(goal), "")
}

// rowsFor returns the rows for an objective by their names in lower case, and the other objectives.
func (k *BestKnown) rowsFor(goal string) (rows map[string][]knownValue, others []string) {
	rows = map[string][]knownValue{}
	for _, row := range k.rows {
		if name := strings.ToLower(row.name); row.isFor(goal) {
			rows[name] = append(rows[name], row)
		} else {
			others = append(others, row.objective)
		}
	}
	return rows, collect.SortedSet(others)
}

// spellingsOf returns how a row may name an instance, in lower case and from the fullest.
func spellingsOf(name string) (spellings []string) {
	file, instance := strings.ToLower(name), ""
	if mark := strings.LastIndex(file, "#"); mark > strings.LastIndex(file, "/") {
		file, instance = file[:mark], file[mark:]
	}
	for more := true; more; _, file, more = strings.Cut(file, "/") {
		for _, stem := range []string{file, strings.TrimSuffix(file, path.Ext(file))} {
			spellings = append(spellings, stem+instance)
			if instance == "" { // a file's only instance is its first
				spellings = append(spellings, stem+"#1")
			}
		}
	}
	if instance != "" {
		spellings = append(spellings, instance[1:])
	}
	return spellings
}
