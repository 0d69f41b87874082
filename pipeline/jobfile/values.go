package jobfile

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"learnshop/pipeline/input"
)

// otherSpellings match the plain titles that people also give to these columns.
var otherSpellings = map[string]*regexp.Regexp{
	dueColumn:    regexp.MustCompile(`^due(date|time)s?$`),
	weightColumn: regexp.MustCompile(`^(weights|jobweights?)$`),
}

// plain reduces a title such as "Due-Date (min)" to its letters and digits before any unit.
func plain(title string) string {
	if bracket := strings.IndexAny(title, "(["); bracket > 0 {
		title = title[:bracket]
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, title)
}

// extra is a column that is no machine. A fault in it matters only to an
// objective or a model that reads it.
type extra struct {
	title     string
	numeric   bool // most cells are numbers
	hasNumber bool // some are, and then the others are faults
	values    []float64
	err       error
	notes     []string // from reading it as numbers
}

func (f *File) readExtras() {
	for _, title := range f.table.Rest() {
		before := len(f.table.Notes())
		column := extra{title: title, numeric: f.table.HoldsNumbers(title)}
		column.values, column.err = f.table.Numbers(title)
		column.notes = f.table.Notes()[before:]
		column.hasNumber = column.numeric || f.table.HasNumber(title)
		f.extras = append(f.extras, column)
	}
	f.findAliases()
	if due := f.extra(dueColumn); due != nil && due.err == nil {
		due.err = f.checkUnits(append(slices.Clone(f.Columns), due.title))
	}
	f.takeDueAndWeight()
}

// findAliases leaves it open which of two columns, as "due date" and "due time", is meant.
func (f *File) findAliases() {
	f.aliases = map[string]string{}
	for name, spelling := range otherSpellings {
		titles := slices.DeleteFunc(f.table.Rest(), func(title string) bool { return !spelling.MatchString(plain(title)) })
		if len(titles) == 1 && !f.Has(name) {
			f.aliases[name] = titles[0]
		}
	}
}

// WithoutAlias returns the file as if only the titles due and weight themselves
// could stand for name, and not "due date" or "weights". A study that draws or
// ignores those numbers keeps its instances that way.
func (f *File) WithoutAlias(name string) *File {
	if f.aliases[name] == "" {
		return f
	}
	other := *f
	other.aliases, other.Data.Jobs = maps.Clone(f.aliases), slices.Clone(f.Data.Jobs)
	delete(other.aliases, name)
	other.takeDueAndWeight()
	return &other
}

func (f *File) takeDueAndWeight() {
	due, dueErr := f.Values(dueColumn)
	weight, weightErr := f.Values(weightColumn)
	f.HasDue, f.HasWeight = dueErr == nil, weightErr == nil
	for j := range f.Data.Jobs {
		job := &f.Data.Jobs[j]
		job.Due, job.Weight = 0, 0
		if f.HasDue {
			job.Due = due[j]
		}
		if f.HasWeight {
			job.Weight = weight[j]
		}
	}
}

// extra returns the column that a name stands for, or nil.
func (f *File) extra(name string) *extra {
	title, found := f.aliases[name]
	switch {
	case f.table == nil:
		title = name
	case !found:
		title, _ = f.table.Find(name)
	}
	i := slices.IndexFunc(f.extras, func(column extra) bool { return column.title == title })
	if i < 0 {
		return nil
	}
	return &f.extras[i]
}

// Has reports whether the file has a column for job.NAME, be it usable or not.
func (f *File) Has(name string) bool {
	return f.extra(name) != nil || name == indexColumn && f.HasIndex || slices.Contains(f.Columns, name)
}

// Values returns each job's number in a column: due, weight, or what a model reads as job.NAME.
func (f *File) Values(name string) ([]float64, error) {
	switch column := f.extra(name); {
	case column != nil && column.err != nil:
		return nil, column.err
	case column != nil:
		return slices.Clone(column.values), nil
	case f.Has(name):
		return f.table.Numbers(name)
	case f.table == nil:
		return nil, input.Errorf(f.Path, 0, "this benchmark file has no %q", name)
	}
	others := ""
	if titles := f.unused(nil); titles != nil {
		others = " (its other columns of numbers are " + strings.Join(titles, ", ") + ")"
	}
	return nil, input.Errorf(f.Path, 0, "there is no column %q%s", name, others)
}
